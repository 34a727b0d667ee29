// Synchronous reads from anywhere in a file, through a bounded cache of pages.
import { type FileSource, SUMMED_PAGE, type Tree } from '../document/piece';
import { type FileRead, treeReader } from '../document/read';
import type { ByteReader } from '../document/reader';
import { host } from './host';
import { Lru } from './lru';
import { unreadableMessage } from './unreadable';

const PAGE_SIZE = SUMMED_PAGE;
const CACHE_SIZE = 16 << 20;
/** A call costs about as much as 1 MiB of data, so reading in order fetches ever more pages at once. */
const MAX_READ_AHEAD = 32;

const pages = new Lru<string, Uint8Array>(CACHE_SIZE);
let lastRun = { source: 0, end: 0, count: 0 };

function page(source: FileSource, index: number): Uint8Array {
  const cached = pages.get(`${source.id}:${index}`);
  if (cached) return cached;
  const inOrder = lastRun.source === source.id && lastRun.end === index;
  const count = inOrder ? Math.min(lastRun.count * 2, MAX_READ_AHEAD) : 1;
  const bytes = host().read(source, index * PAGE_SIZE, (index + count) * PAGE_SIZE);
  lastRun = { source: source.id, end: index + count, count };
  for (let i = 0; i * PAGE_SIZE < bytes.length; i++) {
    pages.set(`${source.id}:${index + i}`, bytes.subarray(i * PAGE_SIZE, (i + 1) * PAGE_SIZE), PAGE_SIZE);
  }
  return bytes.subarray(0, PAGE_SIZE);
}

export function readCached({ source, start, target }: FileRead): void {
  for (let done = 0; done < target.length; ) {
    const within = (start + done) % PAGE_SIZE;
    const bytes = page(source, (start + done - within) / PAGE_SIZE).subarray(
      within,
      within + target.length - done,
    );
    if (bytes.length === 0) throw new Error(unreadableMessage(source));
    target.set(bytes, done);
    done += bytes.length;
  }
}

export const readerOf = (tree: Tree): ByteReader => treeReader(tree, readCached);
