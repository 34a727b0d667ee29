import type { Range, Source, Tree } from './piece';
import { firstWhere } from './sorted';
import { spans } from './tree';

const indexes = new WeakMap<object, Map<Source, Range[]>>();

/** The ranges of each source that a tree uses. Edits never reorder a source's bytes, so these are sorted. */
function indexOf(tree: Tree): Map<Source, Range[]> {
  let index = tree && indexes.get(tree);
  if (index) return index;
  index = new Map();
  for (const { source, start, length } of spans(tree)) {
    const ranges = index.get(source);
    if (ranges) ranges.push({ start, end: start + length });
    else index.set(source, [{ start, end: start + length }]);
  }
  if (tree) indexes.set(tree, index);
  return index;
}

/** The bytes of `other` do not count as changes to `tree`, which is a copy of them. */
export function noteSameBytes(tree: Tree, other: Tree): void {
  if (tree) indexes.set(tree, new Map([...indexOf(other), ...indexOf(tree)]));
}

/** The index of the first of the sorted `ranges` that ends after `offset`. */
export const firstEndingAfter = (ranges: readonly Range[], offset: number): number =>
  firstWhere(ranges, ({ end }) => end > offset);

/** The parts of [start, end) whose bytes are not among those of `saved`. Bytes that only moved are unchanged. */
export function changedRanges(tree: Tree, saved: Tree, start: number, end: number): Range[] {
  if (tree === saved) return [];
  const index = indexOf(saved);
  const changed: Range[] = [];
  for (const span of spans(tree, start, end, (node) => node.missing < node.length)) {
    const kept = index.get(span.source) ?? [];
    const stop = span.start + span.length;
    for (let at = span.start, i = firstEndingAfter(kept, at); at < stop; i++) {
      const next = Math.min(kept[i]?.start ?? stop, stop);
      if (next > at) {
        const from = span.at + at - span.start;
        const joins = changed.at(-1)?.end === from;
        changed.push({ start: joins ? (changed.pop()?.start ?? from) : from, end: from + next - at });
      }
      at = kept[i]?.end ?? stop;
    }
  }
  return changed;
}
