// One pass over an array gives its statistics, and the true extremes of each column of its plot.
import { foldFloats, isInKernelMemory, reverseWords } from '../../kernels/kernels';
import { roundedText } from '../../values/quantity';
import { scaled } from '../../values/scale';
import type { FrameSink, NumberArray } from './array';
import { columnStart } from './columns';

export interface ChannelSummary {
  /** Of the values that are finite, as everything else here is. */
  count: number;
  nan: number;
  infinite: number;
  least: number;
  most: number;
  /** As the type writes them, with every digit. */
  leastText: string;
  mostText: string;
  mean: number;
  meanText: string;
  /** Of the population. */
  deviation: number;
  /** By column; infinities where a column has no finite value. */
  lows: Float64Array;
  highs: Float64Array;
}

const INFINITY = Number.POSITIVE_INFINITY;
/** Fewer values than this are not worth a call of the kernel. */
const KERNEL_LEAST = 32;

/** Distances between numbers beyond these cannot be squared in a double. */
const [TINY, HUGE] = [1e-120, 1e140];

const distance = (to: number | bigint, from: number | bigint, unit = 1): number =>
  typeof to === 'bigint' && typeof from === 'bigint'
    ? Number(to - from)
    : Number(to) / unit - Number(from) / unit;

class Tally {
  count = 0;
  nan = 0;
  infinite = 0;
  /** A value of its own. The mean is kept as a distance from it, which keeps the digits of wide integers. */
  origin: number | bigint = 0;
  mean = 0;
  /** The root of the sum of the squared distances from the mean. The sum itself may not fit a double. */
  spread = 0;
  /** Exact for integers too wide for a double. */
  least: number | bigint = INFINITY;
  most: number | bigint = -INFINITY;
  readonly lows: Float64Array;
  readonly highs: Float64Array;

  constructor(columns: number) {
    this.lows = new Float64Array(columns).fill(INFINITY);
    this.highs = new Float64Array(columns).fill(-INFINITY);
  }

  /** Joins a run by Chan's formula. Its sums are taken from one of its own values, and in `unit`s, which keeps them precise. */
  add(
    column: number,
    count: number,
    least: number | bigint,
    most: number | bigint,
    centre: number | bigint,
    sum: number,
    squares: number,
    unit = 1,
  ): void {
    if (count === 0) return;
    if (this.count === 0 && typeof centre === 'bigint') this.origin = centre;
    const own = distance(centre, this.origin) + (sum / count) * unit;
    const total = this.count + count;
    const between = (own / 2 - this.mean / 2) * Math.sqrt((this.count * count) / total) * 2;
    this.spread = Math.hypot(
      this.spread,
      Math.sqrt(Math.max(0, squares - (sum * sum) / count)) * unit,
      between,
    );
    this.mean += (own / 2 - this.mean / 2) * (count / total) * 2;
    this.count = total;
    if (least < this.least) this.least = least;
    if (most > this.most) this.most = most;
    this.lows[column] = Math.min(this.lows[column] as number, Number(least));
    this.highs[column] = Math.max(this.highs[column] as number, Number(most));
  }
}

export class Summariser {
  private readonly tallies: Tally[];
  private frame = 0;
  private column = 0;
  readonly columns: number;

  constructor(
    private readonly array: NumberArray,
    private readonly frames: number,
    columns: number,
  ) {
    this.columns = Math.min(columns, frames);
    this.tallies = Array.from({ length: array.spec.channels }, () => new Tally(this.columns));
  }

  private fold(
    tally: Tally,
    bytes: Uint8Array,
    start: number,
    count: number,
    order = this.array.order,
    unit?: number,
  ): void {
    const { stride, type } = this.array;
    const read = type.numberAt ?? (() => Number.NaN);
    let [least, most]: (number | bigint)[] = [INFINITY, -INFINITY];
    let [finite, sum, squares] = [0, 0, 0];
    let centre: number | bigint = 0;
    for (let i = 0, at = start; i < count; i++, at += stride) {
      const exact = read(bytes, at, order);
      const value = Number(exact);
      if (!Number.isFinite(value)) {
        if (!unit) tally[Number.isNaN(value) ? 'nan' : 'infinite']++;
        continue;
      }
      if (finite++ === 0) centre = exact;
      if (exact < (least as number)) least = exact;
      if (exact > (most as number)) most = exact;
      const apart = distance(exact, centre, unit);
      sum += apart;
      squares += apart * apart;
    }
    const largest = Math.max(-Number(least), Number(most));
    if (!unit && largest > 0 && (largest < TINY || largest > HUGE))
      this.fold(tally, bytes, start, count, order, largest);
    else tally.add(this.column, finite, least as number, most as number, centre, sum, squares, unit);
  }

