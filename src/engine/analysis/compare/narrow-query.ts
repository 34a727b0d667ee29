// What the user says of several files, and the readings that could bear it out.
import { attempt, InputError, quote } from '../../values/input-error';
import { ORDERS, type Order, orderApplies, reorder } from '../../values/order';
import { formatCount, plural } from '../../values/quantity';
import { NUMBER_TYPES, type ValueType, valueType } from '../../values/types';

export const STEPS = ['changed', 'same', 'up', 'down', 'any'] as const;
export type Step = (typeof STEPS)[number];

export const MAX_FILES = 32;
export const USUAL_PLACES = 1000;
export const MAX_PLACES = 100_000;
/** The simplest come first. */
export const COMMON_TYPES = ['u8', 'i8', 'u16', 'i16', 'u32', 'i32', 'f32', 'f64'];

export interface NarrowQuery {
  /** What happened from each file to the next. */
  steps: readonly string[];
  /** For each file, the value that it is known to hold, or an empty text. */
  values: readonly string[];
  /** Without it, the common ones are tried. */
  type?: string;
  order?: string;
  /** The most places that are listed. */
  limit?: number;
}

export type Numeric = number | bigint;

/** A known value is anything from `least` to `most`. */
interface Known {
  least: Numeric;
  most: Numeric;
  /** The values that the reading's key byte then has. */
  keys: number[];
}

export interface Reading {
  type: ValueType;
  order: Order;
  /** Which of its bytes says most: an integer's lowest, and a float's highest. */
  key: number;
  known: (Known | undefined)[];
}

const DECIMAL = /^[-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

/** A float matches as far as the digits go that were typed. */
function knownIn(type: ValueType, text: string): Known {
  const bytes = type.write(text, 'big');
  const exact = type.numberAt?.(bytes, 0, 'big') ?? Number.NaN;
  if (!type.float) return { least: exact, most: exact, keys: [bytes.at(-1) as number] };
  const [isDecimal, decimals = '', exponent = '0'] = DECIMAL.exec(text) ?? [];
  if (!isDecimal) throw new InputError(`${quote(text)} is not a decimal number.`);
  const slack = 10 ** (Number(exponent) - decimals.length) / 2;
  const least = Math.min(Number(exact), Number(text) - slack);
  const most = Math.max(Number(exact), Number(text) + slack);
  const tops = [least, most].map((bound) => attempt(() => type.write(String(bound), 'big')[0]).value);
  const [low = 0, high = 255] = least * most > 0 && !tops.includes(undefined) ? tops : [];
  return { least, most, keys: EVERY_BYTE.slice(Math.min(low, high), Math.max(low, high) + 1) };
}

function readingOf(name: string, order: Order, values: readonly string[]): Reading {
  const type = valueType(name);
  const places = reorder(Uint8Array.from(EVERY_BYTE.slice(0, type.size)), order);
  const known = values.map((text, i) => {
    const { value, fault } = attempt(() => (text.trim() ? knownIn(type, text.trim()) : undefined));
    if (fault) throw new InputError(`The value for file ${i + 1}: ${fault.message}`);
    return value;
  });
  return { type, order, known, key: places.indexOf(type.float ? 0 : type.size - 1) };
}

export function stepsOf({ steps, values, limit = USUAL_PLACES }: NarrowQuery, files: number): Step[] {
  if (files < 2 || files > MAX_FILES)
    throw new InputError(`Narrowing down takes 2 to ${MAX_FILES} files, not ${formatCount(files)}.`);
  if (steps.length !== files - 1)
    throw new InputError(
      `${files} files need ${plural(files - 1, 'step')}, one from each to the next, not ${steps.length}.`,
    );
  if (values.length !== files)
    throw new InputError(
      `${files} files need ${files} values, not ${values.length}. Leave an unknown one empty.`,
    );
  if (!Number.isInteger(limit) || limit < 1 || limit > MAX_PLACES)
    throw new InputError(`The limit must be a whole number from 1 to ${formatCount(MAX_PLACES)}.`);
  return steps.map((given) => {
    const step = STEPS.find((each) => each === given);
    if (!step) throw new InputError(`${quote(given)} is not a step. Those are ${STEPS.join(', ')}.`);
    return step;
  });
}

export function readingsOf({ type, order: given, values }: NarrowQuery): Reading[] {
  const order = ORDERS.find((each) => each === given);
  if (given !== undefined && !order)
    throw new InputError(`${quote(given)} is not a byte order. Those are ${ORDERS.join(', ')}.`);
  if (type !== undefined) {
    if (!NUMBER_TYPES.includes(type))
      throw new InputError(`${quote(type)} is not a type of number. Those are ${NUMBER_TYPES.join(', ')}.`);
    const { size } = valueType(type);
    if (order && size > 1 && !orderApplies(order, size))
      throw new InputError(`${order} arranges 16-bit words, and so does not apply to ${type}.`);
    return [readingOf(type, order ?? 'little', values)];
  }
  const orders: Order[] = order ? [order] : ['little', 'big'];
  const tried = COMMON_TYPES.flatMap((name) =>
    orders.slice(0, valueType(name).size).map((each) => attempt(() => readingOf(name, each, values))),
  );
  const readings = tried.flatMap(({ value }) => value ?? []);
  if (readings.length === 0) throw new InputError(tried.at(-1)?.fault?.message ?? '');
  return readings;
}
