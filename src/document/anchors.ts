// Ranges that stand on bytes, and how they move with an edit and back with its undo.
import { invert, type Leap, mapOffset, type Shift } from './history';
import type { Range } from './piece';

export interface Anchor extends Range {
  readonly id: Leap['id'];
  /** An insertion right before its first byte stays outside it. */
  readonly isTight?: boolean;
}

/**
 * As `mapOffset` for each of the offsets. Shifts never change their order, so one split moves along the sorted offsets,
 * and those after it share a pending distance. Shifts that go one way through a document cost one pass in all.
 */
function mapOffsets(given: number[], shifts: readonly Shift[]): Map<number, number> {
  const sorted = Float64Array.from(given).sort();
  const offsets = Array.from(sorted);
  let split = offsets.length;
  let pending = 0;
  const pendingAt = (index: number): number => (offsets[index] ?? Number.POSITIVE_INFINITY) + pending;
  for (const shift of shifts) {
    const { start, removed, inserted } = shift;
    for (; split > 0 && (offsets[split - 1] as number) > start; split--)
      (offsets[split - 1] as number) -= pending;
    for (; pendingAt(split) <= start + removed; split++)
      offsets[split] = mapOffset(pendingAt(split), [shift]);
    pending += inserted - removed;
  }
  return new Map(offsets.map((offset, i) => [sorted[i] as number, i < split ? offset : offset + pending]));
}

const isSame = (a: Range, b: Range): boolean => a.start === b.start && a.end === b.end;

/** A tight anchor is followed from the middle of its first byte. */
const footOf = ({ start, end, isTight }: Anchor): number => (isTight && end > start ? start + 0.5 : start);

/** The anchors after the shifts, in the same order. One that has not moved is the same object. */
export function moveAnchors(
  anchors: readonly Anchor[],
  shifts: readonly Shift[],
  leaps: readonly Leap[] = [],
): Anchor[] {
  const mapped = mapOffsets([...anchors.map(footOf), ...anchors.map(({ end }) => end)], shifts);
  const leapOf = new Map(leaps.map((leap) => [leap.id, leap]));
  return anchors.map((anchor) => {
    const leap = leapOf.get(anchor.id);
    const start = Math.floor(mapped.get(footOf(anchor)) as number);
    const shifted = { start, end: Math.max(start, mapped.get(anchor.end) as number) };
    const range = leap && isSame(leap.from, anchor) ? leap.to : shifted;
    return isSame(range, anchor) ? anchor : { ...anchor, ...range };
  });
}

/** What takes `after` back to `before`, besides undoing the shifts. Only anchors that an edit touched need a leap. */
export function leapsBack(
  before: readonly Anchor[],
  after: readonly Anchor[],
  shifts: readonly Shift[],
): Leap[] {
  return moveAnchors(after, invert(shifts)).flatMap((unshifted, i) => {
    const from = after[i] as Anchor;
    const to = before[i] as Anchor;
    if (isSame(unshifted, to)) return [];
    return { id: to.id, from: { start: from.start, end: from.end }, to: { start: to.start, end: to.end } };
  });
}
