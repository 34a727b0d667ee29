// The table of text encodings.
import { ByteList } from './byte-list';
import { type Character, codePointName, readUtf8, readUtf16, writeUtf16 } from './character';
import { CP437, EBCDIC, GBK_ALIASES, MAC_ROMAN_ALIASES, SHIFT_JIS_ALIASES, WINDOWS_1252 } from './code-pages';
import { InputError, quote } from './input-error';

export interface Encoding {
  /** Characters start at multiples of this. */
  unit: number;
  /** How far before a byte reading must begin, to be in step with the characters by then. */
  context: number;
  /** The character that starts at `at`, if a well-formed one does. */
  read(bytes: Uint8Array, at: number): Character | undefined;
  /** Nothing for a character that the encoding lacks. */
  write(char: string): ArrayLike<number> | undefined;
  /** Where a character can be stored in several ways: all of them, with the one that is written first. */
  spellings?(char: string): number[][];
}

/** What differs between the programs that use one encoding. */
interface Variants {
  /** Characters that other programs store at these bytes or pairs, which are read here as their look-alikes. */
  aliases?: Readonly<Record<string, number>>;
  /** The pair repeats another, which is the one to write. */
  isDuplicate?(index: number): boolean;
}

export const LONGEST_CHARACTER = 4;
const NONE = 0xfffd;
const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);
const latin1 = (from: number, to: number): string => String.fromCharCode(...range(from, to));

/** `make` gives the character code of each byte, and from 256 on of each pair; it runs on first use. */
function tabled(make: () => Uint16Array, context = 0, { aliases, isDuplicate }: Variants = {}): Encoding {
  let codes: Uint16Array | undefined;
  function spellings(char: string): number[][] {
    codes ??= make();
    const code = char.codePointAt(0) ?? NONE;
    if (code === NONE) return [];
    const usual: number[] = [];
    const others: number[] = [];
    for (let index = codes.indexOf(code); index >= 0; index = codes.indexOf(code, index + 1))
      (isDuplicate?.(index) ? others : usual).push(index);
    const alias = aliases?.[char];
    if (alias !== undefined) others.push(alias);
    return [...usual, ...others].map((index) => (index < 256 ? [index] : [index >> 8, index & 255]));
  }
  return {
    unit: 1,
    context,
    read(bytes, at) {
      codes ??= make();
      const [first, second] = [bytes[at], bytes[at + 1]];
      if (first === undefined) return undefined;
      const single = codes[first] ?? NONE;
      if (single !== NONE) return { code: single, size: 1 };
      const pair = second === undefined ? NONE : (codes[first * 256 + second] ?? NONE);
      return pair === NONE ? undefined : { code: pair, size: 2 };
    },
    write: (char) => spellings(char)[0],
    spellings,
  };
}

const codePage = (chars: () => string, variants?: Variants): Encoding =>
  tabled(() => Uint16Array.from(chars(), (char) => char.charCodeAt(0)), 0, variants);

/** Asks the platform's decoder for every pair in one call, with a line break after each to keep them apart. */
function doubleByte(label: string, singles: number[], variants: Variants): Encoding {
  const make = (): Uint16Array => {
    const codes = new Uint16Array(0x10000).fill(NONE);
    codes.set(range(0, 128));
    const indexes = [
      ...singles,
      ...range(0x8140, 0xff00).filter((pair) => (pair & 255) >= 0x40 && !singles.includes(pair >> 8)),
    ];
    const asked = new Uint8Array(3 * indexes.length);
    indexes.forEach((index, i) => {
      asked.set([index >> 8 || 32, index, 10], 3 * i);
    });
    const answers = new TextDecoder(label).decode(asked).split('\n');
    indexes.forEach((index, i) => {
      const char = answers[i]?.replace(/^ /, '');
      if (char?.length === 1) codes[index] = char.charCodeAt(0);
    });
    return codes;
  };
  return tabled(make, 256, variants);
}

const wellFormed = (char: string, bytes: ArrayLike<number>): ArrayLike<number> | undefined =>
  char.isWellFormed() ? bytes : undefined;

const utf16 = (little: boolean): Encoding => ({
  unit: 2,
  context: 2,
  read: (bytes, at) => readUtf16(bytes, little, at),
  write: (char) => wellFormed(char, writeUtf16(char, little)),
});

function utf32(little: boolean): Encoding {
  const shifts = little ? [0, 8, 16, 24] : [24, 16, 8, 0];
  return {
    unit: 4,
    context: 0,
    read(bytes, at) {
      const code = shifts.reduce((sum, shift, i) => sum + (bytes[at + i] ?? Number.NaN) * 2 ** shift, 0);
      return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) ? { code, size: 4 } : undefined;
    },
    write: (char) =>
      wellFormed(
        char,
        shifts.map((shift) => ((char.codePointAt(0) ?? 0) >> shift) & 255),
      ),
  };
}

