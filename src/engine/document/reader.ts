import type { Range } from './piece';

/** How everything below the worker sees a document. */
export interface ByteReader {
  readonly length: number;
  /** Returns fewer bytes than asked for where the document ends or a gap begins. */
  read(start: number, length: number): Uint8Array;
  /** The gaps between two offsets. Absent where the document has none. */
  gaps?: (start: number, end: number) => Range[];
}

export function bytesReader(bytes: Uint8Array): ByteReader {
  return { length: bytes.length, read: (start, length) => bytes.subarray(start, start + length) };
}

const WINDOW_SIZE = 1 << 16;

/** Makes many small reads near each other cheap. */
export function windowed(reader: ByteReader): ByteReader {
  let from = 0;
  let window: Uint8Array = new Uint8Array(0);
  return {
    length: reader.length,
    gaps: reader.gaps,
    read(start, length) {
      if (length > WINDOW_SIZE) return reader.read(start, length);
      if (start < from || start + length > from + window.length) {
        window = reader.read(start, WINDOW_SIZE);
        from = start;
      }
      return window.subarray(start - from, start - from + length);
    },
  };
}
