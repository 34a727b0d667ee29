// `static const int N = 4;` and `constexpr auto N{4};` give an array's length in C++.
import { InputError } from '../../values/input-error';
import type { Context } from './context';
import { parseTypedInteger } from './expressions';
import { guessesIn, merged } from './guesses';
import { converted, typed } from './integers';
import { skipStatement } from './methods';
import { scopeOf } from './scope';
import { readSpecifier } from './specifiers';
import { guessesOf, isFloat } from './types';

/** Whether the words that are next declare a constant, and its value follows them. */
function startsConstant({ cursor }: Context): boolean {
  let isConstant = false;
  let ahead = 0;
  for (; cursor.peek(ahead).kind === 'name' && ahead < 10; ahead++) {
    const { text } = cursor.peek(ahead);
    if (/^(struct|union|enum|class|typedef|namespace)$/.test(text)) return false;
    isConstant ||= text === 'const' || text === 'constexpr';
  }
  return isConstant && ahead > 2 && /^[={]$/.test(cursor.peek(ahead).text);
}

function readAll(context: Context): void {
  const { cursor, names, int, preprocessed } = context;
  const from = cursor.index;
  const { type: declared } = readSpecifier(context);
  do {
    const name = cursor.next();
    cursor.accept('=');
    const isBraced = cursor.accept('{');
    const { value, type } = parseTypedInteger(cursor, scopeOf(context));
    if (isBraced) cursor.expect('}');
    if (!cursor.is(',') && !cursor.is(';')) cursor.unexpected('“;”');
    const isInteger = declared.kind === 'scalar' && !isFloat(declared);
    const own = guessesIn(cursor.tokens.slice(from, cursor.index + 1));
    const guesses = merged(own, guessesOf(declared), preprocessed.alternatives.get(name.text));
    names.declare(names.constants, name.text, {
      ...(isInteger ? converted(value, declared, int) : typed(value, type)),
      guesses,
    });
  } while (cursor.accept(','));
}

/** Says whether constants were next. One that is no integer, or cannot be worked out, stays undefined. */
export function readConstants(context: Context): boolean {
  const { cursor } = context;
  if (!startsConstant(context)) return false;
  const from = cursor.index;
  try {
    readAll(context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  cursor.index = from;
  skipStatement(context);
  // Its guesses reach only what uses it, not the struct around it.
  for (const token of cursor.tokens.slice(from + 1, cursor.index)) token.guesses = undefined;
  return true;
}
