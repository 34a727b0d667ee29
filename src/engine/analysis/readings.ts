// Ranks the readings of bytes by how few bits they need: the right one makes each value easy to predict.
import type { ByteReader } from '../document/reader';
import type { Order } from '../values/order';
import { valueType } from '../values/types';
import { costOf } from './coding-cost';
import type { Prediction, Series } from './predict';
import { sampleWindows } from './sample';
import { decode } from './series';

export interface Reading {
  type: string;
  order: Order;
  /** The offset of the first value. */
  skip: number;
  channels: number;
}

export type Weighed = Reading & Prediction & { values: Float64Array };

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
const MIXED_ORDER = 8;
export const WINDOW = 1536;
const WINDOWS = 3;
/** Of the sizes of all types. */
export const COMMON_MULTIPLE = 24;

const MAX_CHANNELS = 16;
/** Up to this many, every number of channels is weighed for the leading readings. */
export const USUAL_CHANNELS = 8;
/** A glance at this many values picks the readings that are weighed in full. */
const GLANCE = 96;
const NEARER_BITS = 0.15;

/** A quick look: the number of channels whose values lie closest together, and the share of bits that then differ. */
function glance({ values, steps, bits, lost = 0 }: Series): { channels: number; share: number } {
  let [channels, least] = [1, Number.POSITIVE_INFINITY];
  const end = values.length;
  const most = 2 ** (bits - lost);
  for (let lag = 1; lag <= Math.max(1, Math.min(MAX_CHANNELS, values.length / 8)); lag++) {
    let sum = lost * (end - lag);
    let product = 1;
    for (let i = lag; i < end; i++) {
      const apart = 1 + Math.abs((values[i] as number) - (values[i - lag] as number)) / (steps[i] as number);
      product *= apart < most ? apart : most;
      // One logarithm serves many values.
      if (product > 1e280) {
        sum += Math.log2(product);
        product = 1;
      }
    }
    sum += Math.log2(product);
    if (sum / (end - lag) < least - 0.5) [channels, least] = [lag, sum / (end - lag)];
  }
  return { channels, share: (least + 2) / bits };
}

function isText(bytes: Uint8Array): boolean {
  const share = (form: RegExp): number =>
    (String.fromCharCode(...bytes.subarray(0, 2000)).match(form)?.length ?? 0) / Math.min(2000, bytes.length);
  return share(/[ -~\t\r\n]/g) > 0.97 && share(/[ \n,]/g) > 0.012 && share(/[a-z\d]/gi) > 0.5;
}

function readingsOf(length: number): Reading[] {
  return Object.keys(PRIORS).flatMap((type) => {
    const { size, orders } = valueType(type);
    const skips = [...Array(size).keys()].filter((skip) => length - skip >= 3 * size);
    // In two bytes the mixed orders are the plain ones again.
    const distinct: readonly Order[] = size > 2 ? orders : size === 2 ? ['little', 'big'] : ['little'];
    return distinct.flatMap((order) => skips.map((skip) => ({ type, order, skip, channels: 1 })));
  });
}

/**
 * Every nth value of one smooth signal is smooth too. They are no channels if values that are fewer apart are closer,
 * at every place in the frame.
 */
function areChannels({ values, steps }: Series, channels: number): boolean {
  function distance(lag: number, place: number): number {
    let sum = 0;
    let count = 0;
    for (let i = channels + place; i < Math.min(values.length, 48 * channels); i += channels, count++)
      sum += Math.log2(Math.abs((values[i] as number) - (values[i - lag] as number)) + (steps[i] as number));
    return sum / count;
  }
  const places = [...Array(channels).keys()];
  const isNearer = (lag: number): boolean =>
    places.every((place) => distance(lag, place) < distance(channels, place) - NEARER_BITS);
  return !places.some((lag) => channels % lag === 0 && isNearer(lag));
}

