// Bytes among other words, as in a log's `RX: 01 02 03 (3 bytes)`, a table or a checksum's line.
//
// 1. `fields.ts` masks a line's times, counts and identifiers.
// 2. `runs.ts` finds the runs of numbers in what is left.
// 3. `payload.ts` judges each run by its own line, and `habits.ts` by the others.
// 4. This file joins those that are data, and warns of whatever else could have been.
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import type { Marks } from '../marks';
import { notFitting } from '../pasted/source';
import { type Candidate, LineList, linesOf, type Pasted, type Reader, type Reading } from '../reading';
import { fitsWord } from '../words';
import { CountCheck } from './counts';
import { fieldsOf, MASK } from './fields';
import { Habits } from './habits';
import { type Judged, type LogLine, readLine } from './payload';
import { Repeats } from './repeats';
import { Spans } from './spans';

const MAX_LOG_LINE = 1 << 20;

interface Style {
  radix: 10 | 16;
  habits: () => Habits;
  /** The first number of each line is a count or an identifier that nothing gives away. */
  skipsFirst?: boolean;
  /** Addresses of devices and every other run that could be data are read too. */
  takesAll?: boolean;
  skipsRepeats?: boolean;
}

/** A list with a larger number in it is a list of words, and no part of it is bytes. `at` is the line's place. */
function checkLists(line: string, payload: Judged[], at: number): void {
  for (const { 0: list, index } of line.matchAll(/\[[-\d, ]+\]/g)) {
    if (!payload.some(({ from }) => from > index && from < index + list.length)) continue;
    const wide = [...list.matchAll(/-?\d+/g)].find(([word]) => !fitsWord(Number(word), 1));
    if (wide) throw notFitting(wide[0], at + index + wide.index, 1);
  }
}

/** A word right beside the bytes that may be one of them: a damaged one, one that is cut, or one of another width. */
function neighbourOf(rest: string, run: Judged): string | undefined {
  const before =
    /(?<=^|[\s:=>.|-])(?<!\d:\d\d[:.])(?:(?:0x)?[\da-f]+|\d[g-z]|[g-zG-Z]\d|\?\?)(?=[ ,]{1,2}$)/i.exec(
      rest.slice(Math.max(0, run.from - 24), run.from),
    )?.[0];
  const after =
    /(?<=^[ ,:.-]{1,2})(?:(?:0x)?[\da-f]+|0x\w*|\d[g-z]|[g-z]\d|\?\?|xx)(?![\w=]|: |:\d\d:)/i.exec(
      rest.slice(run.to, run.to + 24),
    )?.[0];
  const isOwn = (word?: string): boolean => word !== undefined && /[\d?]|xx|^[A-F]{1,2}$/.test(word);
  // A long number before the bytes is a time or an identifier, unless a label stands before it in turn.
  const isLeading =
    isOwn(before) &&
    (((before?.length ?? 0) <= 4 && /^(0x..?|..?)$/.test(before ?? '')) ||
      /[:=>]\s*\w+[ ,]+$/.test(rest.slice(Math.max(0, run.from - 24), run.from)));
  return isOwn(after) ? after : isLeading ? before : undefined;
}

