// What the readers of source code share: strings, comments, prompts and numbers.
import { InputError } from '../../values/input-error';
import { blank } from '../reading';

export interface Quoted {
  /** Of the opening quote, and just past the closing one. */
  start: number;
  end: number;
  /** The length of a quote: 3 for Python's long strings. */
  mark: number;
  /** Such as `b` or `rb`, in lower case. */
  prefix: string;
  isOpen: boolean;
}

export interface Source {
  /** The text with its comments and prompts blanked, so that places stay the same. */
  code: string;
  strings: Quoted[];
  remarks: string[];
}

const PROMPT =
  /^(>>> |\$ |> |\(gdb\) |\(lldb\) |irb\S*> |iex\S*> |jshell> |PS [^>\r\n]*> |In \[\d+\]: |```).*$/gm;
/** What C and its compilers let stand in a declaration, with arguments that are no data. */
export const ATTRIBUTE =
  /\b(?:__attribute(?:__)?|__declspec|_?[aA]lignas|_Pragma|_*(?:aligned|ALIGNED|ALIGN|align|section|at|asm)_*)\s*\((?:[^()]|\((?:[^()]|\([^()]{0,99}\)){0,200}\)){0,200}\)|\[\[[a-z][\w:]+(?:\([^()]{0,99}\))?\]\]/g;
const RESULT =
  /^(Out\[\d+\]:|\$\d+ = (?:\([\w *]+\) )?0x\w+ (?:<[\w+:]+> )?(?=['"])|\$\d+ ==?>?|=>|\[\d+\](?= +[\da-f]{2} ))/gm;

function stringAt(text: string, start: number): Quoted {
  const quote = text.charAt(start);
  const mark = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  const prefix =
    /(?<!\w)(b|rb|br|r|u8|x|hex)$/i.exec(text.slice(Math.max(0, start - 4), start))?.[0].toLowerCase() ?? '';
  for (let at = start + mark.length; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === quote && text.startsWith(mark, at))
      return { start, end: at + mark.length, mark: mark.length, prefix, isOpen: false };
  }
  return { start, end: text.length, mark: mark.length, prefix, isOpen: true };
}

/** In an assembler's source, `;` and `@` start comments too. */
export function scanSource(given: string, isAssembler = false): Source {
  const unprompted = given.replace(PROMPT, blank);
  const hasPrompts = unprompted !== given && /\S/.test(unprompted);
  const text = (hasPrompts ? unprompted : given.replace(/^(>>>|\$|>) /, blank)).replace(RESULT, blank);
  // The quote in Verilog's 8'hFF and in C++'s 1'000 opens nothing.
  const opening = new RegExp(
    `"|(?<!\\d)'|//|/\\*|\\(\\*|#(?![x$[(]|N/A|DIV/0|(?:VALUE|REF|NUM|NULL)!|NAME\\?|[\\da-f]{2}\\b|\\d)(?<!\\w#)|--\\s${isAssembler ? '|;|@\\s' : ''}`,
    'gi',
  );
  const lineEnd = /[\r\n]|$/g;
  const strings: Quoted[] = [];
  const pieces: string[] = [];
  let kept = 0;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const { 0: mark, index } = found;
    if (mark === '"' || mark === "'") {
      strings.push(stringAt(text, index));
      opening.lastIndex = strings.at(-1)?.end ?? text.length;
      continue;
    }
    lineEnd.lastIndex = index;
    const close = mark.endsWith('*')
      ? text.indexOf(mark === '/*' ? '*/' : '*)', index + 2) + 2
      : (lineEnd.exec(text)?.index ?? 0);
    const end = close > index + 1 || !mark.endsWith('*') ? close : text.length;
    pieces.push(text.slice(kept, index), text.slice(index, end).replace(/[^\r\n]+/g, blank));
    kept = opening.lastIndex = end;
  }
  return {
    code: pieces.join('') + text.slice(kept),
    strings,
    remarks: hasPrompts ? ['Skipped the prompts.'] : [],
  };
}

export interface Literal {
  value: bigint | number;
  /** For hex that says so, the digits that it was written with. */
  hexDigits?: number;
}

const SUFFIX = /(?<=[\da-f])_?([ui](8|16|32|64)|u?l{0,2}|u?y|u?s)$/i;
const FORMS: [form: RegExp, prefix: string][] = [
  [/^(?:0x|\$|&h|#x|#\$?|\\x|\d*'h|16#|16r)([\da-f]+)#?$/i, '0x'],
  [/^([\da-f]+)h$/i, '0x'],
  [/^(?:0b|%|#b|&b|\d*'b|2#)([01]+)#?$/i, '0b'],
  [/^([01]{3,})b$/i, '0b'],
  [/^(?:0o|#o|&o|\d*'o|8#)([0-7]+)#?$/i, '0o'],
  [/^([0-7]+)[oq]$/i, '0o'],
  [/^\d*'d(\d+)$/i, ''],
];
const BARE: Record<number, [form: RegExp, prefix: string]> = {
  8: [/^([0-7]+)$/, '0o'],
  10: [/^(\d+)$/, ''],
  16: [/^([\da-f]+)$/i, '0x'],
};
const MAX_DIGITS = 140;

/** An integer as any common language writes it. `radix` is that of a number that does not say. */
export function parseLiteral(word: string, radix: number): Literal | undefined {
  if (word.length > MAX_DIGITS) return undefined;
  if (radix === 10 && /^-?\d{1,9}$/.test(word)) return { value: Number(word) };
  if (/^0x[\da-f]{1,2}$/i.test(word)) return { value: Number(word), hexDigits: word.length - 2 };
  const unsigned = word.replace(/^[+-]/, '').replace(SUFFIX, '').replaceAll('_', '');
  for (const [form, prefix] of [BARE[radix] as [RegExp, string], ...FORMS]) {
    const digits = form.exec(unsigned)?.[1];
    if (!digits) continue;
    const size = /h$/i.test(unsigned) ? digits.replace(/^0(?=[a-f])/i, '').length : digits.length;
    return {
      value: BigInt(prefix + digits) * (word.startsWith('-') ? -1n : 1n),
      hexDigits: prefix === '0x' ? size : undefined,
    };
  }
  return undefined;
}

export function notFitting(word: string, at: number, size: number): InputError {
  const [least, most] = [-(2n ** BigInt(8 * size - 1)), 2n ** BigInt(8 * size) - 1n];
  return new InputError(
    `${word} does not fit in ${size === 1 ? 'a byte' : `${size} bytes`}: the range is ${least} to ${most}.`,
    at,
    word.length,
  );
}

/** Erlang's `<<"AB",0>>`, and gdb's `"AB", '\000' <repeats 9 times>` and `{65 'A'}`: text and numbers in one list. */
export const isMixedList = (code: string): boolean =>
  /^\s*<<[^<]|(?<=['"]) <repeats \d+ times>|<incomplete sequence \\|^\s*\{-?\d+ '/.test(code);
