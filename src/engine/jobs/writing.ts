import { transfer } from 'comlink';
import { spool } from '../../hosts/browser/spool';
import type { TempPath } from '../../hosts/browser/temp-files';
import type { Tree } from '../document/piece';
import { segmentsOf } from '../document/tree';
import { packLink, type Shared } from '../formats/shared-link';
import { type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { ByteList } from '../values/byte-list';
import { chunksOf, computedSize, type Output } from './output';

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

/** The output, with no slices of files among its chunks. */
export const bytesOf = (tree: Tree, output: Output, progress: Progress): AsyncIterable<Uint8Array> =>
  chunksOf(
    tree,
    output.kind === 'bytes' ? { kind: 'bytes', copy: true } : output,
    throttled(progress),
  ) as AsyncIterable<Uint8Array>;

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
export const pour = (tree: Tree, output: Output, write: Write, progress: Progress): Promise<void> =>
  sendingTo(write, async (send) => {
    for await (const chunk of bytesOf(tree, output, progress)) await send(chunk);
  });

export interface WrittenText {
  /** All of it, or where `isWhole` is false its start. */
  text: string;
  isWhole: boolean;
  /** In characters; estimated where the text is not whole. */
  length: number;
}

let writing: Promise<unknown> = Promise.resolve();

/** The output as a string, as far as `most` bytes of it. These take turns, since scans in one worker share a buffer. */
export function writeText(tree: Tree, output: Output, most: number): Promise<WrittenText> {
  const written = writing.then(() => gatherText(tree, output, most));
  writing = written.catch(() => {});
  return written;
}

async function gatherText(tree: Tree, output: Output, most: number): Promise<WrittenText> {
  const decoder = new TextDecoder();
  let [text, size, fraction] = ['', 0, 0];
  const chunks = chunksOf(tree, output, (done) => {
    fraction = done;
  });
  for await (const chunk of chunks) {
    size += (chunk as Uint8Array).length;
    if (size > most)
      return {
        text: (text + decoder.decode(chunk as Uint8Array)).slice(0, 1 << 16),
        isWhole: false,
        length: size / fraction,
      };
    text += decoder.decode(chunk as Uint8Array, { stream: true });
  }
  return { text, isWhole: true, length: text.length };
}

export function writeLink(tree: Tree, base: bigint, screen: Shared['screen']): Promise<string> {
  const [reader, bytes, runs] = [readerOf(tree), new ByteList(), [0]];
  let at = 0;
  for (const { start, end } of segmentsOf(tree)) {
    runs.push(start - at, end - start);
    bytes.append(reader.read(start, end - start));
    at = end;
  }
  return packLink({ base, runs, bytes: bytes.view(), screen });
}
