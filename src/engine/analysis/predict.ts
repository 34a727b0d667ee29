// How many bits a series of values costs when each is predicted from those before it.

export interface Series {
  values: Float64Array;
  /** The distance to the next value that the type can hold, at each value. */
  steps: Float64Array;
  /** What a value costs when nothing predicts it. */
  bits: number;
  /** For each value, the low bits that a double could not hold, and that are taken for noise. */
  lost?: number;
}

export interface Prediction {
  cost: number;
  /** `level` is noise around a mean; the others follow the values before. */
  by: 'level' | 'previous' | 'curve' | 'swing' | 'runs';
}

/** The shape of the errors' distribution: near Laplace's, with a heavier tail. */
const TAIL = 6;
const FIRST = 12;
/** Where the value before has less weight than this, the line is a zigzag. */
const SWINGS_BELOW = 0.15;

function sortedOf(values: ArrayLike<number>): Float64Array {
  const finite = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++)
    if (Number.isFinite(values[i])) finite[count++] = values[i] as number;
  return finite.subarray(0, count).sort();
}

export function medianOf(values: ArrayLike<number>): number {
  const sorted = sortedOf(values);
  return sorted[sorted.length >> 1] ?? 0;
}

/** Between the two middle values. The median itself would get one value of each channel for nothing. */
function levelOf(values: Float64Array): number {
  const sorted = sortedOf(values);
  const upper = sorted[sorted.length >> 1] ?? 0;
  return upper / 2 + (sorted[(sorted.length >> 1) - 1] ?? upper) / 2;
}

/** The chance of an error of this size, where errors are about `spread` and values are `step` apart. */
export function nearness(error: number, step: number, spread: number): number {
  const base = 1 + Math.max(0, error - step / 2) / (TAIL * spread);
  const cube = base * base * base;
  const width = step / (2 * spread);
  return width / (1 + width) / (cube * cube * base) || 0;
}

/** An adaptive code: an error is zero, or near the recent ones in size, or anything at all. */
function costOfErrors({ steps, bits, lost = 0 }: Series, errors: Float64Array, from: number): number {
  let scale = medianOf(errors.subarray(from, from + FIRST).map(Math.abs)) * 1.3;
  let [hits, nears, escapes] = [0.1, 3, 0.15];
  let cost = lost * errors.length;
  const anything = 2 ** (lost - bits);
  for (let i = from; i < errors.length; i++) {
    const step = steps[i] as number;
    const error = Math.abs(errors[i] as number);
    const spread = Math.max(scale, step / 16);
    const near = nears * nearness(error, step, spread);
    const hit = error === 0 ? hits : 0;
    const chance = hit + near + escapes * anything;
    cost -= Math.log2(chance / (hits + nears + escapes));
    hits += hit / chance;
    nears += near / chance;
    escapes += (escapes * anything) / chance;
    if (Number.isFinite(error) && hit < near)
      scale += (Math.min(error, 10 * spread) - scale) * Math.max(0.06, 1 / (i - from + 6));
  }
  return cost;
}

/** Least squares for `x[i] = a x[i - 1] + b x[i - 2]`, which is exact for any one tone. */
export function curveOf(x: Float64Array, mean: number): [number, number] {
  let [s11, s12, s22, t1, t2] = [0, 0, 0, 0, 0];
  for (let i = 2; i < x.length; i++) {
    const [now, one, two] = [
      (x[i] as number) - mean,
      (x[i - 1] as number) - mean,
      (x[i - 2] as number) - mean,
    ];
    s11 += one * one;
    s12 += one * two;
    s22 += two * two;
    t1 += now * one;
    t2 += now * two;
  }
  const determinant = s11 * s22 - s12 * s12;
  return [(t1 * s22 - t2 * s12) / determinant, (t2 * s11 - t1 * s12) / determinant];
}

/** The cheapest prediction of one channel. Its first value is not counted. */
export function predict(series: Series): Prediction {
  const { values } = series;
  const level = levelOf(values);
  const errors = new Float64Array(values.length);
  const tried = (by: Prediction['by'], a: number, b: number, setUp: number): Prediction => {
    for (let i = 1; i < values.length; i++) {
      const one = values[i - 1] as number;
      errors[i] =
        (values[i] as number) -
        (by === 'previous'
          ? one
          : i < 2 && a
            ? one
            : level + (a && a * (one - level) + b * ((values[i - 2] as number) - level)));
    }
    return { by, cost: setUp + costOfErrors(series, errors, 1) };
  };
  const all = [tried('level', 0, 0, 3), tried('previous', 1, 0, 0), tried('curve', 2, -1, 2)];
  const [a, b] = values.length > 24 ? curveOf(values, level) : [0, 0];
  if (Math.abs(a) + Math.abs(b) > 0.4) all.push(tried(a < SWINGS_BELOW ? 'swing' : 'curve', a, b, 12));
  return all.reduce((best, each) => (each.cost < best.cost ? each : best));
}
