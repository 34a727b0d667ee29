// Output as an entry of a ZIP.
import { digesterFor } from '../../engine/analysis/checksums/checksums';
import type { Tree } from '../../engine/document/piece';
import { deflated, entryHead, entryTail, type ZipEntry, type Zipped } from '../../engine/formats/written/zip';
import type { Progress } from '../../engine/io/progress';
import type { Output } from '../../engine/jobs/output';
import { bytesOf } from '../../engine/jobs/writing';
import { toHex } from '../../engine/values/hex';
import { sendingTo, type Write } from './sending';
import type { TempPath } from './temp-files';
import { NoRoom, TempWriter } from './temp-writer';

/** A file that fails before the first chunk of its data is full leaves no trace. */
async function zip(
  tree: Tree,
  output: Output,
  entry: ZipEntry,
  put: Write,
  progress: Progress,
): Promise<Zipped> {
  const digester = await digesterFor('CRC-32');
  let length = 0;
  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const bytes of bytesOf(tree, output, progress)) {
      digester.update(bytes);
      length += bytes.length;
      yield bytes;
    }
  }
  let isBegun = false;
  for await (const chunk of deflated(measured())) {
    if (!isBegun) await put(entryHead(entry));
    isBegun = true;
    await put(chunk);
  }
  const zipped = { crc: Number(`0x${toHex(digester.digest())}`), length };
  await put(entryTail(zipped));
  return zipped;
}

/** Hands the output to `write` as an entry of a ZIP. */
export const streamEntryTo = (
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
    const writer = await TempWriter.open(path, Math.max(expectedEnd - start, entry.knownLength ?? 0), start);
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
