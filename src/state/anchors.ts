// What stands on bytes moves with them.
import { type Content, mapOffset, type Selection, type Shift } from '../document/history';
import type { Range } from '../document/piece';
import { type Anchored, type Bookmark, contentOf, PINNED_RANGES, type Tab } from './tab';

/** Where the bookmarks were when each state of a document was left. An edit can shrink one, and undo must not. */
const places = new WeakMap<Content, ReadonlyMap<number, Range>>();

function moveBookmarks(tab: Tab, shifts: readonly Shift[], to?: Content): readonly Bookmark[] {
  if (tab.bookmarks.length === 0) return tab.bookmarks;
  places.set(contentOf(tab), new Map(tab.bookmarks.map(({ id, start, end }) => [id, { start, end }])));
  return tab.bookmarks.map((mark) => {
    // From the middle of its first byte, so that an insertion right before it stays outside.
    const start = Math.floor(mapOffset(mark.start + 0.5, shifts));
    return {
      ...mark,
      ...((to && places.get(to)?.get(mark.id)) ?? {
        start,
        end: Math.max(start, mapOffset(mark.end, shifts)),
      }),
    };
  });
}

/** `to` is given for undo and redo. */
export function moveAnchored(tab: Tab, shifts: readonly Shift[], to?: Content): Pick<Tab, Anchored> {
  const isStill = shifts.length === 0;
  const move = (range: Range): Range =>
    isStill ? range : { start: mapOffset(range.start, shifts), end: mapOffset(range.end, shifts) };
  const follow = ({ anchor, head }: Selection): Selection => ({
    anchor: mapOffset(anchor, shifts),
    head: mapOffset(head, shifts),
  });
  const ranges = Object.fromEntries(PINNED_RANGES.map((key) => [key, tab[key] && move(tab[key])]));
  const { overlays, bookmarks, jumps } = tab;
  if (isStill) return { ...ranges, overlays, bookmarks, jumps };
  return {
    ...ranges,
    overlays: overlays.map((overlay) => {
      const { start, end } = move({ start: overlay.start, end: overlay.start + (overlay.length ?? 0) });
      return { ...overlay, start, length: overlay.length && end - start };
    }),
    bookmarks: moveBookmarks(tab, shifts, to),
    jumps: { back: jumps.back.map(follow), forward: jumps.forward.map(follow) },
  };
}

/** The offsets at which something starts or ends, in order. */
export function anchorsOf(tab: Tab): number[] {
  const overlays = tab.overlays.map(({ start, length = 0 }) => ({ start, end: start + length }));
  const ranges = [...PINNED_RANGES.flatMap((key) => tab[key] ?? []), ...overlays, ...tab.bookmarks];
  return [tab.selection.anchor, tab.selection.head, ...ranges.flatMap(({ start, end }) => [start, end])].sort(
    (a, b) => a - b,
  );
}
