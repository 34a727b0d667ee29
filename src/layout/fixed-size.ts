import { valueType } from '../values/types';
import type { DataType, Expression, StructType } from './model';

const known = new WeakMap<DataType, number | undefined>();

export const fixedCount = (expression: Expression): number | undefined =>
  expression.kind === 'constant' ? Number(expression.value) : undefined;

function structSize({ fields }: StructType): number | undefined {
  let end = 0;
  for (const field of fields) {
    if (field.at) continue;
    const size = field.size ? fixedCount(field.size) : fixedSize(field.type);
    if (size === undefined || (field.when && size > 0)) return undefined;
    end = Math.max(end, (field.offset ?? end) + size);
  }
  return end;
}

function measure(type: DataType): number | undefined {
  switch (type.kind) {
    case 'number':
      return valueType(type.type).size + (type.spare ?? 0);
    case 'bits':
    case 'padding':
      return type.size;
    case 'bytes':
      return type.size && fixedCount(type.size);
    case 'computed':
      return 0;
    case 'array': {
      const count = type.repeat.by === 'count' ? fixedCount(type.repeat.count) : undefined;
      const each = fixedSize(type.element);
      return count === undefined || each === undefined ? undefined : count * each;
    }
    case 'struct':
      return structSize(type);
  }
}

/** A type's size in bytes, where no data is needed to know it. */
export function fixedSize(type: DataType): number | undefined {
  if (!known.has(type)) {
    // Set first, so that a type that contains itself ends the recursion, and has no fixed size.
    known.set(type, undefined);
    known.set(type, measure(type));
  }
  return known.get(type);
}
