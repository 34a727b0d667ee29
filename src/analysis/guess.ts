// Ranks the readings of unknown bytes by how few bits they need: the right one makes each value easy to predict.
import type { ByteReader } from '../document/reader';
import type { Order } from '../values/order';
import { type ValueType, valueType } from '../values/types';
import { suggestRecordLength } from './period';
import { medianOf, type Prediction, predict, type Series } from './predict';
import { sampleWindows } from './sample';

export interface Reading {
  type: string;
  order: Order;
  skip: number;
  channels: number;
}

export interface Guess extends Reading {
  /** The share of the bits that this reading explains. */
  saving: number;
  reason: string;
  first: string[];
  spark: number[];
}

export interface Guesses {
  guesses: Guess[];
  /** The first is well ahead, and explains much. */
  isClear: boolean;
  recordLength?: number;
}

/** What each type costs before any data is seen, in bits: the rarer, the more. */
const PRIORS: Record<string, number> = {
  u8: 2,
  i8: 3,
  u16: 1,
  i16: 1.5,
  f16: 5,
  bf16: 6,
  u24: 5,
  i24: 4.5,
  u32: 2,
  i32: 2.5,
  f32: 0,
  u64: 5,
  i64: 5.5,
  f64: 0,
};
const [SKIPPING, LEAVING, MIXED_ORDER, SHIFTED] = [8, 9, 6, 8];
const [WINDOW, WINDOWS, COMMON_MULTIPLE] = [1536, 3, 24];
/** What it takes to say how large the errors are. */
const SCALE_BITS = 8;
const MAX_CHANNELS = 16;
const MAX_GUESSES = 6;
/** A glance at this many values picks the readings that are weighed in full. */
const [GLANCE, FINALISTS] = [96, 24];
const [LEAST_SAVING, LEAST_BITS] = [0.025, 16];

interface Decoded extends Series {
  /** The magnitudes, with the signs paid for apart. A float's is its bits as an integer: a logarithm of sorts. */
  others: Series[];
  /** Bits of doubt, for magnitudes that no measurement has. */
  doubt: number;
}

function trailingZeros(bytes: Uint8Array, from: number, count: number, size: number, order: Order): number {
  const any = new Uint8Array(size);
  for (let i = 0; i < count * size; i++)
    any[i % size] = (any[i % size] as number) | (bytes[from + i] as number);
  const bits = BigInt(valueType(`u${8 * size}`).numberAt?.(any, 0, order) ?? 0);
  return bits ? (bits & -bits).toString(2).length - 1 : 0;
}

function ofIntegers(values: Float64Array, unit: number, bits: number): Series {
  const step = Math.max(
    unit,
    values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) * 2 ** -52,
  );
  const isNumber = Number.isFinite(step);
  return {
    values,
    bits,
    steps: new Float64Array(values.length).fill(isNumber ? step : 1),
    lost: isNumber ? Math.log2(step / unit) : bits,
  };
}

function decode(
  bytes: Uint8Array,
  from: number,
  { size, float, numberAt = () => 0 }: ValueType,
  order: Order,
): Decoded {
  const count = Math.max(0, Math.floor((bytes.length - from) / size));
  const bits = 8 * size;
  const zeros = Math.min(trailingZeros(bytes, from, count, size, order), float?.fractionBits ?? bits);
  const values = new Float64Array(count).map((_, i) => Number(numberAt(bytes, from + i * size, order)));
  const unit = 2 ** zeros;
  const magnitudes = values.some((value) => value < 0) ? [ofIntegers(values.map(Math.abs), unit, bits)] : [];
  if (!float) return { ...ofIntegers(values, unit, bits), others: magnitudes, doubt: zeros ? SHIFTED : 0 };

  const least = 2 - 2 ** (float.exponentBits - 1);
  const exponents = values.map((value) => Math.max(least, Math.floor(Math.log2(Math.abs(value)))));
  const steps = exponents.map((exponent) => unit * 2 ** (exponent - float.fractionBits));
  // Values on one grid, such as whole numbers, are as far apart as that grid.
  let grid = Number.POSITIVE_INFINITY;
  for (const value of values) {
    if (!value || !Number.isFinite(value)) continue;
    grid = Math.min(grid, 2 ** Math.floor(Math.log2(Math.abs(value))));
    while (value % grid !== 0 && grid > 2 ** -60) grid /= 2;
  }
  if (grid > 2 ** -60 && Number.isFinite(grid)) steps.set(steps.map((step) => Math.max(step, grid)));
  // So are round decimals. Any few values are round at some length, so the grid must be far coarser than the type's.
  const decimal = [10, 100, 1000, 10_000].find((per) =>
    values.every(
      (value, i) =>
        Math.abs(value - Math.round(value * per) / per) <= (steps[i] as number) &&
        64 * per * (steps[i] as number) < 1,
    ),
  );
  if (decimal && count >= 8 && values.some((value) => Math.abs(value) * decimal > 0.5))
    steps.fill(1 / decimal);
  const ranks = values.map(
    (value, i) =>
      ((exponents[i] as number) - least) * 2 ** float.fractionBits +
      Math.abs(value) * 2 ** (float.fractionBits - (exponents[i] as number)),
  );
  let doubt = 0;
  for (const [i, value] of values.entries()) {
    const isTiny = value !== 0 && Math.abs(value) < 2 ** least;
    if (value !== 0)
      doubt += Number.isFinite(value)
        ? Math.min(4, Math.max(0, Math.abs(exponents[i] as number) - 45) / 10) + Number(isTiny)
        : 0.5;
  }
  return { values, steps, bits, doubt, others: [ofIntegers(ranks, unit, bits)] };
}

