// The bytes on screen. Pages are kept by source, so an edit never makes one stale.

import { create } from 'zustand';
import { piece, type Source, type Tree } from '../../engine/document/piece';
import { spans } from '../../engine/document/tree';
import { Lru } from '../../engine/io/lru';
import { ask } from '../../hosts/browser/client';
import { explain, notify } from './notices';

/** What is known of a byte. Only a `Ready` one has a value. */
export const ByteState = { Absent: 0, Ready: 1, Waiting: 2, Unreadable: 3, Gap: 4 } as const;

export interface Peek {
  bytes: Uint8Array;
  states: Uint8Array;
}

const PAGE_SIZE = 1 << 16;
const CACHE_SIZE = 16 << 20;
const LEAST_COST = 256;
/** The newest wishes win, so dragging the scrollbar builds no queue. */
const MAX_WANTED = 64;

let pages = new Lru<string, Uint8Array | 'unreadable'>(CACHE_SIZE);
const wanted = new Map<string, Tree>();
let loading: ReadonlyMap<string, Tree> | undefined;

/** Whoever looks after the files hears of a page that could not be read. */
export const pageReads: { onFailure?(): void } = {};

/** Goes up whenever `peek` may know more than before. */
export const usePageVersion = create<number>(() => 0);
const announce = (): void => usePageVersion.setState((version) => version + 1, true);

const watched = new WeakSet<Source>();
const gone = new Set<number>();
/** A source's pages go when it does, so a closed file leaves no bytes behind. Sources go in crowds, and share a sweep. */
const registry = new FinalizationRegistry<number>((id) => {
  if (gone.add(id).size > 1) return;
  setTimeout(() => {
    pages.deleteWhere((key) => gone.has(Number.parseInt(key, 10)));
    gone.clear();
  });
});

function sourceLength(source: Source): number {
  if (source.kind === 'file') return source.size;
  return source.kind === 'transform' ? source.input.length : Number.POSITIVE_INFINITY;
}

async function load(): Promise<void> {
  while (wanted.size > 0) {
    const batch = new Map([...wanted].slice(-MAX_WANTED));
    const cache = pages;
    wanted.clear();
    loading = batch;
    const results = await ask('read', ...batch.values()).catch((error: unknown) => {
      notify(explain(error), 'error', [{ label: 'Try again', run: dropPages }]);
      return [];
    });
    [...batch.keys()].forEach((key, i) => {
      cache.set(key, results[i] ?? 'unreadable', Math.max(results[i]?.length ?? 0, LEAST_COST));
    });
    if (results.includes(undefined as never)) pageReads.onFailure?.();
    announce();
  }
  loading = undefined;
}

function pageOf(source: Source, index: number): Uint8Array | 'unreadable' | undefined {
  const key = `${source.id}:${index}`;
  const page = pages.get(key);
  const start = index * PAGE_SIZE;
  if (page || wanted.has(key) || loading?.has(key) || start < 0 || start >= sourceLength(source)) return page;
  if (!watched.has(source)) registry.register(source, source.id);
  watched.add(source);
  wanted.set(key, piece(source, start, Math.min(PAGE_SIZE, sourceLength(source) - start)));
  if (!loading) {
    loading = new Map();
    queueMicrotask(load);
  }
  return undefined;
}

/** What is known now of [start, end), which may reach outside the tree. The rest is fetched. */
export function peek(tree: Tree, start: number, end: number): Peek {
  const bytes = new Uint8Array(end - start);
  const states = new Uint8Array(end - start);
  for (const span of spans(tree, start, end)) {
    const { source } = span;
    const into = span.at - start;
    if (source.kind === 'gap' || source.kind === 'literal') {
      if (source.kind === 'literal')
        bytes.set(source.bytes.subarray(span.start, span.start + span.length), into);
      states.fill(source.kind === 'gap' ? ByteState.Gap : ByteState.Ready, into, into + span.length);
      continue;
    }
    for (let done = 0; done < span.length; ) {
      const within = (span.start + done) % PAGE_SIZE;
      const index = (span.start + done - within) / PAGE_SIZE;
      const count = Math.min(span.length - done, PAGE_SIZE - within);
      const page = pageOf(source, index);
      let state: number = page ? ByteState.Unreadable : ByteState.Waiting;
      if (page instanceof Uint8Array) {
        bytes.set(page.subarray(within, within + count), into + done);
        state = ByteState.Ready;
        // The nearer neighbour is fetched ahead of the scrolling that will want it.
        pageOf(source, within < PAGE_SIZE / 2 ? index - 1 : index + 1);
      }
      states.fill(state, into + done, into + done + count);
      done += count;
    }
  }
  return { bytes, states };
}

/** For sources that are kept, and not shown. */
export function forgetPages(sources: Iterable<Source>): void {
  const ids = new Set(Array.from(sources, ({ id }) => id));
  pages.deleteWhere((key) => ids.has(Number.parseInt(key, 10)));
}

/** Has everything read again, for when a file that could not be read now can. */
export function dropPages(): void {
  pages = new Lru(CACHE_SIZE);
  announce();
}
