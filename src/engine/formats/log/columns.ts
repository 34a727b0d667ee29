// Logs that say where their bytes are, so that nothing need be guessed: a table with a header, SavvyCAN's CSV,
// and a Vector trace in decimal.
import { ByteList } from '../../values/byte-list';
import { InputError } from '../../values/input-error';
import type { Marks } from '../marks';
import { notFitting } from '../pasted/source';
import { LineList, linesOf, type Pasted, type Reader, type Reading } from '../reading';
import { CanLog, isSavvyLine } from './can-lines';
import { Spans } from './spans';
import { type DataCells, dataColumnsOf } from './table-header';

/** Gives `unread` for a line that should have bytes, and nothing for one that need not. */
type RowReader = (line: string) => DataCells | 'unread' | undefined;

function canRows(isFrame: (line: string) => boolean): RowReader {
  const log = new CanLog();
  return (line) => log.read(line)?.cells ?? (isFrame(line) ? 'unread' : undefined);
}

function tableRows(header: string): RowReader {
  const cellsOf = dataColumnsOf(header);
  return (line) => (line === header ? undefined : (cellsOf?.(line) ?? 'unread'));
}

function readRows({ text, reached }: Pasted, readRow: RowReader, marks: Marks): Reading {
  const bytes = new ByteList();
  const spans = new Spans();
  const skipped = new LineList();
  const unread = new LineList();
  const short = new LineList();
  const sizes = new Set<number>();
  for (const { text: line, at, number } of linesOf(text)) {
    if (number % 4096 === 0) reached(at);
    if (!/\S/.test(line)) continue;
    const row = readRow(line);
    if (typeof row !== 'object') {
      (row ? unread : skipped).add(number);
      continue;
    }
    const { words, radix, size = 0 } = row;
    const wide = words.find((word) => parseInt(word.text, radix) > 255);
    if (wide) throw notFitting(wide.text, at + wide.at, 1);
    if (words.length < size) short.add(number);
    const [first] = words;
    const last = words.at(-1);
    if (!first || !last) continue;
    bytes.append(Uint8Array.from(words, (word) => parseInt(word.text, radix)));
    for (const word of words) marks.add(at + word.at, at + word.at + word.text.length);
    spans.add(at + first.at, at + last.at + last.text.length, bytes.length);
    sizes.add(words.length);
  }
  if (!bytes.length) throw new InputError('No bytes were found in this text.', 0);
  const warnings = [
    ...unread.say((lines) => `Left out ${lines}, where the bytes cannot be read.`),
    ...short.say((lines) => `There are fewer bytes on ${lines} than the log says.`),
  ];
  const [size = 0] = sizes;
  return {
    bytes: bytes.view(),
    spans,
    recordLength: sizes.size === 1 && size > 1 && size < bytes.length ? size : undefined,
    remarks: skipped.say((lines) => `Skipped ${lines}.`),
    warnings,
    isDoubtful: warnings.length > 0,
    isPicked: true,
  };
}

/** Measurements under the name `data` have no letters and no leading zeros, and stand one to a row. */
function holdsBytes(header: string, rows: string[]): boolean {
  const cellsOf = dataColumnsOf(header);
  if (!cellsOf) return false;
  const read = rows.flatMap((row) => cellsOf(row) ?? []);
  const looksLikeHex = ({ words }: DataCells): boolean =>
    words.length > 1 && words.some(({ text }) => /^0|[a-f]/i.test(text));
  const isSpaced = ({ words: [first, second] }: DataCells, row: string): boolean =>
    Boolean(first && second && row.slice(first.at + 2, second.at) === ' ');
  const hasRuns = rows.some((row) => isSpaced(cellsOf(row) ?? { words: [], radix: 16 }, row));
  return read.length >= 0.75 * rows.length && (hasRuns || read.some(looksLikeHex));
}

export const columns: Reader = (pasted) => {
  const lines = pasted.head.split(/[\r\n]+/).filter((line) => /\S/.test(line));
  const [header = '', ...rows] = lines;
  const reading = (label: string, rowReader: () => RowReader): ReturnType<Reader> => [
    { label, likely: true, read: (marks) => readRows(pasted, rowReader(), marks) },
  ];
  if (lines.some((line) => /^\s*base\s+dec\b(?:\s+timestamps\b|\s*$)/i.test(line)))
    return reading('Vector ASC, in decimal', () => canRows((line) => /\s[RT]x\s/i.test(line)));
  if (lines.filter(isSavvyLine).length >= Math.max(1, 0.75 * rows.length))
    return reading('SavvyCAN’s CSV', () => canRows((line) => /^\s*-?\d/.test(line)));
  return holdsBytes(header, rows) ? reading('Hex in a table’s data columns', () => tableRows(header)) : [];
};
