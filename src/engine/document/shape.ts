// A document as plain data, which a worker or a link can hand over.
import { gap, piece, repeat, type Source, type Tree } from './piece';
import { concatAll } from './tree';

export type Part =
  /** `length` of the bytes that come with the shape. */
  | { readonly start: number; readonly length: number }
  | { readonly gap: true; readonly length: number }
  /** These parts, over and over. */
  | { readonly repeat: readonly Part[]; readonly length: number };

export const lengthOfParts = (parts: readonly Part[]): number =>
  parts.reduce((sum, { length }) => sum + length, 0);

export function treeOfParts(source: Source, parts: readonly Part[]): Tree {
  const treeOf = (part: Part): Tree => {
    if ('gap' in part) return gap(part.length);
    return 'repeat' in part
      ? repeat(treeOfParts(source, part.repeat), part.length)
      : piece(source, part.start, part.length);
  };
  return concatAll(parts.map(treeOf));
}