function readLog({ text, reached }: Pasted, style: Style, marks: Marks): Reading {
  const habits = style.habits();
  const bytes = new ByteList();
  const counts = new CountCheck();
  const skipped = new LineList();
  const doubted = new LineList();
  const cut = new LineList();
  const repeats = new Repeats();
  const repeated = new LineList();
  const spans = new Spans();
  const sizes = new Set<number>();
  let example = '';
  let isPadded = false;
  let hasCounts = false;
  for (const { text: line, at, number } of linesOf(text)) {
    if (number % 4096 === 0) reached(at);
    if (!/\S/.test(line)) continue;
    if (line.length > MAX_LOG_LINE)
      throw new InputError(`A log’s line holds at most ${formatCount(MAX_LOG_LINE)} characters.`, at);
    const read = readLine(line, style.radix);
    habits.learn(read);
    const usual = new Set(habits.payloadOf(read));
    const found = read.runs.filter(
      (run) => usual.has(run) || (style.takesAll && (run.standing !== 'weak' || habits.couldBeData(run))),
    );
    if (style.radix === 10) checkLists(line, found, at);
    const fresh = found.filter((run) => !repeats.isRepeat(run));
    const payload = style.skipsRepeats ? fresh : found;
    if (fresh.length < payload.length) repeated.add(number);
    const start = bytes.length;
    for (const [i, run] of payload.entries()) {
      const isCount = !style.takesAll && habits.startsWithCount(run);
      const skip = Number(isCount || (style.skipsFirst === true && i === 0 && run.form !== 'solid'));
      hasCounts ||= isCount;
      bytes.append(run.bytes.subarray(skip));
      spans.add(at + (run.tokens[skip]?.from ?? run.from), at + run.to, bytes.length);
      for (const token of run.tokens.slice(skip)) marks.add(at + token.at, at + token.end);
      isPadded ||= style.radix === 16 && run.tokens.slice(skip).some(({ digits }) => digits.length === 1);
    }
    const size = bytes.length - start;
    counts.addLine(number, read.counts, size, payload[0]?.isAlone ?? false);
    if (size) sizes.add(size);
    else skipped.add(number);

    const isCounted = read.counts.some(({ values }) => values.includes(size));
    const other = style.takesAll
      ? undefined
      : read.runs.find((run) => !usual.has(run) && habits.couldBeData(run));
    const neighbours = payload.map((run) =>
      isCounted || run.count === 'before' ? undefined : neighbourOf(read.rest, run),
    );
    const misfit = found.length ? neighbours.find(Boolean) : habits.misfitIn(read);
    const stray = other ? line.slice(other.from, other.to) : misfit;
    if (stray) doubted.add(number);
    example ||= stray ?? '';
    if (size && /^[ ,]*(\.{3}|…|\W*truncated)/i.test(read.rest.slice(payload.at(-1)?.to))) cut.add(number);
  }
  if (!bytes.length) throw new InputError('No bytes were found in this text.', 0);
  const doubts = [
    ...counts.warnings(),
    ...doubted.say((lines) => `Left out what could be bytes on ${lines}, such as ${quote(example)}.`),
    ...repeated.say(
      (lines) => `The bytes on ${lines} repeat those before them, so the log may show one frame twice.`,
    ),
  ];
  const [size = 0] = sizes;
  return {
    bytes: bytes.view(),
    spans,
    recordLength: sizes.size === 1 && size > 1 && size < bytes.length ? size : undefined,
    remarks: [
      ...(hasCounts
        ? ['Skipped the number before the bytes, assuming that it is a count or an identifier.']
        : []),
      ...(isPadded ? ['Added a leading zero to single digits.'] : []),
      ...skipped.say((lines) => `Skipped ${lines}.`),
    ],
    warnings: [
      ...doubts,
      ...cut.say((lines) => `The log cut bytes off on ${lines}, so the data is incomplete.`),
    ],
    isDoubtful: doubts.length > 0,
    isPicked: true,
  };
}

interface Survey {
  lines: (LogLine & { text: string; payload: Judged[] })[];
  runs: Judged[];
  size: number;
  habits: () => Habits;
}

const sizeOf = (runs: Judged[]): number => runs.reduce((sum, run) => sum + run.bytes.length, 0);

function survey(texts: string[], radix: number): Survey {
  const read = texts.map((text) => ({ ...readLine(text, radix), text }));
  const habits = (): Habits => new Habits(read, radix);
  const learnt = habits();
  const lines = read.map((line) => ({ ...line, payload: learnt.payloadOf(line) }));
  const runs = lines.flatMap((line) => line.payload);
  return { lines, runs, size: sizeOf(runs), habits };
}

/** What stands around a line's data. */
function besideOf({ rest, payload }: Survey['lines'][number]): string {
  return payload.reduceRight((text, { from, to }) => `${text.slice(0, from)} ${text.slice(to)}`, rest);
}

/** Rising numbers in decimal, each before a line of bytes, as `Serial.print(millis())` gives. */
function startWithTimes(lines: Survey['lines']): boolean {
  const times = lines.map(({ text }) =>
    Number(/^\s*([1-9]\d{2,})[\s,;]+[\da-f]{2}(?:[ :,]|$)/i.exec(text)?.[1]),
  );
  const isRising = times.every((time, i) => time >= (times[i - 1] ?? 0));
  return (
    isRising && times[0] !== times.at(-1) && lines.every(({ payload: [run] }) => run && run.form !== 'solid')
  );
}

