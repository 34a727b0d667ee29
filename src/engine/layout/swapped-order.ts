// Whether a layout reads records whose fields were swapped as another read them before.
import { fixedSize } from './fixed-size';
import type { DataType, LeafType, StructType } from './model';
import type { Path } from './survey';

/** How a leaf's bytes make its value, as far as the byte order has a part in it. */
function readingOf(type: LeafType, isSwapped: boolean): string {
  const orderOf = (order: string, size: number | undefined): string => {
    if (size === 1) return '';
    return isSwapped ? ({ little: 'big', big: 'little' }[order] ?? `swapped ${order}`) : order;
  };
  if (type.kind === 'number') return `${type.type} ${orderOf(type.order, fixedSize(type))}`;
  if (type.kind === 'bits') {
    const { size, width, shift, order } = type;
    return `${width} bits from ${isSwapped ? 8 * size - shift - width : shift} ${orderOf(order, size)}`;
  }
  if (type.kind !== 'bytes') return `${type.kind} ${fixedSize(type)}`;
  const { encoding = '', prefix } = type;
  const text = encoding.replace(/(?<=^UTF-\d\d)[LB]E/, (end) => orderOf(end === 'LE' ? 'little' : 'big', 2));
  return `${text} ${fixedSize(type)} ${prefix && orderOf(prefix.order, prefix.size)}`;
}

/**
 * Whether `after` gives the values that `before` gave, once every record of the array at `path` is swapped. It must
 * read the records in the other order, and all the other fields, which did not change, in the same order.
 */
export function readsSwapped(before: StructType, path: Path, after: StructType): boolean {
  // Kaitai's descriptions say their order in their text alone.
  if (before.unit !== undefined) return false;
  const seenSwapped = new Map<DataType, DataType>();
  const seenUnchanged = new Map<DataType, DataType>();

  /** `rest` leads on to the records. It is empty within them, and absent for what was not swapped. */
  function agree(old: DataType, next: DataType, rest: Path | undefined): boolean {
    if (!rest?.length) {
      const seen = rest ? seenSwapped : seenUnchanged;
      if (seen.get(old) === next) return true;
      seen.set(old, next);
    }
    // Where the records lie in one element of an array, the other elements are still in the old order.
    if (old.kind === 'array')
      return next.kind === 'array' && !rest?.length && agree(old.element, next.element, rest);
    if (old.kind !== 'struct')
      return (
        next.kind !== 'struct' &&
        next.kind !== 'array' &&
        readingOf(old, rest !== undefined) === readingOf(next, false)
      );
    if (next.kind !== 'struct' || next.fields.length !== old.fields.length) return false;
    return old.fields.every(({ type, at, offset }, index) => {
      const other = next.fields[index];
      const isOnTheWay = rest?.length ? rest[0] === index : !at;
      return (
        other !== undefined &&
        other.offset === offset &&
        agree(type, other.type, isOnTheWay ? rest?.slice(1) : undefined)
      );
    });
  }

  return agree(before, after, path);
}
