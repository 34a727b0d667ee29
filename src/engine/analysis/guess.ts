// Ranks the readings of unknown bytes by how few bits they need: the right one makes each value easy to predict.
import type { ByteReader } from '../document/reader';
import type { Order } from '../values/order';
import { valueType } from '../values/types';
import { costOf } from './coding-cost';
import { suggestRecordLength } from './period';
import type { Prediction, Series } from './predict';
import { sampleWindows } from './sample';
import { decode, every } from './series';

export interface Reading {
  type: string;
  order: Order;
  skip: number;
  channels: number;
}

export interface Guess extends Reading {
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
}

/** What each type costs before any data is seen, in bits: the rarer, the more. */
const PRIORS: Record<string, number> = {
  u8: 2,
  i8: 3,
  u16: 1,
  i16: 1.5,
  f16: 5,
  bf16: 6,
  u24: 5,
  i24: 4.5,
  u32: 2,
  i32: 2.5,
  f32: 0,
  u64: 5,
  i64: 5.5,
  f64: 0,
};
const [SKIPPING, LEAVING, MIXED_ORDER] = [8, 9, 10];
const [WINDOW, WINDOWS, COMMON_MULTIPLE] = [1536, 3, 24];

const MAX_CHANNELS = 16;
const MAX_GUESSES = 6;
/** A glance at this many values picks the readings that are weighed in full. */
const [GLANCE, FINALISTS] = [96, 24];
const [LEAST_SAVING, LEAST_BITS] = [0.025, 16];
/** Noisy floats save about this share of their bits. Machine code saves less. */
const FAIR_SAVING = 0.15;
/** Only half of a byte's bits vary in text and sparse tables too, so bytes must save more to count as samples. */
const LIKELY_BYTE_SAVING = 0.35;
/** How much more than plain bytes a wider type must save, as a share of the bits. */
const LEAD_OVER_BYTES = 0.04;
/** More channels than this are usually the columns of a table of structs. */
const MAX_LIKELY_CHANNELS = 8;
const CHECKED_WINDOWS = 8;

/** A quick look: the number of channels whose values lie closest together, and the share of bits that then differ. */
function glance({ values, steps, bits, lost = 0 }: Series): { channels: number; share: number } {
  let [channels, least] = [1, Number.POSITIVE_INFINITY];
  const end = values.length;
  for (let lag = 1; lag <= Math.max(1, Math.min(MAX_CHANNELS, values.length / 8)); lag++) {
    let sum = 0;
    for (let i = lag; i < end; i++) {
      const apart =
        lost +
        Math.log2(1 + Math.abs((values[i] as number) - (values[i - lag] as number)) / (steps[i] as number));
      sum += apart < bits ? apart : bits;
    }
    if (sum / (end - lag) < least - 0.5) [channels, least] = [lag, sum / (end - lag)];
  }
  return { channels, share: (least + 2) / bits };
}

function isText(bytes: Uint8Array): boolean {
  const share = (form: RegExp): number =>
    (String.fromCharCode(...bytes.subarray(0, 2000)).match(form)?.length ?? 0) / Math.min(2000, bytes.length);
  return share(/[ -~\t\r\n]/g) > 0.97 && share(/[ \n,]/g) > 0.012 && share(/[a-z\d]/gi) > 0.5;
}

const REASONS: Record<Prediction['by'], string> = {
  level: 'the values stay within a narrow range',
  previous: 'each value is near the one before',
  runs: 'the values often repeat, or are mostly zero',
  curve: 'the values follow a smooth curve',
  swing: 'the values swing up and down in a steady rhythm',
};

function readingsOf(length: number): Reading[] {
  return Object.keys(PRIORS).flatMap((type) => {
    const { size, orders } = valueType(type);
    const skips = [...Array(size).keys()].filter((skip) => length - skip >= 3 * size);
    // In two bytes the mixed orders are the plain ones again.
    const distinct: readonly Order[] = size > 2 ? orders : size === 2 ? ['little', 'big'] : ['little'];
    return distinct.flatMap((order) => skips.map((skip) => ({ type, order, skip, channels: 1 })));
  });
}

