// The record table's commands.
import { fileSource, type Range, type Tree, transformed, wholeFile } from '../document/piece';
import { slice } from '../document/tree';
import type { RecordChange } from '../layout/record-changes';
import { plural } from '../values/quantity';
import { ask, withWorker } from '../worker/client';
import type { RecordsPage, Table } from '../worker/record-queries';
import { newTempPath, removeTemp } from '../worker/temp-files';
import { downloadOutput, withExtension } from './downloading';
import { edit } from './editing';
import { guarded, notify } from './notices';
import { showNumbers } from './numbers';
import { placementOf, setLayout } from './overlays';
import { type Overlay, overlayOf, type Tab, treeOf } from './tab';
import { runTask } from './tasks';
import { intoNewTab } from './transforming';
import { tabById, untilClosed, updateTab } from './workspace';

/** An array that was picked in the tree; otherwise the layout itself, repeated. */
export function tableOf(overlay: Overlay | undefined): Table | undefined {
  const placement = placementOf(overlay);
  if (!placement) return undefined;
  return overlay?.table
    ? { placement, path: overlay.table }
    : { placement: { ...placement, repeats: true }, path: [0] };
}

function apply(
  tab: Tab,
  change: RecordChange,
  { start, end, count }: Range & { count: number },
  insert: Tree,
): void {
  const now = tabById(tab.id);
  if (!now || treeOf(now) !== treeOf(tab))
    throw new Error('The document changed meanwhile, so the records were left as they are.');
  edit(now, change.kind === 'swap' ? 'Swap each field' : 'Set a field', [{ start, end, insert }]);
  notify(
    `${change.kind === 'swap' ? 'Swapped the fields of' : 'Set the field in'} ${plural(count, 'record')}`,
  );
  const { source, about } = overlayOf(now) ?? {};
  if (change.kind !== 'swap' || !source || !about) return;
  const order = about.order === 'big' ? 'little' : 'big';
  const offers = [
    { label: `Read them as ${order}-endian`, run: () => setLayout(tab.id, { ...source, order }) },
  ];
  updateTab(tab.id, {
    note: {
      text: 'The records are in the other byte order now, and the layout reads them as before.',
      offers,
    },
  });
}

/** A value that does not fit is thrown. Records that differ from each other go on changing in the background. */
export async function changeRecords(tab: Tab, table: Table, change: RecordChange): Promise<void> {
  const tree = treeOf(tab);
  const { value: plan, fault } = await ask('planChange', tree, table, change);
  if (fault) throw new Error(fault.message);
  if (plan) return apply(tab, change, plan, transformed(slice(tree, plan.start, plan.end), plan.transform));
  const [label, temp] = ['Changing records', newTempPath()];
  guarded(async () => {
    try {
      const done = await runTask(label, ({ signal, step }) =>
        withWorker(AbortSignal.any([signal, untilClosed(tab.id)]), (call) =>
          call('rewriteRecords', tree, table, change, temp, step(label)),
        ),
      );
      apply(tab, change, done, wholeFile(fileSource(done.blob, 'the changed records')));
    } catch (error) {
      void removeTemp(temp);
      throw error;
    }
  });
}

export async function downloadRecords(tab: Tab, kind: 'csv' | 'json'): Promise<void> {
  const table = tableOf(overlayOf(tab));
  if (table)
    await downloadOutput(
      treeOf(tab),
      { kind: kind === 'csv' ? 'csv' : 'fields', ...table },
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
