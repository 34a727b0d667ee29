// Finds the array in unknown bytes, and ranks its readings.
import type { Range } from '../document/piece';
import type { ByteReader } from '../document/reader';
import { valueType } from '../values/types';
import { edgesOf, surroundingsOf } from './edges';
import { couldBeRecord, FAIR_SAVING, fitsThroughout, LEAST_SAVING } from './likelihood';
import { locateArray, rangeAround, trimmed } from './locate';
import { suggestRecordLength } from './period';
import type { Prediction } from './predict';
import { type Ranking, type Reading, rankReadings, type Weighed, WINDOW } from './readings';
import { partOfReader } from './sample';
import { decode, every } from './series';
import { statedRange } from './stated-range';

export type { Reading };

export interface Guess extends Reading {
  /** The offset after the last value. */
  end: number;
  /** The number of values, in all channels together. */
  count: number;
  /** The share of the bits that this reading explains. */
  saving: number;
  /** How good the fit is, and why, as a sentence. */
  reason: string;
  first: string[];
  spark: number[];
}

export interface Guesses {
  guesses: Guess[];
  /** The first is well ahead, and so likely right that it may be offered unasked. */
  isClear: boolean;
  recordLength?: number;
  /** Where the records begin, if that is behind a header. */
  recordsStart?: number;
}

const MAX_GUESSES = 6;
/** Edges are found for this many readings. */
const PLACED = 12;
const LEAST_BITS = 16;
/** Readings disagree about this many bytes at an edge, so each finds its own way through them. */
const MARGIN = 24;
const EDGE_REACH = 768;
/** A smaller array is a table within something else, and the data as a whole does not look like it. */
const LIKELY_SHARE = 0.75;

const REASONS: Record<Prediction['by'], string> = {
  level: 'the values stay within a narrow range',
  previous: 'each value is near the one before',
  runs: 'the values often repeat, or are mostly zero',
  curve: 'the values follow a smooth curve',
  swing: 'the values swing up and down in a steady rhythm',
};

type Placed = Weighed & { end: number };

interface Placing extends Ranking {
  readings: Placed[];
}

/** Ranks the readings of `core`, each with its own edges. Those lie within `bounds`, and their bits count too. */
function placeReadings(reader: ByteReader, core: Range, bounds: Range): Placing {
  const ranking = rankReadings(partOfReader(reader, core), 'full');
  const surroundings = surroundingsOf(
    partOfReader(reader, bounds),
    { start: core.start - bounds.start, end: core.end - bounds.start },
    EDGE_REACH,
  );
  const length = core.end - core.start;
  const placed = ranking.readings.slice(0, PLACED).map((reading) => {
    const { start, end, cost } = edgesOf(surroundings, reading);
    // The core's own cost has the bytes of the values that its ends cut in two.
    const cut = reading.skip + ((length - reading.skip) % valueType(reading.type).size);
    const outside = cost - (8 * cut * reading.cost) / ranking.raw;
    return { ...reading, skip: bounds.start + start, end: bounds.start + end, outside };
  });
  const shared = length < bounds.end - bounds.start ? Math.min(...placed.map(({ outside }) => outside)) : 0;
  const readings = placed
    .map(({ outside, ...reading }) => ({ ...reading, cost: reading.cost + outside - shared }))
    .filter(({ cost }) => ranking.raw - cost > Math.max(LEAST_BITS, LEAST_SAVING * ranking.raw))
    .sort((a, b) => a.cost - b.cost);
  return { ...ranking, readings };
}

function coreOf({ start, end }: Range): Range {
  const margin = Math.min(MARGIN, Math.floor((end - start) / 8));
  return { start: start + margin, end: end - margin };
}

function findReadings(reader: ByteReader): Placing {
  const stated = statedRange(reader);
  if (stated) return placeReadings(reader, stated, stated);
  const all = { start: 0, end: reader.length };
  const rough = locateArray(reader);
  const placing = rough && placeReadings(reader, coreOf(rough), all);
  const [best] = placing?.readings ?? [];
  if (!rough || !placing || !best) return placeReadings(reader, all, all);
  // The rough range came of a seed's reading, which may have been a wrong one.
  const inner = trimmed(reader, { start: best.skip, end: best.end }, best);
  const { start, end } = rangeAround(reader, inner, best);
  const hasMoved = Math.max(Math.abs(start - rough.start), Math.abs(end - rough.end)) > MARGIN;
  const again = hasMoved ? placeReadings(reader, coreOf({ start, end }), all) : placing;
  return again.readings.length ? again : placing;
}

const valuesOf = (reader: ByteReader, { skip, end }: Placed): ByteReader =>
  partOfReader(reader, { start: skip, end });

function describe(reading: Placed, reader: ByteReader, saving: number, isGood: boolean): Guess {
  const { type, order, skip, end, channels, by, values } = reading;
  const { size, read } = valueType(type);
  const head = valuesOf(reader, reading).read(0, WINDOW);
  // The line shows the first values too, unless those are silence.
  const opening = decode(head, 0, valueType(type), order).values;
  const first = [0, 1, 2, 3].flatMap((i) =>
    (i + 1) * size <= head.length ? read(head.subarray(i * size), order).text : [],
  );
  const grade = isGood ? 'Good' : saving >= FAIR_SAVING ? 'Fair' : 'Weak';
  return {
    type,
    order,
    skip,
    end,
    count: (end - skip) / size,
    channels,
    saving,
    reason: `${grade} fit: ${REASONS[by]}${channels > 1 ? `, in each of ${channels} channels` : ''}.`,
    first,
    spark: [...every(new Set(opening).size > 2 ? opening : values, 0, channels).subarray(0, 120)],
  };
}

function recordsOf(reader: ByteReader, best?: Placed): Pick<Guesses, 'recordLength' | 'recordsStart'> {
  const suggested = suggestRecordLength(reader) ?? 0;
  const frame = best ? valueType(best.type).size * best.channels : 1;
  if (suggested > frame) return { recordLength: suggested };
  return best && best.channels > 1 ? { recordLength: frame, recordsStart: best.skip } : {};
}

export function guessTypes(reader: ByteReader): Guesses {
  const { readings, raw, isTelling } = findReadings(reader);
  const keyOf = ({ type, order, skip }: Reading): string =>
    `${type.replace(/^u/, 'i')} ${order} ${skip % valueType(type).size}`;
  const distinct = readings.filter(
    (each, i) => readings.findIndex((other) => keyOf(other) === keyOf(each)) === i,
  );
  const [best, second] = distinct;
  const isClear =
    best !== undefined &&
    best.end - best.skip >= LIKELY_SHARE * reader.length &&
    !couldBeRecord(best, valuesOf(reader, best).read(0, WINDOW)) &&
    raw - best.cost > Math.max(80, 0.08 * raw) &&
    (second?.cost ?? raw) - best.cost > 5 &&
    fitsThroughout(best, valuesOf(reader, best));
  const guesses = distinct
    .filter(({ cost }) => raw - cost > (raw - (best?.cost ?? 0)) / 2)
    .slice(0, MAX_GUESSES)
    .map((each) => describe(each, reader, 1 - each.cost / raw, isClear && each === best));
  return { guesses, isClear, ...(isTelling && recordsOf(reader, best)) };
}
