import { type ReactNode, useMemo, useState } from 'react';
import { addressAt } from '../../../engine/document/address';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import { slice } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import {
  checkSeparator,
  DEFAULT_TEXT_OPTIONS,
  TEXT_FORMATS,
  type TextFormat,
  type TextOptions,
} from '../../../engine/formats/written/options';
import { formatSize, plural } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { downloadOutput } from '../../files/saving/downloading';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { FaultNote } from '../../widgets/FaultNote';
import { Field } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { describeTarget } from '../../workspace/controls/targets';
import { useQuery } from '../../workspace/controls/use-query';
import { notify } from '../../workspace/notices';
import { closeDialog } from '../../workspace/screen';
import { recall, remember } from '../../workspace/settings';
import { MAX_CLIPBOARD, writeClipboard } from '../../workspace/system-clipboard';
import { contentOf, type Tab, targetOf } from '../../workspace/tab';
import { ChecksumSelect } from '../checksums/ChecksumSelect';
import { TextChecksum } from '../checksums/TextChecksum';
import { convertCommand } from './command-line';

const SETTING = 'copyAs';
const PREVIEW_LENGTH = 3000;
const FORMATS = Object.keys(TEXT_FORMATS) as TextFormat[];

function lastOptions(): TextOptions {
  const kept = recall(SETTING, DEFAULT_TEXT_OPTIONS);
  return FORMATS.includes(kept.format) ? kept : DEFAULT_TEXT_OPTIONS;
}

export function CopyAsDialog({ tab }: { tab: Tab }): ReactNode {
  const [chosen, setChosen] = useState(lastOptions);
  const [checksum, setChecksum] = useState('');
  const separator = useEntry(chosen.separator, checkSeparator, true);
  const every = useEntry(
    String(chosen.every),
    (text) => evaluateCount(text, 'The group size', 1, MAX_LENGTH),
    true,
  );
  const { takes = [], extension } = TEXT_FORMATS[chosen.format];
  const isValid = chosen.format !== 'Hex' || (separator.value !== undefined && every.value !== undefined);
  const content = contentOf(tab);
  const { start, end } = targetOf(tab);

  const job = useMemo(() => {
    const options = {
      ...chosen,
      separator: separator.value ?? chosen.separator,
      every: every.value ?? chosen.every,
    };
    const [tree, output] = [
      slice(content.tree, start, end),
      { kind: 'text', base: addressAt(content.base, start), options } as const,
    ];
    return { tree, output, write: () => ask('writeText', tree, output, MAX_CLIPBOARD) };
  }, [chosen, separator.value, every.value, content, start, end]);
  const { value: written, error, isCurrent } = useQuery(job.write);

  function download(): void {
    if (!isValid || error) return;
    remember(SETTING, job.output.options);
    void downloadOutput(job.tree, job.output, withExtension(tab.name, extension));
    closeDialog();
  }

  async function confirm(): Promise<boolean> {
    if (!isValid || (isCurrent && error)) return false;
    const { text, isWhole } = isCurrent && written ? written : await job.write();
    if (!isWhole) {
      // A download starts only from a button that says so.
      if (written?.isWhole === false) download();
      return false;
    }
    remember(SETTING, job.output.options);
    writeClipboard(text);
    notify(`Copied ${plural(text.length, 'character')} of ${chosen.format}`);
    return true;
  }

  const toggle = (
    key: 'upper' | 'fromRight' | 'fromZero',
    label: string,
    off: string,
    on: string,
  ): ReactNode =>
    takes.includes(key) && (
      <Select
        stacked
        label={label}
        value={Number(chosen[key])}
        options={[
          [0, off],
          [1, on],
        ]}
        onChange={(value) => setChosen({ ...chosen, [key]: value === 1 })}
      />
    );
  const isLarge = written?.isWhole === false;
  return (
    <FormDialog
      wide
      title="Copy as"
      about={`Writes ${describeTarget(tab)}, as text.`}
      confirm={isLarge ? 'Download' : 'Copy'}
      onConfirm={confirm}
      extra={
        <>
          <CopyCommand
            disabled={!isValid}
            make={() =>
              convertCommand(
                tab,
                { start, end },
                {
                  ...chosen,
                  separator: separator.value ?? chosen.separator,
                  every: every.value ?? chosen.every,
                },
              )
            }
          />
          {!isLarge && (
            <Button look="outline" onClick={download}>
              Download
            </Button>
          )}
        </>
      }
    >
      <div className={`${styles.options} ${styles.withChecksum}`}>
        <Select
          stacked
          label="Format"
          value={chosen.format}
          options={FORMATS.map((format) => [format, format])}
          onChange={(format) => setChosen({ ...chosen, format })}
        />
        {toggle('upper', 'Case', 'lower', 'UPPER')}
        {takes.includes('separator') && (
          <Field
            label="Separator"
            placeholder="none"
            hint={separator.value === ' ' && 'a space'}
            {...separator.field}
          />
        )}
        {takes.includes('every') && (
          <Field label="Separate every" hint={every.value === 1 ? 'byte' : 'bytes'} {...every.field} />
        )}
        {toggle('fromRight', 'Counted from', 'the left', 'the right')}
        {toggle('fromZero', 'Starts at', 'its address', 'zero')}
        <ChecksumSelect stacked label="Checksum" none="none" value={checksum} onChange={setChecksum} />
      </div>
      {error && <FaultNote fault={{ message: error }} />}
      <textarea
        readOnly
        aria-label="Preview"
        aria-busy={!isCurrent}
        className={styles.text}
        wrap={written?.text.slice(0, 200).includes('\n') ? 'off' : 'soft'}
        value={
          written ? written.text.slice(0, PREVIEW_LENGTH) + (written.length > PREVIEW_LENGTH ? '…' : '') : ''
        }
      />
      {checksum && !error && <TextChecksum tree={job.tree} output={job.output} name={checksum} />}
      <p aria-live="polite">
        {written &&
          (isLarge
            ? `About ${formatSize(written.length)} of text: too much for the clipboard, which takes ${formatSize(MAX_CLIPBOARD)}.`
            : !checksum && plural(written.length, 'character'))}
        &nbsp;
      </p>
    </FormDialog>
  );
}
