// Reading a document from end to end, as fast as the browser allows and in constant memory.

import { FileStream, SMALL } from '../../hosts/browser/file-stream';
import type { Tree } from '../document/piece';
import { planRead } from '../document/read';
import { lengthOf } from '../document/tree';
import { BLOCK_SIZE, kernelBlock } from '../kernels/kernels';
import { readCached } from './random-access';

/** The document's bytes, a block at a time. Each block is valid until the next is asked for. It lies in the kernels' memory,
unless `mayLend` lets a plain block of a file be given where it arrived, which saves a copy. */
export async function* scan(tree: Tree, mayLend = false): AsyncGenerator<Uint8Array> {
  let stream: FileStream | undefined;
  try {
    for (let at = 0; at < lengthOf(tree); at += BLOCK_SIZE) {
      const block = kernelBlock.subarray(0, Math.min(BLOCK_SIZE, lengthOf(tree) - at));
      const plan = planRead(tree, at, block);
      let lent: Uint8Array | undefined;
      for (const read of plan.reads.sort((a, b) => a.source.id - b.source.id || a.start - b.start)) {
        const { source, start, target } = read;
        if (!stream?.reaches(read)) {
          // Only whole pages can be checked against their sums.
          if (target.length < SMALL || source.sums) {
            readCached(read);
            continue;
          }
          // A stream reads ahead, which is wasted on a scan that jumps about or runs backwards. That shows
          // only from the second stream on.
          const goesOn = stream
            ? stream.source === source && Math.abs(start - stream.end) <= SMALL
            : lengthOf(tree) > BLOCK_SIZE;
          const buffer = stream?.close() ?? new ArrayBuffer(BLOCK_SIZE);
          stream = new FileStream(source, start, goesOn ? source.size : start + target.length, buffer);
        }
        if (mayLend && plan.isPlain && target.length === block.length) lent = await stream.lend(read);
        if (!lent) await stream.fill(read);
      }
      plan.finish();
      yield lent ?? block;
    }
  } finally {
    stream?.close();
  }
}