/** The bits that the windows take under a reading, with the cheapest of these numbers of channels, or with one. */
function weigh({ type: name, order, skip }: Reading, windows: Uint8Array[], counts: number[]): Weighed {
  const type = valueType(name);
  const decoded = windows.map((bytes) => decode(bytes, skip, type, order));
  const used = decoded.reduce((sum, { values }) => sum + type.size * values.length, 0);
  const length = windows.reduce((sum, bytes) => sum + bytes.length, 0);
  const setUp = (PRIORS[name] ?? 0) + (order === 'CDAB' || order === 'BADC' ? MIXED_ORDER : 0);
  const possible = [...new Set([1, ...counts])].filter(
    (count) => decoded[0] && areChannels(decoded[0], count),
  );
  const tried = possible.map((channels) => {
    const costs = decoded.map((each) => costOf(each, channels, Boolean(type.float)));
    const total = costs.reduce((sum, { cost }) => sum + cost, 0);
    // A window's edges cut values in two, which says nothing of the reading: those bytes cost what the rest do.
    return { channels, by: costs[0]?.by ?? 'level', cost: setUp + (total * length) / used };
  });
  return {
    type: name,
    order,
    skip,
    values: decoded[0]?.values ?? new Float64Array(),
    ...tried.reduce((a, b) => (b.cost < a.cost ? b : a)),
  };
}

/** The share of the bits that a reading explains. */
export const savingOf = (reading: Reading, bytes: Uint8Array): number =>
  1 - weigh(reading, [bytes], [reading.channels]).cost / (8 * bytes.length);

export interface Ranking {
  /** The cheapest first. Each skips less than one value. */
  readings: Weighed[];
  /** The bits that were looked at. */
  raw: number;
  /** Whether the bytes are neither text nor all the same. */
  isTelling: boolean;
}

/** Nearly the same as another reading, or so rare that a rough ranking can do without it. */
function isVariant({ type, order }: Reading): boolean {
  const { size } = valueType(type);
  return (size > 2 && type.startsWith('u')) || (size !== 4 && (order === 'CDAB' || order === 'BADC'));
}

/** How many readings are weighed in full, and how many of those with each usual number of channels. */
const EFFORTS = { rough: { finalists: 8, leaders: 0 }, full: { finalists: 24, leaders: 4 } };

export function rankReadings(reader: ByteReader, effort: keyof typeof EFFORTS): Ranking {
  const { finalists, leaders } = EFFORTS[effort];
  const windows = sampleWindows(reader, WINDOW, WINDOWS, COMMON_MULTIPLE).map(({ bytes }) => bytes);
  const raw = 8 * windows.reduce((sum, { length }) => sum + length, 0);
  const isTelling = windows.some((bytes) => new Set(bytes).size > 1) && !windows.every(isText);
  // Held or sparse values say little in a glance, and what they say flatters wide types.
  const isThin = windows.every(
    (bytes) => bytes.filter((byte, i) => byte === bytes[i - COMMON_MULTIPLE]).length > bytes.length / 2,
  );
  const all = isTelling ? readingsOf(reader.length) : [];
  const glanced = all
    .filter((reading) => effort === 'full' || !isVariant(reading))
    .map((reading) => {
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
  const byCost = (a: Weighed, b: Weighed): number => a.cost - b.cost;
  const readings = glanced
    .sort((a, b) => a.share - b.share)
    .filter(({ type }, place) => place < finalists || (isThin && valueType(type).size <= 2))
    .map((reading) => weigh(reading, windows, [reading.channels]))
    .sort(byCost)
    .map((reading, place) => {
      if (place >= leaders) return reading;
      const most = Math.min(USUAL_CHANNELS, Math.floor(reading.values.length / 8));
      const counts = [reading.channels, ...Array.from({ length: most }, (_, i) => i + 1)];
      const { channels } = weigh(reading, windows.slice(0, 1), counts);
      return channels === reading.channels ? reading : weigh(reading, windows, [reading.channels, channels]);
    })
    .sort(byCost);
  // A glance may miss the frame that another reading has found.
  const frame = readings[0] ? valueType(readings[0].type).size * readings[0].channels : 0;
  const framed = readings.map((reading, place) => {
    const channels = frame / valueType(reading.type).size;
    const isNew = Number.isInteger(channels) && channels > 1 && channels !== reading.channels;
    return isNew && channels <= MAX_CHANNELS && place < 3 * leaders
      ? weigh(reading, windows, [reading.channels, channels])
      : reading;
  });
  return { readings: framed.sort(byCost), raw, isTelling };
}
