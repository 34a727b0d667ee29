// Links that carry a document, its layout and its view.
import { crop } from '../../../engine/document/image';
import type { Range } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import { firmwareFrom } from '../../../engine/formats/firmware/model';
import { MAX_SHARED } from '../../../engine/formats/reading';
import { contentOfReading } from '../../../engine/jobs/opening';
import { sourceFrom } from '../../../engine/layout/source';
import { formatCount, formatSize } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { jumpTo } from '../../workspace/selecting';
import { countOf, fieldsOf, viewOf } from '../../workspace/stored-values';
import { contentOf, cursorOf, sizeOf, type Tab, targetOf } from '../../workspace/tab';
import { addTab, updateTab } from '../../workspace/workspace';
import { endOfOverlay } from '../layouts/overlay';
import { addLayout } from '../layouts/overlays';

/** Every browser takes this much in its address bar. */
const MAX_LINK = 64_000;
const MAX_LAYOUTS = 100;

/** The selection, widened to the whole of each layout that it starts in, or of its records there. */
export function rangeWithLayouts(tab: Tab): Range {
  const target = targetOf(tab);
  let { start, end } = target;
  for (const overlay of tab.overlays) {
    const overlayEnd = Math.min(endOfOverlay(tab, overlay), sizeOf(tab));
    if (overlay.start > target.start || overlayEnd <= target.start) continue;
    const size = overlay.repeats ? overlay.about?.size : undefined;
    const recordEdge = (offset: number, round: (count: number) => number): number | undefined =>
      size ? overlay.start + round((offset - overlay.start) / size) * size : undefined;
    start = Math.min(start, recordEdge(target.start, Math.floor) ?? overlay.start);
    // What is selected is enough for a layout of unknown size, if it starts where that does.
    const isOpenEnded = overlay.start === target.start && overlay.about?.size === undefined;
    if (!isOpenEnded)
      end = Math.max(end, Math.min(overlayEnd, recordEdge(target.end, Math.ceil) ?? overlayEnd));
  }
  return { start, end };
}

/** The layouts that can lie on a range alone, placed from its start. Records of one size can start at any one of them. */
export function layoutsWithin(tab: Tab, range: Range) {
  return tab.overlays.flatMap((overlay) => {
    const { source, about, repeats } = overlay;
    const size = repeats ? about?.size : undefined;
    const skipped = size ? Math.ceil(Math.max(0, range.start - overlay.start) / size) * size : 0;
    const start = overlay.start + skipped - range.start;
    const length = overlay.length && overlay.length - skipped;
    const isInside = start >= 0 && (start < range.end - range.start || start === 0) && (length ?? 0) >= 0;
    return isInside ? { ...source, start, length, repeats } : [];
  });
}

export async function shareLink(tab: Tab, range: Range): Promise<string> {
  const { tree, base } = crop(contentOf(tab), range);
  const size = lengthOf(tree) - (tree?.missing ?? 0);
  const advice = 'Select a part and share that, or send the file.';
  if (size > MAX_SHARED)
    throw new Error(
      `${formatSize(size)} is too large for a link, which holds up to ${formatSize(MAX_SHARED)} if the data compresses well. ${advice}`,
    );
  const shift = Number(base - contentOf(tab).base);
  const { name, view } = tab;
  const layouts = layoutsWithin(tab, { start: shift, end: shift + lengthOf(tree) });
  const screen = { name, view, firmware: tab.firmware, layouts, at: cursorOf(tab) - shift };
  const link = `${location.origin}${location.pathname}#z=${await ask('writeLink', tree, base, screen)}`;
  if (link.length <= MAX_LINK) return link;
  const ofTable =
    typeof view.encoding === 'string' ? '' : ' Show another encoding to leave the text table out.';
  throw new Error(
    `This is too large for a link: it would have ${formatCount(link.length)} characters, and the limit is ${formatCount(MAX_LINK)}. ${advice}${ofTable}`,
  );
}

export async function openShared(packed: string): Promise<void> {
  const { reading, screen } = await ask('readLink', packed);
  const name = typeof screen.name === 'string' && screen.name ? screen.name.slice(0, 255) : 'shared.bin';
  const content = contentOfReading(reading, name);
  const size = lengthOf(content.tree);
  const tab = addTab(name, content, { firmware: firmwareFrom(fieldsOf(screen.firmware)) });
  updateTab(tab.id, { view: viewOf(fieldsOf(screen.view), tab.view) });
  jumpTo(tab, countOf(screen.at, size) ?? 0);
  for (const given of Array.isArray(screen.layouts)
    ? screen.layouts.slice(0, MAX_LAYOUTS).map(fieldsOf)
    : []) {
    const source = sourceFrom(given);
    if (source)
      await addLayout(tab.id, source, {
        start: countOf(given.start, size) ?? 0,
        length: countOf(given.length, size),
        repeats: given.repeats === true,
      });
  }
}
