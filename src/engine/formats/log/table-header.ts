// A log that is a table, such as CSV, names its columns in its first line.
import { type Heading, headingOf } from './headings';
import { type Time, timeIn } from './times';

const MAX_LINE = 2000;
const MAX_ROW = 1 << 20;

export interface Word {
  text: string;
  /** Its place in the line. */
  at: number;
}

/** A line's bytes as they are written. */
export interface DataCells {
  words: Word[];
  radix: 10 | 16;
  /** The length that the line states. */
  size?: number;
}

export const wordsIn = ({ text, at }: Word, form: RegExp): Word[] =>
  Array.from(text.matchAll(form), (found) => ({ text: found[0], at: at + found.index }));

/** A separator within quotes is part of its cell. */
function placedCellsOf(line: string, separator: string): Word[] {
  const cell = new RegExp(`(?<=^|${separator})(?: *"((?:[^"]|"")*)"|([^${separator}]*))`, 'g');
  return Array.from(line.matchAll(cell), ({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    at: index + (quoted === undefined ? 0 : whole.indexOf('"') + 1),
  }));
}

const cellsOf = (line: string, separator: string): string[] =>
  placedCellsOf(line.slice(0, MAX_LINE), separator).map(({ text }) => text.trim());

function timeOf(stamp: string, name: string): Time | undefined {
  if (!/^\d+([.,]\d+)?$/.test(stamp)) return timeIn(stamp);
  const cell = stamp.replace(',', '.');
  const unit = /(?<![a-z])(ms|[uµ]s|s|sec|seconds)(?![a-z])/i.exec(name)?.[1]?.toLowerCase();
  if (!unit && !cell.includes('.')) return timeIn(`t=${cell}`);
  const perSecond = unit === 'ms' ? 1000 : unit && !unit.startsWith('s') ? 1e6 : 1;
  return { stamp, seconds: Number(cell) / perSecond };
}

/** If `line` names columns, gives what reads the lines below it. */
export function headerOf(line: string): ((row: string) => Heading) | undefined {
  const separator = /[,;\t]/.exec(line)?.[0];
  if (!separator) return undefined;
  const names = cellsOf(line, separator);
  const columnOf = (form: RegExp): number => names.findIndex((name) => form.test(name));
  const time = columnOf(/^time ?(stamp)?([ _]*[[(]?[a-zµ]+[\])]?)?$/i);
  const id = columnOf(/^((can|arbitration|frame|message)[ _]?)?(id|identifier)( ?\(hex\))?$/i);
  const direction = columnOf(/^dir(ection)?$/i);
  if (Math.max(time, id, direction) < 0 || names.some((name) => /^\d/.test(name))) return undefined;
  return (row) => {
    const cells = cellsOf(row, separator);
    if (cells.length < 2) return {};
    return {
      time: timeOf(cells[time] ?? '', names[time] ?? ''),
      direction: headingOf(cells[direction] ?? '').direction,
      id: /^[\w:.-]{1,40}$/.exec(cells[id] ?? '')?.[0],
    };
  };
}

const PAIR = /(?!0x)[\da-f]{2}/gi;
const holdsPairs = ({ text }: Word): boolean => !/[^\s:,-]/.test(text.replace(/(?:\b0x)?[\da-f]{2}/gi, ''));

/** If `line` names one column of bytes, or one for each byte, gives what finds them in a row where they are hex. */
export function dataColumnsOf(line: string): ((row: string) => DataCells | undefined) | undefined {
  const separator = /[,;\t]/.exec(line)?.[0];
  if (!separator || !headerOf(line)) return undefined;
  const names = cellsOf(line, separator);
  const columnsOf = (form: RegExp): number[] => names.flatMap((name, i) => (form.test(name) ? i : []));
  const single = columnsOf(/^(d|b|db|data|byte)[ _]?\d\d?$/i);
  const whole = columnsOf(/^(data|payload|bytes|hex)([ _]?\(?(hex|bytes)\)?)?$/i);
  const isSplit = single.length > 1;
  if (!isSplit && whole.length !== 1) return undefined;
  const [length = -1] = columnsOf(/^(len|length|dlc)$/i);
  return (row) => {
    const cells = row.length > MAX_ROW ? [] : placedCellsOf(row, separator);
    const stated = cells[length]?.text.trim() ?? '';
    const size = /^\d+$/.test(stated) ? Number(stated) : undefined;
    // Columns past the length are padding. A DLC over 8 is a code for a greater length.
    const used = isSplit ? single.slice(0, size !== undefined && size <= 8 ? size : undefined) : whole;
    const data = used.flatMap((column) => cells[column] ?? []);
    const isSpilt = cells.slice(names.length).some(({ text }) => /\S/.test(text));
    if (isSpilt || (used.length > 0 && data.length === 0) || !data.every(holdsPairs)) return undefined;
    if (isSplit && data.some((cell) => wordsIn(cell, PAIR).length > 1)) return undefined;
    return { words: data.flatMap((cell) => wordsIn(cell, PAIR)), radix: 16, size };
  };
}
