// A layout that repeats, as a table.

import { Table } from 'lucide-react';
import { plural } from '../../../engine/values/quantity';
import { onFirstUse } from '../../widgets/on-first-use';
import type { Action } from '../../workspace/action';
import { dialog, group, onTab } from '../../workspace/command';
import type { Feature, Shape } from '../../workspace/feature-type';
import { guarded } from '../../workspace/notices';
import { sizeOf } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';
import { needsAnyLayout, needsLayout } from '../layouts/overlay';
import { showRecords } from '../layouts/overlays';

declare module '../../workspace/screen' {
  interface Dialogs {
    setField: object;
    swapFields: object;
  }
  interface Panels {
    records: 'bottom';
  }
}

const actions = () => import('./records');

/** For pasted lines that are all of one length, and for data that repeats. */
function offers(id: number, { recordLength, recordsStart }: Shape): Action[] {
  const tab = tabById(id);
  if (!tab || !recordLength) return [];
  const label =
    recordsStart === undefined
      ? `Show its ${plural(sizeOf(tab) / recordLength, 'line')} as records`
      : 'Show as records';
  return [{ label, run: async () => (await actions()).showLinesAsRecords(id, recordLength, recordsStart) }];
}

export const feature: Feature = {
  commands: group('Records', [
    onTab('Show records', (tab) => showRecords(tab), { also: 'table repeat rows filter sort' }),
    onTab('Set a field in every record', dialog('setField'), { needs: needsLayout, also: 'column' }),
    onTab('Swap each field', dialog('swapFields'), { needs: needsLayout, also: 'convert endian byte order' }),
    onTab('Download records as CSV', async (tab) => (await actions()).downloadRecords(tab, 'csv'), {
      needs: needsAnyLayout,
      also: 'export spreadsheet',
    }),
    onTab('Download records as JSON', async (tab) => (await actions()).downloadRecords(tab, 'json'), {
      needs: needsAnyLayout,
      also: 'export',
    }),
  ]),
  panels: [
    {
      id: 'records',
      name: 'Records',
      about: 'A layout that repeats, as a table.',
      activity: 'Read',
      Icon: Table,
      help: 'layouts#records',
      command: 'Show records',
      options: 'Actions',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./RecordsPanel')).RecordsPanel),
      isRestored: true,
    },
  ],
  dialogs: {
    setField: onFirstUse(async () => (await import('./RecordDialogs')).SetFieldDialog),
    swapFields: onFirstUse(async () => (await import('./RecordDialogs')).SwapFieldsDialog),
  },
  tabState: {
    resume(tab) {
      if (tab.overlays.some(({ table }) => table))
        guarded(async () => (await actions()).nameStoredTables(tab));
    },
  },
  opening: { offers },
};
