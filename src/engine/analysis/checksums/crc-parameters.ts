// A CRC's parameters as text, in the way that the catalogue writes them.
import { InputError, quote } from '../../values/input-error';
import { tryParseInteger } from '../../values/integer';
import type { CrcModel } from './crc-models';

const MAX_CRC_WIDTH = 128;
const PASSED_OVER = ['residue', 'name'];
const CHECKED_TEXT = '123456789';

export const reflect = (value: bigint, bits: number): bigint =>
  BigInt(`0b${[...value.toString(2).padStart(bits, '0')].reverse().join('')}`);

/** Bit by bit, since the page has no kernels. */
function checkValueOf({ width, poly, init, refin, refout, xorout }: CrcModel): bigint {
  let register = init;
  for (const char of CHECKED_TEXT) {
    for (let i = 0; i < 8; i++) {
      const bit = BigInt((char.charCodeAt(0) >> (refin ? i : 7 - i)) & 1);
      register = BigInt.asUintN(width, register << 1n) ^ (register >> BigInt(width - 1) === bit ? 0n : poly);
    }
  }
  return (refout ? reflect(register, width) : register) ^ xorout;
}

/** Reads `width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0`. A `check` must agree with the rest. */
export function readCrcModel(text: string): CrcModel {
  const given: Partial<CrcModel> & { check?: bigint } = {};
  const words = [...text.matchAll(/([^\s,=]+)(?:\s*=\s*("[^"]*"|[^\s,]*))?/g)];
  const isKey = (word: RegExpMatchArray, key: string): boolean => word[1]?.toLowerCase() === key;
  words.sort((a, b) => Number(isKey(b, 'width')) - Number(isKey(a, 'width')));
  for (const { 0: word, 1: name = '', 2: value = '', index } of words) {
    const refuse = (why: string): never => {
      throw new InputError(why, index, word.length);
    };
    const [key, number = -1n] = [name.toLowerCase(), tryParseInteger(value)];
    if (key === 'width') {
      if (number < 1n || number > MAX_CRC_WIDTH) refuse(`The width must be from 1 to ${MAX_CRC_WIDTH}.`);
      given.width = Number(number);
    } else if (key === 'refin' || key === 'refout') {
      if (!/^(true|false)$/i.test(value)) refuse(`${key} must be true or false.`);
      given[key] = /true/i.test(value);
    } else if (key === 'poly' || key === 'init' || key === 'xorout' || key === 'check') {
      if (number > 9n && /^\+?[\d_]+$/.test(value))
        refuse(
          `${quote(value)} could be hex or decimal. Write 0x${number} for hex, or 0x${number.toString(16)} for decimal ${number}.`,
        );
      const { width = 0 } = given;
      // A polynomial may be given with its top bit, which every one has.
      const own = key === 'poly' && number >> BigInt(width) === 1n ? BigInt.asUintN(width, number) : number;
      if (width && own >> BigInt(width))
        refuse(`${key} must be a number of up to ${width} bits, such as 0x07.`);
      given[key] = own;
    } else if (!PASSED_OVER.includes(key)) {
      refuse(`${quote(name)} is not a CRC parameter. Use width, poly, init, refin, refout, xorout or check.`);
    }
  }
  const { width, poly, init = 0n, refin = false, refout = refin, xorout = 0n, check } = given;
  if (!width || !poly) throw new InputError('A CRC needs a width and a poly.');
  const model = { width, poly, init, refin, refout, xorout };
  if (check !== undefined && check !== checkValueOf(model)) {
    const word = words.findLast((each) => isKey(each, 'check'));
    throw new InputError(
      `These parameters give 0x${checkValueOf(model).toString(16)} for “${CHECKED_TEXT}”, not 0x${check.toString(16)}.`,
      word?.index,
      word?.[0].length,
    );
  }
  return model;
}

export const nameOfCrc = ({ width, poly, init, refin, refout, xorout }: CrcModel): string =>
  `width=${width} poly=0x${poly.toString(16)} init=0x${init.toString(16)} refin=${refin} refout=${refout} xorout=0x${xorout.toString(16)}`;
