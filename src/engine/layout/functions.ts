// The functions of expressions, and the members of values that are not fields.
import { toHex } from '../values/hex';
import { InputError, quote } from '../values/input-error';
import { formatCount, formatSize } from '../values/quantity';
import type { FunctionName, Meaning } from './model';
import { Stream } from './stream';
import { decodeField, encodingNamed } from './text';
import {
  ABSENT,
  type Compound,
  compareBytes,
  enumName,
  MAX_WHOLE,
  numeric,
  Tagged,
  toCount,
  type Value,
  whole,
} from './value';

/** The most elements that `min` and `max` look through. */
const MAX_SEARCHED = 100_000;

function isBelow(a: Value, b: Value): boolean {
  if (a instanceof Uint8Array && b instanceof Uint8Array) return compareBytes(a, b) < 0;
  return typeof a === 'string' && typeof b === 'string' ? a < b : numeric(a) < numeric(b);
}

/** What every kind of array has. `count` is asked only where it is needed, since it may take a walk. */
export function sequenceMember(name: string, count: () => number, at: (index: number) => Value): Value {
  if (name === 'length' || name === 'size') return BigInt(count());
  if (name === 'first') return at(0);
  if (name === 'last') return at(Math.max(0, count() - 1));
  if (name !== 'min' && name !== 'max')
    throw new InputError(`An array has a size, first, last, min and max, but no ${quote(name)}.`);
  if (count() > MAX_SEARCHED)
    throw new InputError(`${name} looks through at most ${formatCount(MAX_SEARCHED)} elements.`);
  let best = at(0);
  for (let i = 1; i < count(); i++) {
    const value = at(i);
    if (name === 'min' ? isBelow(value, best) : isBelow(best, value)) best = value;
  }
  return best;
}

/** An array that is not in the data, or bytes too many to hold. */
export class List implements Compound {
  constructor(
    readonly length: number,
    private readonly at: (index: number) => Value,
  ) {}

  member(name: string): Value {
    return sequenceMember(
      name,
      () => this.length,
      (index) => this.element(index),
    );
  }

  element(index: number): Value {
    if (index >= this.length) throw new InputError(`There is no element ${index} among ${this.length}.`);
    return this.at(index);
  }
}

const listOf = (bytes: Uint8Array): List => new List(bytes.length, (index) => BigInt(bytes[index] as number));

export function elementOf(value: Value, index: number): Value {
  if (typeof value !== 'object') throw new InputError(`${value} has no elements.`);
  return (value instanceof Uint8Array ? listOf(value) : value).element(index);
}

export function memberOf(value: Value, name: string): Value {
  if (typeof value === 'object') return (value instanceof Uint8Array ? listOf(value) : value).member(name);
  if (name === 'to_i' || name === 'to_s') return FUNCTIONS[name]([value]);
  if (typeof value === 'string' && name === 'length') return BigInt([...value].length);
  if (typeof value === 'string' && name === 'reverse') return [...value].reverse().join('');
  throw new InputError(`${quote(String(value))} has no ${quote(name)}.`);
}

function textOf(value: Value = ABSENT): string {
  if (value instanceof Tagged) return enumName(value.meaning, value.number) ?? String(value.number);
  if (value instanceof Uint8Array) return toHex(value.subarray(0, MAX_WHOLE));
  return typeof value === 'object' ? String(numeric(value)) : String(value);
}

function parseIn(text: string, radix: number): bigint {
  const digits = [...text.replace(/^[+-]/, '')].map((char) => parseInt(char, radix));
  if (digits.length === 0 || digits.length > 1024 || digits.some(Number.isNaN))
    throw new InputError(`${quote(text)} is not a number in base ${radix}.`);
  return (
    digits.reduce((sum, digit) => sum * BigInt(radix) + BigInt(digit), 0n) * (text.startsWith('-') ? -1n : 1n)
  );
}

/** Integers round down, so that a remainder has the sign of the divisor. */
function division([left = ABSENT, right = ABSENT]: Value[]): [quotient: Value, remainder: Value] {
  const [a, b] = [numeric(left), numeric(right)];
  if (typeof a === 'number' || typeof b === 'number')
    return [Number(a) / Number(b), Number(a) - Number(b) * Math.floor(Number(a) / Number(b))];
  if (b === 0n) throw new InputError('This divides by zero.');
  const remainder = ((a % b) + b) % b;
  return [(a - remainder) / b, remainder];
}

export const FUNCTIONS: Record<FunctionName, (args: Value[], meaning?: Meaning) => Value> = {
  divide: (args) => division(args)[0],
  modulo: (args) => division(args)[1],
  /** With a meaning, it makes bytes. */
  list: (items, meaning) =>
    meaning
      ? Uint8Array.from(items, (item) => Number(whole(item) & 255n))
      : new List(items.length, (index) => items[index] as Value),
  join(parts) {
    const text = parts.map(textOf).join('');
    if (text.length > MAX_WHOLE) throw new InputError(`Text can be at most ${formatSize(MAX_WHOLE)}.`);
    return text;
  },
  tag: ([value = ABSENT], meaning) =>
    meaning && value !== ABSENT ? new Tagged(whole(value), meaning) : value,
  fail(parts) {
    throw new InputError(parts.map(textOf).join(''));
  },
  to_s([value, encoding]) {
    if (value instanceof List)
      throw new InputError(`Only a byte array can be converted to text, up to ${formatSize(MAX_WHOLE)}.`);
    return value instanceof Uint8Array
      ? decodeField(value, encodingNamed(textOf(encoding))).text
      : textOf(value);
  },
  to_i([value = ABSENT, radix = 10n]) {
    if (typeof value === 'string') return parseIn(value, toCount(radix, 'base'));
    return whole(typeof value === 'number' ? Math.trunc(value) : value);
  },
  /** Whether the next `size` bytes of a stream are well-formed UTF-8 that goes beyond ASCII. */
  looks_utf8([stream, size = ABSENT]) {
    if (!(stream instanceof Stream)) return false;
    const length = Math.min(toCount(size, 'size'), MAX_WHOLE);
    const bytes = stream.read(Number(stream.member('pos')), length);
    return bytes.some((byte) => byte >= 0x80) && decodeField(bytes, { encoding: 'UTF-8' }).isClean;
  },
  substring: ([text, from = ABSENT, to = ABSENT]) =>
    [...textOf(text)].slice(toCount(from, 'start'), toCount(to, 'end')).join(''),
};
