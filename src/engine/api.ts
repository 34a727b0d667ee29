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

/** One frame of a log. What the log does not say is null. */
export interface Frame {
  /** The line of the text on which it starts, from 1. */
  line: number;
  /** As the log writes it. */
  time: string | null;
  /** Since the log's first time. */
  seconds: number | null;
  direction: 'TX' | 'RX' | '>>' | '<<' | null;
  id: string | null;
  /** Where its bytes lie in the document. */
  offset: number;
  bytes: Uint8Array;
  /** The indexes of the bytes that differ from the last frame of the same identifier and direction. */
  changed: number[];
  checksum: { algorithm: string; isRight: boolean } | null;
  /** With a layout: its values, or else why it does not fit this frame. */
  fields?: Value;
  error?: string;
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

/** One way in which bytes hold a value that is known: the stored number times `scale`, plus `offset`. */
export interface ValueReading {
  /** Such as `i16`, `f32` or `bcd16`. */
  type: string;
  order: 'little' | 'big' | 'CDAB' | 'BADC';
  /** The offset of its first byte. */
  start: number;
  size: number;
  scale: number;
  offset: number;
  /** For a bit field: its place in that number, counted up from the lowest bit. */
  bits?: { shift: number; width: number; signed: boolean };
  /** For a time: what the stored number counts. Scaled, it is seconds after 1970. */
  time?: string;
  /** What it gives for each sample. */
  values: string[];
  /** With `chance`, bytes that do not hold the value would often match as well. */
  fit: 'good' | 'fair' | 'chance';
  /** The scale and the like, in words. */
  summary: string;
  /** A line that reads it from the bytes in `data`. */
  code: { python: string; c: string; javascript: string };
}

/** A run of bytes that differ, at an offset in this document, A, and one in the other, B. */
export interface Difference {
  kind: 'changed' | 'only in A' | 'only in B';
  a: number;
  b: number;
  length: number;
}

export interface FieldDifference extends Omit<Difference, 'length'> {
  /** Such as `channels[2].gain`. Null for bytes that lie in no field. */
  field: string | null;
  /** The values as the page shows them. Null on a side that lacks it. */
  from: string | null;
  to: string | null;
  /** `from` and `to` are no values, but the first bytes that differ, in hex. */
  isBytes: boolean;
  lengthA: number;
  lengthB: number;
}

export interface NarrowOptions {
  /** What happened from each document to the next. */
  steps?: ('changed' | 'same' | 'up' | 'down' | 'any')[];
  /** For each document, the value that it is known to hold, or null. */
  values?: (number | bigint | string | null)[];
  /** Such as `u16`. By default, the common types are tried. */
  type?: string;
  order?: 'little' | 'big' | 'CDAB' | 'BADC';
  /** The most places to give. The default is 1,000. */
  limit?: number;
}

export interface Narrowing {
  /** How many places are left after each document. */
  counts: number[];
  /** `order` is null for a single byte. */
  places: { offset: number; type: string; order: string | null; values: (number | bigint)[] }[];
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
  /**
   * The same bytes, with every checksum field of the layout right. With `records`, the layout repeats to the end.
   * A layout that seems not to fit the data is refused, unless `anyway`.
   */
  mend(layout: string | Layout, options?: { records?: boolean; anyway?: boolean }): Promise<Document>;
  /** The frames of a log that `fromText` read: all, or those of one identifier. */
  frames(options?: { id?: string; layout?: string | Layout }): AsyncIterable<Frame>;
  /**
   * The layout over and over, to the end. `where` keeps the records for which an expression holds, such as
   * `qty > 990 && kind != 2`. `sort` orders them by one, stably and rising; `-qty` falls.
   */
  records(layout: string | Layout, options?: { where?: string; sort?: string }): AsyncIterable<Value>;
  /** Each field whose name or value matches `text`. `text` in a result is the value as the page shows it. */
  findFields(
    layout: string | Layout,
    text: string,
    options?: { records?: boolean },
  ): AsyncIterable<{ path: string; offset: number; length: number; text: string }>;
  /** Its bytes in a format, a chunk at a time. */
  convert(format: Format, options?: ConvertOptions): AsyncIterable<Uint8Array>;
  /** In hex. `algorithm` is a name such as `SHA-256`, `CRC-32` or `CRC-16/MODBUS`. */
  checksum(algorithm: string): Promise<string>;
  /** The offset of each match. A string is hex, in which `??` is any byte. */
  find(pattern: string | Uint8Array): AsyncIterable<number>;
  /** The offset of each match of a text, in any of the spellings that a `.tbl` table gives it. Case matters. */
  find(text: string, options: { table: string | Uint8Array }): AsyncIterable<number>;
  /** Each match of a word under an unknown alphabet offset, with the text of the table that it implies. */
  findRelative(word: string): AsyncIterable<{ offset: number; length: number; table: string }>;
  /** Its bytes as text, a chunk at a time. `table` is the text or the bytes of a `.tbl` file. */
  text(table: string | Uint8Array): AsyncIterable<string>;
  /** Each run of four or more characters that the table reads. */
  strings(table: string | Uint8Array): AsyncIterable<{ offset: number; length: number; text: string }>;
  /** As `write`, with the fewest bytes that spell the text. */
  writeText(offset: number, text: string, table: string | Uint8Array): Document;

  /**
   * The ways in which it may hold a known value, the best first. The value is text such as `23.5`, whose digits say how
   * exact it is, or a time. `others` are more samples, which hold their values at the same offset.
   */
  findValue(
    value: string,
    others?: readonly { document: Document; value: string }[],
  ): Promise<ValueReading[]>;
  /** By position, or with `aligned` past insertions and deletions. */
  compare(other: Document, options?: { aligned?: boolean }): AsyncIterable<Difference>;
  /** The same as fields of a layout, which `records` repeats to the end. */
  compareFields(
    other: Document,
    layout: string | Layout,
    options?: { aligned?: boolean; records?: boolean },
  ): AsyncIterable<FieldDifference>;
  /** The places whose values went as the options say, from this document through the later ones. */
  narrow(later: Document[], options: NarrowOptions): Promise<Narrowing>;
  /** Finds an array of numbers, and gives its likeliest readings, best first. There are none if nothing fits. */
  guess(): Promise<ArrayGuess[]>;

  /** Lets go of its file, for the documents that were made of it too. */
  close(): Promise<void>;
}
