// Every reading that gives the expected values at one place, each with the evidence for it.
//
// Evidence is in bits: how much likelier these bytes are if the reading is right than if they are there by chance.
import { FLOAT_FORMATS } from '../../values/float';
import type { Expected } from './expected';
import { fitLines, type Line } from './fitting';
import { CLOCKS, type Clock, STORAGES, type Storage, scalingsOf, ZONES } from './storage';

export interface BitField {
  /** Counted up from the lowest bit of the storage. */
  shift: number;
  width: number;
  isSigned: boolean;
}

export interface Candidate extends Line {
  storage: Storage;
  start: number;
  bits?: BitField;
  clock?: Clock;
  /** The seconds by which the times that were typed are ahead of the stored ones. */
  zone?: number;
  /** The number in each sample, before it is scaled. */
  stored: number[];
  /** The evidence, less the cost. */
  weight: number;
}

/** What the samples' bytes are like, which tells how easily they match by chance. */
export interface Background {
  /** The shares of the bytes that are 00, that are FF, and that are the same as in the sample before. */
  zeros: number;
  full: number;
  same: number;
}

export interface Place {
  start: number;
  /** Each sample's bytes from there on. They are all of one length. */
  bytes: Uint8Array[];
}

const BIT_FIELD_COST = 7;
const MAX_FIELD_WIDTH = 24;
const USUAL_WIDTHS = [4, 10, 12, 14, 20];
const COSTS = { unaligned: 0.5, zone: 5, oddZone: 9 };
/** A reading with less weight assumes far more than it explains. Bit fields are so many that they need more. */
const LEAST_WEIGHTS = { whole: -5, bits: 0 };

/** The bits that it takes to give one byte of every sample, knowing no reading. */
function surpriseAt({ bytes }: Place, at: number, { zeros, full, same }: Background): number {
  let sum = 0;
  for (const [i, sample] of bytes.entries()) {
    const byte = sample[at];
    const alone = byte === 0 ? zeros : byte === 0xff ? full : (1 - zeros - full) / 254;
    const isRepeated = byte === bytes[i - 1]?.[at];
    sum -= Math.log2(i === 0 ? alone : (isRepeated ? same : 0) + (1 - same) * alone);
  }
  return sum;
}

/** The distance from a stored number to the next. */
function stepAt({ kind, type }: Storage, stored: number): number {
  const format = kind === 'float' ? FLOAT_FORMATS.find(({ name }) => name === type) : undefined;
  if (!format) return 1;
  const exponent = Math.max(Math.floor(Math.log2(Math.abs(stored))), 2 - 2 ** (format.exponentBits - 1));
  return 2 ** (exponent - format.fractionBits);
}

/** The bits that it takes to give each stored number, knowing the reading. Often one is the very value that was typed. */
function doubtsOf(
  storage: Storage,
  { scale, offset }: Line,
  stored: readonly number[],
  expected: readonly Expected[],
): number[] {
  return expected.map(({ value, least, most }, i) => {
    const number = stored[i] as number;
    const step = Math.abs(scale) * stepAt(storage, number);
    // Near zero, floats lie so close that a range holds a good part of all of them.
    const count = Math.max(1, Math.min((most - least) / step, 2 ** (8 * storage.size - 1)));
    const miss = Math.abs(number * scale + offset - value);
    const isExact = miss <= Math.max(storage.kind === 'float' ? step / 2 : 0, Math.abs(value) * 2 ** -48);
    // An offset swallows a float that is tiny, so that its sum is exact for no good reason.
    const isTelling = isExact && (storage.kind !== 'float' || offset === 0);
    return -Math.log2((isTelling ? 0.5 : 0) + 0.5 / count);
  });
}

function fits(
  scale: number,
  offset: number,
  stored: readonly number[],
  expected: readonly Expected[],
): boolean {
  return expected.every(({ least, most }, i) => {
    const value = (stored[i] as number) * scale + offset;
    return value >= least && value <= most;
  });
}

type Fit = Line & Pick<Candidate, 'clock' | 'zone'>;

