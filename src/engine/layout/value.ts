// What an expression can come to.
import { toHex } from '../values/hex';
import { InputError } from '../values/input-error';
import type { Constant, Meaning } from './model';

/** A struct, array or stream, as an expression sees it. */
export interface Compound {
  member(name: string): Value;
  element(index: number): Value;
}

export type Value = Constant | Compound;

/** The longest field that is searched for its terminator, held as a value, or written from text. */
export const MAX_WHOLE = 1 << 20;

function missing(): never {
  throw new InputError('This uses a field that does not exist here.');
}

/** The value of a field whose condition is false. */
export const ABSENT: Compound = { member: missing, element: missing };

/** An enum's value, which keeps its names. */
export class Tagged implements Compound {
  constructor(
    readonly number: bigint,
    readonly meaning: Meaning,
  ) {}

  member(name: string): Value {
    return name === 'to_i' ? this.number : this.element();
  }

  element(): never {
    throw new InputError('An enum’s value has only to_i.');
  }
}

export const untagged = (value: Value): Value => (value instanceof Tagged ? value.number : value);

export function numeric(value: Value): bigint | number {
  if (typeof value === 'bigint' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return BigInt(value);
  if (value instanceof Tagged) return value.number;
  if (value === ABSENT) missing();
  const what =
    typeof value === 'string' ? 'Text' : value instanceof Uint8Array ? 'Bytes' : 'A struct or array';
  throw new InputError(`${what} cannot be used as a number.`);
}

export function whole(value: Value): bigint {
  const number = numeric(value);
  if (typeof number === 'number' && !Number.isInteger(number))
    throw new InputError(`${number} is not a whole number.`);
  return BigInt(number);
}

export const isTrue = (value: Value): boolean =>
  typeof value === 'boolean' ? value : Number(numeric(value)) !== 0;

/** A size, count or position. */
export function toCount(value: Value, what: string): number {
  const count = whole(value);
  if (count < 0n || count > Number.MAX_SAFE_INTEGER)
    throw new InputError(`The ${what} comes to ${count}, which is out of range.`);
  return Number(count);
}

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length && i < b.length; i++)
    if (a[i] !== b[i]) return (a[i] as number) - (b[i] as number);
  return a.length - b.length;
}

/** Equal values have one key in a `Map`. */
export function keyOf(value: Value): unknown {
  if (value instanceof Uint8Array) return `bytes ${toHex(value)}`;
  if (typeof value === 'number' && Number.isInteger(value)) return BigInt(value);
  return typeof value === 'string' ? `text ${value}` : untagged(value);
}

const namesByValue = new WeakMap<object, Map<Value, string>>();

/** The first of its names, where a value has several. */
export function enumName(meaning: Meaning | undefined, value: Value): string | undefined {
  if (meaning?.as !== 'enum') return undefined;
  const names =
    namesByValue.get(meaning.names) ??
    new Map([...meaning.names].reverse().map(([name, number]) => [number, name]));
  namesByValue.set(meaning.names, names);
  return names.get(value);
}
