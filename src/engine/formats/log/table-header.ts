// A log that is a table, such as CSV, names its columns in its first line.
import { type Heading, headingOf } from './headings';
import { type Time, timeIn } from './times';

const MAX_LINE = 2000;

/** A separator within quotes is part of its cell. */
function cellsOf(line: string, separator: string): string[] {
  const cell = new RegExp(`(?<=^|${separator})(?: *"((?:[^"]|"")*)"|([^${separator}]*))`, 'g');
  return Array.from(line.slice(0, MAX_LINE).matchAll(cell), ([, quoted, bare = '']) =>
    (quoted ?? bare).trim(),
  );
}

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
