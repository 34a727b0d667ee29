// A reading of a known value, as it is shown and handed out.
import type { ValueReading } from '../../api';
import { scaled, scaleOf } from '../../values/scale';
import { valueType } from '../../values/types';
import type { Candidate } from './candidates';
import { codeFor, formulaOf } from './code';

export type { ValueReading };

/** In bits. Bytes that do not hold the value give a reading of n bits less than once in 2^n tries. */
const LEAST_ODDS = { good: 8, fair: 3 };

function zoneName(seconds: number): string {
  const minutes = Math.abs(seconds) / 60;
  const rest = minutes % 60 ? `:${String(minutes % 60).padStart(2, '0')}` : '';
  return `UTC${seconds < 0 ? '−' : '+'}${Math.floor(minutes / 60)}${rest}`;
}

function valueText(
  { storage, bits, scale, offset, clock, zone = 0 }: Candidate,
  bytes: Uint8Array,
  stored: number,
): string {
  if (clock)
    return new Date((stored * scale + offset - zone) * 1000)
      .toISOString()
      .replace('T', ' ')
      .replace('.000', '');
  if (!bits && scale === 1 && offset === 0) return valueType(storage.type).read(bytes, storage.order).text;
  // A scale such as 175 / 65535 gives more digits than the stored number tells.
  const digits = String(scale).length > 12 && !Number.isInteger(Math.log2(scale)) ? 7 : 17;
  return String(Number(scaled(stored, scaleOf(scale, offset, storage.kind === 'float')).toPrecision(digits)));
}

function summaryOf(candidate: Candidate, hasEitherSign: boolean): string {
  const { storage, bits, clock, zone, scale, offset } = candidate;
  const fraction = -Math.log2(scale);
  const isFixedPoint =
    !bits &&
    offset === 0 &&
    Number.isInteger(fraction) &&
    fraction >= 4 &&
    fraction <= 8 * storage.size &&
    /signed/.test(storage.kind);
  const parts = [
    bits && (bits.width === 1 ? `bit ${bits.shift}` : `bits ${bits.shift} to ${bits.shift + bits.width - 1}`),
    bits?.isSigned && 'signed',
    clock
      ? clock.name
      : (scale !== 1 || offset !== 0) && formulaOf('x', scale, offset).replace('*', '×').replace('- ', '− '),
    zone && `if the time that you typed is in ${zoneName(zone)}`,
    isFixedPoint &&
      `fixed point ${storage.kind === 'signed' ? '' : 'U'}Q${8 * storage.size - fraction}.${fraction}`,
    hasEitherSign && 'signed or unsigned',
  ];
  return parts.filter(Boolean).join(', ');
}

/** `odds` is the weight, less the bits that it takes to name a place. */
export function describe(candidate: Candidate, bytes: Uint8Array[], odds: number): ValueReading {
  const { storage, start, bits, scale, offset, zone = 0, clock, stored } = candidate;
  const { type, order, size } = storage;
  const hasEitherSign =
    !bits &&
    !clock &&
    /signed/.test(storage.kind) &&
    stored.every((number) => number >= 0 && number < 2 ** (8 * size - 1));
  // A measure with a fraction, such as a temperature, may well go below zero. A count does not.
  const prefix = scale < 1 && offset === 0 && size > 1 ? 'i' : 'u';
  const shown = hasEitherSign
    ? {
        ...storage,
        type: prefix + type.slice(1),
        kind: prefix === 'i' ? ('signed' as const) : ('unsigned' as const),
      }
    : storage;
  const reading = {
    type: shown.type,
    order,
    start,
    size,
    scale,
    offset: offset - zone,
    ...(bits && { bits: { shift: bits.shift, width: bits.width, signed: bits.isSigned } }),
    ...(clock && { time: clock.name }),
  };
  return {
    ...reading,
    values: bytes.map((each, i) => valueText(candidate, each, stored[i] as number)),
    fit: odds >= LEAST_ODDS.good ? 'good' : odds >= LEAST_ODDS.fair ? 'fair' : 'chance',
    summary: summaryOf({ ...candidate, storage: shown }, hasEitherSign),
    code: codeFor(reading),
  };
}

/** The same reading, in data that has `distance` more bytes before it. */
export function movedBy(reading: ValueReading, distance: number): ValueReading {
  const moved = { ...reading, start: reading.start + distance };
  return { ...moved, code: codeFor(moved) };
}

/** Such as "i16 little". A single byte has no order. */
export const nameOfStorage = ({ type, order, size }: ValueReading): string =>
  size > 1 ? `${type} ${order}` : type;

export const FIT_NAMES = { good: 'Good fit', fair: 'Fair fit', chance: 'May be chance' };
