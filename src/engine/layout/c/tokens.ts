import { InputError } from '../../values/input-error';
import type { Guess, Pragma } from './token-annotations';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'character' | 'mark' | 'pragma' | 'end';
  text: string;
  /** Where it stands in the source. For what a macro or an #include brought, that is where they stand. */
  at: number;
  length: number;
  /** The included file that it is from, and its line there. */
  file?: string;
  line?: number;
  startsLine?: boolean;
  followsSpace?: boolean;
  /** The macros that it came out of, which do not expand in it again. */
  hidden?: readonly string[];
  /** What had to be guessed for it to be here. */
  guesses?: readonly Guess[];
  /** It is known to be a macro that has no definition here, though it stands where a name could. */
  isMacro?: boolean;
  pragma?: Pragma;
}

const TOKEN =
  /([\r\n]+)|((?:[^\S\r\n]|\\[ \t]*\r?\n|[\u200b\cZ])+|\/\/(?:\\\r?\n|[^\r\n])*)|((?:u8|[uUL])?R"(?<fence>\w*)\([\s\S]*?\)\k<fence>"|(?:u8|[uUL])?"(?:\\[\s\S]|[^"\\\r\n])*")|([uUL]?'(?:\\.|[^'\\\r\n])+')|([\p{L}_$][\p{L}\p{N}_$]*)|(\.?\d(?:[eEpP][+-]|[\w.]|'(?=\w))*)|(\/\*|\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||->|::|.)/suy;
/** By their groups in the pattern, from the third. A raw string's fence is a group too. */
const KINDS = ['string', undefined, 'character', 'name', 'number', 'mark'] as const;

export function tokenize(source: string): Token[] {
  // A word processor's quotes have the same length as plain ones.
  const text = source.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  const tokens: Token[] = [];
  let startsLine = true;
  let followsSpace = false;
  let line = 1;
  let nextBreak = text.indexOf('\n');
  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const { 0: all, index: at } = found;
    if (all === '/*') {
      const end = text.indexOf('*/', at + 2);
      if (end < 0) throw new InputError('This comment is never closed.', at, 2);
      TOKEN.lastIndex = end + 2;
    }
    if (found[1] || found[2] || all === '/*') {
      startsLine ||= Boolean(found[1]);
      followsSpace = true;
      continue;
    }
    const kind = KINDS.find((_, i) => found?.[i + 3]) ?? 'mark';
    for (; nextBreak >= 0 && nextBreak < at; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    tokens.push({ kind, text: all, at, length: all.length, line, startsLine, followsSpace });
    startsLine = false;
    followsSpace = false;
  }
  return tokens;
}

/** A copy of `token` that stands at `place`. Every key is spelt out, since tokens of one shape copy several times faster. */
export const placedAt = (
  token: Token,
  place: Pick<Token, 'at' | 'length' | 'file' | 'line' | 'startsLine'>,
  hidden = token.hidden,
): Token => ({
  kind: token.kind,
  text: token.text,
  at: place.at,
  length: place.length,
  file: place.file,
  line: place.line,
  startsLine: place.startsLine,
  followsSpace: token.followsSpace,
  hidden,
  guesses: token.guesses,
  pragma: token.pragma,
});

export const spelling = (tokens: readonly Token[], between = ' '): string =>
  tokens.map(({ text }) => text).join(between);

/** A message about a token of an included file says where in that file it stands. */
export const located = ({ file, line }: Token, message: string): string =>
  file ? `In ${file}, line ${line}: ${message}` : message;

export const faultAt = (token: Token, message: string): InputError =>
  new InputError(located(token, message), token.at, token.length || 1);

/** The index of the bracket that closes the one at `open`, or the end. */
export function closerOf(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]?.text;
  const closer = { '(': ')', '[': ']', '{': '}' }[opener ?? ''];
  let depth = 0;
  for (let i = open; i < tokens.length; i++) {
    const text = tokens[i]?.text;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return i;
  }
  return tokens.length;
}
