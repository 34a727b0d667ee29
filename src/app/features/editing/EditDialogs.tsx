// Dialogs that add, overwrite or move bytes.
import type { ReactNode } from 'react';
import { formatAddress, formatOffset } from '../../../engine/document/address';
import { evaluate, evaluateCount } from '../../../engine/document/arithmetic';
import { MAX_LENGTH } from '../../../engine/document/history';
import { checkPlace, fillGaps } from '../../../engine/document/image';
import { literal, nextId, type Tree } from '../../../engine/document/piece';
import { treeOfParts } from '../../../engine/document/shape';
import { slice } from '../../../engine/document/tree';
import { readHex } from '../../../engine/formats/pasted/hex';
import { readPattern } from '../../../engine/formats/pasted/pattern';
import { InputError } from '../../../engine/values/input-error';
import { formatSize, plural } from '../../../engine/values/quantity';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { type Entry, FormDialog, useEntry } from '../../widgets/FormDialog';
import { edit, fill, insertPattern, resize } from '../../workspace/editing';
import { contentOf, cursorOf, hasSelection, sizeOf, type Tab, targetOf, treeOf } from '../../workspace/tab';

export function describeTarget(tab: Tab): string {
  const { start, end } = targetOf(tab);
  const size = formatSize(end - start);
  return hasSelection(tab)
    ? `the selection, ${size} from ${formatOffset(contentOf(tab).base, start)}`
    : `the whole document, ${size}`;
}

function patternTree(text: string): Tree {
  if (!text.includes('[')) return literal(readHex(text).bytes);
  const { bytes, parts } = readPattern(text);
  const tree = treeOfParts({ kind: 'literal', id: nextId(), bytes }, parts);
  if (!tree) throw new InputError('This pattern makes no bytes.');
  return tree;
}

export const usePattern = (initial = '00'): Entry<Tree> => useEntry(initial, patternTree);
const PATTERN_HINT = 'Hex, as in DE AD; or text and repeats, as in b3[a\\x00]';

export function FillGapsDialog({ tab }: { tab: Tab }): ReactNode {
  const pattern = usePattern('FF');
  const range = targetOf(tab);
  const missing = formatSize(slice(treeOf(tab), range.start, range.end)?.missing ?? 0);
  return (
    <FormDialog
      title="Fill gaps"
      about={`Fills the ${missing} with no data in ${hasSelection(tab) ? 'the selection' : 'the whole document'}.`}
      onConfirm={() => {
        const tree = pattern.take();
        return tree !== undefined && edit(tab, 'Fill gaps', fillGaps(treeOf(tab), range, tree));
      }}
    >
      <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
    </FormDialog>
  );
}

export function FillDialog({ tab }: { tab: Tab }): ReactNode {
  const pattern = usePattern();
  return (
    <FormDialog
      title="Fill"
      about={`Overwrites ${describeTarget(tab)}.`}
      onConfirm={() => {
        const tree = pattern.take();
        return tree !== undefined && fill(tab, targetOf(tab), tree);
      }}
    >
      <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
    </FormDialog>
  );
}

interface LengthProps {
  title: string;
  about: string;
  length: Entry<number>;
  hint?: string;
  apply(length: number, pattern: Tree): void;
}

function LengthDialog({
  title,
  about,
  length,
  hint = 'In bytes: 512, 0x200, 4 KiB',
  apply,
}: LengthProps): ReactNode {
  const pattern = usePattern();
  return (
    <FormDialog
      title={title}
      about={about}
      onConfirm={() => {
        const [count, tree] = [length.take(), pattern.take()];
        return count !== undefined && tree !== undefined && apply(count, tree);
      }}
    >
      <div className={styles.pair}>
        <Field label="Length" hint={hint} {...length.field} />
        <Field label="Pattern" hint={PATTERN_HINT} {...pattern.field} />
      </div>
    </FormDialog>
  );
}

export function InsertDialog({ tab }: { tab: Tab }): ReactNode {
  const length = useEntry('1', (text) => evaluateCount(text, 'The length', 1, MAX_LENGTH - sizeOf(tab)));
  const about = `Adds bytes before ${formatOffset(contentOf(tab).base, cursorOf(tab))}.`;
  return (
    <LengthDialog
      title="Insert bytes"
      about={about}
      length={length}
      apply={(count, tree) => insertPattern(tab, count, tree)}
    />
  );
}

export function ResizeDialog({ tab }: { tab: Tab }): ReactNode {
  const size = sizeOf(tab);
  const length = useEntry(String(size), (text) => evaluateCount(text, 'The length', 0, MAX_LENGTH));
  const growth = (length.value ?? size) - size;
  const hint = growth
    ? `${growth > 0 ? 'Adds' : 'Cuts off'} ${plural(Math.abs(growth), 'byte')} at the end`
    : undefined;
  const about = `The document has ${plural(size, 'byte')}.`;
  return (
    <LengthDialog
      title="Resize"
      about={about}
      length={length}
      hint={hint}
      apply={(count, tree) => resize(tab, count, tree)}
    />
  );
}

export function BaseDialog({ tab }: { tab: Tab }): ReactNode {
  const address = useEntry(formatAddress(contentOf(tab).base), (text) => {
    const value = evaluate(text);
    checkPlace({ tree: treeOf(tab), base: value });
    return value;
  });
  return (
    <FormDialog
      title="Set base address"
      about="The address of the first byte. No byte changes."
      confirm="Set"
      onConfirm={() =>
        address.take() !== undefined && edit(tab, 'Set base address', [], { base: address.value })
      }
    >
      <Field label="Base address" hint="Such as 0x08000000" {...address.field} />
    </FormDialog>
  );
}
