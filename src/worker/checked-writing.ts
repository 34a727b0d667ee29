// Output, and its checksums.
import { type Checked, checksumsOf } from '../analysis/checksums/checksums';
import type { Tree } from '../document/piece';
import type { Output } from './output';
import type { Progress } from './progress';
import { poured } from './writing';

/** With `write`, the output goes there too. It must have a worker of its own. */
export const checkOutput = (
  tree: Tree,
  output: Output,
  names: readonly string[],
  progress: Progress,
  write?: (chunk: Uint8Array) => Promise<void>,
): Promise<Checked> => checksumsOf(poured(tree, output, write, progress), names);
