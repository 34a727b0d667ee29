// Reading a document from end to end, in constant memory.
import type { Tree } from '../document/piece';
import { planRead } from '../document/read';
import { lengthOf } from '../document/tree';
import { BLOCK_SIZE, returnBlock, takeBlock } from '../kernels/kernels';
import { host, type Pass } from './host';

/**
 * The document's bytes, a block at a time. Each block is valid until the next is asked for. With `mayLend`, a plain
 * block of a file is given wherever it arrived. Any number of scans may run at once.
 */
export async function* scan(tree: Tree, mayLend = false): AsyncGenerator<Uint8Array> {
  const buffer = takeBlock();
  let pass: Pass | undefined;
  try {
    for (let at = 0; at < lengthOf(tree); at += BLOCK_SIZE) {
      const block = buffer.subarray(0, Math.min(BLOCK_SIZE, lengthOf(tree) - at));
      const plan = planRead(tree, at, block);
      let lent: Uint8Array | undefined;
      for (const read of plan.reads.sort((a, b) => a.source.id - b.source.id || a.start - b.start)) {
        pass ??= await host().startPass(lengthOf(tree));
        if (mayLend && plan.isPlain && read.target.length === block.length) lent = await pass.lend?.(read);
        if (!lent) await pass.fill(read);
      }
      plan.finish();
      yield lent ?? block;
    }
  } finally {
    pass?.close?.();
    returnBlock(buffer);
  }
}
