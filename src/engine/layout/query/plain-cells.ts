// A column's value straight from a record's bytes, which saves making its nodes.
import { toUnsigned } from '../../values/integer';
import { reorder } from '../../values/order';
import { scaled } from '../../values/scale';
import { valueType } from '../../values/types';
import { type Column, plainBytesOf } from '../columns';
import { meaningOf } from '../leaf-node';
import { decodeField } from '../text';
import { Tagged, type Value } from '../value';

export type PlainReader = (bytes: Uint8Array, at: number) => Value;

function storedReader(column: Column): PlainReader | undefined {
  const { type, offset } = column;
  if (offset === undefined) return undefined;
  if (type.kind === 'number') {
    const { numberAt = () => 0 } = valueType(type.type);
    const isFloat = type.type.includes('f');
    return (bytes, at) => {
      const value = numberAt(bytes, at + offset, type.order);
      return isFloat ? value : BigInt(value);
    };
  }
  if (type.kind === 'bits') {
    const cut = type.signed ? BigInt.asIntN : BigInt.asUintN;
    const shift = BigInt(type.shift);
    return (bytes, at) => {
      const unit = bytes.subarray(at + offset, at + offset + type.size);
      return cut(type.width, toUnsigned(reorder(unit, type.order)) >> shift);
    };
  }
  const bytesAt = plainBytesOf(column);
  if (!bytesAt || type.kind !== 'bytes') return undefined;
  return type.encoding ? (bytes, at) => decodeField(bytesAt(bytes, at), type).text : bytesAt;
}

/** It gives what the field's node would. There is none where only the evaluator can find the value. */
export function plainReaderOf(column: Column): PlainReader | undefined {
  const stored = storedReader(column);
  const meaning = meaningOf(column.type);
  if (!stored || !meaning) return stored;
  if (meaning.as === 'scaled') return (bytes, at) => scaled(stored(bytes, at) as bigint | number, meaning);
  if (meaning.as === 'enum' && meaning.isTyped)
    return (bytes, at) => new Tagged(stored(bytes, at) as bigint, meaning);
  return meaning.as === 'bool' && column.type.kind === 'bits' && column.type.width === 1
    ? (bytes, at) => stored(bytes, at) !== 0n
    : stored;
}
