// Reading a document from end to end, as fast as the browser allows and in constant memory.
import type { FileSource, Tree } from '../document/piece';
import { type FileRead, planRead } from '../document/read';
import { lengthOf } from '../document/tree';
import { BLOCK_SIZE, kernelBlock } from '../kernels/kernels';
import { inviteCollection } from './collecting';
import { readCached } from './random-access';
import { unreadableMessage } from './unreadable';

/** A read shorter than this does not earn a stream of its own, and a stream skips this far at most. */
const SMALL = 1 << 16;

/** A stream that only its pending read refers to is garbage-collected, and that read never settles. */
const alive = new Set<FileStream>();

type Chunk = Uint8Array<ArrayBuffer>;

/**
 * One pass through part of a file. Fresh buffers are the cost of reading, so it fills the same one each time. No read is
 * kept pending: the browser holds 2 MiB ready anyway, and a pending read takes that in many small steps.
 */
class FileStream {
  private readonly stream: ReadableStream<Chunk>;
  private readonly reader: ReadableStreamBYOBReader | ReadableStreamDefaultReader<Chunk>;
  private chunk: Chunk;

  constructor(
    readonly source: FileSource,
    /** The offset of `chunk` in the file. */
    private at: number,
    readonly end: number,
    buffer: ArrayBuffer,
  ) {
    this.stream = source.blob.slice(at, end).stream();
    this.chunk = new Uint8Array(buffer, 0, 0);
    try {
      this.reader = this.stream.getReader({ mode: 'byob' });
    } catch {
      this.reader = this.stream.getReader();
    }
    alive.add(this);
  }

  reaches({ source, start, target }: FileRead): boolean {
    const isAhead = start >= this.at && start <= this.at + this.chunk.length + SMALL;
    return source === this.source && isAhead && start + target.length <= this.end;
  }

  private async advance(): Promise<void> {
    this.at += this.chunk.length;
    const { reader } = this;
    const result =
      reader instanceof ReadableStreamDefaultReader
        ? reader.read()
        : // Whole blocks make for few reads, and so for little garbage.
          reader.read(new Uint8Array(this.chunk.buffer), {
            min: Math.max(1, Math.min(BLOCK_SIZE, this.end - this.at)),
          });
    const { value, done } = await result.catch(() => ({ value: undefined, done: true }));
    if (done || !value) throw new Error(unreadableMessage(this.source));
    this.chunk = value;
    inviteCollection(value.length);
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

/** The document's bytes, a block at a time. Each block is valid until the next is asked for. It lies in the kernels' memory,
unless `mayLend` lets a plain block of a file be given where it arrived, which saves a copy. */
export async function* scan(tree: Tree, mayLend = false): AsyncGenerator<Uint8Array> {
  let stream: FileStream | undefined;
  try {
    for (let at = 0; at < lengthOf(tree); at += BLOCK_SIZE) {
      const block = kernelBlock.subarray(0, Math.min(BLOCK_SIZE, lengthOf(tree) - at));
      const plan = planRead(tree, at, block);
      let lent: Uint8Array | undefined;
      for (const read of plan.reads.sort((a, b) => a.source.id - b.source.id || a.start - b.start)) {
        const { source, start, target } = read;
        if (!stream?.reaches(read)) {
          if (target.length < SMALL) {
            readCached(read);
            continue;
          }
          // A stream reads ahead, which is wasted on a scan that jumps about or runs backwards. That shows
          // only from the second stream on.
          const goesOn = stream
            ? stream.source === source && Math.abs(start - stream.end) <= SMALL
            : lengthOf(tree) > BLOCK_SIZE;
          const buffer = stream?.close() ?? new ArrayBuffer(BLOCK_SIZE);
          stream = new FileStream(source, start, goesOn ? source.size : start + target.length, buffer);
        }
        if (mayLend && plan.isPlain && target.length === block.length) lent = await stream.lend(read);
        if (!lent) await stream.fill(read);
      }
      plan.finish();
      yield lent ?? block;
    }
  } finally {
    stream?.close();
  }
}
