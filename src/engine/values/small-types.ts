// Fixed point, BCD and the 8-bit float that does not follow IEEE 754's pattern.
import { InputError, quote } from './input-error';
import { integerRange, parseInteger } from './integer';

/** What a word's bits mean, and the way back. */
export interface Coding {
  show(bits: bigint): { text: string; number: bigint | number };
  parse(text: string): bigint;
}

const MAX_EXPONENT = 400;

function ratioOf(text: string): [top: bigint, bottom: bigint] {
  const [, sign, whole = '', decimals = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text.trim().replace('−', '-')) ?? [];
  if (!whole && !decimals)
    throw new InputError(`${quote(text.trim())} is not a number. Write it like -1.5 or 2e-3.`);
  const scale = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, Number(exponent))) - decimals.length;
  return [
    BigInt(`${sign === '-' ? '-' : ''}${whole}${decimals}`) * 10n ** BigInt(Math.max(scale, 0)),
    10n ** BigInt(Math.max(-scale, 0)),
  ];
}

function nearest(top: bigint, bottom: bigint): bigint {
  if (top < 0n) return -nearest(-top, bottom);
  const [quotient, twiceRest] = [top / bottom, (top % bottom) * 2n];
  return twiceRest > bottom || (twiceRest === bottom && quotient & 1n) ? quotient + 1n : quotient;
}

function decimal(digits: bigint, places: number): string {
  const text = String(digits < 0n ? -digits : digits).padStart(places + 1, '0');
  return `${digits < 0n ? '-' : ''}${text.slice(0, text.length - places)}${places ? `.${text.slice(-places)}` : ''}`;
}

/** Qm.n has m + n bits, the sign among the m. Its text is the shortest that reads back. */
export function fixedPoint(name: string, bits: number, fraction: number, signed: boolean): Coding {
  const one = 1n << BigInt(fraction);
  const [least, most] = integerRange(bits, signed);
  function textOf(raw: bigint): string {
    for (let places = 0; ; places++) {
      const power = 10n ** BigInt(places);
      const digits = nearest(raw * power, one);
      if (nearest(digits * one, power) === raw) return decimal(digits, places);
    }
  }
  return {
    show(given) {
      const raw = signed ? BigInt.asIntN(bits, given) : given;
      return { text: textOf(raw), number: Number(raw) / 2 ** fraction };
    },
    parse(text) {
      const [top, bottom] = ratioOf(text);
      const raw = nearest(top * one, bottom);
      if (raw < least || raw > most)
        throw new InputError(
          `${quote(text.trim())} does not fit. ${name} holds ${textOf(least)} to ${textOf(most)}.`,
        );
      return raw;
    },
  };
}

/** Packed: two decimal digits to a byte. */
export const bcd = (name: string, bits: number): Coding => ({
  show(given) {
    const digits = given.toString(16);
    if (/[a-f]/.test(digits)) throw new InputError('Not BCD');
    return { text: digits, number: BigInt(digits) };
  },
  parse: (text) => BigInt(`0x${parseInteger(text, name, [0n, 10n ** BigInt(bits / 4) - 1n])}`),
});

const E4M3_NAN = 0x7f;
const e4m3Magnitude = (bits: number): number =>
  bits >> 3 ? (8 + (bits & 7)) * 2 ** ((bits >> 3) - 10) : bits / 512;

/** The nearest, with a tie going to the even one. `E4M3_NAN` stands for too large. */
function e4m3Bits(magnitude: number): number {
  for (let bits = 0; bits < E4M3_NAN; bits++) {
    const middle = (e4m3Magnitude(bits) + e4m3Magnitude(bits + 1)) / 2;
    if (magnitude < middle || (magnitude === middle && bits % 2 === 0)) return bits;
  }
  return E4M3_NAN;
}

/** The Open Compute Project's E4M3: no infinities, and one NaN for each sign. */
export const e4m3: Coding = {
  show(given) {
    const [bits, sign] = [Number(given) & 0x7f, given >> 7n ? '-' : ''];
    if (bits === E4M3_NAN) return { text: `${sign}NaN`, number: Number.NaN };
    const magnitude = e4m3Magnitude(bits);
    const shortest = [1, 2, 3]
      .map((digits) => Number(magnitude.toPrecision(digits)))
      .find((each) => e4m3Bits(each) === bits);
    return { text: sign + (shortest ?? magnitude), number: sign ? -magnitude : magnitude };
  },
  parse(text) {
    const sign = /^\s*[-−]/.test(text) ? 0x80n : 0n;
    if (/^\s*[+-]?nan\s*$/i.test(text)) return sign | BigInt(E4M3_NAN);
    if (/inf|∞/i.test(text)) throw new InputError('f8e4m3 has no infinity. It holds magnitudes up to 448.');
    const [top] = ratioOf(text);
    const bits = e4m3Bits(Math.abs(Number(text.replace('−', '-'))));
    if (bits === E4M3_NAN || (bits === 0 && top !== 0n))
      throw new InputError(`${quote(text.trim())} does not fit. f8e4m3 holds magnitudes from 0.002 to 448.`);
    return sign | BigInt(bits);
  },
};
