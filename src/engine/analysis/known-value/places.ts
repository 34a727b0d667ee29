// Which places in long samples are worth a full look. Trying every reading at every byte would take hours.
//
// 1. For each plain reading, the expected value allows a range of stored bytes. Two neighbouring bytes are picked from it.
// 2. One pass looks those pairs up in a table, and tests a reading only where one of its pairs stands.
// 3. A reading that has matched a few times is dropped, since it matches by chance.
// 4. Places where the samples differ are added, since any scale or bit field may fit there.
import type { Range } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { attempt } from '../../values/input-error';
import { toUnsigned } from '../../values/integer';
import { reorder } from '../../values/order';
import { valueType } from '../../values/types';
import { linesFor } from './candidates';
import type { Expected } from './expected';
import { CLOCKS, LARGEST_SIZE, STORAGES, type Storage, scalingsOf, ZONES } from './storage';

/** Every reading is tried at this many places. */
export const MAX_PLACES = 1024;
export const MAX_HITS = 8;
const BLOCK = 1 << 20;
const PAIRS = 1 << 16;

/** Hears the share of the bytes that has been read, and lets other work have a turn. */
export type Pause = (fraction: number) => Promise<void>;

interface Probe {
  storage: Storage;
  /** The stored numbers that the first sample allows. */
  least: number;
  most: number;
  /** Where the pair stands in the storage. */
  at: number;
  pairs: number[];
  hits: number;
}

/** The bit patterns of the numbers in a range, which is of one sign. Nothing where the storage holds none of them. */
function patternsOf({ type, kind, size }: Storage, least: number, most: number): bigint[] {
  const top = kind === 'bcd' ? 100 ** size : 2 ** (8 * size - (kind === 'signed' ? 1 : 0));
  const ends =
    kind === 'float'
      ? [least, most]
      : [
          Math.max(Math.ceil(least), kind === 'signed' ? -top : 0),
          Math.min(Math.floor(most), top * (1 - 2 ** -53)),
        ];
  if ((ends[0] as number) > (ends[1] as number)) return [];
  const patterns = ends.map((end) => {
    const text =
      kind === 'float' ? (Object.is(end, -0) ? '-0' : String(end)) : String(BigInt(Math.floor(end)));
    return attempt(() => toUnsigned(valueType(type).write(text, 'big'))).value;
  });
  return patterns.every((pattern) => pattern !== undefined) ? patterns.sort((a, b) => (a < b ? -1 : 1)) : [];
}

/** The pair of neighbouring bytes that the fewest places will have. Zeros and FF are everywhere. */
function rarestPair({ size, order }: Storage, first: bigint, last: bigint): Pick<Probe, 'at' | 'pairs'> {
  if (size === 1) {
    const count = Number(last - first + 1n) * 256;
    return { at: 0, pairs: Array.from({ length: count }, (_, i) => Number(first) * 256 + i) };
  }
  const places = reorder(
    Uint8Array.from({ length: size }, (_, i) => i),
    order,
  );
  const choices = [...places.subarray(1)].flatMap((low, i) => {
    const high = places[i] as number;
    if (Math.abs(high - low) !== 1) return [];
    const shift = BigInt(8 * (size - 2 - i));
    const count = Math.min(PAIRS, Number((last >> shift) - (first >> shift)) + 1);
    const from = Number((first >> shift) & 0xffffn);
    const isCommon = from === 0 || from + count >= PAIRS;
    return { high, low, from, count, rank: count + (isCommon ? PAIRS / 4 : 0) };
  });
  const { high, low, from, count } = choices.reduce((a, b) => (b.rank < a.rank ? b : a));
  const pairs = Array.from({ length: count }, (_, i) => (from + i) % PAIRS);
  return {
    at: Math.min(high, low),
    pairs: high < low ? pairs : pairs.map((pair) => (pair % 256) * 256 + (pair >> 8)),
  };
}

