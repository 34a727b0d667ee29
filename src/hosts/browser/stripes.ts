// A range of a file, read in order from one stream or from several.

export type Chunk = Uint8Array<ArrayBuffer>;

/** What Chromium holds ready for a stream. */
const STRIPE_SIZE = 2 << 20;

/** Each of its streams has every `count`th stripe, so the browser fills the others while one is emptied. */
export class Stripes {
  /** Held, so that they are not collected while they are read. */
  private readonly streams: ReadableStream<Chunk>[];
  private readonly readers: (ReadableStreamBYOBReader | ReadableStreamDefaultReader<Chunk>)[];
  private readonly size: number;
  private done = 0;

  constructor(
    private readonly blob: Blob,
    readonly count: number,
  ) {
    const size = count === 1 ? blob.size : STRIPE_SIZE;
    this.size = size;
    this.streams = Array.from({ length: count }, (_, lane) => {
      if (count === 1) return blob.stream();
      const own: Blob[] = [];
      for (let at = lane * size; at < blob.size; at += count * size) own.push(blob.slice(at, at + size));
      return new Blob(own).stream();
    });
    this.readers = this.streams.map((stream) => {
      try {
        return stream.getReader({ mode: 'byob' });
      } catch {
        return stream.getReader();
      }
    });
  }

  /** Only then may there be several streams: a chunk of the browser's own size could reach into the next stripe. */
  get fillsBuffers(): boolean {
    return !(this.readers[0] instanceof ReadableStreamDefaultReader);
  }

  get isDone(): boolean {
    return this.done === this.blob.size;
  }

  /** The next bytes, in `buffer` where the browser can do that; none if the file cannot be read. */
  async read(buffer: ArrayBuffer): Promise<Chunk | undefined> {
    const { blob, done, size, readers } = this;
    const reader = readers[Math.floor(done / size) % readers.length];
    if (!reader || this.isDone) return undefined;
    // Whole buffers make for few reads, and so for little garbage.
    const min = Math.min(buffer.byteLength, size - (done % size), blob.size - done);
    const result =
      reader instanceof ReadableStreamDefaultReader
        ? reader.read()
        : reader.read(new Uint8Array(buffer, 0, min), { min });
    const step = await result.catch(() => undefined);
    if (!step || step.done) return undefined;
    this.done += step.value.length;
    return step.value;
  }

  cancel(): void {
    for (const reader of this.readers) reader.cancel().catch(() => {});
  }
}
