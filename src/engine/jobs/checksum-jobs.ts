import {
  type Checked,
  checksumsOf,
  type Identified,
  identifyChecksum,
  LONGEST_CHECKSUM,
} from '../analysis/checksums/checksums';
import { SUMMED_PAGE, type Tree } from '../document/piece';
import { dataOf } from '../document/tree';
import { dataBlocks, dataLength } from '../io/data-blocks';
import { sumOf } from '../io/page-sums';
import type { Progress } from '../io/progress';
import { readerOf } from '../io/random-access';

export const checksums = (tree: Tree, names: readonly string[], progress?: Progress): Promise<Checked> =>
  checksumsOf(dataBlocks(tree, progress, true), names);

export function identify(tree: Tree, progress?: Progress): Promise<Identified[]> {
  const data = dataOf(tree);
  const tail = readerOf(data).read(Math.max(0, dataLength(tree) - LONGEST_CHECKSUM), LONGEST_CHECKSUM);
  return identifyChecksum(dataBlocks(data, progress), dataLength(tree), tail);
}

/** For `FileSource.sums`. */
export async function sumPages(tree: Tree, progress?: Progress): Promise<Int32Array> {
  const sums = new Int32Array(Math.ceil(dataLength(tree) / SUMMED_PAGE));
  let count = 0;
  for await (const block of dataBlocks(tree, progress, true))
    for (let at = 0; at < block.length; at += SUMMED_PAGE)
      sums[count++] = sumOf(block.subarray(at, at + SUMMED_PAGE));
  return sums;
}