const every = (all: Float64Array, from: number, step: number): Float64Array =>
  step === 1
    ? all
    : Float64Array.from(
        { length: Math.ceil((all.length - from) / step) },
        (_, i) => all[from + i * step] as number,
      );

/** A quick look: the number of channels whose values lie closest together, and the share of bits that then differ. */
function glance({ values, steps, bits, lost = 0 }: Series): { channels: number; share: number } {
  let [channels, least] = [1, Number.POSITIVE_INFINITY];
  const end = Math.min(values.length, GLANCE);
  for (let lag = 1; lag <= Math.max(1, Math.min(MAX_CHANNELS, values.length / 8)); lag++) {
    let sum = 0;
    for (let i = lag; i < end; i++) {
      const apart =
        lost +
        Math.log2(1 + Math.abs((values[i] as number) - (values[i - lag] as number)) / (steps[i] as number));
      sum += apart < bits ? apart : bits;
    }
    if (sum / (end - lag) < least - 0.5) [channels, least] = [lag, sum / (end - lag)];
  }
  return { channels, share: (least + 2) / bits };
}

/** A large offset under a small signal is a coincidence that has to be paid for, as are odd magnitudes of floats. */
function costOfLevel({ values, steps, bits }: Series, isFloat: boolean): number {
  const level = medianOf(values);
  const spread = Math.max(medianOf(values.map((value) => Math.abs(value - level))), medianOf(steps));
  const size = Math.log2(Math.max(Math.abs(level), spread));
  const first = Math.min(bits, Math.log2(1 + Math.max(Math.abs(level), spread) / (medianOf(steps) || 1)) + 4);
  return (
    SCALE_BITS +
      first +
      1.5 * Math.log2(1 + Math.abs(level) / spread) +
      (isFloat ? Math.min(12, Math.abs(size - 2) / 4) : 0) || 0
  );
}

function costOf(decoded: Decoded, channels: number, isFloat: boolean): Prediction {
  const total: Prediction = {
    cost: decoded.doubt + (channels > 1 ? 6 + 0.15 * decoded.values.length : 0),
    by: 'level',
  };
  for (let channel = 0; channel < channels; channel++) {
    const own = (all: Series): Series => ({
      ...all,
      values: every(all.values, channel, channels),
      steps: every(all.steps, channel, channels),
    });
    const series = own(decoded);
    const flips = series.values.filter(
      (value, i) => i > 0 && value < 0 !== (series.values[i - 1] as number) < 0,
    ).length;
    const signs = Math.min(
      series.values.length,
      flips * (1.5 + Math.log2(series.values.length / (flips || 1))),
    );
    const tried = [
      predict(series),
      ...decoded.others
        .map(own)
        .map(predict)
        .map(({ cost, by }) => ({ by, cost: cost + signs })),
    ];
    const best = tried.reduce((a, b) => (b.cost < a.cost ? b : a));
    total.cost += best.cost + costOfLevel(series, isFloat);
    if (best.by !== 'level') total.by = best.by;
  }
  return total;
}

function isText(bytes: Uint8Array): boolean {
  const share = (form: RegExp): number =>
    (String.fromCharCode(...bytes.subarray(0, 2000)).match(form)?.length ?? 0) / Math.min(2000, bytes.length);
  return share(/[ -~\t\r\n]/g) > 0.97 && share(/[ \n,]/g) > 0.012 && share(/[a-z\d]/gi) > 0.5;
}

const REASONS: Record<Prediction['by'], string> = {
  level: 'The values stay within a narrow range',
  previous: 'Each value is near the one before',
  curve: 'The values follow a smooth curve',
};

