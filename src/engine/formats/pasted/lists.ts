// Array literals and printed lists.
import { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { fromHex } from '../../values/hex';
import { InputError, quote } from '../../values/input-error';
import { formatSize, plural } from '../../values/quantity';
import type { Marks } from '../marks';
import { type Candidate, MAX_TEXT, type Pasted, type Reader, type Reading } from '../reading';
import { fitsWord, pushWord, wordsLabel } from '../words';
import { findLists, type Item, isCutMark, itemsOf, type Lists, sampleOf, shareOfData } from './list-spans';
import { isMixedList, type Literal, notFitting, parseLiteral, scanSource } from './source';

interface Style {
  /** Of numbers that do not say. `'C'` is decimal, and octal after a leading zero. */
  radix: 8 | 10 | 16 | 'C';
  /** Bytes in an item. With 0 it is one, or as many as its hex digits make. */
  size: number;
  little: boolean;
  /** Whether `'1'` is a character, and not a number in quotes. */
  hasCharacters: boolean;
}

const radixOf = (word: string, { radix }: Pick<Style, 'radix'>): number =>
  radix !== 'C' ? radix : /^-?0\d+$/.test(word) ? 8 : 10;

function appendItem(bytes: ByteList, code: string, { word, at }: Item, style: Style): void {
  const isQuoted = /^['"]/.test(word);
  if (word.startsWith('<incomplete')) {
    unescapeInto(bytes, code, at + word.indexOf('\\'), at + word.length - 1);
  } else if (isQuoted && style.hasCharacters && style.size <= 1) {
    unescapeInto(bytes, code, at + 1, at + word.length - 1);
  } else if (
    style.size === 0 &&
    word.length > 16 &&
    (style.radix === 16 ? /^(0x)?[\da-f]+$/i : /^0x[\da-f]+$/i).test(word) &&
    word.length % 2 === 0
  ) {
    bytes.append(fromHex(word.replace(/^0x/i, '')));
  } else {
    const isWhole = style.radix !== 16 && POINTED.test(word) && Number.isSafeInteger(Number(word));
    const literal: Literal | undefined = isWhole
      ? { value: Number(word) }
      : parseLiteral(isQuoted ? word.slice(1, -1) : word, radixOf(word, style));
    if (!literal)
      throw new InputError(
        `${quote(word)} is not ${/^-?\d*\.\d/.test(word) ? 'a whole number' : 'a number'}.`,
        at,
        word.length,
      );
    const size = style.size || Math.ceil((literal.hexDigits ?? 1) / 2);
    if (!fitsWord(literal.value, size)) throw notFitting(word, at, size);
    pushWord(bytes, literal.value, size, style.little);
  }
}

const expression = (at: number, length: number): InputError =>
  new InputError(
    'This is an expression, which Nybble does not run. For a repeat, write 4[\\x00].',
    at,
    length,
  );

/** In Rust's `[0; 16]` the last number is a count. In `4;5;6` it is one more value. */
function afterSemicolon(code: string, item: Item): Item {
  const before = code.slice(Math.max(0, item.at - 80), item.at);
  if (/\[\s*[^\s;,[\]]+\s*$/.test(before)) return item;
  if (/\]\s*$/.test(before)) throw expression(item.at, item.word.length);
  return { word: item.word.slice(1).trim(), at: item.at + item.word.search(/\d/) };
}

/** A spreadsheet writes 200 as `200.0` or `2E+02`. */
const POINTED = /^-?\d+(\.\d*(e[+-]?\d+)?|e[+-]\d+)$/i;

function readLists({ text, reached }: Pasted, style: Style, marks: Marks): Reading {
  const { code, spans, declared, remarks, isBracketed } = findLists(text);
  const zeros = /\b(?:bytes|bytearray)\(\s*\d+\s*\)|[\])]\s*\*\s*\d+/.exec(code);
  if (zeros) throw expression(zeros.index, zeros[0].length);
  const bytes = new ByteList();
  const warnings = new Set<string>();
  let [count, lastStart] = [0, 0];
  for (const span of spans) {
    for (const found of itemsOf(code, span)) {
      const item = found.word.startsWith(';') ? afterSemicolon(code, found) : found;
      const { word, at } = item;
      const number = /^(<repeats|[;.…])/.test(word) ? /\d+/.exec(word)?.[0] : undefined;
      if (isCutMark(word)) {
        const what = number ? plural(Number(number), style.size > 1 ? 'value' : 'byte') : 'bytes';
        warnings.add(
          `The printer cut ${what} off after the first ${plural(bytes.length, 'byte')}, so the data is incomplete.`,
        );
      } else if (number && /^[<;]/.test(word) && count) {
        marks.add(at, at + word.length);
        // gdb's `<repeats 15 times>`, and Rust's `[0; 16]`.
        const last = bytes.view().slice(lastStart);
        if (bytes.length + Number(number) * last.length > MAX_TEXT)
          throw new InputError(`A list makes at most ${formatSize(MAX_TEXT)}.`, at, word.length);
        bytes.length = lastStart;
        for (let i = 0; i < Number(number); i++) bytes.append(last);
        count += Number(number) - 1;
      } else {
        lastStart = bytes.length;
        marks.add(at, at + word.length);
        appendItem(bytes, code, item, style);
        if (++count % 65_536 === 0) reached(at);
      }
    }
  }
  if (isBracketed && spans.at(-1)?.end === code.length)
    warnings.add('The closing bracket is missing, so the list may be cut short.');
  if (declared !== undefined && declared !== count && !warnings.size)
    warnings.add(`The declaration says ${plural(declared, 'value')}, and the list has ${count}.`);
  if (!isBracketed && /(^|[,;])[ \t]*[,;]/m.test(text)) warnings.add('Empty cells were skipped.');
  if (spans.length > 1) remarks.push(`Joined ${plural(spans.length, 'list')}.`);
  const after = isBracketed ? sampleOf(code, { start: spans.at(-1)?.end ?? 0, end: code.length }) : [];
  const stray = after.find(
    ({ word }) => (parseLiteral(word, 10)?.value ?? count).toString() !== String(count),
  );
  if (stray) warnings.add(`${quote(stray.word)} is outside the brackets, and was not read.`);
  return { bytes: bytes.view(), remarks, warnings: [...warnings], isDoubtful: stray !== undefined };
}

