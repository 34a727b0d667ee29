// A writer turns rows of bytes into output. It is fed a block at a time, so its input can be of any size.
import type { Range } from '../../document/piece';
import { ByteList } from '../../values/byte-list';

export const UPPER = Uint8Array.from('0123456789ABCDEF', (char) => char.charCodeAt(0));
export const LOWER = UPPER.map((code) => code | 32);
const encoder = new TextEncoder();

export class Sink extends ByteList {
  text(text: string): void {
    const buffer = this.reserve(3 * text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.append(encoder.encode(text.slice(i)));
        return;
      }
      buffer[this.length++] = code;
    }
  }

  hex(byte: number, digits: Uint8Array): void {
    const buffer = this.reserve(2);
    buffer[this.length++] = digits[byte >> 4] as number;
    buffer[this.length++] = digits[byte & 15] as number;
  }
}

/** What a writer knows beforehand. */
export interface Extent {
  base: bigint;
  /** The runs of data, as offsets. */
  segments: readonly Range[];
}

export const sizeOfExtent = ({ segments }: Extent): number => segments.at(-1)?.end ?? 0;

export interface Writer {
  head?(out: Sink): void;
  /** The bytes in the row that starts at `offset`, unless its segment ends first. */
  rowLength(offset: number): number;
  row(out: Sink, bytes: Uint8Array, offset: number, endsSegment: boolean): void;
  tail?(out: Sink): void;
}

/** Cuts blocks into a writer's rows. Each result is valid until the next call. */
export class Feeder {
  private readonly out = new Sink();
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
      let at = 0;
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
