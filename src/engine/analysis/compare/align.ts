// Aligning two documents, so that bytes put in or taken out do not make all that follows differ.
//
// 1. Walk both in step for as long as they agree.
// 2. Where they do not, look ever further ahead in both, until their landmarks show which bytes belong together.
// 3. Between landmarks, and where there are none, take the plan with the fewest differences.
// 4. If they have nothing in common within reach, go on in step.
import { type Landmark, landmarksOf } from './landmarks';
import { agreeing, type Shift } from './plan';
import { planStart, planThrough, planWhole } from './planning';
import type { Stretch } from './stretches';

/** The longest insertion that it can see past. */
export const ALIGN_REACH = 8 << 20;
/** After this many insertions and deletions, the rest is compared in step. */
export const MAX_SHIFTS = 50_000;

/** The first look must span several records, or their constant parts would pass for landmarks. */
const FIRST_LOOK = 1 << 16;
const LOOK_GROWTH = 16;
/** With a smaller share of the phrases in the chain, it may be chance, and a further look may find a better one. */
const CONVINCING_SHARE = 0.25;
/** This many landmarks in step are no chance, and neither is the first half of a long chain. */
const SURE_IN_STEP = 8;
const LONG_CHAIN = 32;
/** This many equal bytes in step are something in common. */
const IN_COMMON = 8;
const LONGEST_LINE = 1024;
const NEWLINE = 10;
/** A long stretch is given in parts, so that its differences show while the rest is read. */
const PART = 64 << 20;

/** The bytes of one side from its position on: all of them, or at least `sight`. */
class Side {
  private readonly buffer: Uint8Array;
  private start = 0;
  private filled = 0;
  at = 0;

  constructor(
    private readonly blocks: AsyncIterator<Uint8Array>,
    readonly length: number,
    private readonly sight: number,
  ) {
    this.buffer = new Uint8Array(Math.min(length, 2 * sight + LONGEST_LINE + (2 << 20)));
  }

  get isShort(): boolean {
    return this.start + this.filled < Math.min(this.length, this.at + this.sight);
  }

  async fill(): Promise<void> {
    while (this.isShort) {
      const { value } = await this.blocks.next();
      if (this.filled + value.length > this.buffer.length) {
        const passed = Math.max(0, this.at - this.start - LONGEST_LINE);
        this.buffer.copyWithin(0, passed, this.filled);
        this.filled -= passed;
        this.start += passed;
      }
      this.buffer.set(value, this.filled);
      this.filled += value.length;
    }
  }

  get ahead(): Uint8Array {
    return this.buffer.subarray(this.at - this.start, this.filled);
  }

  /** `distance` may be negative, by as much as a line. */
  byteAt(distance: number): number | undefined {
    return this.buffer[this.at - this.start + distance];
  }
}

/** The last landmarks may be chance, since the bytes that truly belong there may lie out of sight. */
function surePart(chain: Landmark[]): Landmark[] {
  let sure = chain.length >= LONG_CHAIN ? chain.length >> 1 : 0;
  let inStep = 0;
  for (const [i, { a, b }] of chain.entries()) {
    const before = chain[i - 1];
    inStep = before && before.a - before.b === a - b ? inStep + 1 : 1;
    if (inStep >= SURE_IN_STEP) sure = Math.max(sure, i + 1);
  }
  return chain.slice(0, sure);
}

function haveCommonBytes(a: Uint8Array, b: Uint8Array, length: number): boolean {
  let equal = 0;
  for (let i = 0; i < length && equal < IN_COMMON; i++) equal = a[i] === b[i] ? equal + 1 : 0;
  return equal === IN_COMMON;
}

/** A line that starts like the next first differs in its middle. This is how far back the whole line starts, or 0. */
function backToLineStart(longer: Side, shorter: Side, length: number, most: number): number {
  for (let back = 0; back < LONGEST_LINE && back <= most; back++) {
    const last = longer.byteAt(length - back - 1) ?? 0;
    const before = longer.byteAt(-back - 1);
    if (last === NEWLINE && (before === NEWLINE || longer.at === back)) return back;
    const isText = last >= 32 || last === 9;
    if (!isText || before !== last || shorter.byteAt(-back - 1) !== last) break;
  }
  return 0;
}

/** The shifts in the first document's next `length` bytes. */
interface Leg {
  plan: Shift[];
  length: number;
}

export class Aligner {
  /** Where in the first document it first found nothing in common within reach. */
  lostAt?: number;
  shifts = 0;
  private readonly a: Side;
  private readonly b: Side;
  /** Past the longest insertion, it must still see enough to know the bytes again. */
  private readonly sight: number;

  constructor(
    a: { blocks: AsyncIterator<Uint8Array>; length: number },
    b: { blocks: AsyncIterator<Uint8Array>; length: number },
    private readonly reach = ALIGN_REACH,
  ) {
    this.sight = reach + (reach >> 3);
    this.a = new Side(a.blocks, a.length, this.sight);
    this.b = new Side(b.blocks, b.length, this.sight);
  }

  private legWithoutLandmarks(ours: Uint8Array, theirs: Uint8Array, surplus: number): Leg {
    const { reach } = this;
    const plan: Shift[] = [];
    let ahead = 0;
    let passed = 0;
    // What lies near the end of the sight is left for the next look.
    for (const shift of planStart(ours, theirs, surplus)) {
      if (Math.max(shift.a, shift.a - ahead) >= reach) break;
      plan.push(shift);
      ahead += shift.extra;
      passed = shift.a + Math.max(0, shift.extra);
    }
    const length = Math.max(passed, Math.min(reach, reach + ahead, ours.length, theirs.length + ahead));
    if (plan.length === 0 && !haveCommonBytes(ours, theirs, length)) this.lostAt ??= this.a.at;
    return { plan, length };
  }

  private nextLeg(): Leg {
    const { a, b, sight } = this;
    const same = agreeing(a.ahead, 0, b.ahead, 0, this.reach);
    if (same) return { plan: [], length: same };
    const leftA = a.length - a.at;
    const leftB = b.length - b.at;
    for (let look = Math.min(FIRST_LOOK, sight); ; look = Math.min(look * LOOK_GROWTH, sight)) {
      const ours = a.ahead.subarray(0, look);
      const theirs = b.ahead.subarray(0, look);
      if (Math.max(leftA, leftB) <= look) return { plan: planWhole(ours, theirs), length: leftA };
      const { chain, share } = landmarksOf(ours, theirs, false);
      const sure = surePart(chain);
      const last = sure.at(-1);
      if (last && (share >= CONVINCING_SHARE || look === sight))
        return { plan: planThrough(ours, theirs, sure), length: last.a };
      if (look === sight) return this.legWithoutLandmarks(ours, theirs, leftA - leftB);
    }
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
      const origin = a.at;
      const { plan, length } = this.nextLeg();
      for (const { a: offset, extra } of plan.slice(0, MAX_SHIFTS - this.shifts)) {
        step(origin + offset - a.at);
        const [longer, shorter] = extra > 0 ? [a, b] : [b, a];
        step(-backToLineStart(longer, shorter, Math.abs(extra), a.at - from.a));
        this.shifts++;
        yield* close(extra);
      }
      if (this.shifts === MAX_SHIFTS) break;
      step(origin + length - a.at);
      if (a.at - from.a >= PART) yield* close(0);
    }
    step(Math.min(a.length - a.at, b.length - b.at));
    yield* close(a.length - a.at - (b.length - b.at));
  }
}