function probesFor({ least, most, time }: Expected): Probe[] {
  const reach = time === 'local' ? ZONES.farthest : 0;
  return STORAGES.flatMap((storage) => {
    const lines = time ? CLOCKS : scalingsOf(storage).map(({ scale }) => ({ scale, epoch: 0 }));
    return lines.flatMap(({ scale, epoch }) => {
      const from = (least - reach - epoch) / scale;
      const to = (most + reach - epoch) / scale;
      const belowZero = storage.kind === 'float' ? -0 : -1;
      const ranges: [number, number][] =
        from < 0 && to >= 0
          ? [
              [from, belowZero],
              [0, to],
            ]
          : [[from, to]];
      return ranges.flatMap(([low, high]) => {
        const [first, last] = patternsOf(storage, low, high);
        if (first === undefined || last === undefined) return [];
        return { storage, least: low, most: high, hits: 0, ...rarestPair(storage, first, last) };
      });
    });
  });
}

class ProbeTable {
  readonly counts = new Uint16Array(PAIRS);
  readonly probes: Probe[][] = [];

  constructor(probes: Probe[]) {
    for (const probe of probes) {
      for (const pair of probe.pairs) {
        this.probes[pair] ??= [];
        this.probes[pair].push(probe);
        this.counts[pair] = this.probes[pair].length;
      }
    }
  }

  drop(probe: Probe): void {
    for (const pair of probe.pairs) {
      this.probes[pair] = this.probes[pair]?.filter((other) => other !== probe) ?? [];
      this.counts[pair] = this.probes[pair].length;
    }
  }
}

/** Gives the matches that start in the first `count` bytes of the blocks. */
function hitsIn(
  blocks: Uint8Array[],
  count: number,
  table: ProbeTable,
  expected: readonly Expected[],
): number[] {
  const [bytes] = blocks as [Uint8Array];
  const { counts } = table;
  const hits: number[] = [];
  let pair = bytes[0] as number;
  for (let i = 1; i <= bytes.length; i++) {
    pair = ((pair << 8) | (bytes[i] ?? 0)) & 0xffff;
    if (counts[pair] === 0) continue;
    for (const probe of table.probes[pair] as Probe[]) {
      const { storage, least, most } = probe;
      const start = i - 1 - probe.at;
      if (start < 0 || start >= count || start + storage.size > bytes.length) continue;
      const first = storage.read(bytes, start);
      if (!(first >= least && first <= most)) continue;
      const stored = blocks.map((block) => storage.read(block, start));
      if (linesFor(storage, stored, expected, false).length === 0) continue;
      hits.push(start);
      if (++probe.hits === MAX_HITS) table.drop(probe);
    }
  }
  return hits;
}

function* blocksOf(segments: readonly Range[]): Generator<Range & { from: number }> {
  for (const segment of segments)
    for (let from = segment.start; from < segment.end; from += BLOCK) yield { ...segment, from };
}

export interface Places {
  starts: number[];
  /** Some readings matched too often to be listed, or the samples differ in too many places to try everything there. */
  isCut: boolean;
}

/** `segments` are the ranges in which every sample has bytes. */
export async function placesIn(
  readers: readonly ByteReader[],
  segments: readonly Range[],
  expected: readonly Expected[],
  pause: Pause,
): Promise<Places> {
  const size = segments.reduce((sum, { start, end }) => sum + end - start, 0);
  if (size <= MAX_PLACES)
    return {
      starts: segments.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i)),
      isCut: false,
    };
  const probes = probesFor(expected[0] as Expected);
  const table = new ProbeTable(probes);
  const hits = new Set<number>();
  const differing = new Set<number>();
  let done = 0;
  for (const { from, start: segmentStart, end } of blocksOf(segments)) {
    const count = Math.min(BLOCK, end - from);
    const blocks = readers.map((reader) => reader.read(from, Math.min(count + LARGEST_SIZE, end - from)));
    for (const start of hitsIn(blocks, count, table, expected)) hits.add(from + start);
    const [first, ...others] = blocks as [Uint8Array, ...Uint8Array[]];
    for (const other of others) {
      for (let i = 0; i < count && differing.size <= MAX_PLACES; i++) {
        if (first[i] === other[i]) continue;
        for (let start = Math.max(segmentStart, from + i - LARGEST_SIZE + 1); start <= from + i; start++)
          differing.add(start);
      }
    }
    done += count;
    if (count === BLOCK) await pause(done / size);
  }
  return {
    starts: [...new Set([...hits, ...differing])].sort((a, b) => a - b),
    isCut: differing.size > MAX_PLACES || probes.some((probe) => probe.hits >= MAX_HITS),
  };
}