/** The bits that the windows take under a reading: with its channels, or with one if that is cheaper. */
function weigh(
  { type: name, order, skip, channels }: Reading,
  windows: Uint8Array[],
  length: number,
): Reading & Prediction & { values: Float64Array } {
  const type = valueType(name);
  const decoded = windows.map((bytes) => decode(bytes, skip, type, order));
  const unused = windows.reduce(
    (sum, bytes, i) => sum + 8 * (bytes.length - type.size * (decoded[i]?.values.length ?? 0)),
    0,
  );
  const bits = 8 * windows.reduce((sum, bytes) => sum + bytes.length, 0);
  const isSample = bits < 8 * length;
  const setUp =
    (PRIORS[name] ?? 0) +
    (skip && SKIPPING) +
    ((length - skip) % type.size && LEAVING) +
    (order === 'CDAB' || order === 'BADC' ? MIXED_ORDER : 0);
  const tried = [...new Set([1, channels])].map((count) => {
    const costs = decoded.map((each) => costOf(each, count, Boolean(type.float)));
    const total = costs.reduce((sum, { cost }) => sum + cost, 0);
    return {
      channels: count,
      by: costs[0]?.by ?? 'level',
      // A sample's edges cut values in two, which says nothing of the reading: those bytes cost what the rest do.
      cost: setUp + (isSample ? (total * bits) / (bits - unused) : total + unused),
    };
  });
  return {
    type: name,
    order,
    skip,
    values: decoded[0]?.values ?? new Float64Array(),
    ...tried.reduce((a, b) => (b.cost < a.cost ? b : a)),
  };
}

/** A header, too, is a few small integers, or is short and filled up with zeros. */
function couldBeRecord({ type }: Reading, bytes: Uint8Array): boolean {
  const { size, float } = valueType(type);
  const isFilledUp = bytes.findLastIndex(Boolean) < 0.75 * bytes.length;
  return (!float && bytes.length < 16 * size) || (bytes.length < 256 && isFilledUp);
}

/** Text in any script, as UTF-8 or as UTF-16 within one alphabet, has no control codes but white space. */
function couldBeText(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes).replaceAll('\0', '');
  const strange = text.match(/[^\P{Cc}\t\r\n]|\ufffd/gu)?.length ?? 0;
  return text.length > bytes.length / 4 && strange < 0.02 * text.length;
}

/**
 * Programs, fonts and databases are easy to predict in places, so some reading always wins. An array differs in that
 * its reading fits every part of the data, and fits it better than plain bytes do.
 */
function fitsThroughout(reading: Reading & Prediction, reader: ByteReader): boolean {
  const { size, float } = valueType(reading.type);
  if (reading.channels > MAX_LIKELY_CHANNELS) return false;
  const isWideFloat = Boolean(float) && size >= 4;
  if (!isWideFloat && reading.by === 'runs') return false;
  if (size === 1 && reading.by === 'level') return false;
  const least = isWideFloat ? LEAST_SAVING : size === 1 ? LIKELY_BYTE_SAVING : FAIR_SAVING;
  const windows = sampleWindows(reader, WINDOW, CHECKED_WINDOWS, COMMON_MULTIPLE).flatMap(({ bytes }) =>
    // Small data comes as one window, which would hide how its parts differ.
    Array.from({ length: Math.max(1, Math.floor(bytes.length / WINDOW)) }, (_, i) =>
      bytes.subarray(i * WINDOW, (i + 1) * WINDOW),
    ),
  );
  return windows.every((bytes) => {
    // Silence and erased flash fit any reading.
    if (new Set(bytes).size <= 2) return true;
    const savingOf = (each: Reading): number =>
      1 - weigh(each, [bytes], reader.length).cost / (8 * bytes.length);
    const saving = savingOf(reading);
    if (saving < least || couldBeText(bytes)) return false;
    if (size === 1) return true;
    const asBytes = ['u8', 'i8'].map((type) => savingOf({ type, order: 'little', skip: 0, channels: 1 }));
    return saving > Math.max(...asBytes) + LEAD_OVER_BYTES;
  });
}

