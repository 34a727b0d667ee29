// Binary floats of any width, as exact integer arithmetic on their bits.
import { InputError, quote } from './input-error';

export interface FloatFormat {
  name: string;
  exponentBits: number;
  fractionBits: number;
  /** x87's 80-bit format stores the leading 1 that the others imply. */
  explicitOne?: boolean;
}

export const FLOAT_FORMATS: readonly FloatFormat[] = [
  { name: 'f16', exponentBits: 5, fractionBits: 10 },
  { name: 'bf16', exponentBits: 8, fractionBits: 7 },
  { name: 'f32', exponentBits: 8, fractionBits: 23 },
  { name: 'f64', exponentBits: 11, fractionBits: 52 },
  { name: 'f80', exponentBits: 15, fractionBits: 63, explicitOne: true },
  { name: 'f128', exponentBits: 15, fractionBits: 112 },
];

export interface FloatParts {
  negative: boolean;
  /** As stored, with its bias. */
  exponent: number;
  fraction: bigint;
  /** `invalid` is an f80 whose stored leading bit contradicts its exponent. */
  kind: 'zero' | 'subnormal' | 'normal' | 'infinite' | 'NaN' | 'invalid';
}

const bit = (index: number): bigint => 1n << BigInt(index);
const bitLength = (value: bigint): number => value.toString(2).length;
const exponentAt = (format: FloatFormat): number => format.fractionBits + (format.explicitOne ? 1 : 0);
const topExponent = (format: FloatFormat): number => 2 ** format.exponentBits - 1;
const quietBit = (format: FloatFormat): bigint => bit(format.fractionBits - 1);

export const floatBias = (format: FloatFormat): number => 2 ** (format.exponentBits - 1) - 1;
export const floatSize = (format: FloatFormat): number => (1 + format.exponentBits + exponentAt(format)) / 8;

export function splitFloat(format: FloatFormat, bits: bigint): FloatParts {
  const fraction = BigInt.asUintN(format.fractionBits, bits);
  const exponent = Number(BigInt.asUintN(format.exponentBits, bits >> BigInt(exponentAt(format))));
  const negative = bits >> BigInt(exponentAt(format) + format.exponentBits) !== 0n;
  let kind: FloatParts['kind'] = 'normal';
  if (format.explicitOne && ((bits & bit(format.fractionBits)) === 0n) !== (exponent === 0)) kind = 'invalid';
  else if (exponent === topExponent(format)) kind = fraction ? 'NaN' : 'infinite';
  else if (exponent === 0) kind = fraction ? 'subnormal' : 'zero';
  return { negative, exponent, fraction, kind };
}

export function joinFloat(
  format: FloatFormat,
  negative: boolean,
  exponent: number,
  fraction: bigint,
): bigint {
  const sign = negative ? bit(exponentAt(format) + format.exponentBits) : 0n;
  const one = format.explicitOne && exponent ? bit(format.fractionBits) : 0n;
  return sign | (BigInt(exponent) << BigInt(exponentAt(format))) | one | fraction;
}

/** A finite float's magnitude is `significand * 2 ** power`. */
export function magnitude(
  format: FloatFormat,
  { exponent, fraction }: FloatParts,
): [significand: bigint, power: number] {
  const power = Math.max(exponent, 1) - floatBias(format) - format.fractionBits;
  return [exponent ? fraction | bit(format.fractionBits) : fraction, power];
}

/** The nearest double: exact for every format up to f64. */
export function floatToNumber(format: FloatFormat, bits: bigint): number {
  const parts = splitFloat(format, bits);
  if (parts.kind === 'NaN' || parts.kind === 'invalid') return Number.NaN;
  const sign = parts.negative ? -1 : 1;
  if (parts.kind === 'infinite') return sign * Number.POSITIVE_INFINITY;
  const [significand, power] = magnitude(format, parts);
  // Two steps, since 2 ** power alone can leave the range of a double when the product does not.
  const half = Math.trunc(power / 2);
  return sign * Number(significand) * 2 ** half * 2 ** (power - half);
}

/**
 * The fewest decimal digits inside the interval that rounds to this float, and of those the nearest.
 * The value is `digits * 10 ** scale`.
 */
function shortestDecimal(format: FloatFormat, parts: FloatParts): [digits: bigint, scale: number] {
  const [significand, power] = magnitude(format, parts);
  // In quarters of the last place. The float below a power of two is half as far away as the one above.
  const middle = significand * 4n;
  const below = middle - (parts.fraction === 0n && parts.exponent > 1 ? 1n : 2n);
  const above = middle + 2n;
  // A tie rounds to the even significand, so only then do the interval's ends belong to it.
  const open = significand & 1n;

  // Start a digit finer than the interval's width, where it surely holds a whole number, then coarsen.
  let scale = Math.floor((power - 2) * Math.log10(2)) - 1;
  const times = bit(Math.max(power - 2, 0)) * 10n ** BigInt(Math.max(-scale, 0));
  let over = bit(Math.max(2 - power, 0)) * 10n ** BigInt(Math.max(scale, 0));
  let least = (below * times + over - 1n + open) / over;
  let most = (above * times - open) / over;
  while ((least + 9n) / 10n <= most / 10n) {
    least = (least + 9n) / 10n;
    most /= 10n;
    over *= 10n;
    scale++;
  }
  const nearest = divideToEven(middle * times, over);
  return [nearest < least ? least : nearest > most ? most : nearest, scale];
}

