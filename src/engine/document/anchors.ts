// Ranges that stand on bytes, and how they move with an edit and back with its undo.
import { invert, type Leap, mapOffset, type Shift } from './history';
import type { Range } from './piece';

export interface Anchor extends Range {
  readonly id: Leap['id'];
  /** These two stay on their first byte. Any other range takes in what is inserted right at its start. */
  readonly kind?: 'bookmark' | 'layout';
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

/** The offset to follow: the middle of its first byte, if it stays on one. A layout at 0 stays with the document. */
function footOf({ start, end, kind }: Anchor, size: number): number {
  const hasByte = kind === 'layout' ? start > 0 && start < size : kind === 'bookmark' && end > start;
  return hasByte ? start + 0.5 : start;
}

export const sizeAfter = (size: number, shifts: readonly Shift[]): number =>
  shifts.reduce((sum, { removed, inserted }) => sum - removed + inserted, size);

/** The anchors of a document of `size` bytes after the shifts, in the same order. One that stays is the same object. */
export function moveAnchors(
  anchors: readonly Anchor[],
  size: number,
  shifts: readonly Shift[],
  leaps: readonly Leap[] = [],
): Anchor[] {
  const mapped = mapOffsets(
    anchors.flatMap((anchor) => [footOf(anchor, size), anchor.end]),
    shifts,
  );
  const leapOf = new Map(leaps.map((leap) => [leap.id, leap]));
  return anchors.map((anchor) => {
    const leap = leapOf.get(anchor.id);
    const start = Math.floor(mapped.get(footOf(anchor, size)) as number);
    const shifted = { start, end: Math.max(start, mapped.get(anchor.end) as number) };
    const range = leap && isSame(leap.from, anchor) ? leap.to : shifted;
    return isSame(range, anchor) ? anchor : { ...anchor, ...range };
  });
}

/**
 * What takes `after` back to `before`, besides undoing the shifts, which have left `size` bytes. Only anchors that an
 * edit touched need a leap.
 */
export function leapsBack(
  before: readonly Anchor[],
  after: readonly Anchor[],
  size: number,
  shifts: readonly Shift[],
): Leap[] {
  return moveAnchors(after, size, invert(shifts)).flatMap((unshifted, i) => {
    const from = after[i] as Anchor;
    const to = before[i] as Anchor;
    if (isSame(unshifted, to)) return [];
    return { id: to.id, from: { start: from.start, end: from.end }, to: { start: to.start, end: to.end } };
  });
}
