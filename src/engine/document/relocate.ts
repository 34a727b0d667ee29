// Saving over a file destroys bytes that history, the clipboard and other tabs still refer to.
// Most of them live on in the new file, moved or swapped. This finds them, so that only the rest is copied.
import { type FileSource, piece, type Range, type Tree, transformed, wholeFile } from './piece';
import { partsOf, undoesItself } from './transforms';
import { concatAll, lengthOf, slice, spans } from './tree';

// Both bound the search. What it has not found by then is copied, so the result is right either way.
const MAX_VISITS = 1_000_000;
/** Also bounds the swaps that one save adds to the reading of an old byte. */
const MAX_SWAPS = 8;

/** What the new trees are made of: the file just written, and a copy of the bytes that it lacks. */
interface Saved {
  written: FileSource;
  copy: Tree;
}

type Recipe = (saved: Saved) => Tree;
type Placed = Range & { recipe: Recipe };

export interface Relocation {
  /** The bytes of the old files that the new one does not hold. Copy them before the old files go. */
  lost: Tree;
  /** Points the old sources at the new file and the copy. Gives the sources that it changed. */
  apply(saved: Saved): FileSource[];
}

/** Where each range of a file that is, or is about to be, written over lies in the saved tree. */
function* search(doomed: readonly FileSource[], tree: Tree): Generator<void, Map<FileSource, Placed[]>> {
  const found = new Map<FileSource, Placed[]>(doomed.map((source) => [source, []]));
  // Each entry says that `outer` gives `length` bytes of `input` from `from`.
  const known: [input: Tree, from: number, length: number, outer: Recipe, swaps: number][] = [
    [tree, 0, lengthOf(tree), ({ written }) => wholeFile(written), 0],
  ];
  let visits = 0;
  for (const [input, from, length, outer, swaps] of known) {
    for (const { source, start, length: size, at } of spans(input, from, from + length)) {
      if (++visits > MAX_VISITS) return found;
      yield;
      const recipe: Recipe = (saved) => slice(outer(saved), at - from, at - from + size);
      if (source.kind === 'file') {
        // A source that moved before is pointed at the new file too, so that saves build no chain.
        if (source.movedTo && !found.has(source)) found.set(source, []);
        found.get(source)?.push({ start, end: start + size, recipe });
        if (source.movedTo) known.push([source.movedTo, start, size, recipe, swaps]);
      } else if (source.kind === 'transform' && undoesItself(source.transform) && swaps < MAX_SWAPS) {
        for (const part of partsOf(source.transform, start, size)) {
          const output: Recipe = (saved) =>
            slice(recipe(saved), part.start - start, part.start - start + part.length);
          const isCopy = part.transform.kind === 'copy';
          const undone: Recipe = (saved) => transformed(output(saved), part.transform);
          known.push([
            source.input,
            part.from,
            part.length,
            isCopy ? output : undone,
            isCopy ? swaps : swaps + 1,
          ]);
        }
      }
    }
  }
  return found;
}

/**
 * Plans for writing `tree` over the `doomed` files.
 * Yields at each small step, so that the caller can keep the page alive through a document of many pieces.
 */
export function* relocate(doomed: readonly FileSource[], tree: Tree): Generator<void, Relocation> {
  const lost: Tree[] = [];
  const plans = new Map<FileSource, Recipe[]>();
  let copied = 0;
  for (const [source, ranges] of yield* search(doomed, tree)) {
    const { movedTo, size: length } = source;
    const parts: Recipe[] = [];
    let covered = 0;
    const end = { start: length, end: length, recipe: () => null };
    for (const range of [...ranges.sort((a, b) => a.start - b.start), end]) {
      yield;
      const [from, size, at] = [covered, range.start - covered, copied];
      if (size > 0 && movedTo) {
        parts.push(() => slice(movedTo, from, from + size));
      } else if (size > 0) {
        lost.push(piece(source, from, size));
        parts.push(({ copy }) => slice(copy, at, at + size));
        copied += size;
      }
      if (range.end > covered)
        parts.push((saved) => slice(range.recipe(saved), from - range.start, range.end - range.start));
      covered = Math.max(covered, range.end);
    }
    plans.set(source, parts);
  }
  return {
    lost: concatAll(lost),
    apply(saved) {
      for (const [source, parts] of plans) source.movedTo = concatAll(parts.map((part) => part(saved)));
      return [...plans.keys()];
    },
  };
}
