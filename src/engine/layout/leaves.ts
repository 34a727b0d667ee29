// The value of a field that has no children as text, and the way back from text to bytes.

import { bytesLiteral } from '../values/escapes';
import { InputError, quote } from '../values/input-error';
import { integerRange, parseInteger, toBytes } from '../values/integer';
import { reorder } from '../values/order';
import { plural } from '../values/quantity';
import { unscaled } from '../values/scale';
import { isFractional, valueType } from '../values/types';
import { List } from './functions';
import type { LeafNode } from './leaf-node';
import { type Bits, meaningOf } from './leaf-node';
import type { Meaning } from './model';
import { encodeString, MAX_SHOWN, stringText } from './strings';
import { ABSENT, enumName, Tagged, type Value } from './value';

export function integerText(meaning: Meaning | undefined, value: bigint): string {
  if (meaning?.as === 'bool') return value ? 'true' : 'false';
  return meaning?.as === 'hex'
    ? value.toString(16).toUpperCase().replace(/^-?/, '$&0x')
    : (enumName(meaning, value) ?? String(value));
}

const LIST_SHOWN = 8;

/** A value that may have come from anywhere. */
export function valueText(value: Value): string {
  if (typeof value !== 'object') return String(value);
  if (value instanceof Tagged) return integerText(value.meaning, value.number);
  if (value instanceof Uint8Array) return bytesLiteral(value.subarray(0, MAX_SHOWN));
  if (!(value instanceof List))
    return value === ABSENT ? 'none' : 'name' in value ? `→ ${value.name || 'the root'}` : 'a stream';
  const items = Array.from({ length: Math.min(value.length, LIST_SHOWN) }, (_, i) => value.element(i));
  return `[${items.map((item) => (item instanceof List ? '[…]' : valueText(item))).join(', ')}${value.length > LIST_SHOWN ? ', …' : ''}]`;
}

/** The value as the user sees and edits it. `whole` is false when only its start is shown. */
export function leafText(node: LeafNode): { text: string; whole: boolean; note?: string } {
  const { type } = node;
  if (type.kind === 'bytes' || type.kind === 'padding') return stringText(node);
  const { value: given } = node;
  const [value, meaning] = given instanceof Tagged ? [given.number, given.meaning] : [given, meaningOf(type)];
  if (typeof value === 'object') return { text: valueText(value), whole: false };
  if (typeof value === 'bigint')
    return {
      text: integerText(meaning, value),
      whole: true,
      note: enumName(meaning, value) && `= ${value > 0xffffn ? integerText({ as: 'hex' }, value) : value}`,
    };
  // A NaN has nothing to scale, and its stored text keeps its sign and payload.
  if (type.kind !== 'number' || (meaning && !Number.isNaN(value)))
    return { text: String(value), whole: true };
  const { read, size } = valueType(type.type);
  return { text: read(node.read(size), type.order).text, whole: true };
}

/** Turns `true`, an enum's name or a scaled value into the number that is stored. */
function numberText(meaning: Meaning | undefined, text: string, isFloat = false): string {
  const word = text.trim();
  if (meaning?.as === 'scaled') return unscaled(meaning, text, isFloat);
  if (meaning?.as === 'bool') {
    if (!/^(true|false|0|1)$/i.test(word))
      throw new InputError(`${quote(word)} does not fit. A bool is true or false.`);
    return /^(true|1)$/i.test(word) ? '1' : '0';
  }
  if (meaning?.as !== 'enum' || !/^[a-z_]/i.test(word)) return text;
  const number = meaning.names.get(word);
  if (number !== undefined) return String(number);
  throw new InputError(
    `${quote(word)} is not in this enum: ${[...meaning.names.keys()].slice(0, 12).join(', ')}.`,
  );
}

/** A bit field's bytes with only its own bits as `value` has them. */
export const placeBits = ({ size, order, shift, width }: Bits, value: bigint): Uint8Array =>
  reorder(toBytes(BigInt.asUintN(width, value) << BigInt(shift), size), order);

export function encodeBits(type: Bits, text: string): Uint8Array {
  const name = `A field of ${plural(type.width, 'bit')}`;
  return placeBits(
    type,
    parseInteger(numberText(type.meaning, text), name, integerRange(type.width, type.signed)),
  );
}

export function plainBytes(node: LeafNode, text: string): Uint8Array {
  const { type } = node;
  if (type.kind === 'bytes' && !type.size && node.imposedSize === undefined)
    return encodeString(type, undefined, text);
  node.checkFits();
  if (type.kind === 'number') {
    const bytes = new Uint8Array(node.size);
    bytes.set(
      valueType(type.type).write(numberText(type.meaning, text, isFractional(type.type)), type.order),
    );
    return bytes;
  }
  if (type.kind !== 'bits')
    return encodeString(type.kind === 'bytes' ? type : { kind: 'bytes' }, node.size, text);
  const [own, mask] = [encodeBits(type, text), placeBits(type, -1n)];
  return node.read(type.size).map((byte, i) => (byte & ~(mask[i] ?? 0)) | (own[i] ?? 0));
}
