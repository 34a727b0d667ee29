// Numbers as C and Python write them, turned into the plain text that a field takes.

import { tryParseInteger } from '../values/integer';
import { isFractional } from '../values/types';
import type { InputValue } from './input-values';
import { meaningOf } from './leaf-node';
import type { LeafType } from './model';

const WORDS = new Map(Object.entries({ true: 1, True: 1, false: 0, False: 0, NULL: 0, nullptr: 0 }));
const SEPARATOR = /(?<=[\da-f])['_](?=[\da-f])/gi;
const SUFFIXED_INTEGER = /^([+-]?)(0x[\da-f]+|0b[01]+|\d+)(?:u?(?:ll?|z|i64)|(?:ll?|z)?u)$/i;
const SUFFIXED_FLOAT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:f(?:16|32|64|128)?|l)?$/i;
const HEX_FLOAT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)p([+-]?\d{1,5})[fl]?$/i;

/** A leading zero alone pads a decimal number, as everywhere else. With a suffix the number is C's, and so octal. */
function withoutSuffix(word: string): string {
  const [, sign, digits] = SUFFIXED_INTEGER.exec(word) ?? [];
  return digits ? sign + digits.replace(/^0(?=\d)/, '0o') : word;
}

/** Every digit of it, since a power of two ends in decimal too. */
function hexFloatText(word: string): string | undefined {
  const [found, sign, whole, fraction = '', exponent] = HEX_FLOAT.exec(word) ?? [];
  if (!found) return undefined;
  const digits = BigInt(`0x${whole}${fraction}`);
  const power = BigInt(Number(exponent) - 4 * fraction.length);
  return power < 0n ? `${sign}${digits * 5n ** -power}e${power}` : `${sign}${digits << power}`;
}

/** The text for a field of this type. What is no number in those languages is left for the field to judge. */
export function textFor(type: LeafType, { text, character }: InputValue): string | undefined {
  if (text === undefined || (type.kind !== 'number' && type.kind !== 'bits')) return text;
  const meaning = meaningOf(type);
  if (meaning?.as === 'enum' && meaning.names.has(text)) return text;
  const typeName = type.kind === 'number' ? type.type : '';
  // A signed char holds `'\xff'` as -1.
  if (character !== undefined)
    return String(typeName === 'i8' && character < 256 ? BigInt.asIntN(8, BigInt(character)) : character);
  const word = withoutSuffix(String(WORDS.get(text) ?? text).replace(SEPARATOR, ''));
  const integer = tryParseInteger(word);
  if (!isFractional(typeName) && meaning?.as !== 'scaled') return integer === undefined ? text : word;
  return SUFFIXED_FLOAT.exec(word)?.[1] ?? integer?.toString() ?? hexFloatText(word) ?? text;
}
