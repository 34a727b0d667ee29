// The elements of an array that an image has data for. One that lies in a gap, even in part, is no record.
import { firstEndingAfter } from '../document/changes';
import type { Range } from '../document/piece';
import type { ArrayNode } from './array-node';

/** Numbers those elements from 0, with no holes. */
export class PresentElements {
  /** For each run, its place in that numbering. */
  private readonly places: Range[] = [];
  readonly count: number;

  constructor(
    /** As indexes of the array. */
    readonly runs: readonly Range[],
    /** How many elements have only some of their bytes. */
    readonly cut = 0,
  ) {
    let count = 0;
    for (const { start, end } of runs) {
      this.places.push({ start: count, end: count + end - start });
      count += end - start;
    }
    this.count = count;
  }

  /** `position` is below `count`. */
  indexAt(position: number): number {
    const run = firstEndingAfter(this.places, position);
    return (this.runs[run]?.start ?? 0) + position - (this.places[run]?.start ?? 0);
  }

  /** How many come before the element `index`. */
  countBefore(index: number): number {
    const run = firstEndingAfter(this.runs, index);
    const place = this.places[run];
    return place ? place.start + Math.max(0, index - (this.runs[run]?.start ?? 0)) : this.count;
  }

  has(index: number): boolean {
    return this.countBefore(index + 1) > this.countBefore(index);
  }

  *indexes(): Generator<number> {
    for (const { start, end } of this.runs) for (let index = start; index < end; index++) yield index;
  }

  /** Runs of at most `most` elements. */
  *batches(most: number): Generator<[first: number, count: number]> {
    for (const { start, end } of this.runs)
      for (let first = start; first < end; first += most) yield [first, Math.min(most, end - first)];
  }
}

export const everyElement = (count: number): PresentElements =>
  new PresentElements(count ? [{ start: 0, end: count }] : []);

/** Of `count` elements of one size from `origin`, those that no gap touches. */
export function clearOfGaps(
  gaps: readonly Range[],
  origin: number,
  size: number,
  count: number,
): PresentElements {
  const runs: Range[] = [];
  const cut = new Set<number>();
  const end = origin + size * count;
  let from = origin;
  for (const gap of [...gaps.filter(({ start }) => start < end), { start: end, end }]) {
    const first = (from - origin) / size;
    const last = (gap.start - origin) / size;
    if (Math.ceil(first) < Math.floor(last)) runs.push({ start: Math.ceil(first), end: Math.floor(last) });
    for (const edge of first < last ? [first, last] : []) if (edge % 1) cut.add(Math.floor(edge));
    from = gap.end;
  }
  return new PresentElements(runs, cut.size);
}

/** Elements of varying size go on after a gap, so it can only cut the last one before it. */
function walkedClearOfGaps(gaps: readonly Range[], array: ArrayNode, count: number): PresentElements {
  const runs: Range[] = [];
  let from = 0;
  let cut = 0;
  for (const gap of gaps) {
    for (let index = Math.max(from, array.indexNear(gap.start)); index < count; index++) {
      const element = array.child(index);
      if (element.start >= gap.end) break;
      // The element that a walk is stuck in has no size, and its row says why.
      if (array.isStuckIn(index) || element.start + element.size <= gap.start) continue;
      if (from < index) runs.push({ start: from, end: index });
      from = index + 1;
      cut++;
    }
  }
  if (from < count) runs.push({ start: from, end: count });
  return new PresentElements(runs, cut);
}

const known = new WeakMap<ArrayNode, Map<number, PresentElements>>();
/** The tree and the table ask with counts that differ by the element that is cut short. */
const KNOWN_COUNTS = 2;

/** Among the first `count` elements, which have been reached. Measuring them again can pause. */
export function presentElements(array: ArrayNode, count: number): PresentElements {
  const { stream, start, limit, stride, lead } = array;
  if (!stream.reader.gaps || stride === 0) return everyElement(count);
  const byCount = known.get(array) ?? new Map<number, PresentElements>();
  const found = byCount.get(count);
  if (found) return found;
  const gaps = stream.reader.gaps(start, limit);
  const present = stride
    ? clearOfGaps(gaps, start + lead, stride, count)
    : walkedClearOfGaps(gaps, array, count);
  if (byCount.size === KNOWN_COUNTS) byCount.clear();
  known.set(array, byCount.set(count, present));
  return present;
}

/** Within a layout, an array of a given length keeps its elements' places. Only one that fills the data leaves any out. */
export const listedElements = (array: ArrayNode, count: number): PresentElements =>
  array.type.repeat.by === 'end' ? presentElements(array, count) : everyElement(count);
