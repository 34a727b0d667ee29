import { InputError } from '../../values/input-error';

export interface Token {
  kind: 'name' | 'number' | 'string' | 'character' | 'mark' | 'pragma' | 'end';
  text: string;
  /** Where it stands in the source; for what a macro made, where the macro was used. */
  at: number;
  length: number;
  startsLine?: boolean;
  followsSpace?: boolean;
  /** The macros that it came out of, which do not expand in it again. */
  hidden?: readonly string[];
}

const TOKEN =
  /([\r\n]+)|((?:[^\S\r\n]|\\[ \t]*\r?\n|[\u200b\cZ])+|\/\/(?:\\\r?\n|[^\r\n])*)|((?:u8|[uUL])?"(?:\\[\s\S]|[^"\\\r\n])*")|([uUL]?'(?:\\.|[^'\\\r\n])+')|([\p{L}_$][\p{L}\p{N}_$]*)|(\.?\d(?:[eEpP][+-]|[\w.]|'(?=\w))*)|(\/\*|\.\.\.|##|<<|>>|[<>=!]=|&&|\|\||->|::|.)/suy;
const KINDS = ['string', 'character', 'name', 'number', 'mark'] as const;

export function tokenize(source: string): Token[] {
  // A word processor's quotes have the same length as plain ones.
  const text = source.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  const tokens: Token[] = [];
  let [startsLine, followsSpace] = [true, false];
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
    tokens.push({ kind, text: all, at, length: all.length, startsLine, followsSpace });
    [startsLine, followsSpace] = [false, false];
  }
  return tokens;
}

export const faultAt = ({ at, length }: Token, message: string): InputError =>
  new InputError(message, at, length || 1);
