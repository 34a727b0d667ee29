// Finds about where the largest array lies in data of any size.
// 1. Rank the readings of a few seeds, which are windows spread over the data.
// 2. From each seed that is an array, bisect towards both ends for the outermost windows that its reading fits.
// 3. From those, follow the values outwards until they are better taken for background.
import type { Range } from '../document/piece';
import type { ByteReader } from '../document/reader';
import { valueType } from '../values/types';
import { backgroundCosts } from './background';
import { edgesOf, surroundingsOf } from './edges';
import { type Reading, rankReadings, savingOf, WINDOW } from './readings';
import { partOfReader } from './sample';

/** Where the seeds lie, as shares of the data. Headers are commoner than trailers. */
const SEEDS = [0.6, 1, 0.8, 0.4, 0.9, 0.2, 0.7, 0.5, 0];
const LEAST_SEED = 96;
const LEAST_FILL = 16;
/** What a seed must save over background, in bits. */
const LEAST_GAIN = 12;
/** How far values are followed one by one, in bytes. */
const REACH = 4 * WINDOW;
/** A window is of the same array if it saves this share of what the seed does. */
const LIKE_THE_SEED = 0.35;

/** The bits for each byte that the reading, of which `bytes` are whole values, saves over background. */
function gainOf(reading: Reading, bytes: Uint8Array): number {
  const cost = 8 * bytes.length * (1 - savingOf({ ...reading, skip: 0 }, bytes));
  return ((backgroundCosts(bytes).at(-1) as number) - cost) / bytes.length;
}

/**
 * The greatest number up to `most` that fits, given that 0 does. It looks from the outside in, by growing steps, so a
 * silence within the array does not end it.
 */
function outermost(most: number, fits: (distance: number) => boolean): number {
  let outside = most + 1;
  let inside = 0;
  for (let step = 1; outside - step > 0; step *= 4) {
    if (fits(outside - step)) {
      inside = outside - step;
      break;
    }
    outside -= step;
  }
  while (outside - inside > 1) {
    const middle = Math.floor((inside + outside) / 2);
    if (fits(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** `seed` holds whole values of the reading. */
export function rangeAround(reader: ByteReader, seed: Range, reading: Reading): Range {
  const gain = gainOf(reading, reader.read(seed.start, Math.min(WINDOW, seed.end - seed.start)));
  const fitsAt = (start: number): boolean =>
    gainOf(reading, reader.read(start, WINDOW)) > Math.max(0.05, LIKE_THE_SEED * gain);
  // The outermost window that fits may be partly background, so the core stops one short of it.
  const within = (room: number, startAt: (distance: number) => number): number =>
    room <= REACH
      ? 0
      : WINDOW * Math.max(0, outermost(Math.floor(room / WINDOW), (each) => fitsAt(startAt(each))) - 1);
  const core = {
    start: seed.start - within(seed.start, (distance) => seed.start - distance * WINDOW),
    end: seed.end + within(reader.length - seed.end, (distance) => seed.end + (distance - 1) * WINDOW),
  };
  return edgesOf(surroundingsOf(reader, core, REACH), { ...reading, skip: 0 });
}

/** A seed that is partly a header's zeros would learn to take those for values. */
function withoutFill(reader: ByteReader, range: Range): Range {
  const bytes = reader.read(range.start, range.end - range.start);
  const before = bytes.findIndex((byte) => byte !== bytes[0]);
  const after = bytes.length - 1 - bytes.findLastIndex((byte) => byte !== bytes.at(-1));
  const start = range.start + (before < LEAST_FILL ? 0 : before);
  const end = range.end - (after < LEAST_FILL ? 0 : after);
  return end - start < LEAST_SEED / 2 ? { start, end: start } : { start, end };
}

/** The whole values in `range` under its best reading, if they are an array. */
function seedIn(reader: ByteReader, range: Range): (Range & { reading: Reading }) | undefined {
  const [reading] = rankReadings(partOfReader(reader, range), 'rough').readings;
  if (!reading) return undefined;
  const start = range.start + reading.skip;
  const end = range.end - ((range.end - start) % valueType(reading.type).size);
  const gain = gainOf(reading, reader.read(start, end - start)) * (end - start);
  return gain < LEAST_GAIN ? undefined : { start, end, reading };
}

export function locateArray(reader: ByteReader): Range | undefined {
  if (reader.length < 1.5 * LEAST_SEED) return undefined;
  const length = Math.min(WINDOW, Math.max(LEAST_SEED, Math.floor(reader.length / 4)));
  const found: (Range & { gain: number })[] = [];
  for (const share of SEEDS) {
    const at = Math.floor(share * (reader.length - length));
    if (found.some(({ start, end }) => start <= at + 8 && at + length - 8 <= end)) continue;
    const seed = seedIn(reader, withoutFill(reader, { start: at, end: at + length }));
    if (!seed) continue;
    const { reading } = seed;
    const { size } = valueType(reading.type);
    const { start, end } = trimmed(reader, rangeAround(reader, seed, reading), reading);
    const middle = start + size * Math.floor(Math.max(0, end - start - WINDOW) / 2 / size);
    const gain = (end - start) * gainOf(reading, reader.read(middle, Math.min(WINDOW, end - middle)));
    found.push({ start, end, gain });
    if (end - start > 0.7 * reader.length) break;
  }
  return found.sort((a, b) => b.gain - a.gain)[0];
}

/** A seed may itself lie partly outside the array, so the edges are found again from further in. */
export function trimmed(reader: ByteReader, { start, end }: Range, reading: Reading): Range {
  const { size } = valueType(reading.type);
  const inset = size * Math.floor(Math.min(WINDOW, 0.3 * (end - start)) / size);
  const core = { start: start + inset, end: end - inset };
  return edgesOf(surroundingsOf(reader, core, REACH), { ...reading, skip: 0 });
}
