// A dump's lines, read in one style.
import { type Line, linesOf } from '../reading';
import type { Notation } from './notations';
import { addressOf, type Head, type Row, readHead, readRow } from './row';

export interface Style {
  /** The words before the address; `undefined` where there are no addresses. */
  skip: number | undefined;
  radix: number;
  notation: Notation;
}

export type Entry =
  /** A row with no bytes is the address that od and hexdump end with. */
  { kind: 'row'; line: Line; head: Head; address: bigint; row: Row } | { kind: 'star' | 'other'; line: Line };

const NO_HEAD: Head = { digits: '', isMarked: false, isHex: false, end: 0 };
/** The column numbers above the rows; the second form is Emacs's. */
const RULER =
  /^[\s|│]*([a-z-][^\d]*[^\da-f\s]:?\s[\s|│]*)?\+?0?0\s+\+?0?1\s+\+?0?2\s+\+?0?3(\s|$)|^87654321 +0011 2233/i;
const COLOUR = /\p{Cc}\[[\d;]*m/gu;

export function* plainLines(text: string): Generator<Line> {
  for (const line of linesOf(text)) {
    if (/\S|^ {64}$/.test(line.text))
      yield line.text.includes('\x1b') ? { ...line, text: line.text.replace(COLOUR, '') } : line;
  }
}

export function headOf(line: string, skip: number | undefined): Head | undefined {
  if (skip === undefined) return NO_HEAD;
  return RULER.test(line) ? undefined : readHead(line, skip);
}

export function* entriesOf(lines: Iterable<Line>, { skip, radix, notation }: Style): Generator<Entry> {
  let before: { row: Row; head: Head } | undefined;
  for (const line of lines) {
    const head = headOf(line.text, skip);
    const address = head && addressOf(head, radix);
    const row = head && address !== undefined ? readRow(line.text, head, notation, before?.row) : undefined;
    // od sets the same bytes in a second notation on a line with no address, and a stray number is no address.
    const isStray = head && before && !head.isMarked && head.digits.length < before.head.digits.length;
    if (/^[\s|│]*\*[\s|│┊]*$/.test(line.text)) {
      yield { kind: 'star', line };
    } else if (head && address !== undefined && row && !isStray && (before || row.bytes.length)) {
      yield { kind: 'row', line, head, address, row };
      if (row.bytes.length) before = { row, head };
    } else {
      yield { kind: 'other', line };
    }
  }
}
