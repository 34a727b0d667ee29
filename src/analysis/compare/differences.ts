// A difference is a run of bytes that are unlike, or that one side lacks. Like matches, they are kept by the cell.
import type { ByteReader } from '../../document/reader';
import { CELL_SIZE, compareHalves, workArea } from '../../kernels/scanning';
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

/** Hears stretches in order, and gathers their differences. */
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

  /** `ours` and `theirs` have one length, at most a cell's. */
  paired(a: number, b: number, ours: Uint8Array, theirs: Uint8Array): void {
    workArea.set(ours);
    workArea.set(theirs, CELL_SIZE);
    let { bytes, bits, runs, start, end } = compareHalves(ours.length);
    this.totals.bytes += bytes;
    this.totals.bits += bits;
    const { open } = this;
    this.open = undefined;
    if (runs === 0) return;
    this.spots.hear(a + start, ours.subarray(start), theirs.subarray(start), bytes);
    const goesOn = open && start === 0 && open.a + open.length === a && open.b + open.length === b;
    if (goesOn) {
      start = runs === 1 ? end : start;
      while (start < end && ours[start] !== theirs[start]) start++;
      open.length += start;
      runs--;
      while (start < end && ours[start] === theirs[start]) start++;
    }
    const last = runs ? this.add({ a: a + start, b: b + start, length: end - start }, runs) : open;
    if (end === ours.length) this.open = last;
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
