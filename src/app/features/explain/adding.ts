// A reading becomes a field of the active C layout, or the first of a new one.
import { fieldFor } from '../../../engine/analysis/known-value/code';
import type { ValueReading } from '../../../engine/api';
import { languageOf } from '../../../engine/layout/source';
import { ask } from '../../../hosts/browser/client';
import { notify } from '../../workspace/notices';
import { showPanel } from '../../workspace/screen';
import { sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { listOf } from '../frames/state';
import { overlayOf } from '../layouts/overlay';
import { addLayout, placementOf, setLayout } from '../layouts/overlays';

function unusedFieldName(stem: string, source: string): string {
  const words = new Set(source.match(/\w+/g));
  for (let n = 1; ; n++) {
    const name = n > 1 ? `${stem}${n}` : stem;
    if (!words.has(name) && !words.has(`${name}_word`)) return name;
  }
}

/** In a log, a value's place counts from the start of its frame, since the layout is applied to each. */
export function frameStartAt(tab: Tab, offset: number): number | undefined {
  const list = listOf(tab);
  return list?.isLog && list.size === sizeOf(tab)
    ? list.starts.findLast((start) => start <= offset)
    : undefined;
}

/** `origin` is the offset that the reading's start counts from. A new layout starts there, so that it fits the next frame too. */
export async function addReadingAsField(tab: Tab, reading: ValueReading, origin: number): Promise<void> {
  const overlay = overlayOf(tab);
  const own = overlay && languageOf(overlay.source.text) === 'c' ? placementOf(overlay) : undefined;
  if (own && overlay?.fault)
    throw new Error('The layout’s source has an error. Fix it in the Layout panel first.');
  const start = origin + reading.start;
  // Among records, the field belongs at its place within one.
  const recordSize = own?.repeats ? overlay?.about?.size : undefined;
  const distance = start - (frameStartAt(tab, start) ?? own?.start ?? origin);
  const offset = recordSize && distance >= 0 ? distance % recordSize : distance;
  const name = unusedFieldName(reading.time ? 'time' : 'value', own?.source.text ?? '');
  const field = { ...fieldFor(reading, name), offset, size: reading.size };
  const { value: source, fault } = await ask('growLayout', treeOf(tab), own, field);
  if (fault) throw new Error(fault.message);
  showPanel('layout');
  await (own ? setLayout : addLayout)(tab.id, source, {
    start: (own?.start ?? origin) + Math.min(0, distance),
    length: undefined,
  });
  notify(`Added the field “${name}”. You can rename it in the layout’s source.`);
}
