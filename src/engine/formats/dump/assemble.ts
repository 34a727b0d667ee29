// Puts a dump's rows together.
import { MAX_ADDRESS } from '../../document/address';
import { checkLength, MAX_LENGTH } from '../../document/history';
import { lengthOfParts, type Part } from '../../document/shape';
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import { reverseEach } from '../../values/order';
import { formatCount } from '../../values/quantity';
import type { Marks } from '../marks';
import { type Line, LineList, MAX_SEGMENTS, type Pasted, type Reading } from '../reading';
import { entriesOf, plainLines, RULER, type Style } from './entries';
import { modelOf, readLikeRows } from './like-rows';
import { NAMED } from './notations';
import type { Row } from './row';

/** Rows that follow each other in memory. */
interface Run {
  address: bigint;
  length: number;
  line: number;
  parts: Part[];
}

const SPACE = 32;
const WIDEST_CHARACTER_ROW = 64;

class Runs {
  readonly bytes = new ByteList();
  readonly all: Run[] = [];
  private partCount = 0;

  /** How far an address lies past the end of the last run. */
  distanceTo(address: bigint): number {
    const run = this.all.at(-1);
    return run ? Number(address - run.address - BigInt(run.length)) : Number.NaN;
  }

  extend(part: Part, line: Line): void {
    const run = this.all.at(-1) as Run;
    const last = run.parts.at(-1);
    const joins = last && (('gap' in last && 'gap' in part) || ('start' in last && 'start' in part));
    if (joins) run.parts[run.parts.length - 1] = { ...last, length: last.length + part.length };
    else this.partCount += Math.sign(run.parts.push(part));
    run.length += part.length;
    if (this.partCount > 2 * MAX_SEGMENTS)
      throw new InputError(
        `A dump holds at most ${formatCount(MAX_SEGMENTS)} segments and \`*\` lines.`,
        line.at,
      );
  }

  append(bytes: Uint8Array, line: Line): void {
    if (bytes.length) this.extend({ start: this.bytes.length, length: bytes.length }, line);
    this.bytes.append(bytes);
  }

  /** Takes back the bytes that a tool added to fill its last word. */
  trim(count: number, line: Line): void {
    this.extend({ start: 0, length: -count }, line);
    this.bytes.length -= count;
  }

  /** At their addresses, with gaps between them; or one after another where they overlap or lie too far apart. */
  arrange(warnings: string[]): { parts: Part[]; base: bigint } {
    const sorted = this.all.toSorted((a, b) => Number(a.address - b.address));
    const base = sorted[0]?.address ?? 0n;
    const gaps = sorted.map(
      (run, i) => Number(run.address - (sorted[i - 1]?.address ?? base)) - (sorted[i - 1]?.length ?? 0),
    );
    const isFar = (sorted.at(-1)?.address ?? 0n) - base >= MAX_LENGTH;
    if (!isFar && gaps.every((length) => length >= 0)) {
      return {
        base,
        parts: sorted.flatMap((run, i): Part[] => [{ gap: true, length: gaps[i] ?? 0 }, ...run.parts]),
      };
    }
    const what = isFar ? 'lie too far apart for one document' : 'repeat';
    warnings.push(
      `The addresses ${what} (see line ${this.all[1]?.line}), so the rows were joined in the order given.`,
    );
    return { base: this.all[0]?.address ?? 0n, parts: this.all.flatMap((run) => run.parts) };
  }
}

function addRow(runs: Runs, { holes }: Row, bytes: Uint8Array, size: number, line: Line): void {
  let from = 0;
  for (const hole of holes) {
    runs.append(bytes.subarray(from, hole), line);
    runs.extend({ gap: true, length: size }, line);
    from = hole + size;
  }
  runs.append(bytes.subarray(from), line);
}

/** A line of hex that is no row. Those that od indents are the row above in another notation. */
const holdsBytes = (line: string, isUnderOd: boolean): boolean =>
  /(\b(0x)?[\da-f]{2}[ \t,]+){3}(0x)?[\da-f]{2}\b|(\b[\da-f]{4} ){4}/i.test(line) &&
  !RULER.test(line) &&
  !/\b0?0\s+0?1\s+0?2\s+0?3\b.*\b(0?f|15)\b/i.test(line) &&
  !(isUnderOd && /^ {7}/.test(line));

