// Output, and its checksums.
import { type Checked, checksumsOf } from '../analysis/checksums/checksums';
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { entryHead, entryTail, type ZipEntry } from '../formats/written/zip';
import type { Output } from './output';
import type { Progress } from './progress';
import type { TempPath } from './temp-files';
import { NoRoom, TempWriter } from './temp-writer';
import { bytesOf, sendingTo, type Write } from './writing';

/** Each job here must have a worker of its own. */
export const checkOutput = (
  tree: Tree,
  output: Output,
  names: readonly string[],
  progress: Progress,
): Promise<Checked> => checksumsOf(bytesOf(tree, output, progress), names);

export interface Zipped {
  crc: number;
  length: number;
}

/** A file that fails before its first byte leaves no trace. */
async function zip(
  tree: Tree,
  output: Output,
  entry: ZipEntry,
  put: Write,
  progress: Progress,
): Promise<Zipped> {
  let isBegun = false;
  async function write(chunk: Uint8Array): Promise<void> {
    if (!isBegun) await put(entryHead(entry));
    isBegun = true;
    if (chunk.length) await put(chunk);
  }
  async function* written(): AsyncGenerator<Uint8Array> {
    for await (const chunk of bytesOf(tree, output, progress)) {
      yield chunk;
      await write(chunk);
    }
  }
  const { length, values } = await checksumsOf(written(), ['CRC-32']);
  const crc = Number(`0x${values['CRC-32']}`);
  await write(entryTail(entry, crc, length));
  return { crc, length };
}

/** Hands the output to `write` as an entry of a ZIP. */
export const pourEntry = (
  tree: Tree,
  output: Output,
  entry: ZipEntry,
  write: Write,
  progress: Progress,
): Promise<Zipped> => sendingTo(write, (put) => zip(tree, output, entry, put, progress));

/** Puts that entry in a temporary file, from `start` to the `end` that it gives. `undefined` when there is no room. */
export async function spoolEntry(
  tree: Tree,
  output: Output,
  entry: ZipEntry,
  { path, start, expectedEnd }: { path: TempPath; start: number; expectedEnd: number },
  progress: Progress,
): Promise<(Zipped & { end: number }) | undefined> {
  let end = start;
  try {
    const writer = await TempWriter.open(
      path,
      Math.max(expectedEnd - start, output.kind === 'bytes' ? lengthOf(tree) : 0),
      start,
    );
    const put: Write = async (chunk) => {
      [, end] = writer.append(chunk);
    };
    const zipped = await zip(tree, output, entry, put, progress).finally(() => writer.close());
    return { ...zipped, end };
  } catch (error) {
    if (error instanceof NoRoom) return undefined;
    throw error;
  }
}
