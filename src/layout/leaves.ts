// What the bytes of a field that has no children mean, and the way back from text to bytes.
import { bytesLiteral, parseByteString } from '../values/escapes';
import { InputError, quote } from '../values/input-error';
import { integerRange, parseInteger, toBytes, toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { formatSize, plural } from '../values/quantity';
import { valueType } from '../values/types';
import { evaluate, toCount, type Value } from './expression';
import type { LeafType, Meaning } from './model';
import type { LeafNode } from './nodes';

/** A longer field shows its start, and is edited in the grid. */
export const MAX_SHOWN = 1024;
/** The longest field that is compared in an expression or written from text. */
const MAX_WHOLE = 1 << 20;

type Bits = Extract<LeafType, { kind: 'bits' }>;

/** The size of a leaf that has no fixed one. */
export function leafSize(node: LeafNode): number {
  return node.type.kind === 'bytes' ? toCount(evaluate(node.type.size, node.scope), 'size') : 0;
}

/** The part of a `bytes` field that is its value. */
export function usedBytes(node: LeafNode): { skip: number; length: number } {
  node.checkFits();
  if (node.type.kind !== 'bytes' || !node.type.counted || node.size === 0)
    return { skip: 0, length: node.size };
  return { skip: 1, length: Math.min(node.read(1)[0] ?? 0, node.size - 1) };
}

const unitOf = (node: LeafNode, type: Bits): bigint => toUnsigned(reorder(node.read(type.size), type.order));

export function leafValue(node: LeafNode): Value {
  const { type } = node;
  switch (type.kind) {
    case 'number':
      return valueType(type.type).read(node.read(node.size), type.order).number ?? 0;
    case 'bits':
      return (type.signed ? BigInt.asIntN : BigInt.asUintN)(
        type.width,
        unitOf(node, type) >> BigInt(type.shift),
      );
    case 'computed':
      return evaluate(type.value, node.scope);
    default: {
      const { skip, length } = usedBytes(node);
      if (length > MAX_WHOLE)
        throw new InputError(`An expression reads at most ${formatSize(MAX_WHOLE)} of a field.`);
      return Array.from(node.read(length, skip), (byte) => String.fromCharCode(byte)).join('');
    }
  }
}

export const meaningOf = ({ type }: LeafNode): Meaning | undefined =>
  'meaning' in type ? type.meaning : undefined;

export function enumName(meaning: Meaning | undefined, value: Value): string | undefined {
  if (meaning?.as === 'enum') for (const [name, number] of meaning.names) if (number === value) return name;
  return undefined;
}

/** The value as the user sees and edits it. `whole` is false when only its start is shown. */
export function leafText(node: LeafNode): { text: string; whole: boolean } {
  const { type } = node;
  if (type.kind === 'bytes' || type.kind === 'padding') {
    const { skip, length } = usedBytes(node);
    const text = bytesLiteral(node.read(Math.min(length, MAX_SHOWN), skip));
    return length > MAX_SHOWN ? { text: `${text}…`, whole: false } : { text, whole: true };
  }
  const { value } = node;
  const meaning = meaningOf(node);
  let text = enumName(meaning, value) ?? String(value);
  if (meaning?.as === 'bool') text = value ? 'true' : 'false';
  else if (meaning?.as === 'hex') text = `0x${value.toString(16).toUpperCase()}`;
  else if (type.kind === 'number' && typeof value === 'number')
    text = valueType(type.type).read(node.read(node.size), type.order).text;
  return { text, whole: true };
}

/** Turns `true` or an enum's name into the number it stands for. */
function numberText(meaning: Meaning | undefined, text: string): string {
  const word = text.trim();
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

function encodeBytes(size: number, counted: boolean, text: string): Uint8Array {
  if (size > MAX_WHOLE) throw new InputError(`A field over ${formatSize(MAX_WHOLE)} is edited in the grid.`);
  const given = parseByteString(text);
  const room = counted ? Math.max(0, Math.min(size - 1, 255)) : size;
  if (given.length > room)
    throw new InputError(`${quote(text)} takes ${plural(given.length, 'byte')}. This field holds ${room}.`);
  const bytes = new Uint8Array(size);
  if (counted && size > 0) bytes.set([given.length, ...given]);
  else bytes.set(given);
  return bytes;
}

/** The field's bytes once it holds `text`. Refuses what does not fit. */
export function encodeLeaf(node: LeafNode, text: string): Uint8Array {
  node.checkFits();
  const { type } = node;
  switch (type.kind) {
    case 'number':
      return valueType(type.type).write(numberText(type.meaning, text), type.order);
    case 'bits': {
      const name = `A field of ${plural(type.width, 'bit')}`;
      const value = parseInteger(numberText(type.meaning, text), name, integerRange(type.width, type.signed));
      const mask = BigInt.asUintN(type.width, -1n) << BigInt(type.shift);
      return reorder(
        toBytes((unitOf(node, type) & ~mask) | ((value << BigInt(type.shift)) & mask), type.size),
        type.order,
      );
    }
    case 'computed':
      throw new InputError('This field is computed, so it has no bytes to write.');
    default:
      return encodeBytes(node.size, type.kind === 'bytes' && !!type.counted, text);
  }
}
