// The record table's commands.
import { formatOffset } from '../../../engine/document/address';
import { fileSource, type Range, type Tree, transformed, wholeFile } from '../../../engine/document/piece';
import { slice } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import type { Covered, RecordsPage, Table } from '../../../engine/jobs/record-queries';
import type { RecordChange } from '../../../engine/layout/record-changes';
import { formatSize, plural } from '../../../engine/values/quantity';
import { ask, withWorker } from '../../../hosts/browser/client';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import { downloadOutput } from '../../files/saving/downloading';
import { edit } from '../../workspace/editing';
import { guarded, notify } from '../../workspace/notices';
import { focusPanel, useScreen } from '../../workspace/screen';
import { contentOf, type Tab, treeOf } from '../../workspace/tab';
import { runTask } from '../../workspace/tasks';
import { changeView, MAX_ROW_WIDTH } from '../../workspace/view';
import { tabById, untilClosed, updateTab } from '../../workspace/workspace';
import { csvOptions } from '../csv/csv-options';
import type { Overlay } from '../layouts/overlay';
import { overlayOf } from '../layouts/overlay';
import { addLayout, completed, placementOf, updateOverlay } from '../layouts/overlays';
import { showNumbers } from '../numbers/numbers';
import { intoNewTab } from '../transforms/transforming';
import { followSwap } from './swap-note';

/** An array that was picked in the tree; otherwise the layout itself, repeated. */
export function tableOf(overlay: Overlay | undefined): Table | undefined {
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
function apply(tab: Tab, table: Table, change: RecordChange, covered: Covered, insert: Tree): void {
  const now = tabById(tab.id);
  if (!now || treeOf(now) !== treeOf(tab))
    throw new Error('The document was edited before this finished, so no records were changed. Try again.');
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

export async function downloadRecords(tab: Tab, kind: 'csv' | 'json'): Promise<void> {
  const overlay = overlayOf(tab);
  if (!overlay) return;
  // The table stays as it was while the source has a fault. Any other source counts, even one too new to be applied.
  const { value: applied = overlay.source } =
    overlay.fault && overlay.applied ? { value: overlay.applied } : await completed(overlay.source);
  const table = tableOf({ ...overlay, applied });
  if (table)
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
  if (array) return showNumbers(tab.id, array, range);
  const { id } = await intoNewTab(`Column ${name}`, name, (call, temp, progress) =>
    call('extractColumn', treeOf(tab), table, index, temp, progress),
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