function divideToEven(top: bigint, bottom: bigint): bigint {
  const quotient = top / bottom;
  const twiceRest = (top - quotient * bottom) * 2n;
  return twiceRest > bottom || (twiceRest === bottom && quotient & 1n) ? quotient + 1n : quotient;
}

/** Plain notation from 1e-6 up to 1e21, as JavaScript prints numbers. */
function placePoint(digits: string, scale: number): string {
  const point = digits.length + scale;
  if (point > 21 || point < -5) {
    const rest = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${digits[0]}${rest}e${point > 0 ? '+' : ''}${point - 1}`;
  }
  if (scale >= 0) return digits + '0'.repeat(scale);
  return point > 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : `0.${'0'.repeat(-point)}${digits}`;
}

/** The shortest text that `parseFloatBits` reads back to the same bits, NaN payloads included. */
export function formatFloat(format: FloatFormat, bits: bigint): string {
  const parts = splitFloat(format, bits);
  const sign = parts.negative ? '-' : '';
  switch (parts.kind) {
    case 'invalid':
      return `invalid(0x${bits.toString(16)})`;
    case 'zero':
      return `${sign}0`;
    case 'infinite':
      return `${sign}Infinity`;
    case 'NaN':
      return parts.fraction === quietBit(format)
        ? `${sign}NaN`
        : `${sign}NaN(0x${parts.fraction.toString(16)})`;
    default: {
      const [digits, scale] = shortestDecimal(format, parts);
      return sign + placePoint(String(digits), scale);
    }
  }
}

function rangeOf(format: FloatFormat): string {
  const most = joinFloat(format, false, topExponent(format) - 1, bit(format.fractionBits) - 1n);
  return `${format.name} holds magnitudes from ${formatFloat(format, 1n)} to ${formatFloat(format, most)}.`;
}

/** Rounds the positive `top / bottom` to the format. `undefined` when it would become zero or infinite. */
function roundRatio(format: FloatFormat, negative: boolean, top: bigint, bottom: bigint): bigint | undefined {
  const scaled = (power: number): [bigint, bigint] =>
    power < 0 ? [top << BigInt(-power), bottom] : [top, bottom << BigInt(power)];
  let leading = bitLength(top) - bitLength(bottom);
  const [a, b] = scaled(leading);
  if (a < b) leading--;
  const stored = Math.max(leading + floatBias(format), 1);
  const significand = divideToEven(...scaled(stored - floatBias(format) - format.fractionBits));
  // The bits above the fraction are 0 for a subnormal, 1 normally, and 2 when rounding carried.
  const exponent = stored - 1 + Number(significand >> BigInt(format.fractionBits));
  if (significand === 0n || exponent >= topExponent(format)) return undefined;
  return joinFloat(format, negative, exponent, BigInt.asUintN(format.fractionBits, significand));
}

/** Past this power of ten every format overflows or underflows, so the exact value is not worth computing. */
const DECIMAL_REACH = 5100;

/** The bits of the float nearest to a decimal number, rounded once, ties to even. */
export function parseFloatBits(format: FloatFormat, text: string): bigint {
  const typed = text.trim().replace('−', '-');
  const negative = typed.startsWith('-');
  const body = typed.replace(/^[+-]/, '').toLowerCase();
  if (/^(inf|infinity|∞)$/.test(body)) return joinFloat(format, negative, topExponent(format), 0n);

  const nan = /^nan(?:\((0x[\da-f]+)\))?$/.exec(body);
  if (nan) {
    const payload = nan[1] ? BigInt(nan[1]) : quietBit(format);
    if (payload === 0n || payload >= bit(format.fractionBits)) {
      throw new InputError(
        `A NaN in ${format.name} holds 0x1 to 0x${(bit(format.fractionBits) - 1n).toString(16)}.`,
      );
    }
    return joinFloat(format, negative, topExponent(format), payload);
  }
  const raw = /^invalid\((0x[\da-f]{1,20})\)$/.exec(typed)?.[1];
  if (raw && format.explicitOne) return BigInt(raw);

  const [, whole = '', decimals = '', exponent = '0'] =
    /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/.exec(body) ?? [];
  if (!whole && !decimals)
    throw new InputError(`${quote(typed)} is not a number. Write it like -1.5 or 2e-3.`);
  const digits = BigInt(whole + decimals);
  if (digits === 0n) return joinFloat(format, negative, 0, 0n);
  const scale = Number(exponent) - decimals.length;
  const bits =
    Math.abs(scale + String(digits).length) > DECIMAL_REACH
      ? undefined
      : roundRatio(
          format,
          negative,
          digits * 10n ** BigInt(Math.max(scale, 0)),
          10n ** BigInt(Math.max(-scale, 0)),
        );
  if (bits === undefined) throw new InputError(`${quote(typed)} does not fit. ${rangeOf(format)}`);
  return bits;
}
