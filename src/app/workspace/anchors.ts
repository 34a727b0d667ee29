// What stands on a tab's bytes moves with them: the anchors of features, the ranges of panels, and the places jumped from.
import { type Anchor, leapsBack, moveAnchors, sizeAfter } from '../../engine/document/anchors';
import { invert, type Leap, mapOffset, type Selection, type Step } from '../../engine/document/history';
import type { Range } from '../../engine/document/piece';
import { declared, fieldsFromFeatures, panelRanges } from './installed';
import { sizeOf, type Tab } from './tab';

/** The history names anchors by their ids, so one must not come up again after a restart. */
export const newAnchorId = (): number => 1 + Math.floor(Math.random() * 2 ** 48);

function anchorsOn(tab: Tab): Anchor[] {
  return [
    ...panelRanges().flatMap((id) => {
      const range: Range | undefined = tab[id];
      return range ? { ...range, id } : [];
    }),
    ...declared('tabState').flatMap(({ anchors }) => anchors?.(tab) ?? []),
  ];
}

function placed(tab: Tab, before: readonly Anchor[], after: readonly Anchor[]): Partial<Tab> {
  const moved = new Map<Anchor['id'], Range>();
  for (const [i, anchor] of after.entries())
    if (anchor !== before[i]) moved.set(anchor.id, { start: anchor.start, end: anchor.end });
  if (moved.size === 0) return {};
  return {
    ...Object.fromEntries(panelRanges().map((key) => [key, moved.get(key) ?? tab[key]])),
    ...fieldsFromFeatures((state) => state.moveAnchors?.(tab, moved)),
  };
}

export type Movement = Pick<Step, 'shifts' | 'leaps'>;

/** Gives the change to the tab, and the leaps that take it back. With `joined`, they take that step back too. */
export function moveAnchored(
  tab: Tab,
  { shifts, leaps = [] }: Movement,
  joined?: Movement,
): { change: Partial<Tab>; leaps?: readonly Leap[] } {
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

/** What goes along when the bytes in `range` go elsewhere. */
export function anchorsWithin(tab: Tab, range: Range): Anchor[] {
  const staying = new Set(
    declared('tabState').flatMap((state) => state.anchorsLeftBehind?.(tab, range) ?? []),
  );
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
