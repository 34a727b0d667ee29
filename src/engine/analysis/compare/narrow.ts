// Finding the places whose values went as the user says, across several files.
//
// With one type, a place is an offset. With the common types, many readings cover each changed byte. So each reading
// belongs to one byte: its first that varies, or its key byte if none does. A place is such a byte, with its best reading.
import type { Order } from '../../values/order';
import type { Numeric, Reading, Step } from './narrow-query';
import { agreeing } from './plan';

export interface Place {
  offset: number;
  length: number;
  type: string;
  /** Absent for a single byte. */
  order?: Order;
  /** In each file. */
  values: Numeric[];
  texts: string[];
}

/** No value is longer, so a place needs no more bytes on either side of it. */
export const MARGIN = 16;
/** Among the common types, a float of another size is taken for other data. */
const LEAST_FLOAT = 1e-9;
const GREATEST_FLOAT = 1e12;
/** A float of so few digits in every file is hardly chance. */
const ROUND_DIGITS = 5;

const isLikelyFloat = (value: number): boolean =>
  value === 0 || (Math.abs(value) >= LEAST_FLOAT && Math.abs(value) <= GREATEST_FLOAT);

function isRound({ type, values }: Place): boolean {
  const stored = type === 'f32' ? Math.fround : Number;
  return values.every((value) => stored(Number(Number(value).toPrecision(ROUND_DIGITS))) === value);
}

/** The keys by which readings of one place are ranked, the greatest first. */
function rankOf(place: Place, varying: number): number[] {
  const numbers = place.values.map(Number);
  const kind = place.type.startsWith('f') ? (varying > 0 && isRound(place) ? 2 : 0) : 1;
  return [kind, varying, -place.length, Math.min(...numbers) - Math.max(...numbers)];
}

function outranks(ours: number[], theirs: number[]): boolean {
  const first = ours.findIndex((key, i) => key !== theirs[i]);
  return first >= 0 && (ours[first] as number) > (theirs[first] as number);
}

export class Narrower {
  readonly places: Place[] = [];
  /** By the number of files that they hold for, how many places there are. */
  private readonly tally: Float64Array;
  /** How many files bytes that never vary hold for, as far as is known without reading them. */
  private readonly quietDepth: number;
  /** Where a known value decides whether they hold for more, the key bytes that it can have. */
  private readonly keys?: Uint8Array;
  private windows: Uint8Array[] = [];
  private varies = new Uint8Array(0);

  constructor(
    private readonly steps: readonly Step[],
    private readonly readings: readonly Reading[],
    private readonly isTyped: boolean,
    private readonly limit: number,
  ) {
    this.tally = new Float64Array(steps.length + 2);
    const changing = steps.findIndex((step) => step !== 'same' && step !== 'any');
    this.quietDepth = 1 + (changing < 0 ? steps.length : changing);
    const firstKnown = readings[0]?.known.findIndex(Boolean) ?? -1;
    if (firstKnown < 0 || firstKnown >= this.quietDepth) return;
    this.quietDepth = firstKnown;
    this.keys = new Uint8Array(256);
    for (const { known } of readings) for (const key of known[firstKnown]?.keys ?? []) this.keys[key] = 1;
  }

  /** How many places are left after each file. */
  get counts(): number[] {
    const { tally } = this;
    return Array.from(tally.subarray(1), (_, i) => tally.subarray(i + 1).reduce((sum, count) => sum + count));
  }

  /** How many files, from the first on, the reading at an offset holds for. */
  private depthOf({ type, order, known }: Reading, at: number): number {
    const { windows, steps } = this;
    let before: Numeric = 0;
    for (let file = 0; file < windows.length; file++) {
      const bytes = windows[file] as Uint8Array;
      const value = type.numberAt?.(bytes, at, order) ?? 0;
      const wanted = known[file];
      if (wanted && !(value >= wanted.least && value <= wanted.most)) return file;
      if (!wanted && !this.isTyped && type.float && !isLikelyFloat(value as number)) return file;
      const step = steps[file - 1];
      if (step === 'up' ? !(value > before) : step === 'down' && !(value < before)) return file;
      if (step === 'same' || step === 'changed') {
        const isSame = agreeing(bytes, at, windows[file - 1] as Uint8Array, at, type.size) === type.size;
        if (isSame !== (step === 'same')) return file;
      }
      before = value;
    }
    return windows.length;
  }

