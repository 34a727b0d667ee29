// Sizes that no data is needed to know. An extent is a size that may end within a byte.
import { valueType } from '../values/types';
import type { DataType, Expression, Field, StructType } from './model';

const known = new WeakMap<DataType, number | undefined>();

export function fixedCount(expression: Expression): number | undefined {
  if (expression.kind === 'size' && expression.unit === 8) return fixedSize(expression.of);
  const count = expression.kind === 'constant' ? Number(expression.value) : undefined;
  return count !== undefined && count >= 0 ? count : undefined;
}

export function fieldExtent({
  size,
  window,
  type,
}: Pick<Field, 'size' | 'window' | 'type'>): number | undefined {
  return size ? fixedCount(size) : fixedExtent(window ?? type);
}

/** The distance between an array's elements, from a whole byte. */
export function strideOf({
  element,
  each,
}: {
  element: DataType;
  each?: Partial<Field>;
}): number | undefined {
  const extent = fieldExtent({ ...each, type: element });
  return element.kind === 'run' || Number.isInteger(extent) ? extent : undefined;
}

const isBits = (type: DataType): boolean =>
  type.kind === 'run' || (type.kind === 'array' && isBits(type.element));

function structExtent({ fields }: StructType): number | undefined {
  let end = 0;
  for (const field of fields) {
    if (field.at || field.isLazy) continue;
    const extent = fieldExtent(field);
    if (extent === undefined || (field.when && (extent > 0 || end % 1))) return undefined;
    if (field.isPacked && end % 1 && !isBits(field.type)) return undefined;
    end = Math.max(end, (field.offset ?? (field.isPacked ? end : Math.ceil(end))) + extent);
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
    case 'run':
      return type.width / 8;
    case 'bytes':
      return type.size && !type.isDeflate ? fixedCount(type.size) : undefined;
    case 'computed':
      return 0;
    case 'switch': {
      // A switch on true and false needs no other case.
      const otherwise = type.otherwise ?? (type.cases.has(true) ? type.cases.get(false) : undefined);
      const extents = new Set(
        [...type.cases.values(), otherwise].map((field) => field && fieldExtent(field)),
      );
      return extents.size === 1 && Number.isInteger([...extents][0]) ? [...extents][0] : undefined;
    }
    case 'array': {
      const count = type.repeat.by === 'count' ? fixedCount(type.repeat.count) : undefined;
      const each = strideOf(type);
      return count === undefined || each === undefined ? undefined : count * each;
    }
    case 'struct':
      return structExtent(type);
  }
}

/** When it starts at a whole byte. */
export function fixedExtent(type: DataType): number | undefined {
  if (!known.has(type)) {
    // Set first, so that a type that contains itself ends the recursion, and has no fixed size.
    known.set(type, undefined);
    known.set(type, measure(type));
  }
  return known.get(type);
}

export function fixedSize(type: DataType): number | undefined {
  const extent = fixedExtent(type);
  return Number.isInteger(extent) ? extent : undefined;
}
