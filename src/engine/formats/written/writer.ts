// A writer turns rows of bytes into output. It is fed a block at a time, so its input can be of any size.
import type { Range } from '../../document/piece';
import { TextBytes } from '../../values/text-bytes';

export const UPPER = Uint8Array.from('0123456789ABCDEF', (char) => char.charCodeAt(0));
export const LOWER = UPPER.map((code) => code | 32);

/** What a writer knows beforehand. */
export interface Extent {
  base: bigint;
  /** The runs of data, as offsets. */
  segments: readonly Range[];
}

export const sizeOfExtent = ({ segments }: Extent): number => segments.at(-1)?.end ?? 0;

export interface Writer {
  head?(out: TextBytes): void;
  /** The bytes in the row that starts at `offset`, unless its segment ends first. */
  rowLength(offset: number): number;
  row(out: TextBytes, bytes: Uint8Array, offset: number, endsSegment: boolean): void;
  /** Writes as many whole rows as it quickly can from the start of `bytes`, and gives the bytes that it took. */
  manyRows?(out: TextBytes, bytes: Uint8Array, offset: number): number;
  tail?(out: TextBytes): void;
}

/** Cuts blocks into a writer's rows. Each result is valid until the next call. */
export class Feeder {
  private readonly out = new TextBytes();
  private carried: Uint8Array = new Uint8Array(0);
  private offset = 0;
  private end = 0;

  constructor(private readonly writer: Writer) {}

  private made(write: () => void): Uint8Array {
    this.out.length = 0;
    write();
    return this.out.view();
  }

  head(): Uint8Array {
    return this.made(() => this.writer.head?.(this.out));
  }

  startSegment({ start, end }: Range): void {
    [this.offset, this.end] = [start, end];
  }

  feed(block: Uint8Array): Uint8Array {
    const bytes = new Uint8Array(this.carried.length + block.length);
    bytes.set(this.carried);
    bytes.set(block, this.carried.length);
    return this.made(() => {
      let at = this.writer.manyRows?.(this.out, bytes, this.offset) ?? 0;
      this.offset += at;
      while (this.offset < this.end) {
        const length = Math.min(this.writer.rowLength(this.offset), this.end - this.offset);
        if (at + length > bytes.length) break;
        this.writer.row(
          this.out,
          bytes.subarray(at, at + length),
          this.offset,
          this.offset + length === this.end,
        );
        at += length;
        this.offset += length;
      }
      this.carried = bytes.subarray(at);
    });
  }

  tail(): Uint8Array {
    return this.made(() => this.writer.tail?.(this.out));
  }
}