  private placeOf({ type, order }: Reading, at: number, origin: number): Place {
    return {
      offset: origin + at,
      length: type.size,
      type: type.name,
      order: type.size > 1 ? order : undefined,
      values: this.windows.map((bytes) => type.numberAt?.(bytes, at, order) ?? 0),
      texts: this.windows.map((bytes) => {
        const isNumber = !Number.isNaN(type.numberAt?.(bytes, at, order));
        return isNumber ? type.read(bytes.subarray(at), order).text : 'NaN';
      }),
    };
  }

  private varyingIn(start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end; at++) count += this.varies[at] as number;
    return count;
  }

  /** The most files that a reading of this place holds for. The best that holds for all is listed. */
  private examine(place: number, origin: number): number {
    const { varies, windows, isTyped } = this;
    const hasRoom = this.places.length < this.limit;
    let deepest = 0;
    let best: { found: Place; rank: number[] } | undefined;
    for (const reading of this.readings) {
      const { size } = reading.type;
      const last = isTyped || varies[place] ? place : place - reading.key;
      let first = last;
      if (!isTyped && varies[place])
        while (first > Math.max(0, place - size + 1) && !varies[first - 1]) first--;
      else if (!isTyped && this.varyingIn(last, last + size) > 0) continue;
      for (let at = Math.min(last, varies.length - size); at >= Math.max(0, first); at--) {
        const depth = this.depthOf(reading, at);
        deepest = Math.max(deepest, depth);
        if (depth < windows.length) continue;
        if (!hasRoom) return depth;
        const found = this.placeOf(reading, at, origin);
        const rank = rankOf(found, this.varyingIn(at, at + size));
        if (!best || outranks(rank, best.rank)) best = { found, rank };
      }
    }
    if (best) this.places.push(best.found);
    return deepest;
  }

  private markVarying(first: Uint8Array): void {
    this.varies = new Uint8Array(first.length);
    for (const other of this.windows.slice(1))
      for (let at = agreeing(first, 0, other, 0); at < first.length; at += agreeing(first, at, other, at))
        this.varies[at++] = 1;
  }

  /** Examines the places from `start` to `end` in the files' bytes, which begin at the offset `origin`. */
  hear(windows: Uint8Array[], origin: number, start: number, end: number): void {
    const { tally, keys, quietDepth } = this;
    const first = windows[0] as Uint8Array;
    this.windows = windows;
    this.markVarying(first);
    const only = this.isTyped ? this.readings[0] : undefined;
    const span = only?.type.size ?? 1;
    const key = only?.key ?? 0;
    const stop = Math.min(end, first.length - span + 1);
    const quietFits = quietDepth === windows.length;
    let varying = this.varies.indexOf(1, start);
    for (let at = start; at < stop; ) {
      if (varying >= 0 && varying < at) varying = this.varies[at] ? at : this.varies.indexOf(1, at);
      let quietEnd = varying < 0 ? stop : Math.min(stop, varying - span + 1);
      if (quietFits && this.places.length < this.limit) quietEnd = at;
      const quietStart = at;
      if (keys) while (at < quietEnd && !keys[first[at + key] as number]) at++;
      else at = Math.max(at, quietEnd);
      tally[quietDepth] = (tally[quietDepth] as number) + at - quietStart;
      if (at === stop) break;
      const depth = this.examine(at++, origin);
      tally[depth] = (tally[depth] as number) + 1;
    }
  }
}
