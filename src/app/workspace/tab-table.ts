// A tab's text table. It stays with the tab while another encoding is shown.
import type { TextTable } from '../../engine/values/encodings';
import type { FileEncoding } from '../../engine/values/table-file';
import type { Action } from './action';
import { notify } from './notices';
import type { Tab } from './tab';
import { tabById, updateTab } from './workspace';

export interface TabTable extends TextTable {
  /** The file that it came from, until it is edited. */
  file?: Uint8Array;
  /** The encoding that the file is read in, if it does not say. */
  guessed?: FileEncoding;
}

declare module './tab' {
  interface Tab {
    table?: TabTable;
    /** What was typed in `Edit text table`, and is not in use yet. */
    tableDraft?: TabTable;
  }
}

const plainTables = new WeakMap<TabTable, TextTable>();

/** Without its file, which no worker or link needs. It is the same object each time. */
function plainOf(table: TabTable): TextTable {
  const plain = plainTables.get(table) ?? { version: 1, name: table.name, source: table.source };
  plainTables.set(table, plain);
  return plain;
}

/** A tab that was made from a link or a selection has its table only in its view. */
export function tableOf({ view, table }: Pick<Tab, 'view' | 'table'>): TextTable | undefined {
  return typeof view.encoding === 'string' ? table && plainOf(table) : view.encoding;
}

function setTable(id: number, table: TabTable): void {
  updateTab(id, ({ view }) => ({ table, view: { ...view, encoding: plainOf(table) }, typing: undefined }));
}

/** Says `message`, and offers the table that this one replaces. */
export function applyTable(id: number, table: TabTable, message: string, actions: Action[] = []): void {
  const tab = tabById(id);
  const before = tab && (tab.table ?? tableOf(tab));
  setTable(id, table);
  const offers =
    before && before.source !== table.source
      ? [...actions, { label: 'Back to the earlier table', run: () => setTable(id, before) }]
      : actions;
  notify(message, 'done', offers.length ? offers : undefined);
}
