// Finds a dump's style from its text alone. Every style that could apply is tried on the first lines, and scored by
// what it explains: addresses that follow from the row before, and text that pictures the words.
import type { Line } from '../reading';
import { type Entry, entriesOf, headOf, plainLines, type RowEntry, type Style } from './entries';
import { bareDigits, notationsFor } from './notations';
import type { Row } from './row';
import { Likeness } from './text-column';

export interface Inferred extends Style {
  little: boolean;
  /** The text column settles the order. */
  isOrderShown: boolean;
  /** The addresses fit another base as well, which would give other bytes. */
  isRadixAssumed?: boolean;
  likely: boolean;
  tool: string;
}

const SAMPLE_LINES = 120;
const MAX_SKIP = 8;
const OD_ROW = 16;
const GDB_SIZES: Record<string, number> = { b: 1, h: 2, w: 4, g: 8 };

const count = <T>(items: readonly T[], test: (item: T) => unknown): number => items.filter(test).length;
const sum = (rows: RowEntry[], of: (row: Row) => number): number =>
  rows.reduce((total, { row }) => total + of(row), 0);

/** The two commonest lengths of a row's first word. A short word, where data ends, can outnumber whole ones. */
function firstWordLengths(lines: Line[], skip: number | undefined): number[] {
  const tally = new Map<number, number>();
  for (const { text } of lines) {
    const head = headOf(text, skip);
    if (!head) continue;
    const [word = ''] = /\S*/.exec(text.slice(head.end).trimStart()) ?? [];
    const length = /^[\da-f]*/i.exec(bareDigits(word))?.[0].length ?? 0;
    tally.set(length, (tally.get(length) ?? length / 1000) + (length ? 1 : 0.01));
  }
  return [...tally]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 2)
    .map(([length]) => length || 1);
}

/** How many rows start where the one before them ends. One after a `*` counts for less, as it is easier. */
function linksOf(entries: Entry[], { notation }: Style): number {
  let links = 0;
  let before: RowEntry | undefined;
  let isStarred = false;
  for (const entry of entries) {
    if (entry.kind === 'star') isStarred = true;
    if (entry.kind !== 'row') continue;
    const size = before?.row.bytes.length ?? 0;
    const step = Number(entry.address - (before?.address ?? 0n));
    const isEnd = entry.row.bytes.length === 0;
    if (size && isStarred) links += step > size && (step % size === 0 || isEnd) ? 0.5 : 0;
    else if (size) links += Number(step === size || (isEnd && step < size && step > size - notation.size));
    if (size && notation.kind === 'character' && !isStarred && step > size && step <= OD_ROW) links += 0.9;
    [before, isStarred] = [entry, false];
  }
  return links;
}

/** hexdump and od both write seven digits, one in hex and one in octal. Which of them is this? */
function isFromOd(rows: RowEntry[], { kind, size }: Style['notation'], text: string): boolean {
  const [{ row, head, line }] = rows as [RowEntry];
  const last = rows.at(-1) as RowEntry;
  const command = /^.{0,200}?\b(od|hexdump)\s/m.exec(text.slice(0, line.at))?.[1];
  if (command || head.digits.length !== 7) return command === 'od';
  if (/>.*<$/.test(line.text)) return true;
  // hexdump fills a short row with spaces, and sets its other notations wider than od does.
  const isShort = last.row.bytes.length < OD_ROW;
  if (isShort && last.line.text.length >= line.text.length && last.line.text.endsWith('   ')) return false;
  if (kind === 'hex' && size === 2) return last.row.bytes.length < row.bytes.length && row.pitch === 5;
  return (
    !(size === 2 && row.pitch === 8) &&
    !(kind === 'hex' && size === 1 && row.pitch === 4 && !/\n {8}/.test(text))
  );
}

