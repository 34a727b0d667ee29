import type { Checked } from '../analysis/checksums/checksums';
import type { Tree } from '../document/piece';
import { segmentsOf } from '../document/tree';
import { packLink, type Shared } from '../formats/shared-link';
import { type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { ByteList } from '../values/byte-list';
import { chunksOf, type Output } from './output';

/** The output, with no slices of files among its chunks. */
export const bytesOf = (tree: Tree, output: Output, progress: Progress): AsyncIterable<Uint8Array> =>
  chunksOf(
    tree,
    output.kind === 'bytes' ? { kind: 'bytes', copy: true } : output,
    throttled(progress),
  ) as AsyncIterable<Uint8Array>;

export const checkOutput = async (
  tree: Tree,
  output: Output,
  names: readonly string[],
  progress: Progress,
): Promise<Checked> =>
  (await import('../analysis/checksums/checksums')).checksumsOf(bytesOf(tree, output, progress), names);

export interface WrittenText {
  /** All of it, or where `isWhole` is false its start. */
  text: string;
  isWhole: boolean;
  /** In characters; estimated where the text is not whole. */
  length: number;
}

/** The output as a string, as far as `most` bytes of it. */
export async function writeText(tree: Tree, output: Output, most: number): Promise<WrittenText> {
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
