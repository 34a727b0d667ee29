// The runs of numbers in a log's line, any of which could be its data.
import { Likeness, likeness, pictureOf } from '../dump/text-column';

export interface Token {
  /** Of the digits, after any `0x`. */
  at: number;
  end: number;
  digits: string;
  /** Where its `0x` or its sign starts, and where its `h` ends. */
  from: number;
  to: number;
  isPrefixed: boolean;
}

export interface Run {
  /** `01 02`, `01:02` or `0102`. */
  form: 'spaced' | 'joined' | 'solid';
  tokens: Token[];
  bytes: Uint8Array;
  from: number;
  to: number;
}

const HEX = /(?<!\w)(0x|\\x|\$)?([\da-f]+)h?(?!\w)|(\\x)([\da-f]{2})/gi;
const DECIMAL = /(?<![\w.])()(-?\d{1,3})(?!\w|\.\d)/g;
const JOINT = /^(?:[:.|-]|\]\[|><)$/;
const SPACE = /^(?:[ \t]*[,;]?[ \t]*| [-|] |['"], ?['"]|\] \[|> <|\), +¦ \()$/;

function tokensIn(line: string, radix: number): Token[] {
  return Array.from(line.matchAll(radix === 16 ? HEX : DECIMAL), (found) => {
    const prefix = found[1] ?? found[3] ?? '';
    const digits = found[2] ?? found[4] ?? '';
    const at = found.index + prefix.length;
    const to = found.index + found[0].length;
    return { at, end: at + digits.length, digits, from: found.index, to, isPrefixed: prefix !== '' };
    // An `h` makes a number only of two digits, so that “each” stays a word.
  }).filter(
    (token) => token.to === token.end || (/^0?\w\w$/.test(token.digits) && !/^[a-f]+$/.test(token.digits)),
  );
}

function runOf(form: Run['form'], tokens: Token[], radix: number): Run {
  const words =
    form === 'solid'
      ? tokens.flatMap(({ digits }) => digits.match(/../g) ?? [])
      : tokens.map(({ digits }) => digits);
  const bytes = Uint8Array.from(words, (word) => parseInt(word, radix));
  return { form, tokens, bytes, from: tokens[0]?.from ?? 0, to: tokens.at(-1)?.to ?? 0 };
}

/** Cuts a list wherever `belongs` says that an item does not go on from the group before it. */
function grouped(tokens: Token[], belongs: (group: Token[], next: Token) => boolean): Token[][] {
  const groups: Token[][] = [];
  for (const token of tokens) {
    const group = groups.at(-1);
    if (group && belongs(group, token)) group.push(token);
    else groups.push([token]);
  }
  return groups;
}

const gapOf = (line: string, before?: Token, after?: Token): string =>
  before && after ? line.slice(before.to, after.from) : '\n';
const isByte = ({ digits }: Token): boolean => digits.length <= 2;
const isPair = (token?: Token): boolean => token?.digits.length === 2;

/** Takes out the groups such as `01:02:03`, and leaves the tokens that stand alone in `loose`. */
function joinedRuns(line: string, tokens: Token[], loose: Token[]): Run[] {
  const runs: Run[] = [];
  const groups = grouped(tokens, (group, next) => JOINT.test(gapOf(line, group.at(-1), next)));
  for (const [i, whole] of groups.entries()) {
    const [following = []] = groups.slice(i + 1, i + 2);
    const goesOn =
      following.length === 1 && isPair(following[0]) && gapOf(line, whole.at(-1), following[0]) === ' ';
    // A dash may mark the middle of a row, and a colon may end a label such as `ADC:` or `4:`.
    const isLoose = whole.length === 2 && goesOn && isPair(whole[1]);
    const isMiddle =
      isLoose && gapOf(line, loose.at(-1), whole[0]) === ' ' && isPair(loose.at(-1)) && isPair(whole[0]);
    if (whole.length === 1 || isMiddle) {
      loose.push(...whole);
      continue;
    }
    if (isLoose && !isPair(whole[0]) && /[:-]/.test(gapOf(line, whole[0], whole[1]))) {
      loose.push(whole[1] as Token);
      continue;
    }
    // A modem's reply has its payload among other fields: `+EVT:-45:8:48656C6C6F`.
    loose.push(...whole.filter(({ digits }) => digits.length > 8 && /[a-f]/i.test(digits)));
    const joint = gapOf(line, whole.at(-2), whole.at(-1));
    const hasLabel =
      whole.length > 3 &&
      !whole[0]?.isPrefixed &&
      (gapOf(line, whole[0], whole[1]) !== joint || (joint === ':' && !isByte(whole[0] as Token)));
    const group = hasLabel && isPair(whole[1]) ? whole.slice(1) : whole;
    if (group.some((token, k) => k && gapOf(line, group[k - 1], token) !== joint)) continue;
    // With no letter and no leading zeros, it is a version or an IP address.
    const isHex =
      group.every(isPair) || group.some(({ digits, isPrefixed }) => isPrefixed || /[a-f]/i.test(digits));
    if (group.every(isByte) && isHex) runs.push(runOf('joined', group, 16));
    else if (group.length > 2 && group.every(({ digits }) => digits.length === 4))
      runs.push(runOf('solid', group, 16));
  }
  return runs;
}

/** Leaves out a table's first columns, which stand further apart than its bytes, and lone digits beside pairs. */
function trimmed(line: string, tokens: Token[]): Token[] {
  let start = 0;
  const narrowest = tokens
    .slice(1, 9)
    .reduce((least, token, i) => Math.min(least, token.end - (tokens[i] as Token).end), Infinity);
  for (let i = 0; i < 3 && i + 3 < tokens.length; i++) {
    const [token, next] = tokens.slice(i, i + 2) as [Token, Token];
    if (gapOf(line, token, next).length > 2 && next.end - token.end > narrowest + 1) start = i + 1;
  }
  const rest = tokens.slice(start);
  const isPadded = rest.some(({ digits }) => /^0./.test(digits));
  if (!isPadded || rest[0]?.isPrefixed) return rest;
  return rest.slice(rest.findIndex(isPair), rest.findLastIndex(isPair) + 1);
}

/** The column of characters that pictures a row may look like numbers itself. Gives the number of tokens before it. */
function countBeforePicture(line: string, { tokens, bytes, form }: Run): number | undefined {
  if (form === 'solid' || tokens.length > 64) return undefined;
  for (let count = tokens.length; count > 0; count--) {
    const rest = line.slice(tokens[count - 1]?.to);
    const column = rest.trim();
    const isSetOff = /^(\s\s|\s*[|'])/.test(rest) || (count === tokens.length && count > 3);
    if (isSetOff && likeness(column, pictureOf(bytes.subarray(0, count))) === Likeness.Exact) return count;
  }
  return undefined;
}

export interface Runs {
  runs: Run[];
  /** Where a column of characters starts, or else the line's length. */
  end: number;
}

/** `rest` is `line` with its fields masked. */
export function runsIn(line: string, rest: string, radix: number): Runs {
  const tokens = tokensIn(rest, radix);
  const loose: Token[] =
    radix === 16 ? [] : tokens.filter(({ digits }) => Number(digits) >= -128 && Number(digits) < 256);
  const runs = radix === 16 ? joinedRuns(rest, tokens, loose) : [];
  const isSolid = (token: Token): boolean => radix === 16 && !isByte(token);
  const groups = grouped(loose, (group, next) => {
    const [first] = group as [Token];
    const last = group.at(-1) as Token;
    const gap = gapOf(rest, last, next);
    if (first.isPrefixed !== next.isPrefixed) return false;
    if (radix === 10 && gap.includes('-')) return false;
    if (!isSolid(first)) return !isSolid(next) && (SPACE.test(gap) || (group.length > 2 && gap === '-'));
    // The last group of a row may be short.
    const size = first.digits.length;
    const canEnd = group.length > 1 || (rest[first.from - 1] === '<' && rest[next.to] === '>');
    const fits = next.digits.length === size || (canEnd && next.digits.length < size);
    return SPACE.test(gap) && last.digits.length === size && fits && next.digits.length % 2 === 0;
  });
  for (const group of groups) {
    if (!isSolid(group[0] as Token))
      runs.push(runOf('spaced', radix === 16 ? trimmed(rest, group) : group, radix));
    else if ((group[0] as Token).digits.length % 2 === 0) runs.push(runOf('solid', group, radix));
  }
  runs.sort((a, b) => a.from - b.from);
  for (const [i, run] of runs.slice(0, 16).entries()) {
    const count = countBeforePicture(line, run);
    if (count === undefined) continue;
    const pictured = runOf(run.form, run.tokens.slice(0, count), radix);
    return { runs: [...runs.slice(0, i), pictured], end: pictured.to };
  }
  return { runs, end: line.length };
}
