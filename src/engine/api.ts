// The library's types. They are public, and import nothing, so that they are all that its users' compilers read.

/** A struct is an object and an array an array. An integer that a number cannot hold exactly is a bigint. */
export type Value = number | bigint | boolean | string | null | Value[] | { [name: string]: Value };

// biome-ignore format: one row per kind
export type Format =
  | 'binary' | 'ihex' | 'srec' | 'titxt' | 'vmem' | 'uf2'
  | 'hex' | 'escapes' | 'base64' | 'base64url' | 'xxd' | 'hexdump'
  | 'python' | 'c' | 'rust' | 'go' | 'java' | 'csharp' | 'javascript';

/** A Python format, C source or Kaitai YAML, with the choices that go with it. */
export interface Layout {
  text: string;
  /** For C: such as `arm-eabi`. The default is `x86_64-linux`. */
  target?: string;
  /** For C: the struct to read. The default is the last. */
  root?: string;
  /** For C: replaces every `#pragma pack`. */
  pack?: number;
  /** For C: macros, each as `NAME=value`. */
  defines?: string[];
  /** Replaces the target's or the format's byte order. */
  order?: 'little' | 'big';
}

export interface WarningOptions {
  /** Hears of whatever is assumed or left out, for this document and those made of it. By default, Node prints that. */
  onWarning?(message: string): void;
}

export interface ConvertOptions {
  /** What takes the place of gaps, over and over. */
  fill?: Uint8Array;
  /** For UF2: a name such as `RP2040`, or a number as text. */
  family?: string;
}

/** A way to read a part of a document as an array of numbers. */
export interface ArrayGuess {
  /** Such as `i16` or `f32`. */
  type: string;
  /** For single bytes it is `little`, and means nothing. */
  order: 'little' | 'big' | 'CDAB' | 'BADC';
  /** The offset of the first value. */
  start: number;
  /** The offset after the last value. */
  end: number;
  /** The number of values, in all channels together. */
  count: number;
  channels: number;
  /** How good the fit is, and why, as a sentence. */
  reason: string;
  /** The first few values, as text. */
  first: string[];
}

/** Bytes of any size. A document never changes: an edit gives a new one at once, and reads nothing. */
export interface Document {
  /** In bytes, with any gaps. */
  readonly size: number;
  /** The address of its first byte. Offsets count from there. */
  readonly base: bigint;
  /** The runs of bytes between its gaps. Only firmware and dumps have gaps. */
  readonly segments: readonly { offset: number; length: number }[];

  read(offset: number, length: number): Uint8Array;
  /** Without `length`, to the end. */
  slice(offset: number, length?: number): Document;
  /** Writes over the bytes that are there, and past the end if need be. */
  write(offset: number, bytes: Uint8Array): Document;
  insert(offset: number, bytes: Uint8Array): Document;
  remove(offset: number, length: number): Document;
  /** Reverses the bytes in each word. Bytes that make no whole word stay as they are. */
  swap(wordSize: number): Document;

  /** The layout's values, from the first byte on. A string is a layout's text, or a built-in format's name. */
  decode(layout: string | Layout): Promise<Value>;
  /** The layout over and over, to the end. */
  records(layout: string | Layout): AsyncIterable<Value>;
  /** Its bytes in a format, a chunk at a time. */
  convert(format: Format, options?: ConvertOptions): AsyncIterable<Uint8Array>;
  /** In hex. `algorithm` is a name such as `SHA-256`, `CRC-32` or `CRC-16/MODBUS`. */
  checksum(algorithm: string): Promise<string>;
  /** The offset of each match. A string is hex, in which `??` is any byte. */
  find(pattern: string | Uint8Array): AsyncIterable<number>;
  /** Finds an array of numbers, and gives its likeliest readings, best first. There are none if nothing fits. */
  guess(): Promise<ArrayGuess[]>;

  /** Lets go of its file, for the documents that were made of it too. */
  close(): Promise<void>;
}
