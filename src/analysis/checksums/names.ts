// The table of checksums, as far as the page needs it. A name is all that it takes to compute one.
import { InputError, quote } from '../../values/input-error';
import { tryParseInteger } from '../../values/integer';
import { CRC_MODELS, type CrcModel } from './crc-models';

/** With their sizes in bytes. */
export const HASHES = {
  MD5: 16,
  'SHA-1': 20,
  'SHA-256': 32,
  'SHA-224': 28,
  'SHA-384': 48,
  'SHA-512': 64,
  'SHA3-256': 32,
  'SHA3-512': 64,
  BLAKE3: 32,
  xxHash32: 4,
  xxHash64: 8,
  XXH3: 8,
  XXH128: 16,
  'Adler-32': 4,
};

export const SUMS = {
  'Fletcher-16': 2,
  'Fletcher-32': 4,
  'Fletcher-64': 8,
  'Sum-8': 1,
  'Sum-8, negated': 1,
  'Sum-8, inverted': 1,
  'Sum-16 of bytes': 2,
  'Sum-32 of bytes': 4,
  'Sum-16 of little words': 2,
  'Sum-16 of big words': 2,
  'Sum-32 of little words': 4,
  'Sum-32 of big words': 4,
  'Internet checksum': 2,
  'XOR-8': 1,
  'XOR-16': 2,
  'XOR-32': 4,
};

export const USUAL_CHECKSUMS = ['MD5', 'SHA-1', 'SHA-256', 'CRC-32'];
const CRC_32 = 'CRC-32/ISO-HDLC';

/** What datasheets call them. */
export const ALIASES: Record<string, string> = {
  'CRC-32': 'ISO-HDLC; zip, PNG, Ethernet',
  'CRC-32/ISCSI': 'CRC-32C',
  'CRC-32/MPEG-2': 'STM32',
  'CRC-16/IBM-3740': 'CCITT-FALSE',
  'CRC-16/IBM-SDLC': 'X-25',
  'CRC-16/KERMIT': 'CCITT',
  'CRC-8/MAXIM-DOW': '1-Wire',
};

export const CHECKSUM_NAMES: readonly string[] = [
  ...Object.keys(HASHES),
  ...Object.keys(SUMS),
  ...[...CRC_MODELS.keys()]
    .map((name) => (name === CRC_32 ? 'CRC-32' : name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
];

export const MAX_CRC_WIDTH = 128;
const PASSED_OVER = ['check', 'residue', 'name'];

/** Reads `width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0`, as the catalogue writes a model. */
export function readCrcModel(text: string): CrcModel {
  const model: CrcModel = { width: 0, poly: 0n, init: 0n, refin: false, refout: false, xorout: 0n };
  const words = [...text.matchAll(/([^\s,=]+)(?:\s*=\s*("[^"]*"|[^\s,]*))?/g)];
  const isWidth = (word: RegExpMatchArray): number => Number(word[1]?.toLowerCase() === 'width');
  for (const { 0: word, 1: given = '', 2: value = '', index } of words.sort(
    (a, b) => isWidth(b) - isWidth(a),
  )) {
    const refuse = (why: string): never => {
      throw new InputError(why, index, word.length);
    };
    const [key, number = -1n] = [given.toLowerCase(), tryParseInteger(value)];
    if (key === 'width') {
      if (number < 1n || number > MAX_CRC_WIDTH) refuse(`The width is from 1 to ${MAX_CRC_WIDTH}.`);
      model.width = Number(number);
    } else if (key === 'refin' || key === 'refout') {
      if (!/^(true|false)$/i.test(value)) refuse(`${key} is true or false.`);
      model[key] = /true/i.test(value);
    } else if (key === 'poly' || key === 'init' || key === 'xorout') {
      // A polynomial may be given with its top bit, which every one has.
      const own =
        key === 'poly' && number >> BigInt(model.width) === 1n ? BigInt.asUintN(model.width, number) : number;
      if (model.width && own >> BigInt(model.width))
        refuse(`${key} is a number of up to ${model.width} bits, such as 0x07.`);
      model[key] = own;
    } else if (!PASSED_OVER.includes(key)) {
      refuse(`${quote(given)} is none of width, poly, init, refin, refout and xorout.`);
    }
  }
  if (!model.width || !model.poly) throw new InputError('A CRC needs a width and a poly.');
  return model;
}

export const nameOfCrc = ({ width, poly, init, refin, refout, xorout }: CrcModel): string =>
  `width=${width} poly=0x${poly.toString(16)} init=0x${init.toString(16)} refin=${refin} refout=${refout} xorout=0x${xorout.toString(16)}`;

export const crcNamed = (name: string): CrcModel =>
  CRC_MODELS.get(name === 'CRC-32' ? CRC_32 : name) ?? readCrcModel(name);

const SIZES = new Map(Object.entries({ ...HASHES, ...SUMS }));
export const checksumSize = (name: string): number => SIZES.get(name) ?? Math.ceil(crcNamed(name).width / 8);

/** A list of names with semicolons between them, in any case. */
export function readChecksumNames(text: string): string[] {
  const known = new Map([...CHECKSUM_NAMES, CRC_32].map((name) => [name.toLowerCase(), name]));
  const names = [...text.matchAll(/[^;\s][^;]*/g)].map(({ 0: word, index }) => {
    const name = known.get(word.trim().toLowerCase());
    if (name) return name;
    if (word.includes('=')) return nameOfCrc(readCrcModel(word));
    throw new InputError(`${quote(word.trim())} is not a checksum’s name.`, index, word.length);
  });
  if (names.length === 0) throw new InputError('Name a checksum, such as SHA-256.');
  return names;
}
