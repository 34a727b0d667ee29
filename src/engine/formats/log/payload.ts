// Which of a line's runs are its data.
import { type Count, DATA_LABEL, fieldsOf, MASK } from './fields';
import { type Run, runsIn } from './runs';

/**
 * - `sure`: a label, a count or its own looks say that it is bytes.
 * - `identifier`: an address, a lone long number, a field with a pair or two, or a command's arguments. It is data only in a text that has no other.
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
  /** No word stands right before it: it starts its line, or follows a label. */
  isSetOff: boolean;
  /** A word such as `RX:` says that it is data. */
  isAnnounced: boolean;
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
const NAMES_DEVICE =
  /(?<![a-z])(?:device|dev|mac|addr|address|bssid|bda|peer|from|to|src|dst|controller|ether|sta|station|client)\W*$|\[$/i;
const ENDS_LABEL = new RegExp(`[:=${MASK}]\\s*$`);
const STARTS_BYTES = /^[\s:=[(]*(0x)?[\da-f]{2}\b/i;
const NAMES_NUMBER =
  /(?<![a-z])(?:id|handle|addr|address|at|pc|sp|lr|ptr|offset|flags?|reg|time|ts|tick|base)\W*$/i;
/** Labels that stand before a measurement as often as before bytes. */
const NAMES_MEASUREMENT = /(?:value|got|in|out)\W*$/i;
const SHELL_PROMPT = /^\s*(?:\[?[\w.-]+@[\w.-]+[: ][^$#]*[$#]|\$) +[a-z./][\w./-]{2,} /;
const IP_ADDRESS = /^(?:[1-9]\d\.){3}[1-9]\d$/;
const POINTER = /^(?:ffff|0000)[\da-f]{12}$/i;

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

/** A time in `[12:00:01]` and the line number in `file.c:88` differ from line to line. */
export const shapeOf = (before: string): string =>
  before.slice(-CONTEXT).replace(/\b[\da-f]*\d[\da-f]*\b|\d+|\s+/gi, '');

/** In `[1]: 10` the 1 is an index. */
const isAfterCount = (between: string, size: number, isNamed: boolean): boolean =>
  /\w/.test(between) ? isNamed && size > 1 : isNamed || size > 1 || !/[:=]/.test(between);

/** In `opcode 0x000c, len 2` the count is the next field, and says nothing of the number before it. */
const isBeforeCount = (between: string, { tokens }: Run): boolean =>
  !/\w/.test(between) && !(between.includes(',') && tokens.length === 1 && tokens[0]?.isPrefixed);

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
        ? isAfterCount(rest.slice(end, run.from), size, isNamed)
        : isBeforeCount(rest.slice(run.to, at), run) && !STARTS_BYTES.test(rest.slice(end, end + CONTEXT))),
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
  const written = rest.slice(run.from, run.to);
  const isAddress = isMac || IP_ADDRESS.test(written) || POINTER.test(written);
  const isMeasurement = /^[1-9]\d$/.test(written) && NAMES_MEASUREMENT.test(before);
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
  if (isPictured || (isCounted && !isWord)) standing = 'sure';
  else if (isLabelled)
    standing = isMeasurement || (isAddress && NAMES_DEVICE.test(before)) ? 'identifier' : 'sure';
  else if (isAddress) standing = 'identifier';
  else if (looksLikeBytes(run, radix, isSetOff) || (isAlone && /^0x\w\w$/.test(written))) standing = 'sure';
  else if ((isLongNumber || isShortPayload) && !NAMES_NUMBER.test(before))
    standing = isShortPayload && size > 1 && /\b0/.test(written) ? 'sure' : 'identifier';
  if (standing === 'sure' && SHELL_PROMPT.test(rest.slice(0, CONTEXT))) standing = 'identifier';
  const shape = `${run.form === 'solid' && size > 1 ? 'solid' : ''}${shapeOf(before)}`;
  let count: Judged['count'];
  if (/\s(\d+) {1,2}$/.exec(before)?.[1] === String(size)) count = 'before';
  else if (!isSetOff && size > 2 && run.form === 'spaced' && rest.startsWith(`${size - 1} `, run.from))
    count = 'first';
  const isValueOfKey =
    /(\w=| #)$/.test(before) &&
    !isAnnounced &&
    !isCounted &&
    size > 2 &&
    /^[1-9]\d? /.test(rest.slice(run.from, run.from + 3));
  return {
    ...run,
    standing,
    shape,
    isLast,
    isAlone,
    isSetOff,
    isAnnounced,
    count: isValueOfKey ? 'first' : count,
  };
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
