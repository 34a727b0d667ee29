// One pass through part of a file.
import type { FileSource } from '../../engine/document/piece';
import type { FileRead } from '../../engine/document/read';
import { unreadableMessage } from '../../engine/io/unreadable';
import { BLOCK_SIZE } from '../../engine/kernels/kernels';
import { inviteCollection } from './collecting';
import { isChromium } from './is-chromium';
import { type Chunk, Stripes } from './stripes';

/** A read shorter than this does not earn a stream of its own, and a stream skips this far at most. */
export const SMALL = 1 << 16;

/** A pass that has come this far, and has as much left, may go on in stripes. */
const LONG = 16 << 20;
/** In bytes for each millisecond. A slower pass waits for a disk or a network, and stripes would not help. */
const FAST = 300_000;
/** A pass that spends less of its time on reading is busy with the bytes, and cutting stripes would only add to that. */
const WAITING = 0.6;
/** Stripes are all cut at once, and a pass may stop anywhere. So each set reaches a few times as far as it has come. */
const [LANES, GROWTH, MOST_STRIPED] = [3, 8, 512 << 20];

/** A stream that only its pending read refers to is garbage-collected, and that read never settles. */
const alive = new Set<FileStream>();

/**
 * Fresh buffers are the cost of reading, so it fills the same one each time. No read is kept pending: the browser holds
 * 2 MiB ready anyway, and a pending read takes that in many small steps.
 */
export class FileStream {
  private stripes: Stripes;
  private chunk: Chunk;
  private readonly start: number;
  private readonly startTime = performance.now();
  private waited = 0;

  constructor(
    readonly source: FileSource,
    /** The offset of `chunk` in the file. */
    private at: number,
    readonly end: number,
    buffer: ArrayBuffer,
  ) {
    this.start = at;
    this.stripes = new Stripes(source.blob.slice(at, end), 1);
    this.chunk = new Uint8Array(buffer, 0, 0);
    alive.add(this);
  }

  reaches({ source, start, target }: FileRead): boolean {
    const isAhead = start >= this.at && start <= this.at + this.chunk.length + SMALL;
    return source === this.source && isAhead && start + target.length <= this.end;
  }

  /** Much of Chromium's reading is waking its threads. Stripes keep them awake, as other passes beside this one do. */
  private gainsByStripes(): boolean {
    const [done, elapsed] = [this.at - this.start, performance.now() - this.startTime];
    return (
      isChromium &&
      this.stripes.fillsBuffers &&
      this.source.blob instanceof File &&
      alive.size === 1 &&
      Math.min(done, this.end - this.at) >= LONG &&
      done > FAST * elapsed &&
      this.waited >= WAITING * elapsed
    );
  }

  private async advance(): Promise<void> {
    this.at += this.chunk.length;
    const { at, end, source, stripes } = this;
    if (stripes.count > 1 ? stripes.isDone : this.gainsByStripes()) {
      stripes.cancel();
      const reach = Math.min(end - at, GROWTH * (at - this.start), MOST_STRIPED);
      this.stripes = new Stripes(source.blob.slice(at, at + reach), LANES);
    }
    const asked = performance.now();
    const chunk = await this.stripes.read(this.chunk.buffer);
    this.waited += performance.now() - asked;
    if (!chunk) throw new Error(unreadableMessage(source));
    this.chunk = chunk;
    inviteCollection(chunk.length);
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
    this.stripes.cancel();
    return this.chunk.buffer.byteLength >= BLOCK_SIZE ? this.chunk.buffer : new ArrayBuffer(BLOCK_SIZE);
  }
}
