// Aligning two documents, so that bytes put in or taken out do not make all that follows differ.
//
// 1. Walk both in step for as long as they agree.
// 2. Where they do not, look ever further ahead in both for the nearest place where they agree again. Going on in
//    step needs a few equal bytes. Falling out of step needs more, the further off it is, since that may be chance.
// 3. If there is no such place within reach, go on in step.
import type { Stretch } from './stretches';

/** How far it looks ahead, and so the longest insertion that it can see past. */
export const ALIGN_REACH = 8 << 20;
/** After this many insertions and deletions, the rest is compared in step. */
export const MAX_SHIFTS = 50_000;

const KEY = 8;
const MOST_NEEDED = 256;
/** Further ahead than this only every `SPARSE`th place is noted, which still finds a match of the length needed there. */
const [DENSE, SPARSE] = [1 << 12, 32];
const TABLE_BITS = 20;
/** A long stretch is given in parts, so that its differences show while the rest is read. */
const PART = 64 << 20;

/** The bytes of one side from its position on: all of them, or at least the reach and what a match needs. */
class Side {
  private readonly buffer: Uint8Array;
  private start = 0;
  private filled = 0;
  /** For each hash, where it was first seen in this look ahead, counted from `Aligner.epoch`. */
  readonly seen = new Float64Array(1 << TABLE_BITS);
  at = 0;

  constructor(
    private readonly blocks: AsyncIterator<Uint8Array>,
    readonly length: number,
    private readonly reach: number,
  ) {
    this.buffer = new Uint8Array(Math.min(length, 2 * reach + (2 << 20)));
  }

  get isShort(): boolean {
    return this.start + this.filled < Math.min(this.length, this.at + this.reach + 2 * MOST_NEEDED);
  }

  async fill(): Promise<void> {
    while (this.isShort) {
      const { value } = await this.blocks.next();
      if (this.filled + value.length > this.buffer.length) {
        this.buffer.copyWithin(0, this.at - this.start, this.filled);
        this.filled -= this.at - this.start;
        this.start = this.at;
      }
      this.buffer.set(value, this.filled);
      this.filled += value.length;
    }
  }

  get ahead(): Uint8Array {
    return this.buffer.subarray(this.at - this.start, this.filled);
  }
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function agreeing(a: DataView, i: number, b: DataView, j: number, limit: number): number {
  const most = Math.min(limit, a.byteLength - i, b.byteLength - j);
  let n = 0;
  while (n + 4 <= most && a.getInt32(i + n, true) === b.getInt32(j + n, true)) n += 4;
  while (n < most && a.getUint8(i + n) === b.getUint8(j + n)) n++;
  return n;
}

const hashAt = (view: DataView, at: number): number =>
  Math.imul(Math.imul(view.getInt32(at, true), 0x9e3779b1) + view.getInt32(at + 4, true), 0x85ebca6b) >>>
  (32 - TABLE_BITS);

export class Aligner {
  /** Where in the first document it first found nothing in common within reach. */
  lostAt?: number;
  shifts = 0;
  private epoch = 1;
  private readonly a: Side;
  private readonly b: Side;

  constructor(
    a: { blocks: AsyncIterator<Uint8Array>; length: number },
    b: { blocks: AsyncIterator<Uint8Array>; length: number },
    private readonly reach = ALIGN_REACH,
  ) {
    this.a = new Side(a.blocks, a.length, reach);
    this.b = new Side(b.blocks, b.length, reach);
  }

  /** How far on each side they agree again. */
  private rejoin(ours: Uint8Array, theirs: Uint8Array): [number, number] | undefined {
    const [a, b, { epoch, reach }] = [viewOf(ours), viewOf(theirs), this];
    const [seenA, seenB] = [this.a.seen, this.b.seen];
    const backTo = (i: number, j: number): [number, number] => {
      let n = 0;
      while (n < i && n < j && ours[i - n - 1] === theirs[j - n - 1]) n++;
      return [i - n, j - n];
    };
    const holds = (i: number, j: number): boolean => {
      const needed = Math.min(MOST_NEEDED, KEY + 4 + (Math.max(i, j) >> 1));
      return agreeing(a, i, b, j, needed) === needed;
    };
    // Two ends always agree.
    const areEnds = Math.max(ours.length, theirs.length) <= reach;
    const most = Math.min(reach, Math.max(ours.length, theirs.length));
    this.epoch += reach + 1;
    for (let d = 0; d < most; d++) {
      if (ours[d] === theirs[d] && agreeing(a, d, b, d, KEY) === KEY) return [d, d];
      const isNoted = d < DENSE || d % SPARSE === 0;
      if (d + KEY <= ours.length) {
        const hash = hashAt(a, d);
        const j = (seenB[hash] as number) - epoch;
        if (j >= 0 && holds(d, j)) return backTo(d, j);
        if (isNoted && (seenA[hash] as number) < epoch) seenA[hash] = epoch + d;
      }
      if (d + KEY <= theirs.length) {
        const hash = hashAt(b, d);
        const i = (seenA[hash] as number) - epoch;
        if (i >= 0 && holds(i, d)) return backTo(i, d);
        if (isNoted && (seenB[hash] as number) < epoch) seenB[hash] = epoch + d;
      }
    }
    return areEnds ? backTo(ours.length, theirs.length) : undefined;
  }

  async *stretches(): AsyncGenerator<Stretch> {
    const { a, b } = this;
    let from = { a: 0, b: 0 };
    /** Ends the stretch in step here, and passes over what one side has more. */
    function* close(extra: number): Generator<Stretch> {
      if (a.at > from.a) yield { ...from, length: a.at - from.a };
      if (extra) yield { a: a.at, b: b.at, length: Math.abs(extra), only: extra > 0 ? 'a' : 'b' };
      (extra > 0 ? a : b).at += Math.abs(extra);
      from = { a: a.at, b: b.at };
    }
    const step = (count: number): void => {
      a.at += count;
      b.at += count;
    };
    while (a.at < a.length && b.at < b.length && this.shifts < MAX_SHIFTS) {
      for (const side of [a, b]) if (side.isShort) await side.fill();
      const [ours, theirs] = [a.ahead, b.ahead];
      const same = agreeing(viewOf(ours), 0, viewOf(theirs), 0, this.reach);
      const found = same ? [same, same] : this.rejoin(ours, theirs);
      if (!found) this.lostAt ??= a.at;
      const blind = Math.min(this.reach, ours.length, theirs.length);
      const [i = blind, j = blind] = found ?? [];
      step(Math.min(i, j));
      if (i !== j) this.shifts++;
      if (i !== j || a.at - from.a >= PART) yield* close(i - j);
    }
    step(Math.min(a.length - a.at, b.length - b.at));
    yield* close(a.length - a.at - (b.length - b.at));
  }
}
