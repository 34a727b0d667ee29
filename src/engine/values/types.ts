// The table of value types. The inspector and layouts both read it; a new type is a new row.
import {
  type Character,
  formatCharacter,
  parseCharacter,
  readUtf8,
  readUtf16,
  writeUtf16,
} from './character';
import {
  FLOAT_FORMATS,
  type FloatFormat,
  floatSize,
  floatToNumber,
  formatFloat,
  parseFloatBits,
} from './float';
import { attempt, InputError, quote } from './input-error';
import { integerRange, parseInteger, toBytes, toUnsigned } from './integer';
import { formatIpv6, parseIpv6 } from './ipv6';
import { LEB128_MAX_SIZE, readLeb128, writeLeb128 } from './leb128';
import { floatReader, integerReader } from './number-readers';
import { ORDERS, type Order, orderApplies, reorder } from './order';
import { plural } from './quantity';
import { bcd, type Coding, e4m3, fixedPoint } from './small-types';
import { type Clock, formatDosTime, formatTicks, parseDosTime, parseTicks } from './time';

export type TypeGroup = 'Integers' | 'Floats' | 'Fixed point and BCD' | 'Other' | 'Times';

export interface Decoded {
  /** Writing this text gives the same value. */
  text: string;
  size: number;
  /** What arithmetic and JSON see, for a type that is a number. */
  number?: bigint | number;
}

export interface ValueType {
  name: string;
  group: TypeGroup;
  /** In bytes; the most, where the size depends on the value. */
  size: number;
  /** Empty where byte order plays no part. */
  orders: readonly Order[];
  float?: FloatFormat;
  /** For a number: the same as `read` gives, without making its text. It is a `number` wherever that is exact. */
  numberAt?(bytes: Uint8Array, at: number, order: Order): bigint | number;
  /** Reads from the start of `bytes`. Throws `InputError` when they hold no such value. */
  read(bytes: Uint8Array, order: Order): Decoded;
  /** Throws `InputError`, with the range, when the text does not fit. */
  write(text: string, order: Order): Uint8Array;
}

const ordersFor = (size: number): Order[] =>
  size === 1 ? [] : ORDERS.filter((order) => orderApplies(order, size));

function take(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length < size) throw new InputError(`Needs ${plural(size, 'byte')}`);
  return bytes.subarray(0, size);
}

/** A type that is one fixed-size run of bits, which byte order arranges as a whole. */
function word(
  name: string,
  group: TypeGroup,
  size: number,
  show: (bits: bigint) => Omit<Decoded, 'size'>,
  parse: (text: string) => bigint,
): ValueType {
  return {
    name,
    group,
    size,
    orders: ordersFor(size),
    read: (bytes, order) => ({ ...show(toUnsigned(reorder(take(bytes, size), order))), size }),
    write: (text, order) => reorder(toBytes(parse(text), size), order),
  };
}

function integer(bits: number, signed: boolean): ValueType {
  const name = `${signed ? 'i' : 'u'}${bits}`;
  const show = (raw: bigint): Omit<Decoded, 'size'> => {
    const number = signed ? BigInt.asIntN(bits, raw) : raw;
    return { text: String(number), number };
  };
  const parse = (text: string): bigint => parseInteger(text, name, integerRange(bits, signed));
  return { ...word(name, 'Integers', bits / 8, show, parse), numberAt: integerReader(bits / 8, signed) };
}

function float(format: FloatFormat): ValueType {
  const show = (bits: bigint) => ({ text: formatFloat(format, bits), number: floatToNumber(format, bits) });
  const parse = (text: string): bigint => parseFloatBits(format, text);
  return {
    ...word(format.name, 'Floats', floatSize(format), show, parse),
    float: format,
    numberAt: floatReader(format),
  };
}

/** A rarer kind of number, which is read through its bits. One that the bits do not hold is NaN. */
function coded(name: string, group: TypeGroup, size: number, { show, parse }: Coding): ValueType {
  const type = word(name, group, size, show, parse);
  const numberAt = (bytes: Uint8Array, at: number, order: Order): bigint | number =>
    attempt(() => type.read(bytes.subarray(at), order)).value?.number ?? Number.NaN;
  return { ...type, numberAt };
}

/** `Q1.15`, or unsigned `UQ8.8`: whole bytes, up to eight. */
function fixedPointNamed(name: string): ValueType | undefined {
  const [, unsigned, whole, fraction] = /^(U?)Q(\d\d?)\.(\d\d?)$/.exec(name) ?? [];
  const bits = Number(whole) + Number(fraction);
  if (!(bits > 0 && bits <= 64 && bits % 8 === 0)) return undefined;
  return coded(name, 'Fixed point and BCD', bits / 8, fixedPoint(name, bits, Number(fraction), !unsigned));
}

function time(clock: Clock): ValueType {
  const show = (bits: bigint) => ({
    text: formatTicks(clock, clock.signed ? BigInt.asIntN(clock.bits, bits) : bits),
  });
  return word(clock.name, 'Times', clock.bits / 8, show, (text) => parseTicks(clock, text));
}

function leb128(name: string, signed: boolean): ValueType {
  return {
    name,
    group: 'Other',
    size: LEB128_MAX_SIZE,
    orders: [],
    read(bytes) {
      const { value, size } = readLeb128(bytes, signed);
      return { text: String(value), number: value, size };
    },
    write: (text) => writeLeb128(parseInteger(text, name, integerRange(7 * LEB128_MAX_SIZE, signed)), signed),
  };
}

