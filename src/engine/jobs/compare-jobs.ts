import { Aligner, MAX_SHIFTS } from '../analysis/compare/align';
import {
  type Differ,
  type DifferenceCell,
  differencesIn,
  type Totals,
} from '../analysis/compare/differences';
import { reaches, spanInFirst } from '../analysis/compare/marks';
import { type Stretch, stretchesOf } from '../analysis/compare/stretches';
import { describeSwap, likelySwap, SWAP_LEAVES } from '../analysis/compare/swapped';
import type { Range, Tree } from '../document/piece';
import { swapTree } from '../document/swap';
import { concatAll, lengthOf } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import { ignoreProgress, type Progress, reporter, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { InputError } from '../values/input-error';
import { sideOf, Walk } from './compare-walk';

/** What was found since the last report, and the totals so far. */
export interface Compared {
  stretches: Stretch[];
  cells: DifferenceCell[];
  totals: Totals;
}

export interface Verdict {
  /** How the first, once swapped, is like the second, and in how many bytes it is still not. */
  swapped?: { how: string; bytes: number };
  lostAt?: number;
  hasTooManyShifts?: boolean;
}

async function checkSwap(
  a: Tree,
  b: Tree,
  paired: Stretch[],
  { totals: { bytes }, spots }: Differ,
  progress?: Progress,
): Promise<Verdict['swapped']> {
  const [ours, theirs] = (['a', 'b'] as const).map((side) =>
    concatAll(paired.map((each) => sideOf(side === 'a' ? a : b, each, side))),
  ) as [Tree, Tree];
  const pairedBefore = (offset: number): number =>
    paired.reduce((sum, each) => sum + Math.min(each.length, Math.max(0, offset - each.a)), 0);
  const swap = likelySwap(ours, theirs, spots.offsets.map(pairedBefore), readerOf);
  if (!swap) return undefined;
  const [walk, length] = [new Walk(swapTree(ours, swap), theirs, Boolean(progress)), lengthOf(ours)];
  let done = 0;
  for await (const more of walk.along({ a: 0, b: 0, length })) {
    done += more;
    progress?.(done / length);
    walk.differ.take();
    if (walk.differ.totals.bytes > bytes * SWAP_LEAVES) return undefined;
  }
  return { how: describeSwap(swap), bytes: walk.differ.totals.bytes };
}

/** `shift` pairs offsets as `stretchesOf` does. Without it, the two are aligned. */
export async function compare(
  a: Tree,
  b: Tree,
  shift: number | undefined,
  onFound: (found: Compared) => unknown,
  progress?: Progress,
): Promise<Verdict> {
  if (shift === undefined && (a?.missing || b?.missing))
    throw new InputError('Documents with gaps cannot be aligned. Compare them by address, or fill the gaps.');
  const source = (tree: Tree) => ({
    blocks: dataBlocks(tree, progress && ignoreProgress),
    length: lengthOf(tree),
  });
  const aligner = shift === undefined ? new Aligner(source(a), source(b)) : undefined;
  const inStep = stretchesOf(a, b, shift ?? 0);
  const paired = inStep.filter(({ only }) => !only);
  const total = aligner
    ? Math.min(lengthOf(a), lengthOf(b))
    : paired.reduce((sum, { length }) => sum + length, 0);
  const [walk, advance] = [new Walk(a, b, Boolean(progress)), progress && throttled(progress)];
  const { differ } = walk;
  const stretches = aligner ? [] : [...inStep];
  const report = reporter(
    (isLast): Compared => ({
      stretches: stretches.splice(0),
      cells: differ.take(isLast),
      totals: differ.totals,
    }),
    onFound,
  );
  let done = 0;
  for await (const stretch of aligner?.stretches() ?? inStep) {
    if (aligner) stretches.push(stretch);
    for await (const more of walk.along(stretch)) {
      done += more;
      advance?.(done / total);
      report();
    }
  }
  await report(true);
  return {
    swapped: differ.totals.bytes ? await checkSwap(a, b, paired, differ, advance) : undefined,
    lostAt: aligner?.lostAt,
    hasTooManyShifts: aligner?.shifts === MAX_SHIFTS,
  };
}

export type Difference = Stretch & { index: number };

/** The differences with the numbers in `wanted`. */
export function differenceRows(a: Tree, b: Tree, cells: DifferenceCell[], wanted: Range): Difference[] {
  const rows: Difference[] = [];
  for (const cell of cells)
    differencesIn(readerOf(a), readerOf(b), cell, (index, stretch) => {
      if (index >= wanted.start && index < wanted.end) rows.push({ ...stretch, index });
    });
  return rows;
}

/** The first difference that has the first document's byte at `offset`, or lies after that. */
export function differenceFrom(
  a: Tree,
  b: Tree,
  cells: DifferenceCell[],
  offset: number,
): Difference | undefined {
  const all = { start: 0, end: Number.POSITIVE_INFINITY };
  return differenceRows(a, b, cells, all).find((difference) => reaches(difference, offset));
}

/** The first document's bytes that differ, within a range. Marks no more than `grain` apart are joined. */
export function differenceMarks(
  a: Tree,
  b: Tree,
  cells: DifferenceCell[],
  within: Range,
  grain: number,
): Range[] {
  const marks: { start: number; end: number }[] = [];
  for (const cell of cells)
    differencesIn(readerOf(a), readerOf(b), cell, (_, stretch) => {
      const [{ start, end }, before] = [spanInFirst(stretch), marks.at(-1)];
      if (Math.max(start, within.start) >= Math.min(end, within.end)) return;
      if (before && start - before.end <= grain) before.end = end;
      else marks.push({ start, end });
    });
  return marks;
}