export const ENCODINGS = {
  ASCII: codePage(() => latin1(0, 128)),
  'UTF-8': {
    unit: 1,
    context: 3,
    read: readUtf8,
    write: (char) => wellFormed(char, new TextEncoder().encode(char)),
  },
  'UTF-16LE': utf16(true),
  'UTF-16BE': utf16(false),
  'UTF-32LE': utf32(true),
  'UTF-32BE': utf32(false),
  'Latin-1': codePage(() => latin1(0, 256)),
  'Windows-1252': codePage(() => latin1(0, 128) + WINDOWS_1252 + latin1(160, 256)),
  'Mac Roman': codePage(() => new TextDecoder('macintosh').decode(Uint8Array.from(range(0, 256))), {
    aliases: MAC_ROMAN_ALIASES,
  }),
  CP437: codePage(() => latin1(0, 128) + CP437),
  EBCDIC: codePage(() => EBCDIC),
  'Shift-JIS': doubleByte('shift_jis', range(0xa1, 0xe0), {
    aliases: SHIFT_JIS_ALIASES,
    // Rows ED and EE repeat rows FA to FC, which are the ones that Windows and browsers write.
    isDuplicate: (index) => index >> 8 === 0xed || index >> 8 === 0xee,
  }),
  GBK: doubleByte('gbk', [0x80], { aliases: GBK_ALIASES }),
} satisfies Record<string, Encoding>;

export type EncodingName = keyof typeof ENCODINGS;
export const ENCODING_NAMES = Object.keys(ENCODINGS) as EncodingName[];

/** The text of a `.tbl` file. It is plain data, so that it can be stored and sent to a worker. */
export interface TextTable {
  version: 1;
  name: string;
  source: string;
}

export type TextEncoding = EncodingName | TextTable;

export function encodeText(text: string, name: EncodingName): Uint8Array {
  const bytes = new ByteList();
  const known = new Map<string, Uint8Array>();
  let at = 0;
  for (const char of text) {
    const own = known.get(char) ?? ENCODINGS[name].write(char);
    if (!own)
      throw new InputError(
        `${name} has no ${quote(char)} (${codePointName(char.codePointAt(0) ?? 0)}).`,
        at,
        char.length,
      );
    if (!known.has(char)) known.set(char, Uint8Array.from(own));
    bytes.append(known.get(char) as Uint8Array);
    at += char.length;
  }
  return bytes.view();
}

export interface DecodedText {
  /** U+FFFD stands for each unit that is part of no character. */
  text: string;
  invalid: number;
  /** The offset of the first such unit. */
  firstInvalid?: number;
  /** The bytes that were read. */
  size: number;
}

/** With `hasMore`, it stops before a character that the next bytes may complete. */
export function decodeText(bytes: Uint8Array, name: EncodingName, hasMore = false): DecodedText {
  const { read, unit }: Encoding = ENCODINGS[name];
  const result: DecodedText = { text: '', invalid: 0, size: 0 };
  const codes: number[] = [];
  while (result.size < bytes.length) {
    const found = read(bytes, result.size);
    if (!found && hasMore && result.size + LONGEST_CHARACTER > bytes.length) break;
    if (!found && result.invalid++ === 0) result.firstInvalid = result.size;
    result.size += found?.size ?? unit;
    if (codes.push(found?.code ?? NONE) === 4096) result.text += String.fromCodePoint(...codes.splice(0));
  }
  result.text += String.fromCodePoint(...codes);
  return result;
}

/** The wide encoding that bytes start in: by their byte-order mark, or by the zeros between their letters. */
export function recogniseUnicode(bytes: Uint8Array): EncodingName | undefined {
  const head = bytes.subarray(0, 1024);
  const scoreOf = (name: EncodingName): number => {
    const { text, invalid } = decodeText(head, name, bytes.length > head.length);
    const chars = text.replace(/\0+$/, '');
    // Half a unit at the end is what a file that was cut short has.
    if (invalid > Math.sign(head.length % ENCODINGS[name].unit) || /[^\P{C}\t\n\r\0\cZ\p{Cf}]/u.test(chars))
      return 0;
    if (chars.startsWith('\ufeff')) return chars.startsWith('\ufeff\0') ? 0 : 2;
    const plain = chars.match(/[ -~\t\n\r]/g)?.length ?? 0;
    return plain >= 3 && plain >= 0.75 * chars.length ? plain / chars.length : 0;
  };
  const scored = (['UTF-32LE', 'UTF-32BE', 'UTF-16LE', 'UTF-16BE'] as const).map((name) => ({
    name,
    score: scoreOf(name),
  }));
  return scored.sort((a, b) => b.score - a.score).find(({ score }) => score > 0)?.name;
}

/** Whether bytes start as words in UTF-8 that go beyond ASCII. */
export function isUtf8Text(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 1024);
  const { text, invalid } = decodeText(head, 'UTF-8', bytes.length > head.length);
  return !invalid && text.length >= 5 && /[^\0-~]/.test(text) && !/[^\P{C}\t\n\r\p{Cf}]/u.test(text);
}
