// Gathers chunks into one Blob: in memory while they are few, and past that in a temporary file.

import type { Chunks, TempPath } from '../../engine/io/host';
import { joinSmallChunks } from '../../engine/io/join-chunks';
import { NoRoom, TempWriter } from './temp-writer';

const MEMORY_LIMIT = 32 << 20;
/** With no temporary file and no stream to the disk, a Blob in memory is all that is left. */
export const LAST_RESORT_LIMIT = 1 << 30;

/**
 * Gives `undefined` when there is no room. With no `path`, only memory is used.
 * `expected` is how many bytes the chunks that are not Blobs hold, or 0 when that is unknown.
 */
export async function spool(chunks: Chunks, expected: number, path?: TempPath): Promise<Blob | undefined> {
  const limit = path ? MEMORY_LIMIT : LAST_RESORT_LIMIT;
  const parts: (Blob | [start: number, end: number])[] = [];
  let held = 0;
  let writer: TempWriter | undefined;
  try {
    for await (const chunk of joinSmallChunks(chunks)) {
      if (chunk instanceof Blob) {
        parts.push(chunk);
      } else if (!writer && Math.max(expected, held + chunk.length) <= limit) {
        parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
        held += chunk.length;
      } else {
        if (!path) return undefined;
        writer ??= await TempWriter.open(path, Math.max(0, expected - held));
        const range = writer.append(chunk);
        const last = parts.at(-1);
        if (Array.isArray(last)) last[1] = range[1];
        else parts.push(range);
      }
    }
  } catch (error) {
    await writer?.close().catch(() => {});
    if (error instanceof NoRoom) return undefined;
    throw error;
  }
  const file = await writer?.close();
  const blobs = parts.map((part) => (Array.isArray(part) ? (file as File).slice(...part) : part));
  const blob = new Blob(blobs, { type: 'application/octet-stream' });
  // The browser takes bytes from memory in the background, and this worker may be about to end.
  if (held) await blob.slice(-1).arrayBuffer();
  return blob;
}