  /** For f32 with no room between them. Gives the number of values that it took. */
  private foldByKernel(tally: Tally, bytes: Uint8Array, at: number, count: number): number {
    const { order, type } = this.array;
    const taken = count - (count % 4);
    const part = bytes.subarray(at, at + 4 * taken);
    if (order === 'big' || order === 'BADC') reverseWords(part, 4);
    if (order === 'CDAB' || order === 'BADC') reverseWords(part, 2);
    const centre = type.numberAt?.(part, 0, 'little') as number;
    const [least = 0, most = 0, sum = 0, squares = 0] = foldFloats(part, centre);
    if (Number.isFinite(squares)) tally.add(this.column, taken, least, most, centre, sum, squares);
    else this.fold(tally, part, 0, taken, 'little');
    return taken;
  }

  readonly sink: FrameSink = (bytes, start, count) => {
    const { stride, type } = this.array;
    const isPlain = type.name === 'f32' && stride === 4 && isInKernelMemory(bytes);
    for (let done = 0; done < count && this.frame < this.frames; ) {
      const end = columnStart(this.column + 1, this.columns, this.frames);
      const run = Math.min(count - done, end - this.frame);
      const at = start + done * stride;
      for (const [channel, tally] of this.tallies.entries()) {
        const taken = isPlain && run >= KERNEL_LEAST ? this.foldByKernel(tally, bytes, at, run) : 0;
        this.fold(tally, bytes, at + taken * stride + channel * type.size, run - taken);
      }
      done += run;
      this.frame += run;
      if (this.frame === end) this.column++;
    }
  };

  /** For a rough plot: what follows is the start of this column. */
  skipTo(column: number): void {
    this.column = column;
    this.frame = columnStart(column, this.columns, this.frames);
  }

  result(): ChannelSummary[] {
    const { scale, type } = this.array;
    const apply = (value: number | bigint): number => (scale ? scaled(value, scale) : Number(value));
    const slope = scale ? scale.times / scale.over : 1;
    const isFlipped = slope < 0;
    const textOf = (value: number | bigint): string => {
      if (scale || typeof value === 'bigint' || type.size > 8) return String(scale ? apply(value) : value);
      return type.read(type.write(String(value), 'big'), 'big').text;
    };
    return this.tallies.map(({ count, nan, infinite, origin, mean, spread, ...tally }) => {
      const [least, most] = isFlipped ? [tally.most, tally.least] : [tally.least, tally.most];
      const whole = typeof origin === 'bigint' ? origin + BigInt(Math.round(mean)) : undefined;
      const shown = whole === undefined ? apply(mean) : apply(whole) + (mean - Math.round(mean)) * slope;
      const [lows, highs] = isFlipped ? [tally.highs, tally.lows] : [tally.lows, tally.highs];
      return {
        count,
        nan,
        infinite,
        least: apply(least),
        most: apply(most),
        leastText: count ? textOf(least) : '',
        mostText: count ? textOf(most) : '',
        mean: shown,
        meanText:
          whole !== undefined && !scale && Math.abs(shown) >= 1e12 ? String(whole) : roundedText(shown),
        deviation: (spread / Math.sqrt(count)) * Math.abs(slope),
        lows: lows.map(apply),
        highs: highs.map(apply),
      };
    });
  }
}

/** Counts each channel's values into `bins` of equal width from `least` to `most`. */
export function histogrammer(
  array: NumberArray,
  least: number,
  most: number,
  bins: number,
): { sink: FrameSink; counts: Float64Array[] } {
  const { stride, type, order, scale, spec } = array;
  const counts = Array.from({ length: spec.channels }, () => new Float64Array(bins));
  // Halved, since the distance between two doubles may itself be too large for one.
  const width = (most / 2 - least / 2) / bins || 1;
  const sink: FrameSink = (bytes, start, count) => {
    for (const [channel, own] of counts.entries()) {
      for (let i = 0, at = start + channel * type.size; i < count; i++, at += stride) {
        const raw = type.numberAt?.(bytes, at, order) ?? Number.NaN;
        const value = scale ? scaled(raw, scale) : Number(raw);
        const bin = Math.min(bins - 1, Math.floor((value / 2 - least / 2) / width));
        if (Number.isFinite(value)) own[bin] = (own[bin] as number) + 1;
      }
    }
  };
  return { sink, counts };
}
