// The table of checksums, as far as the page needs it. A name is all that it takes to compute one.
import { InputError, quote } from '../../values/input-error';
import { CRC_MODELS, type CrcModel } from './crc-models';
import { nameOfCrc, readCrcModel } from './crc-parameters';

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

export const CKSUM = 'POSIX cksum';

export const SUMS = {
  [CKSUM]: 4,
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
  'XOR-16 of big words': 2,
  'XOR-32 of big words': 4,
};

export const USUAL_CHECKSUMS = ['MD5', 'SHA-1', 'SHA-256', 'CRC-32'];
const CRC_32 = 'CRC-32/ISO-HDLC';

/** What datasheets call them. */
export const ALIASES: Record<string, string> = {
  'CRC-32': 'ISO-HDLC; zip, PNG, Ethernet',
  'CRC-32/CKSUM': 'without the length that cksum adds',
  'CRC-32/ISCSI': 'CRC-32C',
  'CRC-32/MPEG-2': 'STM32',
  'CRC-16/IBM-3740': 'CCITT-FALSE',
  'CRC-16/IBM-SDLC': 'X-25',
  'CRC-16/KERMIT': 'CCITT',
  'CRC-8/MAXIM-DOW': '1-Wire',
};

/** Numbers sort by their value. A collator would do that too, and takes 15 ms to start. */
const sortKey = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(8, '0'));

export const CHECKSUM_NAMES: readonly string[] = [
  ...Object.keys(HASHES),
  ...Object.keys(SUMS),
  ...[...CRC_MODELS.keys()]
    .map((name) => (name === CRC_32 ? 'CRC-32' : name))
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1)),
];

export const crcNamed = (name: string): CrcModel =>
  CRC_MODELS.get(name === 'CRC-32' ? CRC_32 : name) ?? readCrcModel(name);

const SIZES = new Map(Object.entries({ ...HASHES, ...SUMS }));
export const checksumSize = (name: string): number => SIZES.get(name) ?? Math.ceil(crcNamed(name).width / 8);

/** A value in hex, as the usual program for it prints it. */
export const checksumText = (name: string, hex: string): string =>
  name === CKSUM ? String(parseInt(hex, 16)) : hex;

/** A list of names with semicolons between them, in any case. */
export function readChecksumNames(text: string): string[] {
  const known = new Map([...CHECKSUM_NAMES, CRC_32].map((name) => [name.toLowerCase(), name]));
  for (const short of ['XOR-16', 'XOR-32']) known.set(short.toLowerCase(), `${short} of big words`);
  known.set('cksum', CKSUM);
  const names = [...text.matchAll(/[^;\s][^;]*/g)].map(({ 0: word, index }) => {
    const name = known.get(word.trim().toLowerCase());
    if (name) return name;
    // The padding keeps a fault at its place in the list.
    if (word.includes('=')) return nameOfCrc(readCrcModel(' '.repeat(index) + word));
    throw new InputError(`${quote(word.trim())} is not a checksum’s name.`, index, word.length);
  });
  if (names.length === 0) throw new InputError('Name a checksum, such as SHA-256.');
  return names;
}

/** One name, which may also be written as `sha256`, `crc32` or `CRC-32C` are. */
export function checksumNamed(text: string): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const wanted = plain(text);
  const alias = Object.keys(ALIASES).find((name) => plain(ALIASES[name] ?? '') === wanted);
  const found = CHECKSUM_NAMES.find((name) => plain(name) === wanted) ?? alias;
  const [name = '', another] = found ? [found] : readChecksumNames(text);
  if (another) throw new InputError('Name one checksum.');
  return name;
}
