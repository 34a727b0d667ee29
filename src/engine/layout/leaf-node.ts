// A field that has no children, and the value that its bytes hold.
import { InputError } from '../values/input-error';
import { toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { formatSize } from '../values/quantity';
import { scaled } from '../values/scale';
import { isFractional, valueType } from '../values/types';
import { FieldNode } from './field-node';
import { List } from './functions';
import type { BytesType, DataType, LeafType, Meaning } from './model';
import type { Stream } from './stream';
import { bytesSize, contentOf } from './string-bounds';
import { decodeField } from './text';
import { MAX_WHOLE, Tagged, type Value } from './value';

export type Bits = Extract<LeafType, { kind: 'bits' }>;

export class LeafNode extends FieldNode {
  private decoded?: Value;
  private measured?: number;
  /** For bytes, those of the value. */
  content?: Stream;

  get type(): LeafType {
    return this.field.type as LeafType;
  }

  protected measure(): number {
    this.measured ??= leafSize(this);
    return this.measured;
  }

  get value(): Value {
    this.checkFits();
    this.decoded ??= this.blamed(() => leafValue(this));
    return this.decoded;
  }
}

export const bytesTypeOf = ({ type }: LeafNode): BytesType =>
  type.kind === 'bytes' ? type : { kind: 'bytes' };

export function leafContent(node: LeafNode): Stream {
  node.checkFits();
  node.content ??= node.blamed(() => contentOf(node, bytesTypeOf(node)));
  return node.content;
}

function stringValue(node: LeafNode): Value {
  const [content, type] = [leafContent(node), bytesTypeOf(node)];
  const isLong = content.length > MAX_WHOLE;
  if (!type.encoding)
    return isLong
      ? new List(content.length, (at) => BigInt(content.read(at, 1)[0] ?? 0))
      : content.read(0, content.length);
  if (isLong) throw new InputError(`A text field can be at most ${formatSize(MAX_WHOLE)}.`);
  return decodeField(content.read(0, content.length), type).text;
}

/** The size of a leaf that has no fixed one. */
const leafSize = (node: LeafNode): number => (node.type.kind === 'bytes' ? bytesSize(node, node.type) : 0);
export const meaningOf = (type: DataType): Meaning | undefined =>
  'meaning' in type ? type.meaning : undefined;

const unitOf = (node: LeafNode, type: Bits): bigint => toUnsigned(reorder(node.read(type.size), type.order));

/** As it is stored, before any scale. */
export function rawValue(node: LeafNode): Value {
  const { type } = node;
  switch (type.kind) {
    case 'number': {
      const { size, numberAt } = valueType(type.type);
      const value = numberAt?.(node.read(size), 0, type.order) ?? 0;
      if (typeof value !== 'number' || isFractional(type.type)) return value;
      if (Number.isNaN(value)) throw new InputError('This is not BCD: it has a digit above 9.');
      return BigInt(value);
    }
    case 'bits':
      return (type.signed ? BigInt.asIntN : BigInt.asUintN)(
        type.width,
        unitOf(node, type) >> BigInt(type.shift),
      );
    case 'computed':
      return node.evaluate(type.value);
    default:
      return stringValue(node);
  }
}

function leafValue(node: LeafNode): Value {
  const [value, meaning] = [rawValue(node), meaningOf(node.type)];
  if (meaning?.as === 'enum' && meaning.isTyped && typeof value === 'bigint')
    return new Tagged(value, meaning);
  if (meaning?.as === 'bool' && node.type.kind === 'bits' && node.type.width === 1) return value !== 0n;
  return meaning?.as === 'scaled' ? scaled(value as bigint | number, meaning) : value;
}
