import { transfer } from 'comlink';
import type { Tree } from '../document/piece';
import { chunksOf, computedSize, type Output } from './output';
import { type Progress, throttled } from './progress';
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

/** Hands the output to `write` a chunk at a time. It is slower than `assemble`, and needs no room. */
export async function pour(
  tree: Tree,
  output: Output,
  write: (chunk: Uint8Array) => Promise<void>,
  progress: Progress,
): Promise<void> {
  let writing: Promise<void> | undefined;
  for await (const chunk of chunksOf(
    tree,
    output.kind === 'bytes' ? { kind: 'bytes', copy: true } : output,
    throttled(progress),
  )) {
    const bytes = (chunk as Uint8Array).slice();
    await writing;
    writing = write(transfer(bytes, [bytes.buffer]));
  }
  await writing;
}
