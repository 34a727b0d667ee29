// A piece says where bytes come from without holding them. Every type here is immutable, but for where a file's bytes are found.
import type { Transform } from './transforms';

/** What tells a file of the user's from another of its size: when it was written, and a hash of samples. */
export interface FileIdentity {
  modified: number;
  print?: number;
}

export const SUMMED_PAGE = 1 << 16;

/** Bytes in a file on disk, or in a `Blob` that the browser keeps. */
export interface FileSource {
  readonly kind: 'file';
  readonly id: number;
  readonly name: string;
  readonly size: number;
  /** Empty after a reload until the bytes are found again, and once the file `hasChanged`. */
  blob: Blob;
  /** It changed on disk, in a browser that would go on reading it. */
  hasChanged?: boolean;
  /** In such a browser, a sum of each `SUMMED_PAGE` bytes as they were when it was opened. */
  sums?: Int32Array;
  identity?: FileIdentity;
  /** Where the same bytes are now, once the file itself has been written over. */
  movedTo?: Tree;
}

export type Source =
  | FileSource
  | { readonly kind: 'literal'; readonly id: number; readonly bytes: Uint8Array }
  /** `input`, over and over without end. */
  | { readonly kind: 'repeat'; readonly id: number; readonly input: Node }
  | { readonly kind: 'transform'; readonly id: number; readonly input: Node; readonly transform: Transform }
  /** Addresses with no data. A gap is never inside another source's `input`. */
  | { readonly kind: 'gap'; readonly id: number };

interface Measured {
  readonly id: number;
  readonly length: number;
  /** How much of `length` is gaps. */
  readonly missing: number;
  readonly height: number;
}

/** The bytes of `source` from `start`, for `length`, which is never 0. */
export interface Piece extends Measured {
  readonly kind: 'piece';
  readonly source: Source;
  readonly start: number;
}

export interface Branch extends Measured {
  readonly kind: 'branch';
  readonly left: Node;
  readonly right: Node;
}

export type Node = Piece | Branch;
/** A run of bytes; `null` is the empty one. */
export type Tree = Node | null;

/** A half-open range of offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

let lastId = 0;
/** Names a node or source to workers and caches. */
export const nextId = (): number => ++lastId;

/** Keeps the ids that a worker makes apart from those that the main thread sends it. */
export function reserveWorkerIds(): void {
  lastId = 2 ** 52;
}

export function piece(source: Source, start: number, length: number): Piece | null {
  if (length <= 0) return null;
  return {
    kind: 'piece',
    id: nextId(),
    length,
    missing: source.kind === 'gap' ? length : 0,
    height: 0,
    source,
    start,
  };
}

export function fileSource(blob: Blob, name: string): FileSource {
  return { kind: 'file', id: nextId(), name, blob, size: blob.size };
}

export const isAbsent = ({ blob, size, hasChanged }: FileSource): boolean =>
  blob.size !== size && !hasChanged;

export function wholeFile(source: FileSource): Tree {
  return piece(source, 0, source.size);
}

/** The tree keeps `bytes`; the caller must not change them afterwards. */
export function literal(bytes: Uint8Array): Tree {
  return piece({ kind: 'literal', id: nextId(), bytes }, 0, bytes.length);
}

export function repeat(input: Tree, length: number): Tree {
  return input && piece({ kind: 'repeat', id: nextId(), input }, 0, length);
}

export function transformed(input: Tree, transform: Transform): Tree {
  return input && piece({ kind: 'transform', id: nextId(), input, transform }, 0, input.length);
}

export function gap(length: number): Tree {
  return piece({ kind: 'gap', id: nextId() }, 0, length);
}
