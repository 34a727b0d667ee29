// A difference is a run of bytes that are unlike, or that one side lacks. Like matches, they are kept by the cell.
import type { ByteReader } from '../../document/reader';
import { CELL_SIZE, compareHalves, type Unlikeness, workArea } from '../../kernels/scanning';
import { Spots } from './spots';
import type { Stretch } from './stretches';

/** From the start of its first difference to the end of its last, which may lie far past `span`. */
export interface DifferenceCell extends Stretch {
  /** How many differences come before it, and how many it has. */
  first: number;
  count: number;
  /** They all start within this many bytes. */
  span: number;
}

export interface Totals {
  differences: number;
  /** Of the bytes that both sides have. */
  bytes: number;
  bits: number;
  onlyA: number;
  onlyB: number;
}

export const NO_TOTALS: Totals = { differences: 0, bytes: 0, bits: 0, onlyA: 0, onlyB: 0 };

/** What differs in a stretch of at most a cell's size. */
export interface Patch extends Stretch, Unlikeness {
  /** How many of its first bytes differ, which may carry on a difference from before, and where the next one starts. */
  lead: number;
  next: number;
}

/** Hears patches and one-sided stretches in order, and gathers their differences. */
export class Differ {
  readonly totals = { ...NO_TOTALS };
  readonly spots = new Spots();
  private cells: DifferenceCell[] = [];
  /** Its last difference reaches the last byte that was heard, and may go on. */
  private open?: DifferenceCell;

  private add(stretch: Stretch, count: number): DifferenceCell {
    const cell = { ...stretch, span: stretch.length, first: this.totals.differences, count };
    this.totals.differences += count;
    this.cells.push(cell);
    return cell;
  }

  oneSided(stretch: Stretch): void {
    this.open = undefined;
    this.add(stretch, 1);
    this.totals[stretch.only === 'a' ? 'onlyA' : 'onlyB'] += stretch.length;
  }

  /** `ours` and `theirs` have one length, at most a cell's. They may come in any order. */
  measure(a: number, b: number, ours: Uint8Array, theirs: Uint8Array): Patch {
    workArea.set(ours);
    workArea.set(theirs, CELL_SIZE);
    const found = compareHalves(ours.length);
    const { bytes, runs, start, end } = found;
    if (runs) this.spots.hear(a + start, ours.subarray(start), theirs.subarray(start), bytes);
    let lead = start === 0 && runs === 1 ? end : 0;
    while (lead < end && ours[lead] !== theirs[lead]) lead++;
    let next = Math.max(start, lead);
    while (next < end && ours[next] === theirs[next]) next++;
    return { ...found, a, b, length: ours.length, lead, next };
  }

  paired({ a, b, length, bytes, bits, runs, start, end, lead, next }: Patch): void {
    this.totals.bytes += bytes;
    this.totals.bits += bits;
    const { open } = this;
    this.open = undefined;
    if (runs === 0) return;
    const goesOn = open && lead > 0 && open.a + open.length === a && open.b + open.length === b;
    if (goesOn) open.length += lead;
    const [from, count] = goesOn ? [next, runs - 1] : [start, runs];
    const last = count ? this.add({ a: a + from, b: b + from, length: end - from }, count) : open;
    if (end === length) this.open = last;
  }

  /** The cells since the last call that are complete. */
  take(isLast = false): DifferenceCell[] {
    return this.cells.splice(0, this.cells.length - (this.open && !isLast ? 1 : 0));
  }
}

/** Finds a cell's differences again. */
export function differencesIn(
  a: ByteReader,
  b: ByteReader,
  cell: DifferenceCell,
  found: (index: number, stretch: Stretch) => void,
): void {
  const { first, count, span, ...whole } = cell;
  if (count === 1) {
    found(first, whole);
    return;
  }
  const [ours, theirs] = [a.read(cell.a, span), b.read(cell.b, span)];
  for (let index = 0, at = 0; index < count; index++) {
    while (at < span && ours[at] === theirs[at]) at++;
    const start = at;
    while (at < span && ours[at] !== theirs[at]) at++;
    found(first + index, {
      a: cell.a + start,
      b: cell.b + start,
      length: (index === count - 1 ? cell.length : at) - start,
    });
  }
}
