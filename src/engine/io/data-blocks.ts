import type { Tree } from '../document/piece';
import { lengthOf, segmentsOf, slice } from '../document/tree';
import { type Progress, throttled } from './progress';
import { readerOf } from './random-access';
import { scan } from './scan';

/**
 * Gives a function that reads parts of `total` bytes in turn, leaving out gaps. With `progress` it streams. Without,
 * it reads at once, for a question that must not wait.
 */
export function blockReader(
  total: number,
  progress?: Progress,
  mayLend = false,
): (part: Tree) => AsyncGenerator<Uint8Array> {
  const report = progress && throttled(progress);
  let done = 0;
  return async function* (part) {
    for (const { start, end } of segmentsOf(part)) {
      for await (const block of report
        ? scan(slice(part, start, end), mayLend)
        : [readerOf(part).read(start, end - start)]) {
        done += block.length;
        yield block;
        report?.(done / total);
      }
    }
  };
}

export const dataLength = (tree: Tree): number => lengthOf(tree) - (tree?.missing ?? 0);

export const dataBlocks = (tree: Tree, progress?: Progress, mayLend = false): AsyncGenerator<Uint8Array> =>
  blockReader(dataLength(tree), progress, mayLend)(tree);
