// What stands on a tab's bytes moves with them: bookmarks, layouts, the ranges of panels, and the places jumped from.
import { type Anchor, leapsBack, moveAnchors, sizeAfter } from '../../engine/document/anchors';
import { invert, type Leap, mapOffset, type Selection, type Step } from '../../engine/document/history';
import type { Range } from '../../engine/document/piece';
import { gapsOf } from '../../engine/document/tree';
import { type Anchored, type Overlay, PINNED_RANGES, sizeOf, type Tab, treeOf } from './tab';

/** The history names anchors by their ids, so one must not come up again after a restart. */
export const newAnchorId = (): number => 1 + Math.floor(Math.random() * 2 ** 48);

function anchorsOn(tab: Tab): Anchor[] {
  return [
    ...PINNED_RANGES.flatMap((id) => (tab[id] ? { ...tab[id], id } : [])),
    ...tab.overlays.map(({ id, start, length = 0 }) => ({
      id,
      start,
      end: start + length,
      kind: 'layout' as const,
    })),
    ...tab.bookmarks.map(({ id, start, end }) => ({ id, start, end, kind: 'bookmark' as const })),
  ];
}

function placed(tab: Tab, before: readonly Anchor[], after: readonly Anchor[]): Partial<Tab> {
  const moved = new Map<Anchor['id'], Range>();
  for (const [i, anchor] of after.entries())
    if (anchor !== before[i]) moved.set(anchor.id, { start: anchor.start, end: anchor.end });
  if (moved.size === 0) return {};
  return {
    ...Object.fromEntries(PINNED_RANGES.map((key) => [key, moved.get(key) ?? tab[key]])),
    overlays: tab.overlays.map((overlay) => {
      const range = moved.get(overlay.id);
      if (!range) return overlay;
      const length = overlay.length === undefined ? undefined : range.end - range.start;
      return { ...overlay, start: range.start, length };
    }),
    bookmarks: tab.bookmarks
      .map((mark) => (moved.has(mark.id) ? { ...mark, ...moved.get(mark.id) } : mark))
      .sort((a, b) => a.start - b.start),
  };
}

export type Movement = Pick<Step, 'shifts' | 'leaps'>;

/** Gives the change to the tab, and the leaps that take it back. With `joined`, they take that step back too. */
export function moveAnchored(
  tab: Tab,
  { shifts, leaps = [] }: Movement,
  joined?: Movement,
): { change: Partial<Pick<Tab, Anchored>>; leaps?: readonly Leap[] } {
  if (shifts.length + leaps.length === 0) return { change: {}, leaps: joined?.leaps };
  const before = anchorsOn(tab);
  const after = moveAnchors(before, sizeOf(tab), shifts, leaps);
  const origin = joined ? moveAnchors(before, sizeOf(tab), invert(joined.shifts), joined.leaps) : before;
  const follow = ({ anchor, head }: Selection): Selection => ({
    anchor: mapOffset(anchor, shifts),
    head: mapOffset(head, shifts),
  });
  const jumps = { back: tab.jumps.back.map(follow), forward: tab.jumps.forward.map(follow) };
  return {
    change: { ...placed(tab, before, after), jumps },
    leaps: leapsBack(origin, after, sizeAfter(sizeOf(tab), shifts), [...(joined?.shifts ?? []), ...shifts]),
  };
}

/** Where a layout's bytes end, as far as is known without reading them. */
export function endOfOverlay(tab: Tab, { start, length, repeats, about }: Overlay): number {
  const size = repeats ? length : (about?.size ?? length);
  return size === undefined ? (gapsOf(treeOf(tab), start)[0]?.start ?? sizeOf(tab)) : start + size;
}

/** What goes along when the bytes in `range` go elsewhere. A layout does not go with only its first few bytes. */
export function anchorsWithin(tab: Tab, range: Range): Anchor[] {
  const staying = new Set<Anchor['id']>();
  for (const overlay of tab.overlays)
    if (overlay.start === range.start && Math.min(endOfOverlay(tab, overlay), sizeOf(tab)) > range.end)
      staying.add(overlay.id);
  return anchorsOn(tab).filter(
    ({ id, start, end }) => start >= range.start && start < range.end && end <= range.end && !staying.has(id),
  );
}

/** Takes anchors from wherever they are now to `distance` past where they were. */
export function leapsOf(tab: Tab, carried: readonly Anchor[], distance: number): Leap[] {
  const now = new Map(anchorsOn(tab).map((anchor) => [anchor.id, anchor]));
  return carried.flatMap(({ id, start, end }) => {
    const from = now.get(id);
    const to = { start: Math.max(0, start + distance), end: Math.max(0, end + distance) };
    return from ? { id, from, to } : [];
  });
}

/** The offsets at which something starts or ends, in order. */
export function anchorsOf(tab: Tab): number[] {
  const edges = anchorsOn(tab).flatMap(({ start, end }) => [start, end]);
  return [tab.selection.anchor, tab.selection.head, ...edges].sort((a, b) => a - b);
}
