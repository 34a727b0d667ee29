// How a document is shown. Nothing here changes a byte.
import { addressAt, columnOf } from '../../engine/document/address';
import type { Content } from '../../engine/document/history';
import type { TextEncoding } from '../../engine/values/encodings';

export const MAX_ROW_WIDTH = 4096;
export const GROUP_SIZES = [1, 2, 4, 8] as const;
export const RADIXES = [
  { radix: 16, name: 'Hex', title: 'hex' },
  { radix: 10, name: 'Decimal', title: 'decimal' },
  { radix: 8, name: 'Octal', title: 'octal' },
  { radix: 2, name: 'Binary', title: 'binary' },
] as const;

export type Radix = (typeof RADIXES)[number]['radix'];

export interface View {
  /** Bytes in a row; always whole groups. */
  width: number | 'fit';
  group: number;
  /** Each group is drawn with its last byte first. */
  little: boolean;
  radix: Radix;
  addressRadix: 16 | 10;
  /** That of the text column, and of what is typed there. */
  encoding: TextEncoding;
}

/** Keeps a row whole groups long, by adjusting whichever of the two was not just chosen. */
export function changeView(view: View, change: Partial<View>): View {
  const next = { ...view, ...change };
  const { width, group } = next;
  if (width === 'fit' || width % group === 0) return next;
  if (change.group) return { ...next, width: Math.ceil(width / group) * group };
  return { ...next, group: GROUP_SIZES.findLast((size) => size < group && width % size === 0) ?? 1 };
}

export const isReversed = (view: View): boolean => view.little && view.group > 1;

/** In decimal and octal a digit belongs to no one byte, so a group is read and typed as a whole. */
export const isWholeCell = (view: View): boolean => view.radix === 10 || view.radix === 8;

/** The digits that a number of `size` bytes can need. */
export const digitsFor = (size: number, radix: Radix): number =>
  (2n ** BigInt(8 * size) - 1n).toString(radix).length;

/** Groups start at addresses that are multiples of their size. The result is negative in a first, partial one. */
export function groupStart({ base }: Content, view: View, offset: number): number {
  return offset - columnOf(addressAt(base, offset), view.group);
}

/** The bytes that the cursor takes as one among the numbers: a group, where that is read as one number. */
export const stepOf = (view: View): number => (isWholeCell(view) || isReversed(view) ? view.group : 1);
