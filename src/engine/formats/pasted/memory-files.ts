// What FPGA tools fill a memory from: Quartus's MIF and Xilinx's COE.
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import { formatCount, formatSize, plural } from '../../values/quantity';
import type { Marks } from '../marks';
import { blank, type Candidate, MAX_TEXT, type Reader, type Reading } from '../reading';
import { fitsWord, pushWord, wordsLabel } from '../words';
import { notFitting } from './source';

const MAX_WIDTH = 4096;
const RADIXES: Record<number, { name: string; prefix: string; form: RegExp }> = {
  2: { name: 'binary', prefix: '0b', form: /^[01]+$/ },
  8: { name: 'octal', prefix: '0o', form: /^[0-7]+$/ },
  10: { name: 'decimal', prefix: '', form: /^-?\d+$/ },
  16: { name: 'hex', prefix: '0x', form: /^[\da-f]+$/i },
};
const MIF_RADIXES = new Map(Object.entries({ BIN: 2, OCT: 8, DEC: 10, UNS: 10, HEX: 16 }));

function numberAt(word: string, radix: number, at: number): bigint {
  const { name, prefix, form } = RADIXES[radix] as (typeof RADIXES)[number];
  if (word.length > MAX_WIDTH || !form.test(word))
    throw new InputError(`${quote(word)} is not a number in ${name}.`, at, word.length);
  return BigInt(prefix + word);
}

const blankLines = (text: string): string => text.replace(/.+/g, blank);

/** Neither format says in which order a word's bytes lie, so both are offered. */
function inBothOrders(
  name: string,
  size: number,
  read: (little: boolean, marks: Marks) => Reading,
): Candidate[] {
  return (size > 1 ? [false, true] : [false]).map((little) => ({
    label: size > 1 ? `${name}, ${wordsLabel(size, little)}` : name,
    likely: true,
    read: (marks) => read(little, marks),
  }));
}

const mifCode = (text: string): string => text.replace(/--.*|%[^%]*%/g, blankLines);

function mifSetting(code: string, name: string): { value: string; at: number } {
  const found = new RegExp(`\\b${name}\\s*=\\s*(\\w+)`, 'i').exec(code);
  return { value: found?.[1]?.toUpperCase() ?? '', at: found?.index ?? 0 };
}

function mifRadix(header: string, name: string): number {
  const { value, at } = mifSetting(header, name);
  const radix = MIF_RADIXES.get(value || 'HEX');
  if (!radix)
    throw new InputError(`${name} must be BIN, OCT, DEC, UNS or HEX, not ${quote(value)}.`, at, name.length);
  return radix;
}

function mifCount(header: string, name: string, most: number): number {
  const { value, at } = mifSetting(header, name);
  if (!(Number(value) >= 1 && Number(value) <= most && /^\d+$/.test(value)))
    throw new InputError(`A MIF needs a ${name} from 1 to ${formatCount(most)}.`, at);
  return Number(value);
}

function readMif(text: string, little: boolean, marks: Marks): Reading {
  const code = mifCode(text);
  const begin = /\bCONTENT\s+BEGIN\b/i.exec(code);
  if (!begin) throw new InputError('A MIF needs CONTENT BEGIN before its data.', 0);
  const header = code.slice(0, begin.index);
  const width = mifCount(header, 'WIDTH', MAX_WIDTH);
  const size = Math.ceil(width / 8);
  const depth = mifCount(header, 'DEPTH', Math.floor(MAX_TEXT / size));
  const addressRadix = mifRadix(header, 'ADDRESS_RADIX');
  const dataRadix = mifRadix(header, 'DATA_RADIX');
  const bytes = new Uint8Array(depth * size);
  const isSet = new Uint8Array(depth);
  const words = new ByteList();
  const entry = /\s*(?:\[\s*(\w+)\s*\.\.\s*(\w+)\s*\]|(\w+))\s*:([^;:]*)(?:;|$)/y;
  let at = begin.index + begin[0].length;
  entry.lastIndex = at;
  for (let found = entry.exec(code); found; found = entry.exec(code)) {
    const [all, from, to, single = '', values = ''] = found;
    const start = at + all.search(/\S/);
    const valuesAt = at + all.indexOf(':') + 1;
    words.length = 0;
    for (const { 0: word, index } of values.matchAll(/[^\s,]+/g)) {
      const value = numberAt(word, dataRadix, valuesAt + index);
      if (value !== BigInt.asUintN(width, value) && value !== BigInt.asIntN(width, value))
        throw new InputError(
          `${quote(word)} does not fit in ${plural(width, 'bit')}.`,
          valuesAt + index,
          word.length,
        );
      pushWord(words, BigInt.asUintN(width, value), size, little);
      marks.add(valuesAt + index, valuesAt + index + word.length);
    }
    if (!words.length) throw new InputError('This address has no value.', start);
    const first = Number(numberAt(from ?? single, addressRadix, start));
    const end = to ? Number(numberAt(to, addressRadix, start)) + 1 : first + words.length / size;
    if (first < 0 || end <= first || end > depth || words.length > (end - first) * size)
      throw new InputError(
        `These words do not fit their addresses in a memory of ${plural(depth, 'word')}.`,
        start,
      );
    // A range repeats its values, and a later entry overrides an earlier one.
    const target = bytes.subarray(first * size, end * size);
    target.set(words.view());
    for (let done = words.length; done < target.length; done *= 2) target.copyWithin(done, 0, done);
    isSet.fill(1, first, end);
    at = entry.lastIndex;
  }
  const rest = code.slice(at);
  if (!/^\s*(END\s*;?\s*)?$/i.test(rest))
    throw new InputError(
      'A MIF’s entry is an address, a colon, values and a semicolon.',
      at + rest.search(/\S/),
    );
  const unset = depth - isSet.reduce((sum, one) => sum + one, 0);
  return {
    bytes,
    remarks: [
      ...(width % 8 ? [`Each word of ${plural(width, 'bit')} takes ${formatSize(size)}.`] : []),
      ...(unset ? [`Filled ${plural(unset, 'missing word')} with zeros.`] : []),
    ],
    warnings: /\S/.test(rest) ? [] : ['END is missing, so the data may be cut short.'],
  };
}

