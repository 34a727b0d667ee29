// A stable sort of more than memory holds. An entry is a key, and the bytes that are to come out in its order.
//
// 1. Entries gather until they fill a run, which is sorted by the bytes of its keys.
// 2. If one run holds them all, that is the result. Otherwise the runs go to one temporary file.
// 3. The runs are merged, with a page of each in memory. Of equal keys, that of the earlier run comes first.
import { type FileSource, fileSource, SUMMED_PAGE } from '../document/piece';
import { TextBytes } from '../values/text-bytes';
import { host, type TempPath } from './host';
import type { Progress } from './progress';

export const RUN_SIZE = 16 << 20;
export const CHUNK = 1 << 18;
/** The lengths of an entry's key and of its payload come first, in four bytes each. */
const HEAD = 8;
/** Fewer entries than this are sorted by comparing them. */
const FEW = 24;

const lengthAt = (bytes: Uint8Array, at: number): number =>
  (bytes[at] as number) |
  ((bytes[at + 1] as number) << 8) |
  ((bytes[at + 2] as number) << 16) |
  ((bytes[at + 3] as number) << 24);

const sizeAt = (bytes: Uint8Array, at: number): number =>
  HEAD + lengthAt(bytes, at) + lengthAt(bytes, at + 4);

function compareKeys(a: Uint8Array, atA: number, b: Uint8Array, atB: number, from: number): number {
  for (let i = HEAD + from, end = HEAD + lengthAt(a, atA); i < end; i++) {
    const difference = (a[atA + i] as number) - (b[atB + i] as number);
    if (difference) return difference;
  }
  return 0;
}

/** Making a view for a few bytes costs more than copying them singly. */
function copy(out: TextBytes, bytes: Uint8Array, start: number, end: number): void {
  const buffer = out.reserve(end - start);
  if (end - start > 96) buffer.set(bytes.subarray(start, end), out.length);
  else for (let from = start, to = out.length; from < end; ) buffer[to++] = bytes[from++] as number;
  out.length += end - start;
}

function copyPayload(out: TextBytes, bytes: Uint8Array, at: number): void {
  copy(out, bytes, at + HEAD + lengthAt(bytes, at), at + sizeAt(bytes, at));
}

/** The entries that are in memory. */
export class Run {
  private readonly entries = new TextBytes();
  private count = 0;
  private starts = new Uint32Array(0);
  private spare = new Uint32Array(0);

  constructor(private readonly size = RUN_SIZE) {
    // Growing to this by doubling would leave as much again in garbage.
    this.entries.reserve(size + CHUNK);
  }

  get isFull(): boolean {
    return this.entries.length >= this.size;
  }

  add(writeKey: (out: TextBytes) => void, writePayload: (out: TextBytes) => void): void {
    const { entries } = this;
    const start = entries.length;
    entries.reserve(HEAD);
    entries.length += HEAD;
    writeKey(entries);
    const middle = entries.length;
    writePayload(entries);
    const bytes = entries.reserve(0);
    for (let i = 0; i < 4; i++) {
      bytes[start + i] = (middle - start - HEAD) >> (8 * i);
      bytes[start + 4 + i] = (entries.length - middle) >> (8 * i);
    }
    this.count++;
  }

  private sortFew(bytes: Uint8Array, from: number, to: number, depth: number): void {
    const { starts } = this;
    for (let i = from + 1; i < to; i++) {
      const moved = starts[i] as number;
      let j = i;
      for (; j > from && compareKeys(bytes, starts[j - 1] as number, bytes, moved, depth) > 0; j--)
        starts[j] = starts[j - 1] as number;
      starts[j] = moved;
    }
  }

  /** A radix sort. The keys of each pending range agree in their first `depth` bytes. */
  private sort(bytes: Uint8Array): void {
    if (this.starts.length < this.count) {
      this.starts = new Uint32Array(Math.ceil(1.25 * this.count));
      this.spare = new Uint32Array(this.starts.length);
    }
    const { starts, spare, count } = this;
    for (let i = 0, at = 0; i < count; at += sizeAt(bytes, at)) starts[i++] = at;
    const places = new Uint32Array(256);
    const pending = [{ from: 0, to: count, depth: 0 }];
    for (let range = pending.pop(); range; range = pending.pop()) {
      const { from, to, depth } = range;
      if (to - from < FEW) this.sortFew(bytes, from, to, depth);
      if (to - from < FEW || depth === lengthAt(bytes, starts[from] as number)) continue;
      places.fill(0);
      for (let i = from; i < to; i++)
        (places[bytes[(starts[i] as number) + HEAD + depth] as number] as number)++;
      let isSplit = false;
      for (let byte = 0, place = from; byte < 256; byte++) {
        const size = places[byte] as number;
        if (size > 1) pending.push({ from: place, to: place + size, depth: depth + 1 });
        isSplit ||= size > 0 && size < to - from;
        places[byte] = place;
        place += size;
      }
      if (!isSplit) continue;
      for (let i = from; i < to; i++) {
        const start = starts[i] as number;
        spare[(places[bytes[start + HEAD + depth] as number] as number)++] = start;
      }
      starts.set(spare.subarray(from, to), from);
    }
  }