function readingsOf(length: number): Reading[] {
  return Object.keys(PRIORS).flatMap((type) => {
    const { size, orders } = valueType(type);
    const skips = [...Array(size).keys()].filter((skip) => length - skip >= 3 * size);
    // In two bytes the mixed orders are the plain ones again.
    const distinct: readonly Order[] = size > 2 ? orders : size === 2 ? ['little', 'big'] : ['little'];
    return distinct.flatMap((order) => skips.map((skip) => ({ type, order, skip, channels: 1 })));
  });
}

/** The bits that the windows take under a reading: with its channels, or with one if that is cheaper. */
function weigh(
  { type: name, order, skip, channels }: Reading,
  windows: Uint8Array[],
  length: number,
): Reading & Prediction & { values: Float64Array } {
  const type = valueType(name);
  const decoded = windows.map((bytes) => decode(bytes, skip, type, order));
  const unused = windows.reduce(
    (sum, bytes, i) => sum + 8 * (bytes.length - type.size * (decoded[i]?.values.length ?? 0)),
    0,
  );
  const setUp =
    (PRIORS[name] ?? 0) +
    (skip && SKIPPING) +
    ((length - skip) % type.size && LEAVING) +
    (order === 'CDAB' || order === 'BADC' ? MIXED_ORDER : 0);
  const tried = [...new Set([1, channels])].map((count) => {
    const costs = decoded.map((each) => costOf(each, count, Boolean(type.float)));
    return {
      channels: count,
      by: costs[0]?.by ?? 'level',
      cost: costs.reduce((sum, { cost }) => sum + cost, setUp + unused),
    };
  });
  return {
    type: name,
    order,
    skip,
    values: decoded[0]?.values ?? new Float64Array(),
    ...tried.reduce((a, b) => (b.cost < a.cost ? b : a)),
  };
}

export function guessTypes(reader: ByteReader): Guesses {
  const windows = sampleWindows(reader, WINDOW, WINDOWS, COMMON_MULTIPLE).map(({ bytes }) => bytes);
  const raw = 8 * windows.reduce((sum, { length }) => sum + length, 0);
  const isTelling = windows.some((bytes) => new Set(bytes).size > 1) && !windows.every(isText);
  const glanced = (isTelling ? readingsOf(reader.length) : []).map((reading) => {
    const type = valueType(reading.type);
    const looks = windows.map((bytes) =>
      decode(bytes.subarray(0, 16 + GLANCE * type.size), reading.skip, type, reading.order),
    );
    const glances = looks.map((look) =>
      [look, ...look.others].map(glance).reduce((a, b) => (b.share < a.share ? b : a)),
    );
    const doubt = looks.reduce((sum, look) => sum + look.doubt / (look.bits * look.values.length), 0);
    return {
      ...reading,
      channels: glances[0]?.channels ?? 1,
      share: glances.reduce((sum, { share }) => sum + share, doubt),
    };
  });
  const scored = glanced
    .sort((a, b) => a.share - b.share)
    .slice(0, FINALISTS)
    .map((reading) => weigh(reading, windows, reader.length));

  const ranked = scored
    .filter(({ cost }) => raw - cost > Math.max(LEAST_BITS, LEAST_SAVING * raw))
    .sort((a, b) => a.cost - b.cost);
  const keyOf = ({ type, order, skip }: Reading): string => `${type.replace(/^u/, 'i')} ${order} ${skip}`;
  const distinct = ranked.filter(
    (each, i) => ranked.findIndex((other) => keyOf(other) === keyOf(each)) === i,
  );
  const [best, second] = distinct;
  const head = reader.read(0, 256);
  const guesses = distinct
    .filter(({ cost }) => raw - cost > (raw - (best?.cost ?? 0)) / 2)
    .slice(0, MAX_GUESSES)
    .map(({ type, order, skip, channels, cost, by, values }): Guess => {
      const { size, read } = valueType(type);
      const saving = 1 - cost / raw;
      const first = [0, 1, 2, 3].flatMap((i) =>
        skip + (i + 1) * size <= head.length ? read(head.subarray(skip + i * size), order).text : [],
      );
      const reason = `${REASONS[by]}${channels > 1 ? `, in each of ${channels} channels` : ''}; that explains ${Math.round(100 * saving)} % of the bits.`;
      return {
        type,
        order,
        skip,
        channels,
        saving,
        reason,
        first,
        spark: [...every(values, 0, channels).subarray(0, 120)],
      };
    });
  const isClear =
    best !== undefined && raw - best.cost > Math.max(80, 0.08 * raw) && (second?.cost ?? raw) - best.cost > 5;
  const recordLength = isTelling ? suggestRecordLength(reader) : undefined;
  const frame = best ? valueType(best.type).size * best.channels : 1;
  return {
    guesses,
    isClear,
    recordLength:
      best && best.channels > 1 && (recordLength ?? 0) <= frame
        ? frame
        : recordLength && recordLength > frame
          ? recordLength
          : undefined,
  };
}
