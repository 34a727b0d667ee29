// `Set a field in every record`, while the table has a filter.
import { type ReactNode, useMemo } from 'react';
import { lengthOf } from '../../../engine/document/tree';
import type { RecordChange } from '../../../engine/layout/record-changes';
import { formatCount, plural } from '../../../engine/values/quantity';
import { Hint } from '../../widgets/Field';
import { FormDialog } from '../../widgets/FormDialog';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { type Tab, treeOf } from '../../workspace/tab';
import { overlayOf } from '../layouts/overlay';
import { setInMatching, tableOf } from './records';

interface Props {
  tab: Tab;
  where: string;
  change: RecordChange & { kind: 'set' };
  children: ReactNode;
}

export function SetMatchingDialog({ tab, where, change, children }: Props): ReactNode {
  const tree = treeOf(tab);
  const overlay = overlayOf(tab);
  const table = useMemo(() => tableOf(overlay), [overlay]);
  const scan = useMemo(
    (): Scan<{ count: number; total: number }> | undefined =>
      table && {
        label: 'Counting records',
        size: lengthOf(tree) - table.placement.start,
        run: (call, progress) => call('countMatching', tree, table, where, progress),
      },
    [tree, table, where],
  );
  const { value: found, error } = useScan(scan);
  const records = found ? plural(found.count, 'filtered record') : 'filtered records';
  return (
    <FormDialog
      title="Set a field in every record"
      about={`Only the ${records} will change. A single Undo reverts that.`}
      confirm="Set"
      onConfirm={() => table !== undefined && setInMatching(tab, table, where, change)}
    >
      {children}
      <Hint>
        The filter is <code>{where}</code>.{' '}
        {found
          ? `It leaves ${formatCount(found.total - found.count)} of ${plural(found.total, 'record')} unchanged. Clear it to set them all.`
          : (error ?? 'Counting the records that match…')}
      </Hint>
    </FormDialog>
  );
}
