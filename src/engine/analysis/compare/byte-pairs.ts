// Two documents' bytes against each other, at any two places.
import type { Range } from '../../document/piece';
import { type ByteReader, windowed } from '../../document/reader';
import { firstWhere } from '../../document/sorted';
import { toHex } from '../../values/hex';
import { agreeing } from './plan';
import type { Stretch } from './stretches';

/** An offset in each document. */
export interface Offsets {
  a: number;
  b: number;
}

/** What differs. The side that lacks it has an empty range, and no text. */
export interface FieldChange {
  /** Absent for bytes that lie in no field. */
  field?: string;
  a: Range;
  b: Range;
  from?: string;
  to?: string;
  /** The texts are the first bytes in hex, and not values. */
  isBytes?: boolean;
}

/** A change, or the offset in the first document that the work has reached. */
export type Finding = FieldChange | number;

/** Equal bytes are passed this many at a time, with a report of progress between. */
export const HOP = 1 << 24;
const FIRST_READ = 64;
const LONGEST_READ = 1 << 20;
const BYTES_SHOWN = 8;
/** Fewer equal bytes than this do not part two differences. */
const PARTING = 4;

export const emptyAt = (start: number): Range => ({ start, end: start });

function gapAt(reader: ByteReader, at: number, most: number): number {
  const [gap] = reader.gaps?.(at, at + most) ?? [];
  return gap && gap.start <= at ? Math.min(most, gap.end - at) : 0;
}

export class BytePairs {
  readonly a: ByteReader;
  readonly b: ByteReader;
  readonly isAligned: boolean;
  private readonly shifts: readonly Stretch[];
  /** The last run of equal bytes that was found. */
  private known = { start: 0, end: 0, shift: 0 };

  /** `shifts` are the insertions and deletions, if the two were aligned. */
  constructor(a: ByteReader, b: ByteReader, shifts?: readonly Stretch[]) {
    this.isAligned = shifts !== undefined;
    this.shifts = shifts ?? [];
    this.a = windowed(a);
    this.b = windowed(b);
  }

  /** How many bytes are equal from there on. A gap equals only a gap. */
  agreeing({ a, b }: Offsets, most: number): number {
    const { start, end, shift } = this.known;
    let done = b - a === shift && a >= start && a < end ? end - a : 0;
    if (done >= most) return most;
    for (let size = FIRST_READ; done < most; size = Math.min(4 * size, LONGEST_READ)) {
      const wanted = Math.min(size, most - done);
      const ours = this.a.read(a + done, wanted);
      const theirs = this.b.read(b + done, wanted);
      const same = ours.length
        ? agreeing(ours, 0, theirs, 0)
        : Math.min(gapAt(this.a, a + done, most - done), gapAt(this.b, b + done, most - done));
      done += same;
      if (same === 0 || same < Math.min(ours.length, theirs.length)) break;
    }
    this.known = { start: a, end: a + done, shift: b - a };
    return done;
  }

  private differing({ a, b }: Offsets, most: number): number {
    let end = 0;
    for (let done = 0, size = FIRST_READ; done < most; size = Math.min(4 * size, LONGEST_READ)) {
      const wanted = Math.min(size, most - done);
      const ours = this.a.read(a + done, wanted);
      const theirs = this.b.read(b + done, wanted);
      const paired = Math.min(ours.length, theirs.length);
      if (paired === 0) return end || Math.max(1, ours.length, theirs.length);
      for (let i = 0; i < paired; i++, done++) {
        if (ours[i] !== theirs[i]) end = done + 1;
        else if (done + 1 - end >= PARTING) return end;
      }
    }
    return end;
  }

  /** The first byte of the first document, from `a` on, that no deletion holds, and the one it is aligned with. */
  pairedFrom(a: number): Offsets {
    const shift = this.shifts[firstWhere(this.shifts, (each) => each.a > a) - 1];
    if (!shift) return { a, b: a };
    if (shift.only === 'b') return { a, b: shift.b + shift.length + a - shift.a };
    const past = Math.max(0, a - shift.a - shift.length);
    return { a: shift.a + shift.length + past, b: shift.b + past };
  }

  /** The first insertion or deletion that starts there or later. */
  private shiftFrom({ a, b }: Offsets): Stretch | undefined {
    return this.shifts[firstWhere(this.shifts, (shift) => shift.a >= a && shift.b >= b)];
  }

  private changeOf(field: string | undefined, a: Range, b: Range): FieldChange {
    function textOf(reader: ByteReader, { start, end }: Range): string | undefined {
      const bytes = reader.read(start, Math.min(end - start, BYTES_SHOWN));
      return bytes.length ? toHex(bytes, ' ') + (bytes.length < end - start ? ' …' : '') : undefined;
    }
    return { field, a, b, from: textOf(this.a, a), to: textOf(this.b, b), isBytes: true };
  }

  private *inStep(from: Offsets, to: Offsets, field: string | undefined): Generator<Finding> {
    const paired = Math.min(to.a - from.a, to.b - from.b);
    let { a, b } = from;
    for (let left = paired; left > 0; left = from.a + paired - a) {
      const same = this.agreeing({ a, b }, Math.min(left, HOP));
      const length = same || this.differing({ a, b }, left);
      yield same ? a : this.changeOf(field, { start: a, end: a + length }, { start: b, end: b + length });
      a += length;
      b += length;
    }
    if (a === to.a && b === to.b) return;
    const rest = this.changeOf(field, { start: a, end: to.a }, { start: b, end: to.b });
    // It may start with a gap.
    yield a < to.a ? { ...rest, from: rest.from ?? '…' } : { ...rest, to: rest.to ?? '…' };
  }

  /** The differences between two places, as bytes. */
  *changes(start: Offsets, to: Offsets, field?: string): Generator<Finding> {
    let from = start;
    for (let shift = this.shiftFrom(from); shift; shift = this.shiftFrom(from)) {
      const { a, b, length, only } = shift;
      const past = only === 'a' ? { a: a + length, b } : { a, b: b + length };
      if (past.a > to.a || past.b > to.b || a - from.a !== b - from.b) break;
      yield* this.inStep(from, past, field);
      from = past;
    }
    yield* this.inStep(from, to, field);
  }
}