/** Past the marks' limit, rows that are alike take a fast way, which gives the same result. */
export function assemble(
  { text, reached }: Pasted,
  style: Style & { little: boolean },
  little: boolean,
  marks: Marks,
): Reading {
  const { kind, size } = style.notation;
  const runs = new Runs();
  const [skipped, unlike] = [new LineList(), new LineList()];
  const leftOut = new LineList();
  const cursor = { at: 0, number: 1 };
  const warnings: string[] = [];
  let isUnderOd = false;
  let [pictured, isNamed] = [0, false];
  let star: Line | undefined;
  let before: Row | undefined;

  for (const entry of entriesOf(plainLines(text, cursor), style)) {
    const { line } = entry;
    if (line.number % 4096 === 0) reached(line.at);
    if (entry.kind === 'echo') continue;
    if (entry.kind !== 'row') {
      if (entry.kind === 'other') (holdsBytes(line.text, isUnderOd) ? leftOut : skipped).add(line.number);
      else if (style.skip === undefined)
        throw new InputError(
          'The dump has no addresses, so the number of rows that “*” replaces is unknown. Print the dump with -v.',
          line.at,
        );
      else star = line;
      continue;
    }
    const { row, address } = entry;
    if (row.broken)
      throw new InputError(
        `${quote(row.broken.word)} is not ${size > 1 ? `a word of ${size} bytes` : 'a byte'} in ${kind}.`,
        line.at + row.broken.at,
        row.broken.word.length,
      );
    const distance = style.skip === undefined && before ? 0 : runs.distanceTo(address);
    const isEnd = row.bytes.length === 0;
    const length = before?.bytes.length ?? 0;
    if (star) {
      if (!length || !(distance > 0) || (distance % length && !isEnd))
        throw new InputError('“*” does not stand for whole rows between the addresses around it.', star.at);
      const repeated = { start: runs.bytes.length - length, length };
      runs.extend(
        before?.holes.length ? { gap: true, length: distance } : { repeat: [repeated], length: distance },
        line,
      );
    } else if (kind === 'character' && distance > 0 && distance <= WIDEST_CHARACTER_ROW) {
      // A space is a blank cell, which cannot be seen at the end of a line.
      runs.append(new Uint8Array(distance).fill(SPACE), line);
    } else if (isEnd && distance < 0 && -distance < size && !before?.holes.length) {
      runs.trim(-distance, line);
    } else if (isEnd && distance !== 0) {
      warnings.push(
        `The address on line ${line.number} is not where the rows before it end, so some may be missing.`,
      );
    } else if (distance !== 0) {
      runs.all.push({ address, length: 0, line: line.number, parts: [] });
    }
    marks.addMatches(
      text,
      kind === 'character' ? /\S+/g : /[^\s|│┊:]+/g,
      line.at + entry.head.end,
      line.at + row.end,
    );
    const model = line.at >= marks.limit ? modelOf(text, entry, style, little, cursor.at) : undefined;
    addRow(runs, row, little ? reverseEach(row.bytes.slice(), size) : row.bytes, size, line);
    if (style.little ? row.little : row.big) pictured++;
    else if (row.hasText && !row.holes.length) unlike.add(line.number);
    isNamed ||=
      kind === 'character' &&
      line.text
        .slice(entry.head.end)
        .split(' ')
        .some((word) => NAMED.has(word));
    star = undefined;
    if (!isEnd) before = row;
    isUnderOd = !entry.head.isMarked && entry.head.end > 0;
    if (model) {
      const start = runs.bytes.length;
      const rows = readLikeRows(text, cursor, model, runs.bytes);
      if (rows) runs.extend({ start, length: runs.bytes.length - start }, line);
      if (row.hasText) pictured += rows;
      if (rows > 1000) reached(cursor.at);
    }
  }

  if (star)
    warnings.push(
      `The dump ends with “*” on line ${star.number}, so the rows that it stands for are missing.`,
    );
  warnings.push(
    ...leftOut.say(
      (lines) => `What looks like bytes on ${lines} does not fit the dump’s rows, and was left out.`,
    ),
  );
  if (isNamed) warnings.push('Named characters (od -a) leave out the top bit of every byte.');
  if (pictured > unlike.count)
    warnings.push(
      ...unlike.say(
        (lines) => `The text column disagrees with the numbers on ${lines}. The numbers were used.`,
      ),
    );
  const { parts, base } = runs.arrange(warnings);
  checkLength(lengthOfParts(parts));
  if (base + BigInt(lengthOfParts(parts)) > MAX_ADDRESS + 1n)
    throw new InputError('The addresses do not fit in 64 bits.', 0);
  const remarks = skipped.say((lines) => `Skipped ${lines}.`);
  if (style.skip) remarks.push('Skipped the text before each address.');
  if (unlike.count && pictured <= unlike.count)
    remarks.push('Ignored what follows the numbers, assuming that it is a text column.');
  return { bytes: runs.bytes.view(), parts, base, remarks, warnings, isDoubtful: leftOut.count > 0 };
}
