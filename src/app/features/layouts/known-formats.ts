// The built-in layouts: offering one for a file, and laying it on.
import type { KnownFormat } from '../../../engine/layout/built-in/recognise';
import type { FieldRow } from '../../../engine/layout/rows';
import { ORDERS } from '../../../engine/values/order';
import { ask } from '../../../hosts/browser/client';
import { notify } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { type Note, treeOf } from '../../workspace/tab';
import { addToNote } from '../../workspace/tab-note';
import { tabById, updateTab } from '../../workspace/workspace';
import { showNumbers } from '../numbers/numbers';
import { overlayOf } from './overlay';
import { addLayout, placementOf } from './overlays';

export async function layFormat(tabId: number, format: string, start = 0, length?: number): Promise<void> {
  const text = await (await import('../../../engine/layout/built-in/sources')).builtInSource(format);
  await addLayout(tabId, { text }, { start, length, isFolded: true });
}

export function showFieldNumbers(tabId: number, { numbers, start, size = 0 }: FieldRow): void {
  const order = ORDERS.find((each) => each === numbers?.order);
  if (numbers && order) showNumbers(tabId, { ...numbers, order }, { start, end: start + size });
}

async function showSamples(tabId: number, format: string): Promise<void> {
  await layFormat(tabId, format);
  const tab = tabById(tabId);
  const placement = tab && placementOf(overlayOf(tab));
  const row = placement && (await ask('firstNumbers', treeOf(tab), placement));
  if (row) showFieldNumbers(tabId, row);
  else notify('This file has no plain array of numbers to show. See its fields in the Layout panel.', 'hint');
}

function offersOf(tabId: number, { id }: KnownFormat): Note['offers'] {
  const offer = (label: string, show: typeof showSamples) => ({
    label,
    async run(): Promise<void> {
      await show(tabId, id);
      updateTab(tabId, { note: undefined });
    },
  });
  return [
    offer('Show its fields', layFormat),
    ...(id === 'wav' || id === 'npy' ? [offer('Show the numbers', showSamples)] : []),
  ];
}

export async function offerKnownFormat(tab: Tab): Promise<boolean> {
  const format = await ask('recogniseFormat', treeOf(tab), 0).catch(() => undefined);
  if (format && !tabById(tab.id)?.overlays.length)
    addToNote(tab.id, `Recognised: ${format.title}.`, offersOf(tab.id, format));
  return format !== undefined;
}
