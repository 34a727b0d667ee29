// What the engine needs from where it runs. `hosts/` has one for the browser's workers and one for Node.
import type { FileSource } from '../document/piece';
import type { FileRead } from '../document/read';

/** Bytes, valid until the next chunk is asked for, or a slice of a file that the host can copy by itself. */
export type Chunk = Uint8Array | Blob;
export type Chunks = AsyncIterable<Chunk> | Iterable<Chunk>;

/** Names a temporary file. Only the host knows where that lies. */
export type TempPath = [folder: string, file: string];

/** The reads of one scan, which mostly follow each other through a file. */
export interface Pass {
  fill(read: FileRead): Promise<void>;
  /** The same bytes wherever they arrived, which saves a copy. Nothing where `fill` must be used. */
  lend?(read: FileRead): Promise<Uint8Array | undefined>;
  close?(): void;
}

/** A file that cannot be read makes each of these throw an error that names it. */
export interface Host {
  /** At once. `start` is a multiple of `SUMMED_PAGE`, and `end` may lie past the end of the file. */
  read(source: FileSource, start: number, end: number): Uint8Array;
  /** For a scan of `length` bytes. */
  startPass(length: number): Pass | Promise<Pass>;
  /** Gathers chunks into one Blob, or gives nothing when there is no room. `expected` is their size, or 0. */
  spool(chunks: Chunks, expected: number, path?: TempPath): Promise<Blob | undefined>;
  /** Lets go of what `spool` gave, where that is not done by removing its path. */
  discard?(blob: Blob): Promise<void>;
  /** The form in which a job's bytes go to whoever asked for them. */
  handOver(bytes: Uint8Array): Promise<Uint8Array | Blob>;
}

let current: Host | undefined;

export function setHost(given: Host): void {
  current = given;
}

export function host(): Host {
  if (!current) throw new Error('No host has been set, so no file can be read.');
  return current;
}

/** For a result that becomes part of a document, and so cannot go anywhere else. */
export async function spoolWhole(chunks: Chunks, path: TempPath): Promise<Blob> {
  const blob = await host().spool(chunks, 0, path);
  if (!blob)
    throw new Error(
      'The browser has no room for the result. Select less, or use a window that is not private.',
    );
  return blob;
}
