// The record table's commands.
import { formatOffset } from '../../../engine/document/address';
import {
  fileSource,
  literal,
  type Range,
  type Tree,
  transformed,
  wholeFile,
} from '../../../engine/document/piece';
import { lengthOf, slice } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import type { Covered, RecordsPage, Table } from '../../../engine/jobs/record-queries';
import type { RecordQuery } from '../../../engine/jobs/record-scan';
import type { RecordChange } from '../../../engine/layout/record-changes';
import { quote } from '../../../engine/values/input-error';
import { formatSize, plural } from '../../../engine/values/quantity';
import { ask, withWorker } from '../../../hosts/browser/client';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import { downloadOutput } from '../../files/saving/downloading';
import { edit } from '../../workspace/editing';
import { guarded, notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { focusPanel, useScreen } from '../../workspace/screen';
import { contentOf, type Tab, treeOf } from '../../workspace/tab';
import { runTask } from '../../workspace/tasks';
import { changeView, MAX_ROW_WIDTH } from '../../workspace/view';
import { tabById, untilClosed, updateTab } from '../../workspace/workspace';
import { csvOptions } from '../csv/csv-options';
import type { Overlay } from '../layouts/overlay';
import { overlayOf } from '../layouts/overlay';
import { addLayout, completed, type Placed, placementOf, updateOverlay } from '../layouts/overlays';
import { showNumbers } from '../numbers/numbers';
import { intoNewTab } from '../transforms/transforming';
import { queryOf, withScratch } from './query';
import { followSwap } from './swap-note';

/** An array that was picked in the tree; otherwise the layout itself, repeated. */
export function tableOf(overlay: (Placed & Pick<Overlay, 'table'>) | undefined): Table | undefined {
  const placement = placementOf(overlay);
  if (!placement) return undefined;
  return overlay?.table
    ? { placement, path: overlay.table }
    : { placement: { ...placement, repeats: true }, path: [0] };
}

export const isIndexing = (page: RecordsPage): boolean => page.indexing !== undefined;

/** Tables that were stored by their indexes get their names, so that they stay on their arrays from now on. */
export async function nameStoredTables(tab: Tab): Promise<void> {
  for (const overlay of tab.overlays) {
    const table = overlay.table?.every(Number.isInteger) && tableOf(overlay);
    // The panel says so if the array is gone or its file cannot be read.
    const route = table && (await ask('tableRoute', treeOf(tab), table).catch(() => undefined));
    if (route) updateOverlay(tab.id, overlay.id, (now) => (now.table === table.path ? { table: route } : {}));
  }
}

/** "24 bytes from 0x00000010". */
export const describeRange = (tab: Tab, { start, end }: Range): string =>
  `${formatSize(end - start)} from ${formatOffset(contentOf(tab).base, start)}`;

/** `tab` is as it was when the change was asked for. */
function unedited(tab: Tab): Tab {
  const now = tabById(tab.id);
  if (!now || treeOf(now) !== treeOf(tab))
    throw new Error('The document was edited before this finished, so no records were changed. Try again.');
  return now;
}

function apply(tab: Tab, table: Table, change: RecordChange, covered: Covered, insert: Tree): void {
  const now = unedited(tab);
  const { start, end, count, name } = covered;
  const isSwap = change.kind === 'swap';
  edit(now, isSwap ? 'Swap each field' : 'Set a field', [{ start, end, insert }]);
  const records = `${plural(count, 'record')} of ${name}, ${describeRange(now, covered)}`;
  notify(`${isSwap ? 'Swapped the fields of' : 'Set the field in'} ${records}`);
  if (isSwap) followSwap(tab, table.placement, covered, records);
}

/** A value that does not fit is thrown. Records that differ from each other go on changing in the background. */
export async function changeRecords(tab: Tab, table: Table, change: RecordChange): Promise<void> {
  const tree = treeOf(tab);
  const { value: plan, fault } = await ask('planChange', tree, table, change);
  if (fault) throw new Error(fault.message);
  if (plan)
    return apply(tab, table, change, plan, transformed(slice(tree, plan.start, plan.end), plan.transform));
  const [label, temp] = ['Changing records', newTempPath()];
  guarded(async () => {
    try {
      const done = await runTask(label, ({ signal, step }) =>
        withWorker(AbortSignal.any([signal, untilClosed(tab.id)]), (call) =>
          call('rewriteRecords', tree, table, change, temp, step(label)),
        ),
      );
      apply(tab, table, change, done, wholeFile(fileSource(done.blob, 'the changed records')));
    } catch (error) {
      void removeTemp(temp);
      throw error;
    }
  });
}

/** A faulty filter, or a value that does not fit, is thrown. The records then change in the background. */
export async function setInMatching(
  tab: Tab,
  table: Table,
  where: string,
  change: RecordChange & { kind: 'set' },
): Promise<void> {
  const tree = treeOf(tab);
  const { fault } = await ask('checkMatchingChange', tree, table, where, change);
  if (fault) throw new Error(fault.message);
  const temp = newTempPath();
  guarded(async () => {
    try {
      const { count, edits } = await runScan(
        {
          label: 'Changing records',
          size: lengthOf(tree) - table.placement.start,
          run: (call, progress) => call('setInMatching', tree, table, where, change, temp, progress),
        },
        untilClosed(tab.id),
      );
      const records = plural(count, 'filtered record');
      if (edits.length === 0) return notify(`Nothing changed: that is already the value in the ${records}`);
      // From the last to the first, so that a record that grows moves none that is still to change.
      const steps = edits.toReversed().map(({ insert, ...range }) => ({
        ...range,
        insert:
          insert instanceof Blob ? wholeFile(fileSource(insert, 'the changed records')) : literal(insert),
      }));
      edit(unedited(tab), 'Set a field', steps);
      notify(`Set the field in ${records}`);
    } catch (error) {
      void removeTemp(temp);
      throw error;
    }
  });
}

async function downloadShown(
  tab: Tab,
  table: Table,
  query: RecordQuery,
  format: 'csv' | 'json',
): Promise<void> {
  const name = withExtension(tab.name, `.${format}`);
  const isSent = await withScratch(query, (scratch) =>
    downloadOutput(
      treeOf(tab),
      { kind: 'queried', format, ...table, query, scratch, csv: csvOptions() },
      name,
    ),
  );
  // The table, and so its filter, may be out of sight.
  if (isSent && query.where)
    notify(`Sent ${name} to your downloads, with only the records that match ${quote(query.where)}`);
}

export async function downloadRecords(tab: Tab, kind: 'csv' | 'json'): Promise<void> {
  const overlay = overlayOf(tab);
  if (!overlay) return;
  // The table stays as it was while the source has a fault. Any other source counts, even one too new to be applied.
  const { value: applied = overlay.source } =
    overlay.fault && overlay.applied ? { value: overlay.applied } : await completed(overlay.source);
  const table = tableOf({ ...overlay, applied });
  const query = queryOf(overlay);
  if (table && query) await downloadShown(tab, table, query, kind);
  else if (table)
    await downloadOutput(
      treeOf(tab),
      kind === 'csv' ? { kind, ...table, csv: csvOptions() } : { kind: 'fields', ...table },
      withExtension(tab.name, `.${kind}`),
    );
}

export async function plotColumn(
  tab: Tab,
  table: Table,
  { columns, range }: RecordsPage,
  index: number,
): Promise<void> {
  const { array, name = '' } = columns[index] ?? {};
  const query = queryOf(overlayOf(tab));
  if (array && !query) return showNumbers(tab.id, array, range);
  const { id } = await intoNewTab(`Column ${name}`, name, (call, temp, progress) =>
    query
      ? withScratch(query, (scratch) =>
          call('extractShownColumn', treeOf(tab), { ...table, query, scratch }, index, temp, progress),
        )
      : call('extractColumn', treeOf(tab), table, index, temp, progress),
  );
  showNumbers(id, { type: 'f64' }, undefined);
}

/** A layout of the right size stands in until the user types the real one. */
export async function showLinesAsRecords(id: number, length: number, start = 0): Promise<void> {
  updateTab(id, ({ view }) => ({
    view: changeView(view, { width: length <= MAX_ROW_WIDTH ? length : view.width }),
    note: {
      text: `Each line is a record of ${plural(length, 'byte')}.`,
      offers: [{ label: 'Type its layout', run: () => focusPanel('layout') }],
    },
  }));
  await addLayout(id, { text: `<${length}s` }, { start, length: undefined, repeats: true });
  useScreen.setState({ bottom: 'records' });
}