/** Less than one link's worth, for styles that explain the same: how tools are known to set their words. */
function habit(rows: RowEntry[], { notation, radix }: Style, text: string): number {
  const { kind, size, pitches } = notation;
  const [{ row, head, line }] = rows as [RowEntry];
  const words = rows.map((entry) => entry.line.text.slice(entry.head.end)).join(' ');
  const isOdPitch = !head.isMarked && pitches.includes(row.pitch);
  const isTabbed = line.text.includes('\t');
  const asked = GDB_SIZES[/\bx ?\/\d*[a-z]?([bhwg])/.exec(text)?.[1] ?? ''];
  const signs = [
    [0.2, isOdPitch || (kind === 'hex' && !isTabbed && row.gaps[1] <= 1)],
    [0.3, kind === 'decimal' && isTabbed && row.gaps[1] === 1],
    [0.3, kind === 'hex' && words.includes('0x')],
    [-0.1, kind === 'binary' && count([...words], (char) => char === '1') < words.length / 8],
    [0.25, kind === 'binary' && count([...words], (char) => char === '1') >= words.length / 8],
    [0.1, asked === size],
    [0.03, kind === 'octal'],
    [-0.25, ![1, 2, 4, 8].includes(size)],
    [0.05, row.bytes.length === OD_ROW],
    [0.02, radix === 8 && head.digits.length === 7 && isFromOd(rows, notation, text)],
  ] as const;
  return signs.reduce((total, [weight, holds]) => total + (holds ? weight : 0), 0);
}

/** Whether this is more likely a dump than plain hex or a list. */
function isLikely(rows: RowEntry[], links: number, lines: number, { skip, notation }: Style): boolean {
  const [{ row, head, line }] = rows as [RowEntry];
  const pictured = count(
    rows,
    ({ row }) => (row.bytes.length > 1 || head.isMarked) && Math.max(row.big, row.little) === Likeness.Exact,
  );
  // A number that is written and set like the bytes after it is one of them, unless both links and text say otherwise.
  const isLikeByte =
    head.digits.length <= 2 &&
    row.gaps[0] <= 1 &&
    /\w/.test(line.text.charAt(head.end - 1)) &&
    head.isHex === /^\s*0x/i.test(line.text.slice(head.end));
  if (isLikeByte && !(links > 0 && pictured > 0)) return false;
  if (pictured >= rows.length / 2 && (skip !== undefined || rows.length >= lines / 2)) return true;
  if (skip === undefined) {
    const isOdShaped =
      row.bytes.length === OD_ROW ||
      (lines === 1 && notation.kind === 'character' && /\\\w|[a-z]/i.test(line.text));
    return (
      isOdShaped &&
      /^ /.test(line.text) &&
      notation.pitches.includes(row.pitch) &&
      rows.every((entry) => !entry.row.hasText) &&
      rows.length >= lines / 2
    );
  }
  // Times in milliseconds rise too, but no row starts where the one before it ends.
  const areTimes =
    (rows.length > 1 || (lines > 1 && notation.kind !== 'hex')) &&
    links === 0 &&
    rows.every((entry) => !entry.head.isHex && /^[1-9]\d*$/.test(entry.head.digits)) &&
    (notation.kind !== 'hex' || rows.some((entry) => !entry.head.digits.endsWith('0')));
  // `Block 9:` and `Block 10:` count rows, and a row that needs letters in octal is not octal.
  if (areTimes || (skip > 0 && links < 2 && rows.some((entry) => entry.row.broken))) return false;
  const firstWord = row.pitch - row.gaps[0];
  const isSetOff =
    head.digits.length >= 4 && (row.gaps[0] > Math.max(1, row.gaps[1]) || head.digits.length > firstWord);
  if (links >= Math.max(0.5, (rows.length - 1) / 2) && (head.isMarked || head.digits.length >= 3))
    return notation.kind === 'hex' || head.isMarked || head.digits.length >= 6;
  const hasColon = /[:|│=]$|`/.test(line.text.slice(0, head.end)) && row.gaps[0] > 0;
  const isClean =
    skip === 0 &&
    rows.every((entry) => entry.head.digits.length >= head.digits.length) &&
    rows.every((entry) => !entry.row.hasText || entry.row.gaps[2] > 1 || entry.row.broken) &&
    rows.length >= (lines - 1) / 2;
  const isAddress = hasColon
    ? notation.kind === 'hex' || head.digits.length >= 4
    : isSetOff && (row.gaps[0] > Math.max(1, row.gaps[1]) || /^000\w{3}/.test(head.digits));
  return isClean && isAddress && notation.kind !== 'character' && (hasColon || row.gaps[1] > 0);
}

function toolOf(
  { line: { text }, head, row }: RowEntry,
  { radix, notation }: Style,
  hasEnd: boolean,
): string {
  if (radix === 8 || />.*<$/.test(text)) return 'od';
  if (/^0x\w+( <.*>)?:\t/.test(text)) return 'gdb';
  if (/^\w{8}`/.test(text)) return 'WinDbg';
  if (/^\w{8} {2}.*\|$/.test(text) || (hasEnd && head.digits.length === 7 && radix === 16)) return 'hexdump';
  return /^\w{8}: /.test(text) && row.hasText && notation.size === 2 && row.gaps[2] !== 4 ? 'xxd' : 'Dump';
}

