// Everything that the main thread can ask of a worker. Each job is a function of the trees that it is given.
import { transfer } from 'comlink';
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { readPasted } from '../formats/paste';
import { attempt } from '../values/input-error';
import { INSPECT_SIZE, type Inspection, inspect } from '../values/inspect';
import { checkLayout, encodeField, fieldAt, fieldMarks, fieldRows } from './layout-queries';
import { chunksOf, computedSize, type Output } from './output';
import { type Progress, throttled } from './progress';
import { readerOf } from './random-access';
import { spool } from './spool';
import type { TempPath } from './temp-files';

export const jobs = {
  /** The bytes of each small tree, or `undefined` for one whose file cannot be read. */
  read(...trees: Tree[]): (Uint8Array | undefined)[] {
    const pages = trees.map((tree) => {
      try {
        return readerOf(tree).read(0, lengthOf(tree));
      } catch {
        return undefined;
      }
    });
    return transfer(
      pages,
      pages.flatMap((page) => (page ? [page.buffer] : [])),
    );
  },

  inspect(tree: Tree): { bytes: Uint8Array; values: Inspection } {
    const bytes = readerOf(tree).read(0, INSPECT_SIZE);
    return { bytes, values: inspect(bytes) };
  },

  readPasted: (text: string) => attempt(() => readPasted(text)),

  checkLayout,
  fieldRows,
  fieldMarks,
  fieldAt,
  encodeField,

  /** The output as one Blob, or `undefined` when there is no room for it. */
  assemble(
    tree: Tree,
    output: Output,
    path: TempPath | undefined,
    progress: Progress,
  ): Promise<Blob | undefined> {
    return spool(chunksOf(tree, output, throttled(progress)), computedSize(tree, output), path);
  },

  /** Hands the output to `write` a chunk at a time. It is slower than `assemble`, and needs no room. */
  async pour(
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
  },
};

export type Jobs = typeof jobs;
