// What the bytes of a field that has no children mean, and the way back from text to bytes.
import { InputError, quote } from '../values/input-error';
import { integerRange, parseInteger, toBytes, toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { plural } from '../values/quantity';
import { scaled, unscaled } from '../values/scale';
import { valueType } from '../values/types';
import { evaluate, type Value } from './expression';
import type { Constant, LeafType, Meaning } from './model';
import type { LeafNode } from './nodes';
import { bytesSize, encodeString, stringText, stringValue } from './strings';

type Bits = Extract<LeafType, { kind: 'bits' }>;

/** The size of a leaf that has no fixed one. */
export const leafSize = (node: LeafNode): number =>
  node.type.kind === 'bytes' ? bytesSize(node, node.type) : 0;
export const meaningOf = (type: LeafType): Meaning | undefined =>
  'meaning' in type ? type.meaning : undefined;

const unitOf = (node: LeafNode, type: Bits): bigint => toUnsigned(reorder(node.read(type.size), type.order));

/** As it is stored, before any scale. */
export function rawValue(node: LeafNode): Value {
  const { type } = node;
  switch (type.kind) {
    case 'number': {
      const { size, numberAt } = valueType(type.type);
      const value = numberAt?.(node.read(size), 0, type.order) ?? 0;
      return typeof value === 'number' && !type.type.includes('f') ? BigInt(value) : value;
    }
    case 'bits':
      return (type.signed ? BigInt.asIntN : BigInt.asUintN)(
        type.width,
        unitOf(node, type) >> BigInt(type.shift),
      );
    case 'computed':
      return evaluate(type.value, node.scope);
    default:
      return stringValue(node);
  }
}

export function leafValue(node: LeafNode): Value {
  const [value, meaning] = [rawValue(node), meaningOf(node.type)];
  return meaning?.as === 'scaled' ? scaled(value as bigint | number, meaning) : value;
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

export function integerText(meaning: Meaning | undefined, value: bigint): string {
  if (meaning?.as === 'bool') return value ? 'true' : 'false';
  return meaning?.as === 'hex'
    ? `0x${value.toString(16).toUpperCase()}`
    : (enumName(meaning, value) ?? String(value));
}

/** The value as the user sees and edits it. `whole` is false when only its start is shown. */
export function leafText(node: LeafNode): { text: string; whole: boolean; note?: string } {
  const { type } = node;
  if (type.kind === 'bytes' || type.kind === 'padding') return stringText(node);
  const { value } = node;
  const meaning = meaningOf(type);
  if (typeof value === 'object') return { text: '…', whole: false };
  if (typeof value === 'bigint')
    return { text: integerText(meaning, value), whole: true, note: enumName(meaning, value) && `= ${value}` };
  if (type.kind !== 'number' || meaning) return { text: String(value), whole: true };
  const { read, size } = valueType(type.type);
  return { text: read(node.read(size), type.order).text, whole: true };
}

/** What the field must hold, as it would be typed, where that is known. */
export function expectedText(node: LeafNode): string | undefined {
  const value = node.field.expected && (evaluate(node.field.expected, node.scope) as Constant);
  return typeof value === 'bigint'
    ? integerText(meaningOf(node.type) ?? (value > 9n ? { as: 'hex' } : undefined), value)
    : value?.toString();
}

/** Says so when a magic value is not the one expected. */
export function mismatchOf(node: LeafNode): string | undefined {
  const { expected } = node.field;
  if (!expected) return undefined;
  const isSame = node.blamed(() => {
    const wanted = evaluate(expected, node.scope);
    const { value } = node;
    if (typeof wanted === 'string' && typeof value === 'string') return wanted.replace(/\0.*/s, '') === value;
    return evaluate(
      {
        kind: 'binary',
        operator: '==',
        left: expected,
        right: { kind: 'constant', value: value as Constant },
      },
      node.scope,
    );
  });
  return isSame ? undefined : `Should be ${expectedText(node)}.`;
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

/** The field's bytes once it holds `text`; for text that says its own length, more or fewer than now. */
export function encodeLeaf(node: LeafNode, text: string): Uint8Array {
  const { type } = node;
  if (type.kind === 'computed') throw new InputError('This field is computed, so it has no bytes to write.');
  if (type.kind === 'bytes' && !type.size && node.imposedSize === undefined)
    return encodeString(type, undefined, text);
  node.checkFits();
  if (type.kind === 'number') {
    const bytes = new Uint8Array(node.size);
    bytes.set(
      valueType(type.type).write(numberText(type.meaning, text, type.type.includes('f')), type.order),
    );
    return bytes;
  }
  if (type.kind !== 'bits')
    return encodeString(type.kind === 'bytes' ? type : { kind: 'bytes' }, node.size, text);
  const [own, mask] = [encodeBits(type, text), placeBits(type, -1n)];
  return node.read(type.size).map((byte, i) => (byte & ~(mask[i] ?? 0)) | (own[i] ?? 0));
}