/** Where the text cannot tell: tools that print bytes in groups leave signs, and the rest print words of memory. */
function usualOrder(rows: RowEntry[], { notation: { size, kind } }: Style, text: string): boolean {
  const [{ row, line }] = rows as [RowEntry];
  const short = rows.find((entry) => entry.row.short)?.row.short;
  if (short) return short === 'right';
  if (row.hasText && row.gaps[0] > 2 && row.gaps[1] === 0) return true;
  if (![2, 4, 8].includes(size) && kind !== 'float') return false;
  const isGrouped = row.hasText && size === 2 && row.gaps[2] !== 4 && !/<$/.test(line.text);
  return !(isGrouped || /^(Contents|Hex dump) of section/m.test(text));
}

/** The styles that explain the text best, the likeliest first. */
export function inferStyles(head: string, isWhole: boolean): Inferred[] {
  // gdb prints a pointer before the string that it points to.
  if (/^\$\d+ = .*0x\w+ (<.*> )?"/m.test(head)) return [];
  const all = [...plainLines(head)];
  const lines = all.slice(0, Math.max(1, Math.min(SAMPLE_LINES, all.length - (isWhole ? 0 : 1))));
  const tried: (Inferred & { score: number; habit: number })[] = [];
  for (const skip of [...Array(MAX_SKIP + 1).keys(), undefined]) {
    // Where the lines start with addresses, a later number is not one.
    if (skip && tried.some((style) => style.likely && style.score >= lines.length)) continue;
    for (const notation of notationsFor(firstWordLengths(lines, skip))) {
      for (const radix of skip === 0 ? [16, 8, 10] : [16]) {
        const style = { skip, radix, notation };
        const entries = [...entriesOf(lines, style)];
        const addressed = entries.filter((entry) => entry.kind === 'row');
        const rows = addressed.filter(({ row }) => row.bytes.length);
        if (!rows[0]) break;
        const links = skip === undefined ? 0 : linksOf(entries, style);
        const [big, little] = [sum(rows, (row) => row.big), sum(rows, (row) => row.little)];
        // Without addresses, only its text or od's spacing shows that a line is a row.
        const explained =
          skip === undefined && big + little
            ? count(rows, ({ row }) => row.big + row.little)
            : addressed.length;
        const echoes = count(entries, (entry) => entry.kind === 'echo');
        const unexplained = sum(rows, (row) =>
          row.broken ? 2 : Number(row.hasText && row.big + row.little === 0) / 2,
        );
        tried.push({
          ...style,
          score:
            (skip === undefined ? 0.9 : 1) * explained +
            2 * links +
            Math.max(big, little) +
            3 * echoes -
            unexplained,
          habit: habit(rows, style, head),
          likely:
            isLikely(rows, links, lines.length, style) || (echoes > 0 && echoes >= rows.length - 1 && !skip),
          little: notation.size > 1 && (big === little ? usualOrder(rows, style, head) : little > big),
          isOrderShown: big !== little,
          tool: toolOf(rows[0], style, addressed.length > rows.length),
        });
      }
    }
  }
  // Rounding keeps equal sums equal, and so in their order.
  const likely = tried
    .filter((style) => style.likely)
    .sort((a, b) => Math.round(1000 * (b.score + b.habit - a.score - a.habit)));
  const best = likely.filter(
    ({ score, skip }) => score >= (likely[0]?.score ?? 0) && skip === likely[0]?.skip,
  );
  const isRadixAssumed = /^\*/m.test(head) && best.some(({ radix }) => radix !== best[0]?.radix);
  return best.map((style) => ({ ...style, isRadixAssumed }));
}