export const mif: Reader = ({ text, head }) => {
  if (!/\bCONTENT\b/i.test(head)) return [];
  const code = mifCode(head);
  if (!/\bCONTENT\s+BEGIN\b/i.test(code) || !/\b(WIDTH|DEPTH)\s*=/i.test(code)) return [];
  const size = Math.ceil(Number(mifSetting(code, 'WIDTH').value) / 8);
  return inBothOrders('Quartus MIF', size, (little, marks) => readMif(text, little, marks));
};

const VECTOR = /\b(?:memory_initialization_vector|coefdata)\s*=?/i;

/** A semicolon ends a statement, and makes the rest of its line a comment. One that starts a line only does the latter. */
const coeCode = (text: string): string =>
  text.replace(/^[ \t]*;.*\S.*|(?<=;)(?![ \t]*memory_init).+/gim, (comment) => blank(comment));

function coeVector(text: string): { radix: number; start: number; words: string; after?: string } {
  const code = coeCode(text);
  const radix = Number(/(?:\b|_)radix\s*=?\s*(\d+)/i.exec(code)?.[1]);
  const found = VECTOR.exec(code);
  const start = found ? found.index + found[0].length : code.length;
  const end = code.indexOf(';', start);
  return {
    radix,
    start,
    words: code.slice(start, end < 0 ? undefined : end),
    after: end < 0 ? undefined : code.slice(end + 1),
  };
}

/** A COE does not give its width. The longest word shows it, or in decimal the largest. */
function coeSize(words: string, radix: number): number {
  let size = 1;
  for (const [word] of words.matchAll(/[^\s,]+/g)) {
    if (radix !== 10)
      size = Math.max(size, Math.ceil((word.length * Math.log2(radix) - (radix === 8 ? 2 : 0)) / 8));
    else while (size < 16 && /^-?\d+$/.test(word) && !fitsWord(Number(word), size)) size *= 2;
  }
  return Math.min(size, MAX_WIDTH / 8);
}

function readCoe(text: string, little: boolean, marks: Marks): Reading {
  const { radix, start, words, after } = coeVector(text);
  if (!RADIXES[radix])
    throw new InputError('A COE needs a memory_initialization_radix of 2, 8, 10 or 16.', 0);
  const size = coeSize(words, radix);
  const bytes = new ByteList();
  for (const { 0: word, index } of words.matchAll(/[^\s,]+/g)) {
    const value = numberAt(word, radix, start + index);
    if (!fitsWord(value, size)) throw notFitting(word, start + index, size);
    if (bytes.length >= MAX_TEXT)
      throw new InputError(`A list makes at most ${formatSize(MAX_TEXT)}.`, start + index);
    pushWord(bytes, value, size, little);
    marks.add(start + index, start + index + word.length);
  }
  if (!bytes.length) throw new InputError('The vector has no values.', start);
  if (after && /^\s*[\da-f]+\s*([,;]|$)/im.test(after.slice(0, 1000)))
    throw new InputError(
      'This semicolon ends the vector, but more values follow it. Separate values with commas or spaces.',
      start + words.length,
    );
  return {
    bytes: bytes.view(),
    remarks: [`A COE does not give its width, so each word takes ${formatSize(size)}, as the widest needs.`],
    warnings: after !== undefined ? [] : ['The closing semicolon is missing, so the data may be cut short.'],
  };
}

export const coe: Reader = ({ text, head }) => {
  if (!VECTOR.test(head) || !VECTOR.test(coeCode(head))) return [];
  const { radix, words } = coeVector(text);
  return inBothOrders('Xilinx COE', coeSize(words, radix), (little, marks) => readCoe(text, little, marks));
};