/** The size that an item's declared type has, where it says so for certain. */
function declaredSize({ code, spans }: Lists, text: string): number {
  const [{ start = 0, end = 0 } = {}] = spans;
  // An earlier statement has a type of its own, and a name such as `audio_i16` is none.
  const declaration = code
    .slice(Math.max(0, start - 100), start)
    .replace(/^.*(;(?![^[]*\])|=[^\n]*\w[ \t\r]*\n)/s, '')
    .replace(/\b\w+_[ui](nt|int)?\d+\b(?=\s*[[=:])/gi, '');
  const around = declaration + code.slice(start, Math.min(end, start + 30)).replace(/,.*/s, '');
  const bits =
    /dtype=\W*\w*?\.?u?int(\d+)/.exec(text)?.[1] ??
    /(?:int|\b[ui]|(?<=[\da-f_])[ui])(8|16|32|64)(?:_t|array)?(?:\b|Of)/i.exec(around)?.[1];
  if (bits) return Number(bits) / 8;
  if (/\b(u?short|word)(\b|Array)/i.test(around)) return 2;
  return /\bdword\b/i.test(around) ? 4 : Number(/\b(char|s?byte)/i.test(around));
}

/** The radixes that the bare numbers could be in, the likeliest first, and whether plain hex is likelier still. */
function radixesOf(
  bare: string[],
  { code, isBracketed, spans }: Lists,
  text: string,
): { radixes: Style['radix'][]; isHex: boolean } {
  const arePairs = bare.every((word) => word.length % 2 === 0 && !word.startsWith('-'));
  const hasZeros = bare.some((word) => /^-?0\d/.test(word));
  const isAngled = code[(spans[0]?.start ?? 0) - 1] === '<' || /^\s*<(?!<)/.test(text);
  if (bare.some((word) => /[a-f]/i.test(word))) return { radixes: [16], isHex: true };
  if (bare.length === 0) return { radixes: [10], isHex: true };
  if (arePairs && (hasZeros || isAngled || !isBracketed || /^\s*\[?\s*['"]|x"/.test(text)))
    return { radixes: [16, 10], isHex: true };
  if (!hasZeros) return { radixes: [10, 16, 8], isHex: !isBracketed && bare.length < 2 };
  if (!isBracketed && bare.every((word) => word.length <= 2)) return { radixes: [16, 10], isHex: true };
  const isPadded = bare.every((word) => word.length === 3);
  if (isPadded) return { radixes: bare.some((word) => /[89]/.test(word)) ? [10] : [8, 10], isHex: false };
  return { radixes: ['C', 10], isHex: !isBracketed && !code.includes(',') };
}

const RADIX_NAMES = {
  8: 'octal numbers',
  10: 'decimal numbers',
  16: 'hex numbers',
  C: 'numbers, octal after a 0',
};

export const lists: Reader = (given) => {
  const dotted = /^\s*\d{1,3}(\.\d{1,3}){3,}\s*$/.test(given.head.slice(0, 200));
  const pasted = dotted
    ? { ...given, text: given.text.replaceAll('.', ' '), head: given.head.replaceAll('.', ' ') }
    : given;
  const cells = given.head.split(/[\s,;]+/, 100).filter(Boolean);
  // Hex may be joined by dots, but not in twos.
  if (
    cells.length > 1 &&
    cells.some((cell) => POINTED.test(cell)) &&
    cells.every((cell) => POINTED.test(cell) || /^-?\d+$/.test(cell))
  ) {
    const style = { radix: 10, size: 0, little: false, hasCharacters: true } as const;
    return [
      { label: 'List of decimal numbers', likely: true, read: (marks) => readLists(given, style, marks) },
    ];
  }
  // One number with an assembler's h is for the reader of hex.
  if (cells.length === 1 && /^[\da-f]+h$/i.test(cells[0] ?? '')) return [];
  const found = findLists(pasted.head);
  const { code, spans, isBracketed } = found;
  const items = spans
    .slice(0, 100)
    .flatMap((span) => sampleOf(code, span))
    .slice(0, pasted.head === pasted.text ? undefined : -1);
  const share = shareOfData(items);
  if (!(share >= 0.6)) return [];
  const words = items.map(({ word }) => word).filter((word) => !isCutMark(word) && !/^[<;]/.test(word));
  const isMixed = isMixedList(scanSource(pasted.head).code);
  const hasCharacters = isMixed || !/(['"])\w\w+\1/.test(code.slice(spans[0]?.start, spans[0]?.end));
  const bare = words
    .map((word) => (hasCharacters ? word : word.replace(/['"]/g, '')))
    .filter((word) => /^-?[\da-f]+$/i.test(word) && !/^0b[01]+$|^[01]{8}b$/i.test(word));
  const isMarked = bare.length < words.length * 0.5;
  const { radixes, isHex } = isMarked
    ? { radixes: ['C' as const], isHex: words.every((word) => /^(0x|\$|&h|\\x|#)|h$/i.test(word)) }
    : radixesOf(bare, found, pasted.head);

  const listed = spans.reduce((sum, { start, end }) => sum + end - start, 0);
  const isCode =
    listed >= code.trim().length / 3 ||
    (words.length > 1 && /[=(]/.test(code)) ||
    /\(\[/.test(code) ||
    words.length > 3 ||
    /=\s*(new )?[&\w[\] ]*[[{]/.test(code);
  // Without brackets or comments, hex has a reader of its own, which takes more separators.
  const hasExtras = code !== pasted.head || items.some(({ word }) => isCutMark(word)) || /['"}\]]/.test(code);
  const likely =
    isMixed || isBracketed
      ? isCode
      : (!isHex || hasExtras) && words.length > Number(!isMarked) && share > 0.7;
  const size = isBracketed ? declaredSize(found, pasted.head) : 0;
  const candidate = (radix: Style['radix'], bytes: number, little: boolean): Candidate => {
    const what = isMarked ? 'numbers' : RADIX_NAMES[radix];
    const name = /^\s*<(Slow)?Buffer/.test(pasted.head) && radix === 16 ? 'Node Buffer' : `List of ${what}`;
    return {
      label: bytes > 1 ? `${name}, ${wordsLabel(bytes, little)}` : name,
      likely,
      read: (marks) => readLists(pasted, { radix, size: bytes, little, hasCharacters }, marks),
    };
  };
  const [radix = 10] = radixes;
  const needed =
    [1, 2, 4, 8].find((bytes) =>
      words.every((word) => fitsWord(parseLiteral(word, radixOf(word, { radix }))?.value ?? 0, bytes)),
    ) ?? 1;
  const wide = size > 1 ? size : needed;
  const asWords =
    wide > 1 && (isBracketed || !isHex) ? [candidate(radix, wide, true), candidate(radix, wide, false)] : [];
  const asBytes = radixes.map((each) => candidate(each, Math.min(size, 1), false));
  return size > 1 ? [...asWords, ...asBytes] : [...asBytes, ...asWords];
};
