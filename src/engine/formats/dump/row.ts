// One line of a dump: a prefix, an address, words, and perhaps a text column.
import { ByteList } from '../../values/byte-list';
import { reverseEach } from '../../values/order';
import type { Notation } from './notations';
import { Likeness, likeness, pictureOf } from './text-column';

export interface Head {
  /** The address as written, without its `0x`; empty in a dump that has none. */
  digits: string;
  /** It has a `0x`, a colon or the like, so it is no word of data. */
  isMarked: boolean;
  /** It says that it is hex. */
  isHex: boolean;
  /** Where the words begin. */
  end: number;
}

export interface Row {
  /** Each word most significant byte first. */
  bytes: Uint8Array;
  /** The offsets in `bytes` of words that the tool could not read, such as `??`. */
  holes: number[];
  /** Where the last word ends. */
  end: number;
  hasText: boolean;
  /** How well the text fits the words in each order. */
  big: number;
  little: number;
  /** The spaces before the first word, between the first two, and before the text. */
  gaps: [lead: number, between: number, text: number];
  /** From the end of the address to the end of the first word. */
  pitch: number;
  /** How a short last word is set, which tells its order. */
  short?: 'left' | 'right';
  /** Something that stands where a word should. */
  broken?: { word: string; at: number };
}

const ADDRESS =
  /[\s|│]*(?:(?![\da-f]{4}:)[\w./-]{1,40}:(?=0x|[\da-f]{4}))?(0x|\$|\+)?((?:[\da-f]{4}[:']|[\da-f]{8}`)?[\da-f]{1,16})(h\b)?(\s*<.{1,400}?>(?=:|\s)|│\+0x[\da-f]+)?(\s?[:|│=;>]+(?![\da-f]{2}:)| -(?= ))?(?<=[:|│=]|(?=\s|$))/iy;
const PREFIX_WORD = /\s*(\[[^\]]*\]|\S+)/y;
const HOLE = /^(\?+|-{2,}|X{2,}|\*{2,}|\?{8}`\?{8})$/;
/** Longer lines are not searched for where their text begins, which takes quadratic time. */
const MAX_SEARCHED = 4096;

/** `skip` is the number of words, such as a log's time and tag, before the address. */
export function readHead(line: string, skip: number): Head | undefined {
  PREFIX_WORD.lastIndex = 0;
  for (let i = 0; i < skip; i++) if (!PREFIX_WORD.test(line)) return undefined;
  ADDRESS.lastIndex = PREFIX_WORD.lastIndex;
  const [all, prefix, digits = '', suffix, symbol, mark] = ADDRESS.exec(line) ?? [];
  if (!all) return undefined;
  const isHex = Boolean(prefix ?? suffix) || /[`:]/.test(digits);
  return {
    digits: digits.replace(/[`']/, ''),
    isHex,
    isMarked: isHex || Boolean(symbol ?? mark),
    end: ADDRESS.lastIndex,
  };
}

export function addressOf({ digits, isHex }: Head, radix: number): bigint | undefined {
  if (isHex && radix !== 16) return undefined;
  const [segment, offset] = digits.split(':');
  if (offset !== undefined) return BigInt(`0x${segment}`) * 16n + BigInt(`0x${offset}`);
  if (radix === 16) return BigInt(`0x${digits || 0}`);
  return (radix === 8 ? /^[0-7]+$/ : /^\d+$/).test(digits)
    ? BigInt(radix === 8 ? `0o${digits}` : digits)
    : undefined;
}

/** A dash, colon or bar between two words is a space. gdb's `72 'H'` is one word. */
const WORD =
  /(\s*(?:(?:(?<=\w)[-:](?=\w\w)|(?<=\w)\|(?=[\da-f]{2} [\da-f]{2}[ |]|[\da-f]{2}(?: {2}|\|| \S{5}))|[-|](?= [\da-f]{2} [\da-f]{2} )|┊(?= [\da-f]{2} ))\s*)?)(-?[\w`?*]+(?:\.\d+)?(?:(?<=\d)e?[+-]\d\d+(?=\s|$)(?<=\de.\d+))?|[^\s])(?: '(?:\\\d{3}|\\.|.)'(?=\t|$))?/iy;

const scratch = new ByteList();

function readCharacters(line: string, from: number, notation: Notation): Row | undefined {
  const bare = line
    .trimEnd()
    .replace(/(?<=.{64}) {2}>.{1,16}<$/, (column) => (/^ {2}>( {3}\S)+$/.test(column) ? column : ''));
  // With no address to say where a row ends, its blank cells must be taken as they stand.
  const text = from === 0 && line.length % 4 === 0 ? line : bare.trimEnd();
  for (let at = from; at < text.length; at += 4) {
    const cell = text.slice(at, at + 4);
    if (!/^ +\S*$/.test(cell) || cell.length < 4 || !notation.read(cell.trim(), scratch)) return undefined;
  }
  return {
    bytes: scratch.view().slice(),
    holes: [],
    end: text.length,
    hasText: false,
    big: 0,
    little: 0,
    gaps: [1, 1, 0],
    pitch: 4,
  };
}

interface Cell {
  start: number;
  end: number;
  /** The bytes in the row up to and with this word. */
  size: number;
}

/** The words from `from` on, for as long as they are well-formed and evenly set. `next` is what ended them. */
function readCells(
  line: string,
  from: number,
  notation: Notation,
): { cells: Cell[]; holes: number[]; next?: Cell } {
  const cells: Cell[] = [];
  const holes: number[] = [];
  WORD.lastIndex = from;
  for (let found = WORD.exec(line); found; found = WORD.exec(line)) {
    const [, gap = '', word = ''] = found;
    const cell = { start: found.index + gap.length, end: WORD.lastIndex, size: scratch.length };
    const [first, last] = [cells[0], cells.at(-1)];
    if (first && last && gap.length > 3 && cell.end - last.end > first.end - from + 1) break;
    const isApart = gap !== '' || !first;
    if (isApart && HOLE.test(word) && word.replace('`', '').length === 2 * notation.size) {
      holes.push(scratch.length);
      scratch.append(new Uint8Array(notation.size));
    } else if (!isApart || !notation.read(word, scratch)) {
      // A word that runs into something else was the start of that.
      if (!isApart && !/[|│]/.test(word)) return { cells: cells.slice(0, -1), holes, next: last };
      return { cells, holes, next: cell };
    }
    cells.push({ ...cell, size: scratch.length });
    if (scratch.length % notation.size) break;
  }
  return { cells, holes };
}

/**
 * The text column may itself look like words ("face bead"). So of the places where the words could end, this takes
 * the one that leaves a picture of them; failing that, the one where the row `before` ended.
 */
export function readRow(
  line: string,
  { end: from, isMarked }: Head,
  notation: Notation,
  before?: Row,
): Row | undefined {
  scratch.length = 0;
  if (notation.kind === 'character') return readCharacters(line, from, notation);
  const { cells, holes, next } = readCells(line, from, notation);
  const [first, second] = cells;
  const all = scratch.view();
  let best = { count: cells.length, big: 0, little: 0 };
  for (let count = cells.length; count > 0 && Math.max(best.big, best.little) < Likeness.Exact; count--) {
    const { end, size } = cells[count - 1] as Cell;
    const following = cells[count];
    // Three letters or fewer could be a coincidence, unless they are set apart.
    const isSetOff =
      following &&
      (following.start - end > 1 || ((size >= 4 || (isMarked && !before)) && line.length - end <= 2 * size));
    if (following && (line.length > MAX_SEARCHED || !(isSetOff || before?.hasText))) continue;
    const column = line.slice(end).trim();
    if (!column) continue;
    const fit = (bytes: Uint8Array): number => {
      const picture = pictureOf(bytes);
      // What could all be words is text only if it is that text to the letter.
      if (following && !next) return column === picture.trim() ? Likeness.Exact : Likeness.None;
      return likeness(column, picture);
    };
    const big = fit(all.subarray(0, size));
    const little = notation.size > 1 ? fit(reverseEach(all.slice(0, size), notation.size)) : big;
    const endsAsBefore =
      following &&
      following.start - end > 1 &&
      before?.hasText &&
      size === before.bytes.length &&
      best.big + best.little === 0;
    if (Math.max(big, little) > Math.max(best.big, best.little) || endsAsBefore)
      best = { count, big, little };
  }

  const last = cells[best.count - 1];
  const rest = line.slice(last?.end ?? from);
  const textGap = rest.length - rest.trimStart().length;
  const row: Row = {
    bytes: all.slice(0, last?.size ?? 0),
    holes: holes.filter((at) => at < (last?.size ?? 0)),
    end: last?.end ?? from,
    hasText: textGap < rest.length,
    big: best.big,
    little: best.little,
    gaps: [
      (first?.start ?? from) - from,
      first && second && best.count > 1 ? second.start - first.end : 0,
      textGap,
    ],
    pitch: (first?.end ?? from) - from,
  };
  if (last && last.size % notation.size)
    row.short = last.start - (cells[best.count - 2]?.end ?? from) > 2 ? 'right' : 'left';
  if (
    next &&
    best.count === cells.length &&
    row.big + row.little === 0 &&
    row.bytes.length !== before?.bytes.length
  ) {
    const [word = '', following = ''] = line.slice(next.start, next.start + 200).split(/\s+/);
    const isWedged = last && line.slice(last.end, next.start) === ' ' && !/^[|│>;#]/.test(word);
    if (/^[|│┊]/.test(word)) return last && row;
    if (isWedged || (following.length > 1 && notation.read(following, scratch)))
      row.broken = { word, at: next.start };
  }
  return last || row.broken || !row.hasText ? row : undefined;
}
