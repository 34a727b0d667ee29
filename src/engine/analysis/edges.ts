// Where an array starts and ends, to the byte: the places at which array and background together take the fewest bits.
import type { Range } from '../document/piece';
import type { ByteReader } from '../document/reader';
import { valueType } from '../values/types';
import { backgroundCosts } from './background';
import { Follower } from './follower';
import type { Reading } from './readings';
import { decode, every } from './series';

/** What it takes to say that there is a header or a trailer, and how long. Less would cost arrays their first values. */
const HAVING_MORE = 20;
/** A part of one value is often left at either end of a selection. */
const SKIPPING = 8;
const LEAVING = 9;
const PART_OF_FRAME = 18;
/** Counters and made-up signals often start at 0, so a line that leads back to a header's last zero takes it. */
const STARTING_AT_ZERO = 1;
/** Fewer zeros are often the end of a header's last field or text. */
const LEAST_ZERO_FRAME = 4;
/** The values that teach what the array is like, for each channel. */
const TAUGHT_FRAMES = 160;

/** The bytes on one side of a part of an array. */
interface Side {
  /** Their offset in the data. */
  start: number;
  bytes: Uint8Array;
  /** The cost of the outermost bytes as background, by their number. */
  costs: Float64Array;
  /** Whether they reach the data's own edge. */
  isAll: boolean;
}

export interface Surroundings {
  reader: ByteReader;
  /** What is taken to lie within the array. */
  core: Range;
  before: Side;
  after: Side;
}

export interface Edges extends Range {
  /** The bits of all that surrounds the core's whole values. */
  cost: number;
}

/** The widest value, by which each side overlaps the core. */
const OVERLAP = 8;

export function surroundingsOf(reader: ByteReader, core: Range, reach: number): Surroundings {
  const start = Math.max(0, core.start - reach);
  const end = Math.min(reader.length, core.end + reach);
  const first = reader.read(start, Math.min(core.end, core.start + OVERLAP) - start);
  const lastStart = Math.max(core.start, core.end - OVERLAP);
  const last = reader.read(lastStart, end - lastStart);
  return {
    reader,
    core,
    before: { start, bytes: first, costs: backgroundCosts(first), isAll: start === 0 },
    after: {
      start: lastStart,
      bytes: last,
      costs: backgroundCosts(Uint8Array.from(last).reverse()),
      isAll: end === reader.length,
    },
  };
}

/** A follower for each channel, in the order in which they come after `bytes`, or before them. */
function followersOf(bytes: Uint8Array, reading: Reading, isBackwards: boolean): Follower[] {
  const { channels, order } = reading;
  const type = valueType(reading.type);
  const { values, stepAt } = decode(bytes, 0, type, order);
  if (isBackwards) values.reverse();
  const frames = values.subarray(values.length % channels);
  return Array.from(
    { length: channels },
    (_, channel) =>
      new Follower(every(frames, channel, channels), stepAt, 8 * type.size, Boolean(type.float)),
  );
}

/** Whether just one frame of zeros comes before `end`. A header's zeros are rarely of that very length. */
function opensWithZeros(bytes: Uint8Array, end: number, frame: number): boolean {
  const start = end - frame;
  return (
    frame >= LEAST_ZERO_FRAME &&
    start > 0 &&
    bytes[start - 1] !== 0 &&
    !bytes.subarray(start, end).some(Boolean)
  );
}

interface Stop {
  /** How many values lie beyond the core. */
  count: number;
  cost: number;
}

/** The cheapest stop at each place within a frame. `from` is where the core's whole values start or end. */
function stopsOf(
  side: Side,
  from: number,
  taught: Uint8Array,
  reading: Reading,
  isBackwards: boolean,
): Stop[] {
  const { size, float, numberAt = () => 0 } = valueType(reading.type);
  const room = isBackwards ? from - side.start : side.start + side.bytes.length - from;
  const followers = room < size ? [] : followersOf(taught, reading, isBackwards);
  const stops: Stop[] = [];
  let inside = 0;
  let hasFaded = false;
  const frame = size * reading.channels;
  let zerosStart = Number.POSITIVE_INFINITY;
  for (let count = 0; ; count++) {
    const left = room - count * size;
    const isLast = left < size;
    const outside =
      isLast && side.isAll
        ? left && 8 * left + (isBackwards ? SKIPPING : LEAVING)
        : HAVING_MORE + (side.costs[left] as number);
    const place = count % reading.channels;
    if (inside + outside < (stops[place]?.cost ?? Number.POSITIVE_INFINITY))
      stops[place] = { count, cost: inside + outside };
    if (isLast) return stops;
    const at = isBackwards ? left - size : side.bytes.length - left;
    const value = Number(numberAt(side.bytes, at, reading.order));
    const follower = followers[place] as Follower;
    if (isBackwards && value === 0 && opensWithZeros(side.bytes, left, frame)) zerosStart = left - frame;
    const isFirstFrame = side.isAll && left <= frame && left % size === 0;
    const isForeseen = isBackwards && value === 0 && (isFirstFrame || follower.foreseesZero());
    const cost = follower.next(value);
    const isOrigin =
      isForeseen || (left > zerosStart && left <= zerosStart + frame && value === 0 && cost < 8 * size);
    // Zeros after integers that have faded to 1 are the rest of the signal.
    if (value !== 0) hasFaded = !isBackwards && !float && Math.abs(value) === 1;
    if (isOrigin) inside -= STARTING_AT_ZERO;
    else if (value !== 0 || !hasFaded) inside += cost;
  }
}

/** The reading's `skip` counts from the core's start. */
export function edgesOf({ reader, core, before, after }: Surroundings, reading: Reading): Edges {
  const { size } = valueType(reading.type);
  const first = core.start + reading.skip;
  const count = Math.floor((core.end - first) / size);
  const last = first + count * size;
  const taught = size * Math.min(count, TAUGHT_FRAMES * reading.channels);
  const starts = stopsOf(before, first, reader.read(first, taught), reading, true);
  const ends = stopsOf(after, last, reader.read(last - taught, taught), reading, false);
  function oddness({ start, end }: Range): number {
    const left = reader.length - end;
    // A selection is cut anywhere. What has a header is a whole file, which ends with a whole frame or a trailer.
    if (start < size && left < size) return 0;
    const isCut = left > 0 && left < size;
    return (((end - start) / size) % reading.channels && PART_OF_FRAME) + (isCut ? HAVING_MORE - LEAVING : 0);
  }
  return starts
    .flatMap((start) =>
      ends.map((end) => {
        const range = { start: first - start.count * size, end: last + end.count * size };
        return { ...range, cost: start.cost + end.cost + oddness(range) };
      }),
    )
    .reduce((a, b) => (b.cost < a.cost ? b : a));
}
