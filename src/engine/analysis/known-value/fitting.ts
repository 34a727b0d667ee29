// The simplest scale and offset that turn stored numbers into the values that are expected of them.
import type { Expected } from './expected';
import type { Scaling } from './storage';
import { FULL_SCALES } from './storage';

export interface Line extends Scaling {
  offset: number;
  /** It is simply the line through the samples, and so takes two of them to name. */
  isFree?: boolean;
}

/** What it costs to have an offset at all, a scale that is a share of a full one, and any line whatever. */
const COSTS = { offset: 2.5, fullScale: 7, free: 5 };
/** Those of common sensors. */
const USUAL_OFFSETS = [-40, -50, -273, -273.15, -100, -128, -125, -30, -20];
const USUAL_OFFSET_COST = 4;
const MAX_DIGITS = 9;

/** The number in a range that has the fewest digits, and what those cost. */
function simplestIn(least: number, most: number): { value: number; cost: number } | undefined {
  const middle = (least + most) / 2;
  for (let digits = 1; digits <= MAX_DIGITS; digits++) {
    const value = Number(middle.toPrecision(digits));
    // Its sign and its size cost some bits too.
    const cost = digits * Math.log2(10) + 2.5 + Math.abs(Math.log10(Math.abs(value)) - 1.5);
    if (value >= least && value <= most && value !== 0) return { value, cost };
  }
  return undefined;
}

function withOffset(
  { scale, cost }: Scaling,
  stored: readonly number[],
  expected: readonly Expected[],
): Line | undefined {
  let least = Number.NEGATIVE_INFINITY;
  let most = Number.POSITIVE_INFINITY;
  for (const [i, each] of expected.entries()) {
    least = Math.max(least, each.least - scale * (stored[i] as number));
    most = Math.min(most, each.most - scale * (stored[i] as number));
    if (!(least <= most)) return undefined;
  }
  if (least <= 0 && most >= 0) return { scale, offset: 0, cost };
  const usual = USUAL_OFFSETS.find((offset) => offset >= least && offset <= most);
  const offset = usual ? { value: usual, cost: USUAL_OFFSET_COST } : simplestIn(least, most);
  return offset && { scale, offset: offset.value, cost: cost + COSTS.offset + offset.cost };
}

/** The scales that every pair of samples allows. */
function possibleScales(
  stored: readonly number[],
  expected: readonly Expected[],
): [least: number, most: number] {
  let least = Number.NEGATIVE_INFINITY;
  let most = Number.POSITIVE_INFINITY;
  for (const [i, a] of expected.entries()) {
    for (const [j, b] of expected.entries()) {
      const apart = (stored[i] as number) - (stored[j] as number);
      if (!(apart > 0)) continue;
      least = Math.max(least, (a.least - b.most) / apart);
      most = Math.min(most, (a.most - b.least) / apart);
    }
  }
  return [least, most];
}

/** The simplest line, and the free one. Nothing where none fits, or where the samples do not differ enough to tell. */
export function fitLines(
  stored: readonly number[],
  expected: readonly Expected[],
  usual: readonly Scaling[],
): Line[] {
  const [least, most] = possibleScales(stored, expected);
  if (!(least <= most) || !Number.isFinite(least + most) || least * most <= 0) return [];
  const scalings = usual.filter(({ scale }) => scale >= least && scale <= most);
  // Some line goes through any two points, so a scale that is in no table needs a third.
  const hasThird = new Set(expected.map(({ value }) => value)).size > 2;
  for (const full of hasThird && stored.every(Number.isInteger) ? FULL_SCALES : []) {
    const isWithin = stored.every((number) => Math.abs(number) <= full);
    const span = isWithin ? simplestIn(least * full, most * full) : undefined;
    if (span) scalings.push({ scale: span.value / full, cost: COSTS.fullScale + span.cost });
  }
  const simple = scalings
    .flatMap((scaling) => withOffset(scaling, stored, expected) ?? [])
    .sort((a, b) => a.cost - b.cost);
  const anyScale = hasThird ? simplestIn(least, most) : undefined;
  const free = anyScale && withOffset({ scale: anyScale.value, cost: 0 }, stored, expected);
  return [...simple.slice(0, 1), ...(free ? [{ ...free, cost: COSTS.free, isFree: true }] : [])];
}
