// Numbers. Values of one sign rise or fall with their bits, so a range of values is one or two ranges of bits.
import { findPair, workArea } from '../../kernels/scanning';
import { attempt, InputError, quote } from '../../values/input-error';
import { integerRange, toBytes, toUnsigned, tryParseInteger } from '../../values/integer';
import { type Order, reorder } from '../../values/order';
import { type ValueType, valueType } from '../../values/types';
import { probesOf } from './patterns';
import type { Details, Finder, Query, Window } from './query';

type Span = [low: bigint, high: bigint];

/** One part of the query's text, and where it is. */
interface Part {
  text: string;
  at: number;
}

function bitsOf(type: ValueType, { text, at }: Part): bigint {
  const { value, fault } = attempt(() => type.write(text, 'big'));
  if (fault) throw new InputError(fault.message, at, text.length);
  return toUnsigned(value);
}

/** The ends of `value ± tolerance`, as far as the type reaches. */
function around(type: ValueType, value: Part, tolerance: Part): Span {
  const size = Number(tryParseInteger(tolerance.text) ?? (tolerance.text.trim() || Number.NaN));
  if (!(size >= 0 && Number.isFinite(size)))
    throw new InputError(`${quote(tolerance.text)} is not a tolerance.`, tolerance.at, tolerance.text.length);
  const bits = bitsOf(type, value);
  const [width, isSigned] = [8 * type.size, /^[iQ]/.test(type.name)];
  const fraction = /^U?Q\d+\.(\d+)$/.exec(type.name)?.[1];
  if (type.group === 'Integers' || fraction) {
    const [least, most] = integerRange(width, isSigned);
    const centre = isSigned ? BigInt.asIntN(width, bits) : bits;
    const reach =
      (!fraction && tryParseInteger(tolerance.text)) || BigInt(Math.floor(size * 2 ** Number(fraction ?? 0)));
    const ends = [
      centre - reach < least ? least : centre - reach,
      centre + reach > most ? most : centre + reach,
    ];
    return ends.map((end) => BigInt.asUintN(width, end)) as Span;
  }
  const centre = Number(value.text);
  const isFloat = type.group === 'Floats';
  const ends = isFloat
    ? [centre - size, centre + size]
    : [Math.max(0, Math.ceil(centre - size)), Math.floor(centre + size)];
  return ends.map((end) => bitsOf(type, { ...tolerance, text: String(end) })) as Span;
}

function spansOf(type: ValueType, text: string): Span[] {
  const mark = /\s*(\.\.+|\bto\b|±|\+\/?-)\s*/.exec(text);
  const after = mark ? mark.index + mark[0].length : 0;
  const left = { text: text.slice(0, mark?.index), at: 0 };
  const right = { text: text.slice(after), at: after };
  const isTolerance = /[±+]/.test(mark?.[1] ?? '');
  const [from, to] = isTolerance ? around(type, left, right) : [bitsOf(type, left), bitsOf(type, right)];

  const sign = 1n << BigInt(8 * type.size - 1);
  const isFloat = type.group === 'Floats';
  const signed = (bits: bigint): bigint => {
    if (isFloat) return bits >= sign ? sign - bits : bits;
    return /^[iQ]/.test(type.name) && bits >= sign ? bits - 2n * sign : bits;
  };
  const [low, high] = [signed(from), signed(to)];
  if (low > high) throw new InputError('Write the lower end of the range first.', 0, text.length);
  const spans: Span[] = high >= 0n ? [[low < 0n ? 0n : low, high]] : [];
  // A float's zero has two signs.
  if (isFloat && low <= 0n) spans.push([sign + (high < 0n ? -high : 0n), sign - low]);
  else if (low < 0n) spans.push([2n * sign + low, 2n * sign + (high < 0n ? high : -1n)]);
  return spans;
}

/** Finds the words that lie from `low` to `high`, which are big-endian, when they are read in `order`. */
function spanFinder(type: ValueType, low: Uint8Array, high: Uint8Array, order: Order, align: number) {
  const size = low.length;
  const places = reorder(
    Uint8Array.from(low, (_, i) => i),
    order,
  );
  const differs = low.findIndex((byte, i) => byte !== high[i]);
  const masks = low.map((byte, i) => {
    if (differs < 0 || i < differs) return 255;
    return i > differs ? 0 : 255 << (32 - Math.clz32(byte ^ (high[i] as number)));
  });
  const values = low.map((byte, i) => byte & (masks[i] as number));
  const [a, b] = probesOf({ values: [...reorder(values, order)], masks: [...reorder(masks, order)] });
  const against = (at: number, bound: Uint8Array): number => {
    let apart = 0;
    for (let i = 0; i < size && !apart; i++)
      apart = (workArea[at + (places[i] as number)] as number) - (bound[i] as number);
    return apart;
  };
  const hasHoles = type.name.startsWith('bcd');
  return ({ length, from, stop, phase }: Window, found: (at: number) => void): void => {
    const end = Math.min(stop, length - size + 1);
    for (let at = from; at < end; ) {
      const past = (phase + at) % align;
      const isIn = !past && against(at, low) >= 0 && against(at, high) <= 0;
      if (isIn && !(hasHoles && Number.isNaN(type.numberAt?.(workArea, at, order)))) found(at);
      at += align - past;
      if (!isIn && at < end) at = findPair(at, end, a, b);
    }
  };
}

export function numberFinder({ text, type: name, order: wanted, align }: Query): Finder {
  const type = valueType(name);
  if (!text.trim()) throw new InputError('Enter something to find.');
  if (wanted !== 'any' && type.orders.length && !type.orders.includes(wanted))
    throw new InputError(`${name} has no ${wanted} order.`);
  const every = type.size === 2 ? type.orders.slice(0, 2) : type.orders;
  const orders = type.orders.length === 0 ? (['big'] as const) : wanted === 'any' ? every : [wanted];
  const searches = orders.flatMap((order, index) => {
    const exactly = (bytes: Uint8Array) => spanFinder(type, bytes, bytes, 'big', align);
    const finds = type.numberAt
      ? spansOf(type, text).map(([low, high]) =>
          spanFinder(type, toBytes(low, type.size), toBytes(high, type.size), order, align),
        )
      : [exactly(type.write(text, order))];
    return finds.map((find) => ({ find, index }));
  });
  const size = type.numberAt ? type.size : type.write(text, orders[0] ?? 'big').length;
  const detailsByMark = Array.from({ length: 1 << orders.length }, (_, mark): Details => {
    const matched = orders.filter((_, index) => mark & (1 << index));
    return { tag: matched[0], orders: matched };
  });
  /** For each place, a bit for each order that it matched in. */
  const marks = new Uint8Array(workArea.length);
  return {
    ahead: size,
    behind: 0,
    overlaps: true,
    find(window, hit) {
      let [first, last] = [window.stop, -1];
      for (const { find, index } of searches) {
        find(window, (at) => {
          marks[at] = (marks[at] as number) | (1 << index);
          if (at < first) first = at;
          if (at > last) last = at;
        });
      }
      for (let at = first; at <= last; at++) if (marks[at]) hit(at, size, detailsByMark[marks[at] as number]);
      marks.fill(0, first, last + 1);
    },
  };
}
