// Output on its way out of a worker: as one Blob, or a chunk at a time.
import { transfer } from 'comlink';
import type { Tree } from '../../engine/document/piece';
import { type Progress, throttled } from '../../engine/io/progress';
import { chunksOf, computedSize, type Output } from '../../engine/jobs/output';
import { bytesOf } from '../../engine/jobs/writing';
import { spool } from './spool';
import type { TempPath } from './temp-files';

/** The output as one Blob, or `undefined` when there is no room for it. */
export function assemble(
  tree: Tree,
  output: Output,
  path: TempPath | undefined,
  progress: Progress,
): Promise<Blob | undefined> {
  return spool(chunksOf(tree, output, throttled(progress)), computedSize(tree, output), path);
}

export type Write = (chunk: Uint8Array) => Promise<void>;

/** Gives `work` a way to the page's `write`, by which each chunk travels while the next is made. */
export async function sendingTo<T>(write: Write, work: (send: Write) => Promise<T>): Promise<T> {
  let writing: Promise<void> | undefined;
  try {
    return await work(async (chunk) => {
      const bytes = chunk.slice();
      await writing;
      writing = write(transfer(bytes, [bytes.buffer]));
    });
  } finally {
    await writing;
  }
}

/** Hands the output to `write` a chunk at a time. It is slower than `assemble`, and needs no room. */
export const streamTo = (tree: Tree, output: Output, write: Write, progress: Progress): Promise<void> =>
  sendingTo(write, async (send) => {
    for await (const chunk of bytesOf(tree, output, progress)) await send(chunk);
  });
