// Which of a line's runs are its data.
import { type Count, DATA_LABEL, fieldsOf, MASK } from './fields';
import { type Run, runsIn } from './runs';

/**
 * - `sure`: a label, a count or its own looks say that it is bytes.
 * - `identifier`: a MAC address, a lone long number, or a field with a pair or two. It is data only in a text that has no other.
 * - `weak`: a number or two. It is data only where lines of the same shape have data.
 */
export type Standing = 'sure' | 'identifier' | 'weak';

export interface Judged extends Run {
  standing: Standing;
  /** What stands before it, with the numbers taken out, by which lines from one statement of a program are known. */
  shape: string;
  /** Nothing but counts and punctuation follows it. */
  isLast: boolean;
  /** Nothing else stands on its line. */
  isAlone: boolean;
  /** Where a number stands that seems to be its length, as in `sent 3 a5 5a 01`, or a key's value, as in `dev=12 a5 5a`. */
  count?: 'first' | 'before';
}

export interface LogLine {
  runs: Judged[];
  counts: Count[];
  isStamped: boolean;
  /** The line with its fields masked, up to any column of characters. */
  rest: string;
}

/** Only so much on either side of a run is looked at. */
const CONTEXT = 120;
const MAX_SHAPES = 1000;
const NAMES_DEVICE =
  /(?<![a-z])(?:device|dev|mac|addr|address|bssid|bda|peer|from|to|src|dst|controller|ether|sta|station|client)\W*$|\[$/i;
const ENDS_LABEL = new RegExp(`[:=${MASK}]\\s*$`);
const STARTS_BYTES = /^[\s:=[(]*(0x)?[\da-f]{2}\b/i;
const NAMES_NUMBER =
  /(?<![a-z])(?:id|handle|addr|address|at|pc|sp|lr|ptr|offset|flags?|reg|time|ts|tick|base)\W*$/i;

/** The numbers above a table's columns: `0  1  2  3`, with no leading zeros. */
const isRuler = ({ tokens }: Run, line: string): boolean =>
  tokens.length >= 8 &&
  line.slice(tokens[0]?.to, tokens[1]?.from).length > 1 &&
  tokens.every(({ digits }, i) => digits === String(i) || digits.toLowerCase() === i.toString(16));

function looksLikeBytes({ form, tokens }: Run, radix: number, isSetOff: boolean): boolean {
  if (radix === 10) return tokens.length >= 4;
  const digits = tokens.map((token) => token.digits);
  const hasDigit = digits.some((word) => /\d/.test(word));
  const hasLetter = digits.some((word) => /[a-f]/i.test(word));
  const { length } = digits.join('');
  // In a sentence, a commit's short hash and a list of years are no data.
  if (form === 'solid' && !hasLetter)
    return length > 16 && (tokens.length === 1 || digits.some((word) => word.startsWith('0')));
  if (form === 'solid')
    return length > 16 || (length > 8 && isSetOff && (tokens.length > 1 || !tokens[0]?.isPrefixed));
  if (tokens[0]?.isPrefixed) return tokens.length >= 2;
  const pairs = digits.filter((word) => word.length === 2).length;
  if (form === 'joined') return tokens.length >= (hasLetter ? 3 : 4);
  if (pairs < tokens.length) return tokens.length >= 3 && hasDigit && (hasLetter || pairs >= 4);
  if (hasLetter) return pairs >= (hasDigit ? 2 : 3);
  // Within a sentence, a few pairs of digits may be a telephone number.
  if (digits.some((word) => word.startsWith('0'))) return pairs >= 3;
  return pairs >= (isSetOff ? 4 : 6);
}

function judge(run: Run, rest: string, counts: Count[], isPictured: boolean, radix: number): Judged {
  const before = rest.slice(Math.max(0, run.from - CONTEXT), run.from);
  const after = rest.slice(run.to, run.to + CONTEXT);
  const isLast = !/^[^|]*?\w/.test(after);
  const isAlone = isLast && !/[^\s[<]/.test(before);
  const size = run.bytes.length;
  const digits = run.tokens
    .slice(0, 8)
    .map((token) => token.digits)
    .join('');
  const isCounted = counts.some(
    ({ values, at, end, isNamed }) =>
      values.includes(size) &&
      (end <= run.from
        ? !/\w/.test(rest.slice(end, run.from)) || (isNamed && size > 1)
        : !/\w/.test(rest.slice(run.to, at)) && !STARTS_BYTES.test(rest.slice(end, end + CONTEXT))),
  );
  const isEnded = isLast || /^\s*[,;|()[\]'"]|^\s+\w+[=:]/.test(after);
  const isWord = /^[a-f]+$/.test(digits) && run.tokens.length === 1 && !isEnded;
  const isAnnounced = DATA_LABEL.test(before) || before.endsWith(`${MASK}#`);
  // `value: 5` and `read: 23.50` are numbers in decimal, as likely as not.
  const isNumber =
    radix === 10
      ? size < 2
      : (digits.length < 2 && !run.tokens[0]?.isPrefixed) ||
        (size === 2 && /^\d+\.\d+$/.test(rest.slice(run.from, run.to)));
  const isLabelled = isAnnounced && isEnded && !isNumber && !isWord;
  const isMac =
    run.form !== 'spaced' && size === 6 && run.tokens.length > 1 && (NAMES_DEVICE.test(before) || !isLast);
  const isSetOff = !/\w\s*$/.test(before);
  const isField = isLast && ENDS_LABEL.test(before);
  const isLongNumber =
    run.form === 'solid' && size >= 4 && (isField || (/[a-f]/i.test(digits) && (isSetOff || isLast)));
  const isShortPayload =
    isField &&
    run.form === 'spaced' &&
    digits.length === 2 * size &&
    (size > 1 || /^(0.|\d[a-f]|[a-f]\d)$/i.test(digits));

  let standing: Standing = 'weak';
  if (isPictured || (isCounted && !isWord) || (isLabelled && !(isMac && NAMES_DEVICE.test(before))))
    standing = 'sure';
  else if (isMac) standing = 'identifier';
  else if (looksLikeBytes(run, radix, isSetOff)) standing = 'sure';
  else if ((isLongNumber || isShortPayload) && !NAMES_NUMBER.test(before)) standing = 'identifier';
  // A time in `[12:00:01]` and the line number in `file.c:88` differ from line to line.
  const shape = `${run.form === 'solid' && size > 1 ? 'solid' : ''}${before.replace(/\b[\da-f]*\d[\da-f]*\b|\d+|\s+/gi, '')}`;
  let count: Judged['count'];
  if (before.endsWith(` ${size} `)) count = 'before';
  else if (!isSetOff && size > 2 && run.form === 'spaced' && rest.startsWith(`${size - 1} `, run.from))
    count = 'first';
  const isValueOfKey =
    /(\w=| #)$/.test(before) &&
    !isAnnounced &&
    !isCounted &&
    size > 2 &&
    /^[1-9]\d? /.test(rest.slice(run.from, run.from + 3));
  return { ...run, standing, shape, isLast, isAlone, count: isValueOfKey ? 'first' : count };
}

export function readLine(line: string, radix: number): LogLine {
  const { rest: masked, counts, isStamped } = fieldsOf(line);
  const { runs, end } = runsIn(line, masked, radix);
  const rest = masked.slice(0, end);
  const own = counts.filter(({ at }) => at < end).slice(0, 8);
  const judged = runs
    .filter((run) => !isRuler(run, rest))
    .map((run) => judge(run, rest, own, end < line.length && run.to === end && run.bytes.length > 1, radix));
  return { runs: judged, counts: own, isStamped, rest };
}

/** What the lines so far have shown, by which the doubtful runs of others are judged. */
export class Habits {
  private readonly shapes = new Set<string>();
  private readonly uncounted = new Set<string>();
  hasSure = false;

  learn({ runs }: LogLine): void {
    for (const run of runs) {
      if (run.standing !== 'sure') continue;
      this.hasSure = true;
      if (this.shapes.size >= MAX_SHAPES) continue;
      this.shapes.add(run.shape);
      if (!run.count) this.uncounted.add(run.shape);
    }
  }

  /** One line in 256 starts with its own length by chance, so all lines of a shape must. */
  startsWithCount(run: Judged): boolean {
    return run.count === 'first' && !this.uncounted.has(run.shape);
  }

  /** The runs of a line that are data. */
  payloadOf({ runs }: LogLine): Judged[] {
    const sure = runs.filter((run) => run.standing === 'sure');
    // `read 10: 01 02 03` has one payload, and `TX: 01 02 RX: 03 04` has two.
    if (sure.length > 1)
      return sure.filter((run, i) => run.bytes.length > 1 || i === sure.length - 1 || run.isLast);
    if (sure.length) return sure;
    const isUsual = (run: Judged): boolean =>
      this.shapes.has(run.shape) && (run.isLast || run.tokens.length > 1);
    const goesOn = (run: Judged): boolean =>
      run.isAlone &&
      this.hasSure &&
      (run.form !== 'solid' || run.standing !== 'weak') &&
      run.tokens[0]?.digits.length !== 1;
    const usual = runs.find((run) => isUsual(run) || goesOn(run));
    if (usual) return [usual];
    return this.hasSure ? [] : runs.filter((run) => run.standing === 'identifier');
  }
}