function character(found: Character | undefined): Decoded {
  if (!found) throw new InputError('Not a character');
  return { text: formatCharacter(found.code), size: found.size };
}

function parseBinary(text: string): bigint {
  const digits = text.replace(/^\s*0b|[\s_]/gi, '');
  if (!/^[01]{1,8}$/.test(digits))
    throw new InputError(`${quote(text)} does not fit. A byte holds 00000000 to 11111111.`);
  return BigInt(`0b${digits}`);
}

function parseIpv4(text: string): bigint {
  const parts = text.trim().split('.');
  if (parts.length !== 4 || parts.some((part) => !/^(0|[1-9]\d{0,2})$/.test(part) || Number(part) > 255)) {
    throw new InputError(
      `${quote(text)} is not an IPv4 address: four numbers from 0 to 255, with no leading zeros.`,
    );
  }
  return toUnsigned(Uint8Array.from(parts, Number));
}

/** Microsoft stores a GUID's first three fields little-endian; RFC 9562 stores them big-endian. */
function guidOrder(bytes: Uint8Array, order: Order): Uint8Array {
  const fields = [bytes.subarray(0, 4), bytes.subarray(4, 6), bytes.subarray(6, 8)];
  return Uint8Array.from([
    ...fields.flatMap((field) => [...reorder(field, order)]),
    ...bytes.subarray(8, 16),
  ]);
}

const guid: ValueType = {
  name: 'GUID',
  group: 'Other',
  size: 16,
  orders: ['little', 'big'],
  read(bytes, order) {
    const digits = toUnsigned(guidOrder(take(bytes, 16), order))
      .toString(16)
      .padStart(32, '0');
    return { text: digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'), size: 16 };
  },
  write(text, order) {
    const digits = text.trim().replace(/^\{|\}$|-/g, '');
    if (!/^[\da-f]{32}$/i.test(digits))
      throw new InputError(`${quote(text)} is not a GUID, which has 32 hex digits.`);
    return guidOrder(toBytes(BigInt(`0x${digits}`), 16), order);
  },
};

export const VALUE_TYPES: readonly ValueType[] = [
  ...[8, 16, 24, 32, 48, 64, 128].flatMap((bits) => [integer(bits, false), integer(bits, true)]),
  ...FLOAT_FORMATS.map(float),
  coded('f8e4m3', 'Floats', 1, e4m3),
  { ...float({ name: 'f8e5m2', exponentBits: 5, fractionBits: 2 }), float: undefined },
  ...['Q1.7', 'Q1.15', 'Q8.8', 'Q1.31', 'Q16.16'].flatMap((name) => fixedPointNamed(name) ?? []),
  ...[8, 16, 32, 64].map((bits) =>
    coded(`bcd${bits}`, 'Fixed point and BCD', bits / 8, bcd(`bcd${bits}`, bits)),
  ),
  word('binary', 'Other', 1, (bits) => ({ text: bits.toString(2).padStart(8, '0') }), parseBinary),
  leb128('ULEB128', false),
  leb128('SLEB128', true),
  {
    name: 'UTF-8',
    group: 'Other',
    size: 4,
    orders: [],
    read: (bytes) => character(readUtf8(bytes)),
    write: (text) => new TextEncoder().encode(parseCharacter(text)),
  },
  {
    name: 'UTF-16',
    group: 'Other',
    size: 4,
    orders: ['little', 'big'],
    read: (bytes, order) => character(readUtf16(bytes, order === 'little')),
    write: (text, order) => writeUtf16(parseCharacter(text), order === 'little'),
  },
  word('IPv4', 'Other', 4, (bits) => ({ text: toBytes(bits, 4).join('.') }), parseIpv4),
  {
    ...word('IPv6', 'Other', 16, (bits) => ({ text: formatIpv6(bits) }), parseIpv6),
    orders: ['little', 'big'],
  },
  guid,
  time({ name: 'Unix 32', bits: 32, signed: true, decimals: 0, epoch: 0n }),
  time({ name: 'Unix 64', bits: 64, signed: true, decimals: 0, epoch: 0n }),
  time({ name: 'Unix ms', bits: 64, signed: true, decimals: 3, epoch: 0n }),
  time({ name: 'FILETIME', bits: 64, signed: false, decimals: 7, epoch: -11_644_473_600n }),
  word('DOS time', 'Times', 4, (bits) => ({ text: formatDosTime(bits) }), parseDosTime),
];

const BY_NAME = new Map(VALUE_TYPES.map((type) => [type.name, type]));

/** Besides those in the table, an integer may have any number of bytes up to 128, and fixed point any split. */
export function valueType(name: string): ValueType {
  const bits = BY_NAME.has(name) ? 0 : Number(/^[ui]([1-9]\d*)$/.exec(name)?.[1]);
  if (bits && bits % 8 === 0 && bits <= 1024) BY_NAME.set(name, integer(bits, name.startsWith('i')));
  const type = BY_NAME.get(name) ?? fixedPointNamed(name);
  if (type) BY_NAME.set(name, type);
  if (!type) throw new InputError(`${quote(name)} is not a value type.`);
  return type;
}

/** Whether a type of number, by its name, is a float or fixed point. */
export const isFractional = (name: string): boolean => /[fQ]/.test(name);

export const NUMBER_TYPES = VALUE_TYPES.filter(({ numberAt }) => numberAt).map(({ name }) => name);
