// Files and temporary storage, as a worker in the browser has them.
import { type FileSource, SUMMED_PAGE } from '../../engine/document/piece';
import type { FileRead } from '../../engine/document/read';
import type { Host, Pass } from '../../engine/io/host';
import { sumOf } from '../../engine/io/page-sums';
import { readCached } from '../../engine/io/random-access';
import { unreadableMessage } from '../../engine/io/unreadable';
import { blobOf } from '../../engine/jobs/hand-over';
import { BLOCK_SIZE } from '../../engine/kernels/kernels';
import { FileStream, SMALL } from './file-stream';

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

class StreamingPass implements Pass {
  private stream?: FileStream;

  constructor(private readonly length: number) {}

  /** None for a read that the cache of pages serves better. */
  private streamFor(read: FileRead): FileStream | undefined {
    const { source, start, target } = read;
    const { stream } = this;
    if (stream?.reaches(read)) return stream;
    // Only whole pages can be checked against their sums.
    if (target.length < SMALL || source.sums) return undefined;
    // A stream reads ahead, which is wasted on a scan that jumps about or runs backwards. That shows only from the
    // second stream on.
    const goesOn = stream
      ? stream.source === source && Math.abs(start - stream.end) <= SMALL
      : this.length > BLOCK_SIZE;
    const buffer = stream?.close() ?? new ArrayBuffer(BLOCK_SIZE);
    this.stream = new FileStream(source, start, goesOn ? source.size : start + target.length, buffer);
    return this.stream;
  }

  async fill(read: FileRead): Promise<void> {
    const stream = this.streamFor(read);
    if (stream) await stream.fill(read);
    else readCached(read);
  }

  async lend(read: FileRead): Promise<Uint8Array | undefined> {
    return this.streamFor(read)?.lend(read);
  }

  close(): void {
    this.stream?.close();
  }
}

export const browserHost: Host = {
  read(source, start, end) {
    const bytes = readAtOnce(source, start, end);
    checkPages(source, start / SUMMED_PAGE, bytes);
    return bytes;
  },
  startPass: (length) => new StreamingPass(length),
  spool: async (...args) => (await import('./spool')).spool(...args),
  handOver: async (bytes) => (bytes.length <= MAX_LITERAL ? bytes.slice() : blobOf(bytes)),
};
