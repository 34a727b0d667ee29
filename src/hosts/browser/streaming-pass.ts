// The reads of one scan: long ones from a stream, and the others from the cache of pages.
import type { FileRead } from '../../engine/document/read';
import type { Pass } from '../../engine/io/host';
import { readCached } from '../../engine/io/random-access';
import { BLOCK_SIZE } from '../../engine/kernels/kernels';
import { FileStream, SMALL } from './file-stream';

export class StreamingPass implements Pass {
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
