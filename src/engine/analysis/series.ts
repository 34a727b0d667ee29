// Bytes under one reading, as the series of values that the guesser weighs.
import type { Order } from '../values/order';
import { type ValueType, valueType } from '../values/types';
import type { Series } from './predict';

/** The bits that it costs to say that the low bits of every integer are zero. */
const SHIFTED = 8;
/** The chance that a further value is off the grid that all before it were on. */
const OFF_GRID = 0.02;
/** Where this share of the values count up by one, the bytes are a counter. */
const COUNTING_SHARE = 0.9;

export interface Decoded extends Series {
  /** The magnitudes, with the signs paid for apart. A float's is its bits as an integer: a logarithm of sorts. */
  others: Series[];
  /** Bits of doubt, for magnitudes that no measurement has. */
  doubt: number;
  /** The step at any further value. One that is off the grid of these values has a far smaller one. */
  stepAt(value: number): number;
}

const LEAST_POWER = -1074;
/** A table, since `**` is slow. */
const POWERS = Float64Array.from({ length: 1024 - LEAST_POWER }, (_, i) => 2 ** (i + LEAST_POWER));
const powerOfTwo = (exponent: number): number => POWERS[exponent - LEAST_POWER] ?? 2 ** exponent;

function trailingZeros(bytes: Uint8Array, from: number, count: number, size: number, order: Order): number {
  const any = new Uint8Array(size);
  for (let i = 0; i < count * size; i++)
    any[i % size] = (any[i % size] as number) | (bytes[from + i] as number);
  const bits = BigInt(valueType(`u${8 * size}`).numberAt?.(any, 0, order) ?? 0);
  return bits ? (bits & -bits).toString(2).length - 1 : 0;
}

/** Bytes that change slowly make wider values too, but ones whose bytes are all the same. */
function doubtOfWidth(bytes: Uint8Array, from: number, count: number, size: number): number {
  let alike = 0;
  for (let at = from; size > 1 && at < from + count * size; at += size) {
    let same = 1;
    while (same < size && bytes[at + same] === bytes[at]) same++;
    if (same === size && bytes[at] !== 0 && bytes[at] !== 255) alike++;
  }
  return alike > count / 2 ? alike * size : 0;
}

/** Two neighbours of a counter make a wider value that counts too. Its halves differ by one, in one byte. */
function doubtOfHalves(bytes: Uint8Array, from: number, count: number, size: number): number {
  const half = size / 2;
  let pairs = 0;
  for (let at = from; size % 4 === 0 && at < from + count * size; at += size) {
    let apart = 0;
    for (let i = at; i < at + half; i++)
      apart += Math.abs((bytes[i] as number) - (bytes[i + half] as number));
    if (apart === 1) pairs++;
  }
  return pairs > COUNTING_SHARE * count ? pairs : 0;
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

export function decode(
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
  const narrower = doubtOfWidth(bytes, from, count, size) + doubtOfHalves(bytes, from, count, size);
  if (!float)
    return {
      ...ofIntegers(values, unit, bits),
      others: magnitudes,
      doubt: (zeros ? SHIFTED : 0) + narrower,
      stepAt: (value) => (value % unit ? OFF_GRID : unit),
    };

  const least = 2 - 2 ** (float.exponentBits - 1);
  const exponents = values.map((value) => Math.max(least, Math.floor(Math.log2(Math.abs(value)))));
  const steps = exponents.map((exponent) => unit * powerOfTwo(exponent - float.fractionBits));
  // Values on one grid, such as whole numbers, are as far apart as that grid.
  let grid = Number.POSITIVE_INFINITY;
  for (const value of values) {
    if (grid <= 2 ** -60) break;
    if (!value || !Number.isFinite(value)) continue;
    grid = Math.min(grid, 2 ** Math.floor(Math.log2(Math.abs(value))));
    while (!Number.isInteger(value / grid) && Math.abs(value) < grid * 2 ** 53 && grid > 2 ** -60) grid /= 2;
  }
  if (grid <= 2 ** -60 || !Number.isFinite(grid)) grid = 0;
  steps.set(steps.map((step) => Math.max(step, grid)));
  // So are round decimals. Any few values are round at some length, so the grid must be far coarser than the type's.
  const decimal = [10, 100, 1000, 10_000].find((per) =>
    values.every(
      (value, i) =>
        Math.abs(value - Math.round(value * per) / per) <= (steps[i] as number) &&
        64 * per * (steps[i] as number) < 1,
    ),
  );
  const per = decimal && count >= 8 && values.some((value) => Math.abs(value) * decimal > 0.5) ? decimal : 0;
  if (per) steps.fill(1 / per);
  const stepAt = (value: number): number => {
    const finest = powerOfTwo(Math.max(least, Math.floor(Math.log2(Math.abs(value)))) - float.fractionBits);
    if (per)
      return Math.abs(value - Math.round(value * per) / per) <= finest
        ? Math.max(finest, 1 / per)
        : OFF_GRID * finest;
    const step = Math.max(grid, unit * finest);
    return Number.isInteger(value / step) ? step : finest / 2;
  };
  const ranks = values.map(
    (value, i) =>
      ((exponents[i] as number) - least) * 2 ** float.fractionBits +
      Math.abs(value) * powerOfTwo(float.fractionBits - (exponents[i] as number)),
  );
  // Floats that go through every pattern of bits in turn are an integer counter.
  const counted = ranks.filter((rank, i) => size < 8 && rank - (ranks[i - 1] as number) === 1).length;
  let doubt = narrower + (counted > COUNTING_SHARE * count ? counted / 4 : 0);
  let lastNaN: number | undefined;
  for (let i = 0; i < count; i++) {
    const value = values[i] as number;
    if (Number.isNaN(value)) {
      // NaNs that differ from each other are negative integers.
      const at = from + i * size;
      const before = lastNaN ?? at;
      if (bytes.subarray(at, at + size).some((byte, j) => byte !== bytes[before + j]))
        doubt += float.fractionBits;
      lastNaN = at;
    }
    const isTiny = value !== 0 && Math.abs(value) < 2 ** least;
    if (value !== 0)
      doubt += Number.isFinite(value)
        ? Math.min(4, Math.max(0, Math.abs(exponents[i] as number) - 45) / 10) + Number(isTiny)
        : 0.5;
  }
  return { values, steps, bits, doubt, stepAt, others: [ofIntegers(ranks, unit, bits)] };
}

export function every(all: Float64Array, from: number, step: number): Float64Array {
  if (step === 1) return all;
  const picked = new Float64Array(Math.max(0, Math.ceil((all.length - from) / step)));
  for (let i = 0; i < picked.length; i++) picked[i] = all[from + i * step] as number;
  return picked;
}
