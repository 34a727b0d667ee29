// The three parts of a float, each as a value that can be read and written.
import {
  type FloatFormat,
  type FloatParts,
  floatBias,
  joinFloat,
  splitFloat,
} from '../../../engine/values/float';
import { integerRange, parseInteger } from '../../../engine/values/integer';

interface Part {
  name: string;
  read(format: FloatFormat, bits: bigint): string;
  explain(format: FloatFormat, bits: bigint): string;
  write(format: FloatFormat, bits: bigint, text: string): bigint;
}

function part(
  name: string,
  width: (format: FloatFormat) => number,
  show: (parts: FloatParts, format: FloatFormat) => [value: string, meaning: string],
  change: (value: bigint) => Partial<FloatParts>,
): Part {
  return {
    name,
    read: (format, bits) => show(splitFloat(format, bits), format)[0],
    explain: (format, bits) => show(splitFloat(format, bits), format)[1],
    write(format, bits, text) {
      const value = parseInteger(text, `the ${name}`, integerRange(width(format), false));
      const { negative, exponent, fraction } = { ...splitFloat(format, bits), ...change(value) };
      return joinFloat(format, negative, exponent, fraction);
    },
  };
}

export const FLOAT_PARTS: readonly Part[] = [
  part(
    'sign',
    () => 1,
    ({ negative }) => (negative ? ['1', 'negative'] : ['0', 'positive']),
    (value) => ({ negative: value === 1n }),
  ),
  part(
    'exponent',
    (format) => format.exponentBits,
    ({ exponent, kind }, format) => [
      String(exponent),
      kind === 'normal' ? `× 2^${exponent - floatBias(format)}` : kind,
    ],
    (value) => ({ exponent: Number(value) }),
  ),
  part(
    'fraction',
    (format) => format.fractionBits,
    ({ fraction }, format) => [`0x${fraction.toString(16).toUpperCase()}`, `${format.fractionBits} bits`],
    (fraction) => ({ fraction }),
  ),
];
