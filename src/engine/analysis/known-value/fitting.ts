// The simplest scale and offset that turn stored numbers into the values that are expected of them.
import type { Expected } from './expected';
import type { Scaling } from './storage';

export interface Line extends Scaling {
  offset: number;
}

/** What it costs to have an offset at all, and a scale that is in no table. */
const COSTS = { offset: 2.5, freeScale: 6 };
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

/** Nothing where no line fits, or where the samples do not differ enough to tell. */
export function fitLine(
  stored: readonly number[],
  expected: readonly Expected[],
  usual: readonly Scaling[],
): Line | undefined {
  const [least, most] = possibleScales(stored, expected);
  if (!(least <= most) || !Number.isFinite(least + most) || least * most <= 0) return undefined;
  const scalings = usual.filter(({ scale }) => scale >= least && scale <= most);
  // Some line goes through any two points, so a scale that is in no table needs a third.
  const free = new Set(expected.map(({ value }) => value)).size > 2 ? simplestIn(least, most) : undefined;
  if (free) scalings.push({ scale: free.value, cost: COSTS.freeScale + free.cost });
  const lines = scalings.flatMap((scaling) => withOffset(scaling, stored, expected) ?? []);
  return lines.sort((a, b) => a.cost - b.cost)[0];
}
