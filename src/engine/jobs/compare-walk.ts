// Reading two documents against each other.
import { Differ } from '../analysis/compare/differences';
import type { Stretch } from '../analysis/compare/stretches';
import type { Tree } from '../document/piece';
import { slice } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import { ignoreProgress } from '../io/progress';
import { CELL_SIZE } from '../kernels/scanning';

export const sideOf = (tree: Tree, stretch: Stretch, side: 'a' | 'b'): Tree =>
  slice(tree, stretch[side], stretch[side] + stretch.length);

export class Walk {
  readonly differ = new Differ();

  constructor(
    private readonly a: Tree,
    private readonly b: Tree,
    private readonly streams: boolean,
  ) {}

  /** Yields how much it has just done. */
  async *along(stretch: Stretch): AsyncGenerator<number> {
    const { differ } = this;
    if (stretch.only) {
      differ.oneSided(stretch);
      return;
    }
    const blocks = (side: 'a' | 'b') =>
      dataBlocks(sideOf(this[side], stretch, side), this.streams ? ignoreProgress : undefined, true);
    const theirBlocks = blocks('b');
    let done = 0;
    try {
      for await (const ours of blocks('a')) {
        const theirs: Uint8Array = (await theirBlocks.next()).value;
        for (let at = 0; at < ours.length; at += CELL_SIZE) {
          const cellOf = (block: Uint8Array): Uint8Array => block.subarray(at, at + CELL_SIZE);
          differ.paired(
            differ.measure(stretch.a + done + at, stretch.b + done + at, cellOf(ours), cellOf(theirs)),
          );
        }
        done += ours.length;
        yield ours.length;
      }
    } finally {
      await theirBlocks.return(undefined);
    }
  }
}
