import type { ReactNode } from 'react';
import { addressAt, formatOffset } from '../../../engine/document/address';
import { evaluate } from '../../../engine/document/arithmetic';
import { checkLength } from '../../../engine/document/history';
import { flatten } from '../../../engine/document/image';
import type { Range } from '../../../engine/document/piece';
import { slice } from '../../../engine/document/tree';
import { InputError } from '../../../engine/values/input-error';
import { formatSize, plural } from '../../../engine/values/quantity';
import styles from '../../widgets/dialogs.module.css';
import { Field } from '../../widgets/Field';
import { FormDialog, useEntry } from '../../widgets/FormDialog';
import { usePattern } from '../../widgets/pattern';
import { contentOf, sizeOf, type Tab } from '../../workspace/tab';
import { downloadOutput } from './downloading';
import { binaryName } from './saving';

interface Props {
  tab: Tab;
  /** The range that it starts with, if not the whole image, and the file's name for it. */
  part?: Range & { name: string };
}

/** Downloads an image with gaps as plain bytes. */
export function FlattenDialog({ tab, part: wanted }: Props): ReactNode {
  const { tree, base } = contentOf(tab);
  const names = { start: base, end: addressAt(base, sizeOf(tab)) };
  const pattern = usePattern('FF');
  const from = useEntry(formatOffset(base, wanted?.start ?? 0), (text) => {
    const address = evaluate(text, names);
    if (address < 0n) throw new InputError('An address cannot be negative.');
    checkLength(address < base ? base - address : address - base);
    return Number(address - base);
  });
  const to = useEntry(formatOffset(base, wanted?.end ?? sizeOf(tab)), (text) => {
    const end = evaluate(text, names) - base;
    if (end <= (from.value ?? 0)) throw new InputError('The end must be after the start.');
    checkLength(end - BigInt(from.value ?? 0));
    return Number(end);
  });
  const range =
    from.value !== undefined && to.value !== undefined ? { start: from.value, end: to.value } : undefined;
  const size = range ? range.end - range.start : 0;
  const part = range ? slice(tree, range.start, range.end) : null;
  const filled = size - (part ? part.length - part.missing : 0);
  return (
    <FormDialog
      title="Download"
      about="A binary file has no addresses, so the gaps in this image must be filled."
      onConfirm={() => {
        const [filler] = [pattern.take(), from.take(), to.take()];
        if (filler === undefined || !range) return false;
        return void downloadOutput(
          flatten(tree, range, filler),
          { kind: 'bytes' },
          wanted?.name ?? binaryName(tab),
        );
      }}
    >
      <Field label="Fill byte" hint="In hex. Erased flash reads FF." {...pattern.field} />
      <div className={styles.pair}>
        <Field label="From" hint="The first address" {...from.field} />
        <Field label="Up to" hint="The address after the last" {...to.field} />
      </div>
      <p aria-live="polite">
        {range ? (
          <>
            <b>{plural(size, 'byte')}</b>
            {size >= 10_000 && ` (${formatSize(size)})`} from {formatOffset(base, range.start)}, of which{' '}
            {formatSize(filled)} will be fill bytes.
          </>
        ) : (
          (from.problem ?? to.problem)
        )}
      </p>
    </FormDialog>
  );
}
