// Which bytes of two documents stand against each other.
import { firstEndingAfter } from '../../document/changes';
import type { Range, Tree } from '../../document/piece';
import { segmentsOf } from '../../document/tree';

export const COMPARE_MODES = ['By position', 'By address', 'Aligned'] as const;
export type CompareMode = (typeof COMPARE_MODES)[number];

/** `length` bytes from offset `a` in one document and `b` in the other. With `only`, the other side has none here. */
export interface Stretch {
  a: number;
  b: number;
  length: number;
  only?: 'a' | 'b';
}

/** Pairs each offset of `a` with the one `shift` further in `b`. Where neither has data there is no stretch. */
export function stretchesOf(a: Tree, b: Tree, shift: number): Stretch[] {
  const ours = segmentsOf(a);
  const theirs = segmentsOf(b).map(({ start, end }) => ({ start: start - shift, end: end - shift }));
  const edges = [...new Set([...ours, ...theirs].flatMap(({ start, end }) => [start, end]))].sort(
    (x, y) => x - y,
  );
  const holds = (ranges: Range[], at: number): boolean =>
    (ranges[firstEndingAfter(ranges, at)]?.start ?? at + 1) <= at;
  return edges.slice(0, -1).flatMap((at, i): Stretch[] => {
    const [inA, inB] = [holds(ours, at), holds(theirs, at)];
    const stretch = { a: at, b: at + shift, length: (edges[i + 1] as number) - at };
    if (inA && inB) return [stretch];
    return inA || inB ? [{ ...stretch, only: inA ? 'a' : 'b' }] : [];
  });
}
