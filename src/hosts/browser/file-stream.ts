// One pass through part of a file.
import type { FileSource } from '../../engine/document/piece';
import type { FileRead } from '../../engine/document/read';
import { unreadableMessage } from '../../engine/io/unreadable';
import { BLOCK_SIZE } from '../../engine/kernels/kernels';
import { inviteCollection } from './collecting';

type Chunk = Uint8Array<ArrayBuffer>;

/** A read shorter than this does not earn a stream of its own, and a stream skips this far at most. */
export const SMALL = 1 << 16;

/** A stream that only its pending read refers to is garbage-collected, and that read never settles. */
const alive = new Set<FileStream>();

function readerOf(
  stream: ReadableStream<Chunk>,
): ReadableStreamBYOBReader | ReadableStreamDefaultReader<Chunk> {
  try {
    return stream.getReader({ mode: 'byob' });
  } catch {
    return stream.getReader();
  }
}

/**
 * Fresh buffers are the cost of reading, so it fills the same one each time. No read is kept pending: the browser holds
 * 2 MiB ready anyway, and a pending read takes that in many small steps.
 */
export class FileStream {
  /** Held, so that it is not collected while it is read. */
  private readonly stream: ReadableStream<Chunk>;
  private readonly reader: ReturnType<typeof readerOf>;
  private chunk: Chunk;

  constructor(
    readonly source: FileSource,
    /** The offset of `chunk` in the file. */
    private at: number,
    readonly end: number,
    buffer: ArrayBuffer,
  ) {
    this.stream = source.blob.slice(at, end).stream();
    this.reader = readerOf(this.stream);
    this.chunk = new Uint8Array(buffer, 0, 0);
    alive.add(this);
  }

  reaches({ source, start, target }: FileRead): boolean {
    const isAhead = start >= this.at && start <= this.at + this.chunk.length + SMALL;
    return source === this.source && isAhead && start + target.length <= this.end;
  }

  private async advance(): Promise<void> {
    this.at += this.chunk.length;
    const { reader } = this;
    const { buffer } = this.chunk;
    // Whole buffers make for few reads, and so for little garbage.
    const min = Math.max(1, Math.min(buffer.byteLength, this.end - this.at));
    const reading =
      reader instanceof ReadableStreamDefaultReader
        ? reader.read()
        : reader.read(new Uint8Array(buffer, 0, min), { min });
    const step = await reading.catch(() => undefined);
    if (!step || step.done) throw new Error(unreadableMessage(this.source));
    this.chunk = step.value;
    inviteCollection(step.value.length);
  }

  /** The bytes where they arrived, if that was in one chunk. */
  async lend({ start, target }: FileRead): Promise<Uint8Array | undefined> {
    while (start >= this.at + this.chunk.length) await this.advance();
    const bytes = this.chunk.subarray(start - this.at, start - this.at + target.length);
    return bytes.length === target.length ? bytes : undefined;
  }

  async fill({ start, target }: FileRead): Promise<void> {
    for (let done = 0; done < target.length; ) {
      while (start + done >= this.at + this.chunk.length) await this.advance();
      const from = start + done - this.at;
      const bytes = this.chunk.subarray(from, from + target.length - done);
      target.set(bytes, done);
      done += bytes.length;
    }
  }

  /** Gives a buffer for the next stream to use. */
  close(): ArrayBuffer {
    alive.delete(this);
    this.reader.cancel().catch(() => {});
    return this.chunk.buffer.byteLength >= BLOCK_SIZE ? this.chunk.buffer : new ArrayBuffer(BLOCK_SIZE);
  }
}
