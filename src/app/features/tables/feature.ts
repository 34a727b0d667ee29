// Text tables: private encodings, from `.tbl` files.

import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { openDialog } from '../../workspace/screen';
import { tableIn } from '../../workspace/stored-values';
import type { TabTable } from '../../workspace/tab-table';

declare module '../../workspace/screen' {
  interface Dialogs {
    /** With `draft`, it shows that in place of the tab's table. */
    table: { draft?: TabTable };
  }
}

export const feature: Feature = {
  commands: group('View', [
    onTab('Edit text table', () => openDialog({ kind: 'table' }), { also: 'tbl encoding' }),
  ]),
  dialogs: { table: onFirstUse(async () => (await import('./TableDialog')).TableDialog) },
  tabState: {
    store: ({ table, tableDraft }) => ({ table, tableDraft }),
    restore: ({ table, tableDraft }) => ({ table: tableIn(table), tableDraft: tableIn(tableDraft) }),
    work: ({ table, tableDraft }) => !!(tableDraft || (table && !table.file)) && 'a text table',
  },
  opening: {
    ownFiles: {
      accepts: (name) => /\.tbl$/i.test(name),
      open: async (files) => (await import('./table-files')).openTables(files),
    },
  },
};
