// A run of bytes that fields lie in: the data itself, a part of it, or what a part turns into.
import { Inflate } from 'pako';
import type { Range } from '../document/piece';
import { type ByteReader, bytesReader } from '../document/reader';
import { InputError, quote } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { type Compound, type Value, whole } from './value';

export const MAX_INFLATED_FIELD = 32 << 20;
const INFLATE_STEP = 1 << 10;

/** Changes bytes that lie at an offset. */
type Cipher = (bytes: Uint8Array, at: number) => Uint8Array;

export class Stream implements Compound {
  /** How far it has been read, while an expression of a field in it is worked out. It may lie within a byte. */
  cursor?: number;
  /** How far it is read in the end. */
  finalCursor?: () => number;

  constructor(
    readonly reader: ByteReader,
    readonly start: number,
    readonly end: number,
    /** Turns its bytes into the document's, where they differ. */
    readonly store?: Cipher,
    /** The document's bytes that it was inflated from. Its own offsets are then not the document's. */
    readonly packedIn?: Range,
  ) {}

  get length(): number {
    return this.end - this.start;
  }

  read(skip: number, length: number): Uint8Array {
    const wanted = Math.max(0, Math.min(length, this.length - skip));
    const bytes = this.reader.read(this.start + skip, wanted);
    if (bytes.length < wanted) throw new InputError('There is a gap in these bytes.');
    return bytes;
  }

  part(start: number, end: number): Stream {
    return new Stream(this.reader, start, end, this.store, this.packedIn);
  }

  private ciphered(load: Cipher, store: Cipher): Stream {
    const { reader, store: outer = (bytes) => bytes } = this;
    const read = (at: number, length: number): Uint8Array => load(reader.read(at, length), at);
    return new Stream(
      { length: reader.length, read },
      this.start,
      this.end,
      (bytes, at) => outer(store(bytes, at), at),
      this.packedIn,
    );
  }

  xor(by: Value): Stream {
    const key = by instanceof Uint8Array ? by : [Number(whole(by) & 255n)];
    if (key.length === 0) throw new InputError('The key is empty.');
    const cipher: Cipher = (bytes, at) =>
      Uint8Array.from(bytes, (byte, i) => byte ^ (key[(at + i - this.start) % key.length] as number));
    return this.ciphered(cipher, cipher);
  }

  rotate(by: Value): Stream {
    const left =
      (bits: number): Cipher =>
      (bytes) =>
        Uint8Array.from(bytes, (byte) => (byte << bits) | (byte >> (8 - bits)));
    const bits = Number(whole(by) & 7n);
    return this.ciphered(left(bits), left(8 - bits));
  }

  /** It stops early once it has more than `enough`. */
  inflate(enough = Number.POSITIVE_INFINITY): Stream {
    const [inflater, chunks]: [Inflate, Uint8Array[]] = [new Inflate(), []];
    let length = 0;
    inflater.onData = (chunk) => {
      length += chunk.length;
      if (length > MAX_INFLATED_FIELD)
        throw new InputError(
          `This field inflates to more than ${formatSize(MAX_INFLATED_FIELD)}, the limit within a layout. Inflate its bytes separately.`,
        );
      chunks.push(chunk as Uint8Array);
    };
    for (let at = 0; at < this.length && !inflater.ended && length <= enough; at += INFLATE_STEP)
      inflater.push(this.read(at, INFLATE_STEP));
    if (inflater.err || (!inflater.ended && length <= enough))
      throw new InputError(`The zlib data is ${inflater.err ? `bad: ${inflater.msg}` : 'cut short'}.`);
    const bytes = new Uint8Array(length);
    for (let i = 0, at = 0; i < chunks.length; at += chunks[i++]?.length ?? 0)
      bytes.set(chunks[i] as Uint8Array, at);
    return new Stream(
      bytesReader(bytes),
      0,
      length,
      undefined,
      this.packedIn ?? { start: this.start, end: this.end },
    );
  }

  member(name: string): Value {
    if (name === 'size') return BigInt(this.length);
    if (name !== 'pos' && name !== 'eof')
      throw new InputError(`A stream has a size, pos and eof, but no ${quote(name)}.`);
    const cursor = this.cursor ?? this.finalCursor?.() ?? this.start;
    return name === 'eof' ? cursor >= this.end : BigInt(Math.ceil(cursor) - this.start);
  }

  element(): Value {
    throw new InputError('A stream has no elements.');
  }
}
