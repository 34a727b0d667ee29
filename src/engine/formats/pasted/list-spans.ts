// Finds the lists of numbers in source code or printed output.
import type { Range } from '../../document/piece';
import { blank } from '../reading';
import { ATTRIBUTE, parseLiteral, scanSource } from './source';

export interface Item {
  word: string;
  at: number;
}

export interface Lists {
  /** The text with comments, casts and indexes blanked. */
  code: string;
  /** What lies between the brackets; or all of the text, where the numbers stand in none. */
  spans: Range[];
  isBracketed: boolean;
  /** The length that a declaration such as `a[16]` gives the first list. */
  declared?: number;
  remarks: string[];
}

const CAST =
  /\(\s*(?:(?:const|unsigned|signed) )*(?:s?byte|char|short|u?int\d+_t|[ui]\d+)\s*\)|\.to\w+(?:\(\))?|\bas [ui]\d+\b|\b(?:(?:np\.)?u?int8|c?byte|static_cast<\w+>)(?=\(-?(?:0x|&h)?[\da-f]+\))|std::byte(?=\{\w+\})|\[byte\]/gi;
/** Indexes as in `a[0] = 1`, R's `[1] 5`, PHP's `[0] => 1` and a typed array's JSON; and the `'A'` after gdb's 65. */
const INDEX =
  /(?<=^\s*)\w*\[\d+\] ?=(?= ?(?:0x)?\d)|(?<=^ *)\[\d+\](?= +\d)|(?<=\d )'(?:\\\d{3}|\\?.)'(?=[,}]| <|\.{3})|\[\d+\] ?=>(?:\s*int)?|"\d+":|\b\d+ ?=>/gm;
const ITEM =
  /'(?:\\[^']{1,8}|\\'|[^'\\])'|<repeats \d+ times>|<incomplete sequence [^>]+>|"(?:\\.|[^"\\]){0,4000}"(?=\s*[,>]|\s*$|\.{3})|(?:\.{3}|…)(?: ?\d+ more \w+)?|(?:\d+'(?=[hbdo]))?(?:[^\s,;|()[\]{}<>'"`….]+|\.(?!\.\.)){1,99}|;\s*\d+\s*(?=\]|$)/gi;
const MAX_DEPTH = 6;
const SAMPLE = 2000;
/** Words that printers put among the numbers. */
const TRIMMINGS =
  /(?<=<)(Slow)?Buffer\b|(?<=\{)length = \d+, bytes =|\bdtype=[\w.']+|\bshape=\([\d, ]*\)|(?<=\barray\()'\w',|\[Uint8Contents\]:|\b(?:byteLength|byteOffset|length): \d+|\bbuffer: ArrayBuffer\(\d+\)|\bc(?=\()|\(\d+ (?:down)?to \d+\)|\bx(?="\w+")|\bTyp=\d+ Len=\d+:|^\d+-element \S+:|^ans =|\d+×\d+ \w+ (?:row|column) vector/g;

export const isCutMark = (word: string): boolean => word.startsWith('...') || word.startsWith('…');
const isData = ({ word }: Item): boolean =>
  /^['"<;]/.test(word) || isCutMark(word) || /^[\da-f]+$/i.test(word) || parseLiteral(word, 10) !== undefined;

export function* itemsOf(code: string, { start, end }: Range): Generator<Item> {
  for (const { 0: word, index } of code.slice(start, end).matchAll(ITEM)) yield { word, at: start + index };
}

export function sampleOf(code: string, span: Range): Item[] {
  const items: Item[] = [];
  for (const item of itemsOf(code, span)) if (items.push(item) === SAMPLE) break;
  return items;
}

/** The outermost pairs of brackets in a range. One that is never closed reaches to the end. */
function* groupsIn(code: string, { start, end }: Range): Generator<Range> {
  let [depth, from] = [0, start];
  for (const { 0: mark, index } of code
    .slice(start, end)
    .matchAll(/'\\?[^']'|"(?:\\.|[^"\\]){0,4000}"|<(?:repeats|incomplete)[^>]*>|[=-]>|[([{<]|[)\]}>]/g)) {
    if (mark.length > 1) continue;
    if ('([{<'.includes(mark)) from = depth++ ? from : start + index + 1;
    else if (depth && --depth === 0) yield { start: from, end: start + index };
  }
  if (depth) yield { start: from, end };
}

/** A list is mostly numbers; the rest are slips, to be refused. Any other group may hold lists. */
function listsIn(code: string, range: Range, depth: number): Range[] {
  return [...groupsIn(code, range)].flatMap((group) => {
    const items = sampleOf(code, group);
    const others = items.filter((item) => !isData(item));
    const inner = depth < MAX_DEPTH && others.length ? listsIn(code, group, depth + 1) : [];
    const isOwn =
      others.length === 0 ||
      (others.length <= items.length / 3 &&
        !inner.some((span) => sampleOf(code, span).length >= (items.length - others.length) / 2));
    return isOwn ? (items.length ? [group] : []) : inner;
  });
}

export function findLists(text: string): Lists {
  const source = scanSource(text);
  const code = source.code
    .replace(ATTRIBUTE, blank)
    .replace(CAST, blank)
    .replace(INDEX, blank)
    .replace(TRIMMINGS, blank);
  const whole = { start: 0, end: code.length };
  const found = listsIn(code, whole, 0);
  // `a[16] =`, `[4]byte` and `Uint8Array(3) [` say how long the list after them is.
  const isSize = ({ start, end }: Range): boolean =>
    end - start < 40 &&
    !/^\s*(\[\w\w\]\s*){3}/.test(code) &&
    /^\s*(\w+\s*;\s*)?\w+\s*$/.test(code.slice(start, end)) &&
    /^\)?\s*[\w=[{]|^>/.test(
      code
        .slice(end + 1, end + 400)
        .replace(/ +/, ' ')
        .slice(0, 8),
    );
  const spans = found.filter((span, i) => i === found.length - 1 || !isSize(span));
  const sizes = found.filter((span) => span.end < (spans[0]?.start ?? 0));
  const outside = sampleOf(code, { start: 0, end: (found[0]?.start ?? code.length + 1) - 1 });
  const listed = spans.slice(0, SAMPLE).reduce((sum, span) => sum + sampleOf(code, span).length, 0);
  if (spans.length === 0 || (outside.length > listed && outside.every(isData)))
    return { code, spans: [whole], isBracketed: false, remarks: source.remarks };
  const size =
    sizes.length === 1 && spans.length === 1
      ? /\w+\s*$/.exec(code.slice(sizes[0]?.start, sizes[0]?.end))?.[0].trim()
      : undefined;
  const declared = size && parseLiteral(size, 10)?.value;
  return {
    code,
    spans,
    isBracketed: true,
    declared: declared ? Number(declared) : undefined,
    remarks: source.remarks,
  };
}

export const shareOfData = (items: Item[]): number => items.filter(isData).length / items.length;
