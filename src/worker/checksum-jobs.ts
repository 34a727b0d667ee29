import {
  type Checked,
  checksumsOf,
  type Identified,
  identifyChecksum,
  LONGEST_CHECKSUM,
} from '../analysis/checksums/checksums';
import type { Tree } from '../document/piece';
import { concatAll, segmentsOf, slice } from '../document/tree';
import { dataBlocks, dataLength } from './data-blocks';
import type { Progress } from './progress';
import { readerOf } from './random-access';

export const checksums = (tree: Tree, names: readonly string[], progress?: Progress): Promise<Checked> =>
  checksumsOf(dataBlocks(tree, progress, true), names);

export function identify(tree: Tree, progress?: Progress): Promise<Identified[]> {
  const data = concatAll(segmentsOf(tree).map(({ start, end }) => slice(tree, start, end)));
  const tail = readerOf(data).read(Math.max(0, dataLength(tree) - LONGEST_CHECKSUM), LONGEST_CHECKSUM);
  return identifyChecksum(dataBlocks(data, progress), dataLength(tree), tail);
}
