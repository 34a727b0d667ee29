// The words of an expression.
import { quote } from '../../values/input-error';
import type { Entry } from './yaml';

export interface Token {
  text: string;
  at: number;
}

const WORD =
  /\s*(?:#[^\n]*\s*)*(f"|"(?:[^"\\]|\\.)*"|'[^']*'|0[xXbBoO]\w*|(?:\d[\d_]*(?:\.\d+|\.(?![a-zA-Z_]))?|\.\d+)(?:[eE][+-]?\d+)?|[a-zA-Z_]\w*|::|<<|>>|[<>=!]=|\S|$)/sy;

/** An empty token ends the text. */
export function tokenAt(text: string, from: number): Token {
  WORD.lastIndex = from;
  const word = WORD.exec(text)?.[1] ?? '';
  return { text: word, at: WORD.lastIndex - word.length };
}

/** With YAML's `010` for eight beside the language's `0o10`. */
export function integerIn(text: string): bigint | undefined {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)$/i.exec(text.replaceAll('_', '')) ?? [];
  if (!digits || text.startsWith('_')) return undefined;
  return BigInt(digits.replace(/^0(?=[0-7]+$)/, '0o')) * (sign === '-' ? -1n : 1n);
}

const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  '"': '"',
  "'": "'",
  '\\': '\\',
};

/** The text between double quotes, which starts at `at` in the entry. */
export function unescaped(text: string, entry: Entry, at: number): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[0-7]+|.)/gs, (all, code: string, index: number) => {
    if (code.length > 1 || /[0-7]/.test(code))
      return String.fromCharCode(code.startsWith('u') ? parseInt(code.slice(1), 16) : parseInt(code, 8));
    const char = ESCAPES[code];
    if (char === undefined)
      throw entry.fault(
        `${quote(all)} is not an escape. Those are \\n and its like, \\u00e9 and octal digits.`,
        at + index,
        2,
      );
    return char;
  });
}
