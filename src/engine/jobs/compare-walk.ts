// Reading two documents against each other.
import { Differ, type Patch } from '../analysis/compare/differences';
import type { Stretch } from '../analysis/compare/stretches';
import type { Tree } from '../document/piece';
import { slice } from '../document/tree';
import { dataBlocks } from '../io/data-blocks';
import type { Progress } from '../io/progress';
import { BLOCK_SIZE, kernelBlock } from '../kernels/kernels';
import { CELL_SIZE } from '../kernels/scanning';

/**
 * A long stretch is read in parts, this many by turns. The browser fills their streams while the others are used, so
 * its threads seldom sleep, and waking those is a quarter of the cost of reading.
 */
const LANES = 2;
/** A stream costs as much as reading 5 MiB. Longer parts would hold back what is found in the later ones for longer. */
const PART_SIZE = 128 << 20;

export const sideOf = (tree: Tree, stretch: Stretch, side: 'a' | 'b'): Tree =>
  slice(tree, stretch[side], stretch[side] + stretch.length);
export const unheard: Progress = () => {};

export class Walk {
  /** It hears of the bytes in their order, however they are read. */
  readonly differ = new Differ();
  /** All scans share one buffer, so a block of the first document that lies there is copied here. */
  private readonly aside = new Uint8Array(BLOCK_SIZE);

  constructor(
    private readonly a: Tree,
    private readonly b: Tree,
    private readonly streams: boolean,
    private readonly partSize = PART_SIZE,
  ) {}

  /** Adds to `patches`, and yields how much it has just done. */
  private async *read(part: Stretch, patches: Patch[]): AsyncGenerator<number> {
    const blocks = (side: 'a' | 'b') =>
      dataBlocks(sideOf(this[side], part, side), this.streams ? unheard : undefined, true);
    const theirs = blocks('b');
    let done = 0;
    try {
      for await (const block of blocks('a')) {
        const isShared = block.buffer === kernelBlock.buffer;
        const ours = isShared ? this.aside.subarray(0, block.length) : block;
        if (isShared) ours.set(block);
        const other: Uint8Array = (await theirs.next()).value;
        for (let at = 0; at < ours.length; at += CELL_SIZE)
          patches.push(
            this.differ.measure(
              part.a + done + at,
              part.b + done + at,
              ours.subarray(at, at + CELL_SIZE),
              other.subarray(at, at + CELL_SIZE),
            ),
          );
        done += ours.length;
        yield ours.length;
      }
    } finally {
      await theirs.return(undefined);
    }
  }

  /** No part is longer than the first, so all are done when it is. */
  private async *byTurns(parts: Stretch[]): AsyncGenerator<number> {
    const lanes = parts.map((part) => {
      const patches: Patch[] = [];
      return { patches, steps: this.read(part, patches) };
    });
    try {
      for (let isDone = false; !isDone; ) {
        for (const [i, { patches, steps }] of lanes.entries()) {
          const { done = false, value } = await steps.next();
          if (i === 0) isDone = done;
          if (i === 0 || isDone) for (const patch of patches.splice(0)) this.differ.paired(patch);
          if (!done) yield value;
        }
      }
    } finally {
      for (const { steps } of lanes) await steps.return(undefined);
    }
  }

  /** Yields how much it has just done. */
  async *along(stretch: Stretch): AsyncGenerator<number> {
    if (stretch.only) {
      this.differ.oneSided(stretch);
      return;
    }
    const { a, b, length } = stretch;
    for (let at = 0; at < length; ) {
      const parts: Stretch[] = [];
      for (; at < length && parts.length < LANES; at += this.partSize)
        parts.push({ a: a + at, b: b + at, length: Math.min(this.partSize, length - at) });
      yield* this.byTurns(parts);
    }
  }
}
