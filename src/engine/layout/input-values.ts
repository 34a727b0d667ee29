// Values as they are typed for packing: `3, 1, 2`, a Python tuple or dict, a C initialiser or JSON.
import { ByteList } from '../values/byte-list';
import { bytesLiteral, unescapeInto } from '../values/escapes';
import { InputError, quote } from '../values/input-error';

export interface InputValue {
  at: number;
  length: number;
  /** The field that it is for, where it says so. */
  name?: string;
  /** A single value has `text`; a bracket has `items`. */
  text?: string;
  items?: InputValue[];
  /** The code of a character constant, such as `'A'`. */
  character?: number;
}

type Group = InputValue & { items: InputValue[] };

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const STRING = String.raw`(?:u8|[buUL])?(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')`;
/** As the tree and CSV write one that has a payload. */
const NAN = String.raw`[+-]?(?:NaN|nan)\(0x[\da-fA-F]+\)`;
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?`;
/** Python's `1 + 2j`, which is one value despite its spaces. */
const COMPLEX = String.raw`[+-]?${DECIMAL} *[+-] *${DECIMAL}[jJ]\b`;
/** A number may have apostrophes between its digits, and any word may have a colon inside it. */
const WORD = String.raw`${NAN}|${COMPLEX}|[+-]?\d\w*(?:'\w+)+(?:\.\w*)?(?!['\w])|(?:[^\s,[\]{}()="':]|:(?![\s[{("']|$))+`;
/** C's `.a.b[2]` and `[2]`. */
const DESIGNATOR = String.raw`(?:\.${NAME}|\[\d+\])+`;

const sticky = (pattern: string): RegExp => new RegExp(pattern, 'suy');
const GAP = sticky(String.raw`(?:[\s,]|/\*.*?\*/|(?://|#(?=\s))[^\n]*|;\s*$)*`);
const KEY = sticky(String.raw`(?:(${DESIGNATOR})|(${STRING}))\s*[:=]|(${WORD})\s*(?:=|:(?=[\s[{("']|$))`);
/** `a:1`, which could also be a word such as `host:80`. */
const TIGHT_KEY = sticky(String.raw`(${NAME})\s*:`);
const VALUE = sticky(`(${STRING})|(${WORD})|.`);

const CLOSERS: Record<string, string> = { '[': ']', '{': '}', '(': ')' };
const MAX_DEPTH = 100;

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

function readString(source: string, token: string, at: number): { text: string; character?: number } {
  const bytes = new ByteList();
  unescapeInto(bytes, source, at + token.search(/['"]/) + 1, at + token.length - 1);
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.view());
  // `\xff` means that byte, which only a literal can say. Text that looks like a literal needs one too.
  const isRaw = /^b|\\([xX][89a-fA-F]|[23][0-7]{2})/.test(token) || /^b['"]/.test(text);
  const [first, second] = isRaw ? bytes.view() : Array.from(text, (char) => char.codePointAt(0));
  return {
    text: isRaw ? bytesLiteral(bytes.view()) : text,
    character: token.endsWith("'") && second === undefined ? first : undefined,
  };
}

/** The names before a value, from the outermost in, and how much text they take. */
function readKey(
  source: string,
  at: number,
  isKey: (name: string) => boolean,
): { names: string[]; length: number } | undefined {
  const [tight, name] = matchAt(TIGHT_KEY, source, at) ?? [];
  if (tight && name && isKey(name)) return { names: [name], length: tight.length };
  const [all, designator, string, word = ''] = matchAt(KEY, source, at) ?? [];
  if (!all) return undefined;
  const names = designator?.match(/\[\d+\]|[^.[]+/g) ?? [string ? readString(source, string, at).text : word];
  return { names, length: all.length };
}

/** The values of the struct or array that a designator goes through. */
function itemsNamed(siblings: InputValue[], name: string, at: number): InputValue[] {
  const known = siblings.findLast((input) => input.name === name)?.items;
  const items = known ?? [];
  if (!known) siblings.push({ at, length: 1, name, items });
  return items;
}

function readValue(source: string, at: number): InputValue {
  const [token = '', string, word] = matchAt(VALUE, source, at) ?? [];
  const place = { at, length: token.length };
  if (string) return { ...place, ...readString(source, string, at) };
  if (word) return { ...place, text: word };
  if (Object.hasOwn(CLOSERS, token)) return { ...place, items: [] };
  if (/['"]/.test(token)) throw new InputError('This quote is never closed.', at);
  if (/[:=]/.test(token)) throw new InputError(`A field’s name is missing before ${quote(token)}.`, at);
  throw new InputError('A value is missing.', at);
}

/** `fieldNames` are the layout's, which tell `a:1` from a word. Within braces it is always a name and its value. */
export function parseInputValues(source: string, fieldNames: ReadonlySet<string>): InputValue[] {
  const all: Group = { at: source.length, length: 0, items: [] };
  const open = [all];
  const afterGap = (at: number): number => at + (matchAt(GAP, source, at)?.[0].length ?? 0);
  for (let at = afterGap(0); at < source.length; ) {
    const within = open.at(-1) ?? all;
    const opener = source.charAt(within.at);
    if (/[\]})]/.test(source.charAt(at))) {
      if (CLOSERS[opener] !== source.charAt(at))
        throw new InputError('This closing bracket has no opening bracket.', at);
      open.pop();
      at = afterGap(at + 1);
      continue;
    }
    const { names = [], length = 0 } =
      readKey(source, at, (name) => opener === '{' || fieldNames.has(name)) ?? {};
    const input = { ...readValue(source, afterGap(at + length)), name: names.pop() };
    if (open.length + names.length >= MAX_DEPTH)
      throw new InputError(`Brackets nest at most ${MAX_DEPTH} deep.`, at);
    names.reduce((items, name) => itemsNamed(items, name, at), within.items).push(input);
    if (input.items) open.push({ ...input, items: input.items });
    at = afterGap(input.at + input.length);
  }
  if (open.length > 1) throw new InputError('This bracket is never closed.', open.at(-1)?.at);
  return all.items;
}
