import { type ReactNode, useMemo, useState } from 'react';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import type { Tree } from '../../../engine/document/piece';
import { measureSwap, SWAP_MODES, type SwapMode, swapTree } from '../../../engine/document/swap';
import { lengthOf, slice } from '../../../engine/document/tree';
import { HEX_BYTES } from '../../../engine/values/hex';
import { InputError } from '../../../engine/values/input-error';
import { plural } from '../../../engine/values/quantity';
import { Select } from '../../widgets/Choice';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { CopyCommand } from '../../workspace/controls/CopyCommand';
import { describeTarget } from '../../workspace/controls/targets';
import { ByteState, peek, usePageVersion } from '../../workspace/pages';
import { type Tab, targetOf, treeOf } from '../../workspace/tab';
import { swap } from './swapping';

const MODES = Object.entries(SWAP_MODES) as [SwapMode, string][];
const PREVIEW_BYTES = 16;

export function preview(tree: Tree, word: number): string {
  const count = Math.min(lengthOf(tree), PREVIEW_BYTES);
  const { bytes, states } = peek(tree, 0, count);
  const digits = Array.from(
    bytes,
    (byte, i) => (i && i % word === 0 ? ' ' : '') + (states[i] === ByteState.Ready ? HEX_BYTES[byte] : '··'),
  );
  return digits.join('') + (count < lengthOf(tree) ? '…' : '');
}

export function SwapDialog({ tab }: { tab: Tab }): ReactNode {
  const [mode, setMode] = useState<SwapMode>('bytes');
  const { start, end } = targetOf(tab);
  const tree = treeOf(tab);
  const part = useMemo(() => slice(tree, start, end), [tree, start, end]);
  const likely = tab.view.group > 1 ? tab.view.group : Math.min(4, end - start);
  const entry = useEntry(String(Math.max(2, likely)), (text) => {
    const word =
      mode === 'range'
        ? end - start
        : evaluateCount(text, 'The word size', mode === 'bytes' ? 2 : 1, MAX_LENGTH);
    const measure = measureSwap(part, { mode, word });
    if (measure.words === 0)
      throw new InputError(
        `A word of ${plural(word, 'byte')} does not fit in ${describeTarget(tab)}. Choose a smaller word size, or select more.`,
      );
    return { word, ...measure };
  });
  const { word, words = 0, leftOver = 0 } = entry.value ?? {};
  const swapped = useMemo(() => word && swapTree(part, { mode, word }), [part, mode, word]);
  usePageVersion();

  const rest = leftOver
    ? `${plural(leftOver, 'byte')} left over, which ${leftOver === 1 ? 'stays as it is' : 'stay as they are'}`
    : 'nothing left over';
  return (
    <FormDialog
      title="Swap bytes"
      about={`Changes ${describeTarget(tab)}.`}
      confirm="Swap"
      extra={
        <CopyCommand
          disabled={!word}
          make={async () =>
            (await import('./command-line')).swapCommand(tab, { start, end }, { mode, word: word ?? 1 })
          }
        />
      }
      onConfirm={() => entry.take() !== undefined && word && swap(tab, { mode, word })}
    >
      <div className={`${styles.pair} ${styles.uneven}`}>
        <Field label="Word size" hint="In bytes" disabled={mode === 'range'} {...entry.field} />
        <Select stacked label="Reverse" value={mode} options={MODES} onChange={setMode} />
      </div>
      <dl className={styles.preview}>
        <dt>Before</dt>
        <dd>{preview(part, word ?? PREVIEW_BYTES)}</dd>
        <dt>After</dt>
        <dd>{word && swapped ? preview(swapped, word) : ''}</dd>
      </dl>
      <p>
        {word ? `${plural(words, 'word')}; ${rest}.` : (entry.field.fault ? '' : entry.problem) || '\u00a0'}
      </p>
    </FormDialog>
  );
}