/** Whether this is more likely a log than plain hex with a slip in it, source code or prose. */
function isLikely({ lines, runs }: Survey, { head, raw }: Pasted): boolean {
  const own = lines.filter((line) => line.payload.length);
  if (own.some((line) => line.isStamped) || startWithTimes(lines)) return true;
  const besides = lines.map(besideOf);
  const hasWords =
    besides.some((beside) =>
      /[g-wyz][g-z]|[g-wyz][a-f]{2}|[a-f]{2}[g-wyz]|[g-wyz][a-f][g-z]|[a-z]{2}\s*[:=]|\(0x\)|^\s*[-=]*[<>]+[-=]*\s/i.test(
        beside,
      ),
    ) ||
    lines.some(
      (line) =>
        line.counts.length > 0 ||
        line.rest.length < line.text.trimEnd().length ||
        (line.payload.length > 0 && line.rest.includes(MASK)),
    );
  // Times at the start of every line are blank by now.
  if (hasWords && fieldsOf(raw.slice(0, 80).trimStart()).isStamped) return true;
  // A table may have flags in brackets beside its bytes.
  if (
    own.length === lines.length &&
    runs.every((run) => run.bytes.length >= 8) &&
    besides.every((beside) => /^[\s\d]*\[[ \d]+\]\s*$/.test(beside))
  )
    return true;
  // Lists in brackets have a reader of their own, unless each line has one after the same words.
  const isListed = own.filter(
    ({ rest, payload: [run] }) =>
      /([[({]\s*|<)['"]?$|Buffer $/.test(rest.slice(0, run?.from)) && run?.form === 'spaced',
  );
  const isRepeated =
    own.length > 1 &&
    new Set(runs.map((run) => run.shape)).size < own.length &&
    /\w/.test(runs[0]?.shape ?? '');
  const isCode =
    (isListed.length > 0 && !isRepeated && !runs.some((run) => run.form === 'joined')) ||
    /(^|\s)(\/\/|\/\*|#\s)|[=(]\s*(new )?[&\w[\] ]*[[{(]\s*$|\b\w+\(\[|^\s*\w*\[\d+\] ?=/m.test(head) ||
    besides.some((beside) => /[{}]|;\s*$/.test(beside) && !isRepeated);
  const dataLength = runs.reduce((sum, run) => sum + run.to - run.from, 0);
  const isMuch =
    8 * dataLength >= besides.join('').replace(/\W/g, '').length ||
    own.some((line) => line.payload[0]?.isAnnounced && /^\s*\w+:\s*$/.test(besideOf(line))) ||
    (runs.length > 1 && 4 * own.length >= lines.length);
  const isLog = lines.filter((line) => line.isStamped).length >= lines.length / 2;
  return isLog || (hasWords && !isCode && isMuch);
}

const wordsOf = (runs: Judged[]): string =>
  runs.flatMap((run) => run.tokens.map(({ digits, isPrefixed }) => (isPrefixed ? 'x' : digits))).join(' ');

/** As with a bare list, pairs are hex, and numbers in brackets or of uneven length are decimal. */
function radixesOf(hex: Survey, decimal: Survey): (10 | 16)[] {
  // A MAC address says nothing about the lines that have data.
  const hasDecimal = decimal.runs.some((run) => run.standing === 'sure' || run.isAnnounced);
  const runs = hex.runs.filter((run) => !hasDecimal || run.standing !== 'identifier');
  if (!decimal.size || /[a-fx]|\b0\d/i.test(wordsOf(runs))) return [16];
  const isUneven = /-|\b(\d|\d{3})\b/.test(wordsOf(decimal.runs));
  const areListed = decimal.lines.every(({ rest, payload }) =>
    payload.every(({ from }) => rest[from - 1] === '['),
  );
  return decimal.size >= sizeOf(runs) && (isUneven || areListed) ? [10, 16] : [16, 10];
}

export const log: Reader = (pasted) => {
  const { head, text } = pasted;
  const all = [...linesOf(head)].map((line) => line.text).filter((line) => /\S/.test(line));
  const texts = head === text || all.length === 1 ? all : all.slice(0, -1);
  const hex = survey(texts, 16);
  const decimal = survey(texts, 10);
  const radixes = radixesOf(hex, decimal);
  const isDecimal = radixes[0] === 10;
  const candidate = (label: string, likely: boolean, style: Style): Candidate => ({
    label,
    likely,
    read: (marks) => readLog(pasted, style, marks),
  });
  const inHex = { radix: 16, habits: hex.habits } as const;
  const likely = hex.size > 0 && !isDecimal && isLikely(hex, pasted);
  const startsWithNumber = hex.runs.every(
    (run) => run.form === 'spaced' && run.bytes.length > 2 && /^\d+$/.test(run.tokens[0]?.digits ?? ''),
  );
  const habits = hex.habits();
  const hasOthers = hex.lines.some((line) =>
    line.runs.some(
      (run) => !line.payload.includes(run) && (run.standing !== 'weak' || habits.couldBeData(run)),
    ),
  );
  const hasWords = /[g-wyz]/i.test(head);
  const hasCounts = hex.runs.some((run) => run.count === 'first');
  const { runs, habits: usual } = isDecimal ? decimal : hex;
  const repeats = new Repeats();
  const withoutRepeats = { radix: isDecimal ? 10 : 16, habits: usual, skipsRepeats: true } as const;
  return [
    ...(hex.size ? [candidate('Hex among other text', likely, inHex)] : []),
    ...(radixes.includes(10) && hasWords
      ? [
          candidate('Decimal bytes among other text', isDecimal && isLikely(decimal, pasted), {
            radix: 10,
            habits: decimal.habits,
          }),
        ]
      : []),
    ...(runs.some((run) => repeats.isRepeat(run))
      ? [candidate('Bytes among other text, without repeats', false, withoutRepeats)]
      : []),
    ...((hasOthers || hasCounts) && hasWords
      ? [candidate('All hex among other text', false, { ...inHex, takesAll: true })]
      : []),
    ...(likely && startsWithNumber
      ? [candidate('Hex without each line’s first number', false, { ...inHex, skipsFirst: true })]
      : []),
  ];
};