  /** Empties it, in order. */
  *drain(out: TextBytes, withKeys: boolean): Generator<Uint8Array> {
    const bytes = this.entries.view();
    this.sort(bytes);
    for (let i = 0; i < this.count; i++) {
      const at = this.starts[i] as number;
      if (withKeys) copy(out, bytes, at, at + sizeAt(bytes, at));
      else copyPayload(out, bytes, at);
      if (out.length < CHUNK && i < this.count - 1) continue;
      yield out.view();
      out.length = 0;
    }
    this.count = 0;
    this.entries.length = 0;
  }
}

/** Goes through one run of the temporary file. Its entry is at `at` in `bytes`. */
class RunReader {
  bytes = new Uint8Array(0);
  at = 0;
  private filled = 0;

  constructor(
    private readonly source: FileSource,
    private next: number,
    readonly end: number,
  ) {}

  /** Says whether there is an entry, and makes it whole. */
  load(): boolean {
    while (this.filled - this.at < HEAD || this.filled - this.at < sizeAt(this.bytes, this.at)) {
      if (this.next === this.end) return false;
      const within = this.next % SUMMED_PAGE;
      const start = this.next - within;
      const page = host()
        .read(this.source, start, Math.min(start + SUMMED_PAGE, this.end))
        .subarray(within);
      const rest = this.bytes.subarray(this.at, this.filled);
      this.filled = rest.length + page.length;
      if (this.bytes.length < this.filled) this.bytes = new Uint8Array(2 * rest.length + SUMMED_PAGE + 1024);
      this.bytes.set(rest);
      this.bytes.set(page, rest.length);
      this.at = 0;
      this.next += page.length;
    }
    return true;
  }

  isBefore(other: RunReader): boolean {
    return (compareKeys(this.bytes, this.at, other.bytes, other.at, 0) || this.end - other.end) < 0;
  }
}

function sink(heap: RunReader[], from: number): void {
  const moved = heap[from] as RunReader;
  let at = from;
  for (let child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
    if (heap[child + 1]?.isBefore(heap[child] as RunReader)) child++;
    if (moved.isBefore(heap[child] as RunReader)) break;
    heap[at] = heap[child] as RunReader;
    at = child;
  }
  heap[at] = moved;
}

function* merged(blob: Blob, ends: number[], out: TextBytes, progress: Progress): Generator<Uint8Array> {
  const source = fileSource(blob, 'the sort’s temporary file');
  const heap = ends.map((end, i) => new RunReader(source, ends[i - 1] ?? 0, end)).filter((run) => run.load());
  for (let i = heap.length - 1; i >= 0; i--) sink(heap, i);
  let done = 0;
  for (let least = heap[0]; least; least = heap[0]) {
    const size = sizeAt(least.bytes, least.at);
    copyPayload(out, least.bytes, least.at);
    least.at += size;
    done += size;
    if (!least.load()) {
      heap[0] = heap.at(-1) as RunReader;
      heap.pop();
    }
    if (heap.length) sink(heap, 0);
    if (out.length < CHUNK && heap.length) continue;
    progress(done / blob.size);
    yield out.view();
    out.length = 0;
  }
}

/**
 * The payloads in order, in chunks of whole ones. `fill` adds entries to `run` until that is full, and says whether
 * there may be more. `progress` is that of the merge.
 */
export async function* sorted(
  run: Run,
  fill: () => boolean,
  temp: TempPath | undefined,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  const out = new TextBytes();
  if (!fill()) return yield* run.drain(out, false);
  const ends: number[] = [];
  function* runs(): Generator<Uint8Array> {
    let size = 0;
    for (let hasMore = true; ; hasMore = fill()) {
      for (const chunk of run.drain(out, true)) {
        size += chunk.length;
        yield chunk;
      }
      ends.push(size);
      if (!hasMore) return;
    }
  }
  const blob = await host().spool(runs(), 0, temp);
  if (!blob)
    throw new Error(
      'The browser has no room to sort these records. Filter them first, or use a window that is not private.',
    );
  try {
    yield* merged(blob, ends, out, progress);
  } finally {
    await host().discard?.(blob);
  }
}
