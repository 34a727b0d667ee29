// A dump's lines, read in one style.
import { reverseEach } from '../../values/order';
import { type Cursor, type Line, linesOf } from '../reading';
import { character, type Notation } from './notations';
import { addressOf, type Head, type Row, readHead, readRow } from './row';

export interface Style {
  /** The words before the address; `undefined` where there are no addresses. */
  skip: number | undefined;
  radix: number;
  notation: Notation;
}

export type Entry =
  /** A row with no bytes is the address that od and hexdump end with. */
  | { kind: 'row'; line: Line; head: Head; address: bigint; row: Row }
  | { kind: 'star' | 'other'; line: Line }
  /** The row above once more, as characters: `od -t x1c`. */
  | { kind: 'echo'; line: Line };

export type RowEntry = Extract<Entry, { kind: 'row' }>;

const NO_HEAD: Head = { digits: '', isMarked: false, isHex: false, end: 0 };
/** The column numbers above the rows; the second form is Emacs's. */
export const RULER =
  /^[\s|│]*([a-z-][^\d]*[^\da-f\s]:?\s[\s|│]*)?\+?0?0\s+\+?0?1\s+\+?0?2\s+\+?0?3(\s|$)|^87654321 +0011 2233/i;

export function* plainLines(text: string, cursor?: Cursor): Generator<Line> {
  for (const line of linesOf(text, cursor)) if (/\S|^ {64}$/.test(line.text)) yield line;
}

export function headOf(line: string, skip: number | undefined): Head | undefined {
  if (skip === undefined) return NO_HEAD;
  return RULER.test(line) ? undefined : readHead(line, skip);
}

function isEcho(line: string, head: Head, row: Row, { kind, size }: Notation): boolean {
  // With no address to tell the two apart, a row in octal may equal the one above it.
  if (kind === 'octal' && head.end === 0) return false;
  if (kind === 'character' || !line.startsWith(' '.repeat(head.end + 1))) return false;
  const shown = readRow(line, head, character)?.bytes;
  if (!shown || shown.length > row.bytes.length) return false;
  // Spaces at the end cannot be seen, and od fills its last word with zeros.
  return reverseEach(row.bytes.slice(), size).every((byte, i) =>
    i < shown.length ? byte === shown[i] : byte === 32 || (byte === 0 && size > 1),
  );
}

export function* entriesOf(lines: Iterable<Line>, { skip, radix, notation }: Style): Generator<Entry> {
  let before: { row: Row; head: Head; line: Line } | undefined;
  for (const line of lines) {
    if (before?.line.number === line.number - 1 && isEcho(line.text, before.head, before.row, notation)) {
      yield { kind: 'echo', line };
      continue;
    }
    const head = headOf(line.text, skip);
    const address = head && addressOf(head, radix);
    const row = head && address !== undefined ? readRow(line.text, head, notation, before?.row) : undefined;
    // od sets the same bytes in a second notation on a line with no address, and a stray number is no address.
    const isStray = head && before && !head.isMarked && head.digits.length < before.head.digits.length;
    if (/^[\s|│]*\*[\s|│┊]*$/.test(line.text)) {
      yield { kind: 'star', line };
    } else if (head && address !== undefined && row && !isStray && (before || row.bytes.length)) {
      yield { kind: 'row', line, head, address, row };
      if (row.bytes.length) before = { row, head, line };
    } else {
      yield { kind: 'other', line };
    }
  }
}
