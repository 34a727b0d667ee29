// Follows one channel of an array outwards, and says how many bits each further value takes.
import { curveOf, medianOf, nearness } from './predict';

/** The distance from a value to the next that the array could hold. It is less for one that is off the array's grid. */
export type StepAt = (value: number) => number;

/** The chance that a value has nothing to do with the others. */
const STRAY = 0.00001;
const LEAST_WEIGHT = 0.002;
const LEARNING = 0.05;
/** The level, the value before, a straight line and a fitted curve. Their errors' sizes are followed. */
const PREDICTORS = 4;
const LINE = 2;
const CURVE = 3;
/** Two more take anything in the range that was seen, and any value of the magnitudes that were seen. */
const IN_RANGE = PREDICTORS;
const OF_MAGNITUDE = PREDICTORS + 1;
/** A value that is foreseen this well is the array's, even if it could also be a header's last zero. */
const FORESEEN_BITS = 0.5;

const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

export class Follower {
  private readonly level: number;
  private readonly reach: number;
  private readonly magnitude: number;
  private readonly magnitudeSpread: number;
  private readonly curve: [number, number];
  /** The chance of a repeat: after a change, and after a repeat. */
  private readonly repeats: [number, number];
  private readonly errors = new Float64Array(PREDICTORS);
  private readonly scales = new Float64Array(PREDICTORS);
  private readonly chances = new Float64Array(PREDICTORS + 2);
  private readonly weights = new Float64Array(PREDICTORS + 2).fill(1 / (PREDICTORS + 2));
  private last: number;
  private beforeLast: number;

  /** `seen` is a part of the channel, in the direction in which it will be followed. */
  constructor(
    seen: Float64Array,
    private readonly stepAt: StepAt,
    private readonly bits: number,
    private readonly isFloat: boolean,
  ) {
    const values = seen.filter(Number.isFinite);
    this.level = medianOf(values);
    this.reach = values.reduce((most, value) => Math.max(most, Math.abs(value - this.level)), 0);
    const magnitudes = values.filter(Boolean).map((value) => Math.log2(Math.abs(value)));
    this.magnitude = medianOf(magnitudes);
    this.magnitudeSpread = Math.max(0.3, meanOf(magnitudes.map((each) => Math.abs(each - this.magnitude))));
    const curve = curveOf(values, this.level);
    this.curve = curve.every((weight) => Math.abs(weight) < 2.1) ? curve : [0.5, 0];
    this.repeats = repeatChances(values);
    this.last = values[0] ?? 0;
    this.beforeLast = this.last;
    this.scales.fill(meanOf(values.map((value) => Math.abs(value - this.level))));
    for (let i = 1; i < values.length; i++) this.next(values[i] as number, Math.max(LEARNING, 1 / (i + 1)));
  }

  /** The bits that the next value takes. */
  next(value: number, learning = LEARNING): number {
    const stray = STRAY * 2 ** -this.bits;
    // A NaN marks a missing sample, and is no news of the signal.
    if (!Number.isFinite(value)) return this.bits + 2;
    const { last, beforeLast, weights, chances } = this;
    const isRepeat = value === last;
    const wasRepeat = last === beforeLast;
    const repeat = this.repeats[wasRepeat ? 1 : 0];
    this.weigh(value);
    let near = stray;
    for (let i = 0; i < weights.length; i++) near += (weights[i] as number) * (chances[i] as number);
    // To learn from a fill would make a header of zeros a part of any array.
    if (!isRepeat || !wasRepeat) this.learn(value, near, isRepeat ? learning * (1 - repeat) : learning);
    this.beforeLast = last;
    this.last = value;
    const cost = -Math.log2((isRepeat ? repeat : 0) + (1 - repeat) * near);
    return cost < FORESEEN_BITS && !isRepeat ? 0 : cost;
  }

  /** Whether the values run into zero so exactly that chance would rarely do it. */
  foreseesZero(): boolean {
    if (this.last === 0) return false;
    const step = this.stepAt(this.last);
    this.measureErrors(0);
    const isSmooth = this.curve[0] > 1;
    return this.scales.some((scale, i) => {
      if (i !== LINE && !(i === CURVE && isSmooth)) return false;
      const tolerance = 3 * scale + step / 2;
      return (this.errors[i] as number) < tolerance && 2 * tolerance <= Math.abs(this.last);
    });
  }

  private measureErrors(value: number): void {
    const { level, last, beforeLast, curve, errors } = this;
    errors[0] = Math.abs(value - level);
    errors[1] = Math.abs(value - last);
    errors[LINE] = Math.abs(value - 2 * last + beforeLast);
    errors[CURVE] = Math.abs(value - level - curve[0] * (last - level) - curve[1] * (beforeLast - level));
  }

  private weigh(value: number): void {
    const { errors, scales, chances } = this;
    this.measureErrors(value);
    const step = this.stepAt(value);
    const least = Math.max(step / 64, Math.abs(value) * 2 ** -53);
    // Floats are densest around zero, and yet an exact zero is a common value.
    const share = this.isFloat && value === 0 ? 1 / 64 : 0;
    for (let i = 0; i < PREDICTORS; i++) {
      const scale = Math.max(scales[i] as number, least);
      chances[i] = nearness(errors[i] as number, Math.max(step, share * scale), scale);
    }
    chances[IN_RANGE] = nearness(errors[0] as number, step, Math.max(this.reach / 2, least));
    const size = Math.abs(value);
    chances[OF_MAGNITUDE] =
      this.isFloat && size
        ? nearness(Math.abs(Math.log2(size) - this.magnitude), step / size / Math.LN2, this.magnitudeSpread) /
          2
        : 0;
  }

  private learn(value: number, near: number, learning: number): void {
    const { weights, chances, errors, scales } = this;
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      const weight = weights[i] as number;
      weights[i] = Math.max(LEAST_WEIGHT, weight + learning * weight * ((chances[i] as number) / near - 1));
      total += weights[i] as number;
    }
    for (let i = 0; i < weights.length; i++) weights[i] = (weights[i] as number) / total;
    const step = this.stepAt(value);
    for (let i = 0; i < PREDICTORS; i++) {
      const scale = scales[i] as number;
      const most = 4 * Math.max(scale, step, this.reach * 2 ** -40);
      scales[i] = scale + Math.min(0.5, 2 * learning) * (Math.min(errors[i] as number, most) - scale);
    }
  }
}

function repeatChances(values: Float64Array): [number, number] {
  const afterChange = { repeats: 0.1, all: 2 };
  const afterRepeat = { repeats: 0.5, all: 1 };
  for (let i = 2; i < values.length; i++) {
    const counts = values[i - 1] === values[i - 2] ? afterRepeat : afterChange;
    counts.all++;
    if (values[i] === values[i - 1]) counts.repeats++;
  }
  return [afterChange.repeats / afterChange.all, afterRepeat.repeats / afterRepeat.all];
}
