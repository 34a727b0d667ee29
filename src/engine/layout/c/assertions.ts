// A header's own checks of its sizes. One that fails shows a wrong guess, or the wrong target.
import { attempt, quote } from '../../values/input-error';
import type { Context } from './context';
import { parseInteger } from './expressions';
import { guessAt, merged } from './guesses';
import { scopeOf } from './scope';
import { closerOf, spelling } from './tokens';

const ASSERTION = /^(_?static_assert|\w*_STATIC_ASSERT|BUILD_ASSERT|\w*VERIFY_STATIC|C_ASSERT)$/i;

/** Reads one, and says whether one was next. The structs that it names get a warning if it fails. */
export function readAssertion(context: Context): boolean {
  const { cursor, names } = context;
  const token = cursor.peek();
  if (!ASSERTION.test(token.text) || cursor.peek(1).text !== '(') return false;
  const close = closerOf(cursor.tokens, cursor.index + 1);
  const from = cursor.index + 2;
  cursor.index = from;
  const { value } = attempt(() => parseInteger(cursor, scopeOf(context)));
  const condition = cursor.tokens.slice(from, cursor.index);
  cursor.index = close + 1;
  // It adds nothing to the struct that it may stand in.
  for (const each of condition) each.guesses = undefined;
  if (value !== 0n) return true;
  const written = spelling(condition)
    .replace(/ ?\( /g, '(')
    .replace(/ ([),])/g, '$1');
  const guess = guessAt(
    token,
    `The header’s own check ${quote(written)} fails. Try another target or packing.`,
  );
  for (const { text } of condition) {
    const type = names.find(text, names.typedefs, names.tags);
    if (type?.kind === 'struct') type.definition.guesses = merged([guess], type.definition.guesses);
  }
  return true;
}
