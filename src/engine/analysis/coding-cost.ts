// The bits that it takes to write down the values of one reading.
import { medianOf, type Prediction, predict, type Series } from './predict';
import { type Decoded, every } from './series';

/** What it takes to say how large the errors are. */
const SCALE_BITS = 8;

/** A large offset under a small signal is a coincidence that has to be paid for, as are odd magnitudes of floats. */
function costOfLevel({ values, steps, bits }: Series, isFloat: boolean): number {
  const level = medianOf(values);
  const step = medianOf(steps);
  const spread = Math.max(medianOf(values.map((value) => Math.abs(value - level))), step);
  const size = Math.log2(Math.max(Math.abs(level), spread));
  const first = Math.min(bits, Math.log2(1 + Math.max(Math.abs(level), spread) / (step || 1)) + 4);
  return (
    SCALE_BITS +
      first +
      1.5 * Math.log2(1 + Math.abs(level) / spread) +
      (isFloat ? Math.min(12, Math.abs(size - 2) / 4) : 0) || 0
  );
}

/** To say which `some` of `all` places are the ones. */
const costOfPlaces = (some: number, all: number): number =>
  Math.min(all, some * (1.5 + Math.log2(all / (some || 1))));

/** `pick` takes the values that count out of each of the reading's series. */
function costOfPicked(
  decoded: Decoded,
  pick: (all: Float64Array) => Float64Array,
  isFloat: boolean,
): Prediction {
  const own = (all: Series): Series => ({ ...all, values: pick(all.values), steps: pick(all.steps) });
  const series = own(decoded);
  const flips = series.values.filter(
    (value, i) => i > 0 && value < 0 !== (series.values[i - 1] as number) < 0,
  ).length;
  const signs = costOfPlaces(flips, series.values.length);
  const tried = [
    predict(series),
    ...decoded.others
      .map(own)
      .map(predict)
      .map(({ cost, by }) => ({ by, cost: cost + signs })),
  ];
  const { cost, by } = tried.reduce((a, b) => (b.cost < a.cost ? b : a));
  return { by, cost: cost + costOfLevel(series, isFloat) };
}

function costOfChannel(
  decoded: Decoded,
  pick: (all: Float64Array) => Float64Array,
  isFloat: boolean,
): Prediction {
  const whole = costOfPicked(decoded, pick, isFloat);
  // Where values are held, or are mostly zero, it is the few that are news that tell the readings apart.
  const values = pick(decoded.values);
  const news: number[] = [];
  for (let i = 0; i < values.length; i++)
    if (values[i] !== 0 && !Object.is(values[i], values[i - 1])) news.push(i);
  if (news.length === 0 || news.length > values.length / 3) return whole;
  function pickNews(all: Float64Array): Float64Array {
    const own = pick(all);
    return Float64Array.from(news, (i) => own[i] as number);
  }
  const falls = values.filter((value, i) => value === 0 && i > 0 && values[i - 1] !== 0).length;
  const holds = values.filter((value, i) => value !== 0 && value === values[i - 1]).length;
  const places = costOfPlaces(news.length, values.length) + (holds && costOfPlaces(falls, holds + falls));
  const cost = costOfPicked(decoded, pickNews, isFloat).cost + places;
  return cost < whole.cost ? { cost, by: 'runs' } : whole;
}

export function costOf(decoded: Decoded, channels: number, isFloat: boolean): Prediction {
  const total: Prediction = {
    cost: decoded.doubt + (channels > 1 ? 6 + 0.15 * decoded.values.length : 0),
    by: 'level',
  };
  for (let channel = 0; channel < channels; channel++) {
    const { cost, by } = costOfChannel(decoded, (all) => every(all, channel, channels), isFloat);
    total.cost += cost;
    if (by !== 'level') total.by = by;
  }
  return total;
}
