// Where a value that the user knows is stored, and how. docs/explain.md has the method.
import type { Range } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { InputError } from '../../values/input-error';
import { plural } from '../../values/quantity';
import { valueType } from '../../values/types';
import { type Background, type Candidate, candidatesAt } from './candidates';
import type { Expected } from './expected';
import { MAX_SAMPLES } from './limits';
import type { Pause } from './places';
import { placesIn } from './places';
import { describe, type ValueReading } from './readings';
import { LARGEST_SIZE } from './storage';

const MAX_READINGS = 10;
/** In bits of weight: a reading that is this far behind the best is not worth a row. */
const FAR_BEHIND = 14;
/** The start of the samples stands for all of them. */
const BACKGROUND_SIZE = 1 << 16;

export interface Sample {
  reader: ByteReader;
  expected: Expected;
}

export interface FoundValue {
  /** The best is first. */
  readings: ValueReading[];
  /** What was left out or assumed, as sentences. */
  remarks: string[];
}

function backgroundOf(heads: Uint8Array[]): Background {
  const counts = { zeros: 0, full: 0, same: 0 };
  for (const [i, head] of heads.entries()) {
    for (const [at, byte] of head.entries()) {
      counts.zeros += Number(byte === 0);
      counts.full += Number(byte === 0xff);
      counts.same += Number(byte === heads[i - 1]?.[at]);
    }
  }
  // The first few may be the value's own bytes, and so do not show what the others are like.
  const shareOf = (count: number, samples: number, most: number): number =>
    Math.min(most, Math.max(1 / 256, (count - 2 * samples) / Math.max(1, samples * (heads[0]?.length ?? 0))));
  return {
    zeros: shareOf(counts.zeros, heads.length, 0.6),
    full: shareOf(counts.full, heads.length, 0.35),
    same: shareOf(counts.same, heads.length - 1, 0.9),
  };
}

/** Signed and unsigned are one reading until a sample tells them apart, and so are bit fields that differ only in width. */
function keyOf({ start, storage: { type, order }, scale, offset, bits, stored }: Candidate): string {
  return [start, type.replace(/^i/, 'u'), order, scale, offset, bits?.shift, ...stored].join();
}

/** A bit field or a free line that lies on a better reading is that reading again, a little cut or widened. */
function isPartOf(field: Candidate, other: Candidate): boolean {
  const overlaps =
    field.start < other.start + other.storage.size && other.start < field.start + field.storage.size;
  return overlaps && (field.isFree === true || (field.bits !== undefined && !other.bits));
}

function ranked(candidates: Candidate[]): Candidate[] {
  const sorted = candidates.sort((a, b) => b.weight - a.weight || a.start - b.start);
  const chosen = new Map<string, Candidate>();
  for (const candidate of sorted) {
    if (chosen.size === MAX_READINGS || candidate.weight < (sorted[0] as Candidate).weight - FAR_BEHIND)
      break;
    const isKnown =
      chosen.has(keyOf(candidate)) || [...chosen.values()].some((other) => isPartOf(candidate, other));
    if (!isKnown) chosen.set(keyOf(candidate), candidate);
  }
  return [...chosen.values()];
}

/** A whole number that no double holds must match in every digit. */
function isExact(
  { storage, bits, scale, offset }: Candidate,
  bytes: Uint8Array[],
  expected: Expected[],
): boolean {
  if (bits || scale !== 1 || offset !== 0 || storage.kind === 'float') return true;
  const { read } = valueType(storage.type);
  return expected.every(
    ({ exact }, i) => exact === undefined || read(bytes[i] as Uint8Array, storage.order).number === exact,
  );
}

function sharedSegments(readers: readonly ByteReader[], length: number): Range[] {
  const gaps = readers.flatMap((reader) => reader.gaps?.(0, length) ?? []).sort((a, b) => a.start - b.start);
  const segments: Range[] = [];
  let start = 0;
  for (const gap of [...gaps, { start: length, end: length }]) {
    if (gap.start > start) segments.push({ start, end: gap.start });
    start = Math.max(start, gap.end);
  }
  return segments;
}

/** The value is looked for at the same distance from the start of every sample. */
export async function findValue(samples: readonly Sample[], pause: Pause): Promise<FoundValue> {
  if (samples.length > MAX_SAMPLES)
    throw new InputError(`At most ${MAX_SAMPLES} samples can be used at once.`);
  const readers = samples.map(({ reader }) => reader);
  const expected = samples.map((sample) => sample.expected);
  if (new Set(expected.map(({ time }) => Boolean(time))).size > 1)
    throw new InputError(
      'Some of the values are times, and some are numbers. All samples must be of one kind.',
    );
  const length = Math.min(...readers.map((reader) => reader.length));
  function bytesAt(start: number, count: number): Uint8Array[] {
    const all = readers.map((reader) => reader.read(start, Math.min(count, length - start)));
    return all.map((bytes) => bytes.slice(0, Math.min(...all.map((each) => each.length))));
  }
  const segments = sharedSegments(readers, length);
  const background = backgroundOf(bytesAt(segments[0]?.start ?? 0, BACKGROUND_SIZE));
  const { starts, isCut } = await placesIn(readers, segments, expected, pause);
  const placeCost = Math.log2(segments.reduce((sum, { start, end }) => sum + end - start, 0));
  const candidates = starts.flatMap((start) => {
    const bytes = bytesAt(start, LARGEST_SIZE);
    return ranked(
      candidatesAt({ start, bytes }, expected, background).filter((each) => isExact(each, bytes, expected)),
    );
  });
  const readings = ranked(candidates).map((candidate) =>
    describe(candidate, bytesAt(candidate.start, candidate.storage.size), candidate.weight - placeCost),
  );
  const remarks = [
    readers.some((reader) => reader.length > length) &&
      `The samples differ in length, so only their first ${plural(length, 'byte')} were compared.`,
    isCut &&
      !readings.some(({ fit }) => fit === 'good') &&
      'There is too much data to list every match. Choose fewer bytes, or add a sample.',
  ];
  return { readings, remarks: remarks.filter((remark) => remark !== false) };
}

/** What to try next, unless the best reading needs nothing more. */
export function adviceOn({ readings: [best] }: FoundValue, sampleCount: number): string | undefined {
  if (best && best.fit !== 'chance') return undefined;
  const verdict = best ? 'Nothing fits for certain: each match could be chance.' : 'Nothing fits.';
  if (sampleCount < 3)
    return `${verdict} Add ${sampleCount === 1 ? 'samples' : 'a third sample'} with other values, so that a scale and an offset can be fitted, or type the value with fewer digits.`;
  return `${verdict} Add more samples, check that each starts at the same place in its frame, or allow more room, as in 23.5 +- 0.2. The device may also use another unit or a curve.`;
}
