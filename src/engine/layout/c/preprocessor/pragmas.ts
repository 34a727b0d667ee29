// What the preprocessor tells the parser between the tokens of the source.

import { quote } from '../../../values/input-error';
import type { Pragma } from '../token-annotations';
import { closerOf, spelling, type Token, tokenize } from '../tokens';

export const pragmaToken = (place: Token, pragma: Pragma): Token => ({
  ...place,
  kind: 'pragma',
  text: '#pragma',
  guesses: undefined,
  pragma,
});

/** `words` are what stands in the brackets of `#pragma pack`. */
export function packingOf(words: readonly string[]): Pragma {
  const number = words.find((word) => /^\d/.test(word));
  const pack = Number(number?.replace(/[ul]+$/i, ''));
  if (number && ![0, 1, 2, 4, 8, 16].includes(pack))
    return { is: 'fault', message: '#pragma pack takes 1, 2, 4, 8 or 16.' };
  const [first] = words;
  const label = words.slice(1).find((word) => word !== number);
  if (first === 'push' || first === 'pop')
    return { is: 'pack', action: first, label, pack: number ? pack : undefined };
  if (first && !number) return { is: 'fault', message: `${quote(first)} is not a number.` };
  return { is: 'pack', action: 'set', pack: pack || undefined };
}

/** Nothing for a pragma that has no bearing on a layout. */
export function pragmaOf(line: readonly Token[]): Pragma | undefined {
  const [name, ...words] = line.filter(({ kind }) => kind !== 'mark').map(({ text }) => text);
  const [first] = words;
  if (name === 'pack') return first === 'show' ? undefined : packingOf(words);
  if (name === 'endian' || name === 'scalar_storage_order') {
    if (first === 'big' || first === 'little')
      return name === 'endian' ? { is: 'endian', order: first } : unsupported(line);
    return name === 'endian' ? { is: 'fault', message: 'Write #pragma endian big, or little.' } : undefined;
  }
  const changesLayout =
    /^(ms_struct on|options? align|align (=|\()|packed|PACK|push_align|p[ack]{2,4} \()/.test(spelling(line));
  return changesLayout ? unsupported(line) : undefined;
}

const unsupported = (line: readonly Token[]): Pragma => ({
  is: 'stop',
  message: `${quote(`#pragma ${spelling(line)}`)} is not understood, and is ignored.`,
});

/** `_Pragma("pack(1)")` and Microsoft's `__pragma(pack(1))` are pragmas too. */
export function withPragmaOperators(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const isOperator = (token.text === '_Pragma' || token.text === '__pragma') && tokens[i + 1]?.text === '(';
    if (!isOperator) {
      result.push(token);
      continue;
    }
    const close = closerOf(tokens, i + 1);
    const inner = tokens.slice(i + 2, close);
    const pragma = pragmaOf(token.text === '_Pragma' ? tokenize(spelling(inner).slice(1, -1)) : inner);
    if (pragma)
      result.push(pragmaToken(token, pragma.is === 'pack' ? { ...pragma, guesses: token.guesses } : pragma));
    i = close;
  }
  return result;
}
