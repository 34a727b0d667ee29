// Files and temporary storage, as a worker in the browser has them.
import { type FileSource, SUMMED_PAGE } from '../../engine/document/piece';
import type { Host } from '../../engine/io/host';
import { sumOf } from '../../engine/io/page-sums';
import { unreadableMessage } from '../../engine/io/unreadable';
import { blobOf } from '../../engine/jobs/hand-over';

/** Many bytes go as a Blob, which crosses to the page and to every later worker without being copied. */
const MAX_LITERAL = 1 << 20;

/** What a worker tells the page when it finds that a file has changed. */
export interface ChangeReport {
  changedSource: number;
}

/** `bytes` are whole pages from the page `first` on, or reach the end of the file. */
function checkPages(source: FileSource, first: number, bytes: Uint8Array): void {
  for (let i = 0; source.sums && i * SUMMED_PAGE < bytes.length; i++) {
    if (sumOf(bytes.subarray(i * SUMMED_PAGE, (i + 1) * SUMMED_PAGE)) === source.sums[first + i]) continue;
    postMessage({ changedSource: source.id } satisfies ChangeReport);
    throw new Error(unreadableMessage(source));
  }
}

function readAtOnce(source: FileSource, start: number, end: number): Uint8Array {
  const part = source.blob.slice(start, end);
  try {
    const bytes = new Uint8Array(new FileReaderSync().readAsArrayBuffer(part));
    if (bytes.length === part.size) return bytes;
  } catch {
    // The browser's own message names no file.
  }
  throw new Error(unreadableMessage(source));
}

export const browserHost: Host = {
  read(source, start, end) {
    const bytes = readAtOnce(source, start, end);
    checkPages(source, start / SUMMED_PAGE, bytes);
    return bytes;
  },
  startPass: async (length) => new (await import('./streaming-pass')).StreamingPass(length),
  spool: async (...args) => (await import('./spool')).spool(...args),
  handOver: async (bytes) => (bytes.length <= MAX_LITERAL ? bytes.slice() : blobOf(bytes)),
};
