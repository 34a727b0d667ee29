import { type ReactNode, useMemo } from 'react';
import type { Checked } from '../../../engine/analysis/checksums/checksums';
import { CKSUM, checksumText } from '../../../engine/analysis/checksums/names';
import type { Tree } from '../../../engine/document/piece';
import type { Output } from '../../../engine/jobs/output';
import { plural } from '../../../engine/values/quantity';
import styles from '../../widgets/dialogs.module.css';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';

/** One checksum of some bytes, and of the text that they are written as. A device may want either. */
export function TextChecksum({
  tree,
  output,
  name,
}: {
  tree: Tree;
  output: Output;
  name: string;
}): ReactNode {
  const { value, error } = useScan(
    useMemo(
      (): Scan<Checked[]> => ({
        label: 'Hashing',
        size: Number.POSITIVE_INFINITY,
        run: async (call, progress = () => {}) => [
          await call('checksums', tree, [name], progress),
          await call('checkOutput', tree, output, [name], progress),
        ],
      }),
      [tree, output, name],
    ),
  );
  const shown = (hex = ''): string => (name === CKSUM ? `${hex} (${checksumText(name, hex)})` : hex);
  const line = (checked: Checked | undefined, unit: string): string =>
    checked ? `${shown(checked.values[name])}  ${plural(checked.length, unit)}` : (error ?? '…');
  return (
    <dl className={styles.preview}>
      <dt>Checksum of the bytes</dt>
      <dd>{line(value?.[0], 'byte')}</dd>
      <dt>Checksum of the text</dt>
      <dd>{line(value?.[1], 'character')}</dd>
    </dl>
  );
}
