// Finds the checksum that frames end in.
//
// 1. Takes a sample of frames that differ, since a frame that comes again is no new evidence.
// 2. Tries each sum and CRC in both byte orders, without the first few bytes, and before any constant end bytes.
// 3. Keeps those that at least half of the sample passes, and that chance would hardly give.
import { toHex } from '../../values/hex';
import { crcDigester } from '../checksums/crc';
import { CHECKSUM_NAMES, checksumSize, crcNamed, HASHES, SUMS } from '../checksums/names';
import { sumDigester } from '../checksums/sums';

export interface FrameChecksum {
  name: string;
  size: number;
  order: 'little' | 'big';
  /** The bytes at a frame's start that it leaves out. */
  skip: number;
  /** The bytes that follow it. */
  trail: number;
  /** Other algorithms of its size that fit as well. */
  rivals: string[];
}

const MAX_SKIP = 4;
const MAX_TRAIL = 2;
const SAMPLE_SIZE = 32;
const MAX_LOOKED_AT = 4096;
const MAX_SAMPLED_FRAME = 4096;
/** The most that the chance may be that any of the trials fits random frames so well. */
const MAX_CHANCE = 1e-3;

const NAMES = CHECKSUM_NAMES.filter(
  (name) => Object.hasOwn(SUMS, name) || (!Object.hasOwn(HASHES, name) && crcNamed(name).width % 8 === 0),
);

type Compute = (bytes: Uint8Array) => Uint8Array;

/** Making a CRC's table takes longer than all its trials, and those run again after each edit. */
const crcs = new Map<string, ReturnType<typeof crcDigester>>();

function computerOf(name: string): Compute {
  if (!Object.hasOwn(SUMS, name) && !crcs.has(name)) crcs.set(name, crcDigester(crcNamed(name)));
  const crc = crcs.get(name);
  return (bytes) => {
    crc?.reset();
    const digester = crc ?? sumDigester(name as keyof typeof SUMS);
    digester.update(bytes);
    return digester.digest();
  };
}

function storedIn(frame: Uint8Array, { size, trail }: Pick<FrameChecksum, 'size' | 'trail'>): Uint8Array {
  return frame.subarray(frame.length - trail - size, frame.length - trail);
}

export interface Verdict {
  isRight: boolean;
  /** What the frame should hold, in its order. */
  expected: Uint8Array;
}

/** The checker gives nothing for a frame that is too short to have a checksum. */
export function checkerOf(
  checksum: FrameChecksum,
  compute = computerOf(checksum.name),
): (frame: Uint8Array) => Verdict | undefined {
  const { size, order, skip, trail } = checksum;
  return (frame) => {
    const end = frame.length - trail - size;
    if (end <= skip) return undefined;
    const value = compute(frame.subarray(skip, end));
    const expected = order === 'big' ? value : value.reverse();
    return { isRight: expected.every((byte, i) => byte === frame[end + i]), expected };
  };
}

const spread = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, i) => Math.floor((i * count) / Math.min(count, most)));

function sampleOf(count: number, frameAt: (index: number) => Uint8Array): Uint8Array[] {
  const distinct = new Map<string, Uint8Array>();
  for (const index of spread(count, MAX_LOOKED_AT)) {
    const frame = frameAt(index);
    if (frame.length > 1 && frame.length <= MAX_SAMPLED_FRAME) distinct.set(frame.join(), frame.slice());
  }
  const all = [...distinct.values()];
  return spread(all.length, SAMPLE_SIZE).map((index) => all[index] as Uint8Array);
}

/** How many bytes may follow the checksum: only such as most frames end in. */
function trailsOf(sample: Uint8Array[]): number[] {
  const trails = [0];
  for (let trail = 1; trail <= MAX_TRAIL; trail++) {
    const ends = sample.map((frame) => toHex(frame.subarray(-trail)));
    if (ends.some((end) => 2 * ends.filter((other) => other === end).length > ends.length))
      trails.push(trail);
  }
  return trails;
}

function waysToChoose(some: number, all: number): number {
  let ways = 1;
  for (let i = 0; i < some; i++) ways *= (all - i) / (i + 1);
  return ways;
}

/** How many of the sample pass, or 0 where that says too little. */
function scoreOf(sample: Uint8Array[], trial: FrameChecksum, compute: Compute, trials: number): number {
  const check = checkerOf(trial, compute);
  const values = new Set<string>();
  let failed = 0;
  for (const frame of sample) {
    if (check(frame)?.isRight) values.add(toHex(storedIn(frame, trial)));
    else if (2 * ++failed > sample.length) return 0;
  }
  // Only values that differ count: many sums of many frames are zero, and so is their padding.
  const chance = trials * waysToChoose(values.size, sample.length) * 256 ** -(trial.size * values.size);
  return values.size > 1 && chance < MAX_CHANCE ? sample.length - failed : 0;
}

/** The sum of one value is that value, so a frame that holds a value twice seems to have a checksum. */
function isCopy(sample: Uint8Array[], trial: FrameChecksum): boolean {
  const isUsed = (byte: number): boolean => byte !== 0;
  return sample.every((frame) => {
    const covered = frame.subarray(trial.skip, frame.length - trial.trail - trial.size).filter(isUsed);
    return covered.length <= trial.size && Object.hasOwn(SUMS, trial.name);
  });
}

export function identifyFrameChecksum(
  count: number,
  frameAt: (index: number) => Uint8Array,
): FrameChecksum | undefined {
  const sample = sampleOf(count, frameAt);
  if (sample.length < 2) return undefined;
  const trails = trailsOf(sample);
  const trials = NAMES.length * 2 * (MAX_SKIP + 1) * trails.length;
  const fits: { trial: FrameChecksum; score: number }[] = [];
  for (const name of NAMES) {
    const compute = computerOf(name);
    const size = checksumSize(name);
    for (const order of size > 1 ? (['big', 'little'] as const) : (['big'] as const)) {
      for (const trail of trails) {
        for (let skip = 0; skip <= MAX_SKIP; skip++) {
          const trial = { name, size, order, skip, trail, rivals: [] };
          const score = scoreOf(sample, trial, compute, trials);
          if (score && !isCopy(sample, trial)) fits.push({ trial, score });
        }
      }
    }
  }
  // One byte of a wider sum is a sum too, and passes a few more frames: those whose other byte is damaged.
  const most = Math.max(...fits.map(({ score }) => score));
  const [best, ...others] = fits
    .filter(({ score }) => score >= 0.75 * most)
    .sort(
      (a, b) =>
        b.trial.size - a.trial.size ||
        b.score - a.score ||
        a.trial.trail - b.trial.trail ||
        a.trial.skip - b.trial.skip,
    );
  if (!best) return undefined;
  const rivals = others
    .filter(({ trial, score }) => score === best.score && trial.size === best.trial.size)
    .map(({ trial }) => trial.name)
    .filter((name) => name !== best.trial.name);
  return { ...best.trial, rivals: [...new Set(rivals)] };
}
