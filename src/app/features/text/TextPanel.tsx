import { type ReactNode, useMemo } from 'react';
import { formatOffset } from '../../../engine/document/address';
import { gapsOf, slice } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import { formatSize, plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { downloadOutput } from '../../files/saving/downloading';
import { NO_GLYPH } from '../../grid/glyphs';
import { FaultNote } from '../../widgets/FaultNote';
import { Hint } from '../../widgets/Field';
import { useLastingState } from '../../widgets/lasting-state';
import { setView } from '../../workspace/changing-view';
import { Actions } from '../../workspace/controls/CommandButton';
import { EncodingSelect } from '../../workspace/controls/EncodingSelect';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import { notify } from '../../workspace/notices';
import { MAX_CLIPBOARD, writeClipboard } from '../../workspace/system-clipboard';
import { contentOf, hasSelection, type Tab, targetOf } from '../../workspace/tab';
import styles from './text.module.css';

/** Few fonts have pictures for control characters, so they are dots, as in the grid. */
const visible = (text: string): string => text.replace(/[^\P{Cc}\t\n\r]/gu, NO_GLYPH);

export function TextPanel({ tab }: { tab: Tab }): ReactNode {
  const { tree, base } = contentOf(tab);
  const { encoding } = tab.view;
  const { start, end: wanted } = targetOf(tab);
  const [step, setStep] = useLastingState('STEP escapes', false);
  const unreadable = useUnreadable();
  const part = useMemo(
    () => slice(tree, start, gapsOf(tree, start, wanted)[0]?.start ?? wanted),
    [tree, start, wanted],
  );
  const question = useMemo(
    () => unreadable && (() => ask('showText', part, { encoding, step })),
    [part, encoding, step, unreadable],
  );
  const { value, error } = useQuery(question);
  const {
    text = '',
    size = 0,
    invalid = 0,
    firstInvalid = 0,
    recognised,
    hasStepEscapes,
    stepFault,
  } = value ?? {};
  const output = { kind: 'decoded', encoding, step } as const;
  const body = text.replace(/^\ufeff/, '');
  const ending = body.length - body.replace(/(?<!\0)\0+$/, '').length;

  async function copy(): Promise<void> {
    const written = await ask('writeText', part, output, MAX_CLIPBOARD);
    if (!written.isWhole)
      throw new Error(
        `The clipboard takes at most ${formatSize(MAX_CLIPBOARD)} of text. Download it instead.`,
      );
    writeClipboard(written.text.replace(/(?<!\0)\0+$/, ''));
    notify('Copied the text');
  }

  const remarks = [
    size < wanted - start ? `The first ${formatSize(size)} of` : `${formatSize(size)}:`,
    hasSelection(tab) ? 'the selection.' : 'the whole document.',
    (part?.length ?? 0) < wanted - start && 'Text stops at the first gap.',
    body !== text && 'It starts with a byte-order mark.',
    ending > 0 && `It ends with ${plural(ending, 'NUL')}.`,
    invalid > 0 &&
      (typeof encoding !== 'string'
        ? `${encoding.name} has no entry for ${plural(invalid, 'byte')}, the first at ${formatOffset(base, start + firstInvalid)}. Such bytes are shown in hex, as in <$00>.`
        : `� marks ${plural(invalid, 'place')} where the bytes are not valid ${encoding}, the first at ${formatOffset(base, start + firstInvalid)}.`),
  ];
  return (
    <div className={styles.panel}>
      <div className={styles.bar}>
        <EncodingSelect id={tab.id} label="Encoding" />
        <Actions
          actions={[
            { label: 'Copy text', run: copy },
            {
              label: 'Download as UTF-8',
              run: () => downloadOutput(part, output, withExtension(tab.name, '.utf8.txt')),
            },
          ]}
        />
      </div>
      {recognised && typeof encoding === 'string' && recognised !== encoding && (
        <p className={styles.offer}>
          Looks like {recognised}.
          <Actions
            actions={[{ label: `Read as ${recognised}`, run: () => setView(tab, { encoding: recognised }) }]}
          />
        </p>
      )}
      <label className={hasStepEscapes && !step ? styles.offer : styles.check}>
        <input type="checkbox" checked={step} onChange={({ target }) => setStep(target.checked)} />
        Decode IFC and STEP escapes
      </label>
      {(error ?? stepFault) && (
        <FaultNote
          fault={{ message: error ?? `${stepFault} The text is shown without decoding its escapes.` }}
        />
      )}
      <textarea readOnly aria-label="Decoded text" value={visible(body.slice(0, body.length - ending))} />
      <Hint>{remarks.filter(Boolean).join(' ')}</Hint>
    </div>
  );
}
