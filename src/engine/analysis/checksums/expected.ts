import { toHex } from '../../values/hex';
import { InputError } from '../../values/input-error';
import { integerRange, toBytes } from '../../values/integer';

/** Bytes that were printed one by one may each lack a leading zero. */
function joinGroups(groups: string[]): string {
  const areBytes = groups.every((group) => group.length <= 2);
  return groups.map((group) => (areBytes ? group.padStart(2, '0') : group)).join('');
}

/** The lower-case hex of a checksum as people meet it: spaced, after `0x`, in a line of `md5sum`, or in Base64. */
function readDigits(text: string): string {
  const plain = text.replace(/\b0x|\\x/gi, '').trim();
  const spaced = /^[\da-f\s:,-]+h?$/i.test(plain) ? joinGroups(plain.match(/[\da-f]+/gi) ?? []) : undefined;
  const hex = spaced || /^\\?([\da-f]{3,})\s/i.exec(plain)?.[1] || /[=:]\s*([\da-f]+)$/i.exec(plain)?.[1];
  if (hex) return hex.toLowerCase().padStart(hex.length + (hex.length % 2), '0');
  const base64 = /^(?:sha\d+-|md5-)?((?:[a-z\d+/]{4})+(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?)$/i.exec(
    text.trim(),
  )?.[1];
  if (!base64 || base64.length < 8) throw new InputError('This is not a checksum in hex, decimal or Base64.');
  return toHex(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))).toLowerCase();
}

/** Plain digits may be meant as either. */
export interface Expected {
  hex: string;
  /** Negative where a program printed it as signed. */
  decimal?: bigint;
}

/** `cksum` prints the value, the size and any file name. Two short numbers alone are likelier to be spaced hex. */
const CKSUM_LINE = /^([1-9]\d{4,9}(?=\s+\d+(?:\s|$))|(?:0|[1-9]\d{0,3})(?=\s+\d+\s.*[^\s\da-f]))/i;

export function readExpected(text: string): Expected {
  const printed = CKSUM_LINE.exec(text.trim())?.[1];
  if (printed) return { hex: readDigits(/^[\d\s]+$/.test(text) ? text : printed), decimal: BigInt(printed) };
  const digits =
    /(?:^|[=:]\s*)(-?(?:0|[1-9]\d{0,19}|[1-9]\d{0,2}(?:,\d{3}){1,6}))(?:$|\s+\S*[^\s\da-f])/i.exec(
      text.trim(),
    )?.[1];
  // Bytes with colons between them end in what looks like a number after a label.
  if (!digits || /^[\da-f]{1,2}(:[\da-f]{1,2})+$/i.test(text.trim())) return { hex: readDigits(text) };
  return { hex: readDigits(digits), decimal: BigInt(digits.replaceAll(',', '')) };
}

/** Nobody writes a longer checksum in decimal. */
const MOST_DECIMAL_BYTES = 8;

function decimalAsHex({ decimal }: Expected, size: number): string | undefined {
  if (decimal === undefined || size > MOST_DECIMAL_BYTES) return undefined;
  const [least, most] = integerRange(8 * size, decimal < 0n);
  return decimal < least || decimal > most ? undefined : toHex(toBytes(decimal, size)).toLowerCase();
}

/** A hash begins with more zero bytes than this once in 2^32. */
const MOST_MISSING_BYTES = 3;

/** Programs that print a checksum as a number leave out its leading zeros, or pad it to the width of their type. */
function hexOfSize({ hex }: Expected, size: number): string | undefined {
  const isNumber = size <= MOST_DECIMAL_BYTES;
  if (!isNumber && size - hex.length / 2 > MOST_MISSING_BYTES) return undefined;
  const digits = isNumber && hex.length <= 2 * MOST_DECIMAL_BYTES ? hex.replace(/^0+/, '') : hex;
  return digits.length <= 2 * size ? digits.padStart(2 * size, '0') : undefined;
}

/** Whether a checksum of `size` bytes could have that value. */
export const couldBe = (size: number, expected: Expected): boolean =>
  hexOfSize(expected, size) !== undefined || decimalAsHex(expected, size) !== undefined;

export interface Agreement {
  isReversed: boolean;
  isDecimal: boolean;
}

/** How a value is the expected one, if it is. */
export function agreement(value: string | undefined, expected: Expected): Agreement | undefined {
  if (!value) return undefined;
  const hex = hexOfSize(expected, value.length / 2);
  const readings = [hex, decimalAsHex(expected, value.length / 2)];
  for (const [i, form] of [value, value.match(/../g)?.reverse().join('') ?? ''].entries())
    if (readings.includes(form)) return { isReversed: i > 0, isDecimal: form !== hex };
  return undefined;
}
