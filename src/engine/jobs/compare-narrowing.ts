import { MARGIN, Narrower, type Place } from '../analysis/compare/narrow';
import { type NarrowQuery, readingsOf, stepsOf, USUAL_PLACES } from '../analysis/compare/narrow-query';
import type { Range, Tree } from '../document/piece';
import { segmentsOf, slice } from '../document/tree';
import { dataBlocks, dataLength } from '../io/data-blocks';
import { ignoreProgress, type Progress, throttled } from '../io/progress';
import { formatCount, plural } from '../values/quantity';

export interface Narrowed {
  /** How many places are left after each file. */
  counts: number[];
  /** The first of those that are left in the end. */
  places: Place[];
  /** What was left out. */
  remark?: string;
}

function overlapOf(ours: Range[], theirs: Range[]): Range[] {
  const shared: Range[] = [];
  for (let i = 0, j = 0; i < ours.length && j < theirs.length; ) {
    const x = ours[i] as Range;
    const y = theirs[j] as Range;
    const range = { start: Math.max(x.start, y.start), end: Math.min(x.end, y.end) };
    if (range.start < range.end) shared.push(range);
    if (x.end < y.end) i++;
    else j++;
  }
  return shared;
}

/** Yields how many bytes it has just done. */
async function* narrowRange(
  narrower: Narrower,
  trees: Tree[],
  { start, end }: Range,
  streams: boolean,
): AsyncGenerator<number> {
  const scans = trees.map((tree) =>
    dataBlocks(slice(tree, start, end), streams ? ignoreProgress : undefined, true),
  );
  const buffers: Uint8Array[] = [];
  let carried = 0;
  try {
    for (let read = start, done = start; read < end; ) {
      let length = 0;
      for (const [i, scan] of scans.entries()) {
        const block: Uint8Array = (await scan.next()).value;
        length = block.length;
        buffers[i] ??= new Uint8Array(length + 2 * MARGIN);
        buffers[i].set(block, carried);
      }
      const origin = read - carried;
      const filled = carried + length;
      read += length;
      const stop = read === end ? end : read - MARGIN;
      const windows = buffers.map((buffer) => buffer.subarray(0, filled));
      narrower.hear(windows, origin, done - origin, stop - origin);
      done = stop;
      carried = Math.min(filled, 2 * MARGIN);
      for (const buffer of buffers) buffer.copyWithin(0, filled - carried, filled);
      yield length;
    }
  } finally {
    for (const scan of scans) await scan.return(undefined);
  }
}

/** The trees are paired by position. */
export async function narrow(
  query: NarrowQuery,
  progress: Progress | undefined,
  ...trees: Tree[]
): Promise<Narrowed> {
  const steps = stepsOf(query, trees.length);
  const narrower = new Narrower(
    steps,
    readingsOf(query),
    query.type !== undefined,
    query.limit ?? USUAL_PLACES,
  );
  const shared = trees.map((tree) => segmentsOf(tree)).reduce(overlapOf);
  const total = shared.reduce((sum, { start, end }) => sum + end - start, 0);
  const advance = progress && throttled(progress);
  let done = 0;
  for (const range of shared)
    for await (const more of narrowRange(narrower, trees, range, Boolean(progress))) {
      done += more;
      advance?.(done / total);
    }
  const longest = Math.max(...trees.map(dataLength));
  return {
    counts: narrower.counts,
    places: narrower.places.sort((x, y) => x.offset - y.offset),
    remark:
      total < longest
        ? `Only the ${plural(total, 'byte')} that every file has were examined, of up to ${formatCount(longest)}.`
        : undefined,
  };
}
