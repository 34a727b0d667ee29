// What kind of statement is next at the top level of a header.
import type { Context } from './context';
import { ATTRIBUTE, QUALIFIER, TAGGED } from './keywords';
import { meaningOf } from './macro-names';
import { surveySkipped } from './preprocessor/skipped';
import { closerOf, type Token } from './tokens';
import { hasTellingName, mayBeMacro, pastCall } from './unknown-macros';

/** A macro that opens or closes a region, or is harmless, stands by itself, unless it packs what follows. */
function isPrefixMacro(context: Context, token: Token): boolean {
  if (!mayBeMacro(context, token)) return false;
  const { side, isHarmless } = meaningOf(token.text);
  return !isHarmless && (!side || (side === 'begin' && hasTellingName(token)));
}

/** How far ahead the first token is that is no attribute, qualifier or macro that is not defined. */
function pastPrefixes(context: Context): number {
  const { cursor } = context;
  for (let ahead = 0; ; ) {
    const token = cursor.peek(ahead);
    if (token.text === '[' && cursor.peek(ahead + 1).text === '[')
      ahead = closerOf(cursor.tokens, cursor.index + ahead) + 1 - cursor.index;
    else if (ATTRIBUTE.test(token.text) || isPrefixMacro(context, token)) ahead = pastCall(cursor, ahead);
    else if (QUALIFIER.test(token.text) || token.text === 'static') ahead++;
    else return ahead;
  }
}

/** Whether a typedef, a definition or C++'s declaration of a struct starts here. */
export function startsDefinition(context: Context): boolean {
  const { cursor } = context;
  let ahead = pastPrefixes(context);
  const { text: keyword } = cursor.peek(ahead++);
  if (!TAGGED.test(keyword)) return keyword === 'typedef';
  if (context.isCpp && cursor.peek(ahead + 1).text === ';') return true;
  let isFunction = false;
  for (; /^(name|pragma)$/.test(cursor.peek(ahead).kind); ahead = pastCall(cursor, ahead)) {
    const token = cursor.peek(ahead);
    isFunction = cursor.peek(ahead + 1).text === '(' && !ATTRIBUTE.test(token.text) && !hasTellingName(token);
  }
  const { text } = cursor.peek(ahead);
  return text === '[' ? cursor.peek(ahead + 1).text === '[' : /^[{:]$/.test(text) && !isFunction;
}

/** Whether a macro is next that is a statement by itself, and not the first word of a prototype or a variable. */
export function startsLoneMacro(context: Context): boolean {
  const { cursor } = context;
  if (!mayBeMacro(context, cursor.peek())) return false;
  const ahead = pastCall(cursor);
  const next = cursor.peek(ahead);
  const { structs } = surveySkipped(cursor.tokens.slice(cursor.index, cursor.index + ahead));
  if (structs.length > 0 || next.text === '{') return false;
  const { side, isHarmless } = meaningOf(cursor.peek().text);
  return Boolean(side || isHarmless || next.startsLine) || next.text === ';';
}