function clocksFor(stored: readonly number[], expected: readonly Expected[]): Fit[] {
  const [{ least, time }] = expected as [Expected];
  return CLOCKS.flatMap((clock) => {
    const { scale, epoch, cost } = clock;
    const ahead =
      Math.ceil((least - ((stored[0] as number) * scale + epoch)) / ZONES.step - 1e-9) * ZONES.step;
    const zone = time === 'local' && Math.abs(ahead) <= ZONES.farthest ? ahead + 0 : 0;
    if (!fits(scale, epoch + zone, stored, expected)) return [];
    const zoneCost = zone === 0 ? 0 : zone % 3600 === 0 ? COSTS.zone : COSTS.oddZone;
    return { scale, offset: epoch + zone, cost: cost + zoneCost, clock, zone };
  });
}

export function linesFor(
  storage: Pick<Storage, 'kind'>,
  stored: readonly number[],
  expected: readonly Expected[],
  mayFit = true,
): Fit[] {
  if (expected[0]?.time) return clocksFor(stored, expected);
  const usual = scalingsOf(storage);
  const plain = usual.filter(({ scale }) => fits(scale, 0, stored, expected));
  // Where the numbers are 0, every scale fits, and says nothing.
  if (plain.length)
    return plain.slice(0, stored.some(Boolean) ? undefined : 1).map((each) => ({ ...each, offset: 0 }));
  return mayFit && expected.length > 1 ? fitLines(stored, expected, usual) : [];
}

/** Those that need every byte of their storage, so that each is found once. */
function* bitFieldsOf({ size }: Storage): Generator<BitField> {
  for (let shift = 0; shift < 8; shift++) {
    for (let width = Math.max(1, 8 * size - 7 - shift); shift + width <= 8 * size; width++) {
      if (width === 8 * size || width > MAX_FIELD_WIDTH) continue;
      yield { shift, width, isSigned: false };
      if (width > 3) yield { shift, width, isSigned: true };
    }
  }
}

const BIT_FIELDS = new Map(
  STORAGES.filter(
    ({ kind, size, order }) => kind === 'unsigned' && size <= 4 && /little|big/.test(order),
  ).map((storage) => [storage, [...bitFieldsOf(storage)]]),
);

function bitsOf(word: number, { shift, width, isSigned }: BitField): number {
  const value = Math.floor(word / 2 ** shift) % 2 ** width;
  return isSigned && value >= 2 ** (width - 1) ? value - 2 ** width : value;
}

function costOfBits({ size }: Storage, { shift, width, isSigned }: BitField): number {
  const isAtEdge = shift === 0 || shift + width === 8 * size;
  return (
    BIT_FIELD_COST + (isAtEdge ? 1.5 : 4.5) + (USUAL_WIDTHS.includes(width) ? 1.5 : 4) + (isSigned ? 1.5 : 0)
  );
}

export function candidatesAt(
  place: Place,
  expected: readonly Expected[],
  background: Background,
): Candidate[] {
  const { start, bytes } = place;
  const surprises = Array.from(bytes[0] ?? [], (_, at) => surpriseAt(place, at, background));
  const candidates: Candidate[] = [];
  for (const storage of STORAGES) {
    const { size } = storage;
    if (size > surprises.length) continue;
    const words = bytes.map((sample) => storage.read(sample, 0));
    if (!words.every(Number.isFinite)) continue;
    const surprise = surprises.slice(0, size).reduce((sum, each) => sum + each);
    const add = (stored: number[], line: Fit, evidence: number, cost: number, bits?: BitField): void => {
      const gains = doubtsOf(storage, line, stored, expected).map(
        (doubt) => evidence / stored.length - doubt,
      );
      const counted = line.isFree ? gains.sort((a, b) => b - a).slice(2) : gains;
      const weight = counted.reduce((sum, gain) => sum + gain) - cost - line.cost;
      if (weight >= LEAST_WEIGHTS[bits ? 'bits' : 'whole'])
        candidates.push({ ...line, storage, start, stored, bits, weight });
    };
    const cost = storage.cost + (start % Math.min(size, 4) ? COSTS.unaligned : 0);
    for (const line of linesFor(storage, words, expected)) add(words, line, surprise, cost);
    for (const bits of expected[0]?.time ? [] : (BIT_FIELDS.get(storage) ?? [])) {
      const stored = words.map((word) => bitsOf(word, bits));
      // Without a negative number, the unsigned one says the same.
      if (bits.isSigned && stored.every((number) => number >= 0)) continue;
      for (const line of linesFor(storage, stored, expected))
        add(stored, line, (surprise * bits.width) / (8 * size), costOfBits(storage, bits), bits);
    }
  }
  return candidates;
}
