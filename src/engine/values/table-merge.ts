// Adds entries to a table's lines, and leaves its other lines as they are.
import { type Entry, readLines } from './table-file';

export interface Merged {
  source: string;
  added: number;
  /** The entries whose bytes now stand for something else. */
  replaced: Entry[];
  /** How many of the new texts the table also has at other bytes. */
  doubled: number;
}

const TABLE_NAME = /^\s*@(?![\da-f]{2}\s*$|[\da-f]+=)/i;
const entryOn = (line: string): Entry | undefined => readLines(line).entries[0];

/** Only a file's first table is used, so that is where entries belong. */
function endOfFirstTable(lines: string[], entries: (Entry | undefined)[]): number {
  const firstName = lines.findIndex((line) => TABLE_NAME.test(line));
  const start = Math.max(firstName, entries.findIndex(Boolean));
  const next = lines.findIndex((line, i) => i > start && TABLE_NAME.test(line));
  return next < 0 ? lines.length : next;
}

export function mergeTables(source: string, addition: string): Merged {
  const lines = source.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  const all = lines.map(entryOn);
  const end = endOfFirstTable(lines, all);
  const entries = all.slice(0, end);
  const keys = entries.map((entry) => entry?.bytes.join());
  const added: string[] = [];
  const replaced: Entry[] = [];
  const texts: string[] = [];
  for (const line of addition.split('\n')) {
    const entry = entryOn(line);
    if (!entry) continue;
    const index = keys.indexOf(entry.bytes.join());
    const old = entries[index];
    if (old?.text === entry.text) continue;
    texts.push(entry.text);
    if (old) {
      replaced.push(old);
      lines[index] = line;
      entries[index] = undefined;
    } else added.push(line);
  }
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  return {
    source: texts.length ? lines.toSpliced(end, 0, ...added).join(lineEnd) + lineEnd : source,
    added: added.length,
    replaced,
    doubled: texts.filter((text) => entries.some((entry) => entry?.text === text)).length,
  };
}