export function guessTypes(reader: ByteReader): Guesses {
  const windows = sampleWindows(reader, WINDOW, WINDOWS, COMMON_MULTIPLE).map(({ bytes }) => bytes);
  const raw = 8 * windows.reduce((sum, { length }) => sum + length, 0);
  const isTelling = windows.some((bytes) => new Set(bytes).size > 1) && !windows.every(isText);
  // Held or sparse values say little in a glance, and what they say flatters wide types.
  const isThin = windows.every(
    (bytes) => bytes.filter((byte, i) => byte === bytes[i - COMMON_MULTIPLE]).length > bytes.length / 2,
  );
  const glanced = (isTelling ? readingsOf(reader.length) : []).map((reading) => {
    const type = valueType(reading.type);
    const looks = windows.map((bytes) =>
      decode(
        isThin ? bytes : bytes.subarray(0, reading.skip + GLANCE * type.size),
        reading.skip,
        type,
        reading.order,
      ),
    );
    const glances = looks.map((look) =>
      [look, ...look.others].map(glance).reduce((a, b) => (b.share < a.share ? b : a)),
    );
    const doubt = looks.reduce((sum, look) => sum + look.doubt / (look.bits * look.values.length), 0);
    return {
      ...reading,
      channels: glances[0]?.channels ?? 1,
      share: glances.reduce((sum, { share }) => sum + share, doubt),
    };
  });
  const scored = glanced
    .sort((a, b) => a.share - b.share)
    .filter(({ type }, place) => place < FINALISTS || (isThin && valueType(type).size <= 2))
    .map((reading) => weigh(reading, windows, reader.length));

  const ranked = scored
    .filter(({ cost }) => raw - cost > Math.max(LEAST_BITS, LEAST_SAVING * raw))
    .sort((a, b) => a.cost - b.cost);
  const keyOf = ({ type, order, skip }: Reading): string => `${type.replace(/^u/, 'i')} ${order} ${skip}`;
  const distinct = ranked.filter(
    (each, i) => ranked.findIndex((other) => keyOf(other) === keyOf(each)) === i,
  );
  const [best, second] = distinct;
  const head = reader.read(0, WINDOW);
  const isClear =
    best !== undefined &&
    !couldBeRecord(best, head) &&
    raw - best.cost > Math.max(80, 0.08 * raw) &&
    (second?.cost ?? raw) - best.cost > 5 &&
    fitsThroughout(best, reader);
  const guesses = distinct
    .filter(({ cost }) => raw - cost > (raw - (best?.cost ?? 0)) / 2)
    .slice(0, MAX_GUESSES)
    .map(({ type, order, skip, channels, cost, by, values }, place): Guess => {
      const { size, read } = valueType(type);
      const saving = 1 - cost / raw;
      // The line shows the first values too, unless those are silence.
      const opening = decode(head, skip, valueType(type), order).values;
      const first = [0, 1, 2, 3].flatMap((i) =>
        skip + (i + 1) * size <= head.length ? read(head.subarray(skip + i * size), order).text : [],
      );
      const grade = isClear && place === 0 ? 'Good' : saving >= FAIR_SAVING ? 'Fair' : 'Weak';
      const reason = `${grade} fit: ${REASONS[by]}${channels > 1 ? `, in each of ${channels} channels` : ''}.`;
      return {
        type,
        order,
        skip,
        channels,
        saving,
        reason,
        first,
        spark: [...every(new Set(opening).size > 2 ? opening : values, 0, channels).subarray(0, 120)],
      };
    });
  const recordLength = isTelling ? suggestRecordLength(reader) : undefined;
  const frame = best ? valueType(best.type).size * best.channels : 1;
  return {
    guesses,
    isClear,
    recordLength:
      best && best.channels > 1 && (recordLength ?? 0) <= frame
        ? frame
        : recordLength && recordLength > frame
          ? recordLength
          : undefined,
  };
}
