// Macros whose definitions are missing. One is known by where it stands, and is never passed over without a word.
import { quote } from '../../values/input-error';
import type { Context } from './context';
import type { Cursor } from './cursor';
import { addGuess, guessAt } from './guesses';
import { isKeyword } from './keywords';
import { isCertainlyPacked, looksLikeMacro, meaningOf } from './macro-names';
import { packingOf } from './preprocessor/pragmas';
import { closerOf, spelling, type Token } from './tokens';
import type { Attributes } from './types';

/** Whether its name says that it packs, aligns or is harmless. */
export function hasTellingName({ text }: Token): boolean {
  const { onlyPacks, aligns, isHarmless } = meaningOf(text);
  return onlyPacks || (looksLikeMacro(text) && (aligns || isHarmless));
}

/** Whether a token could be a macro: by its spelling, and since it is nothing else. */
export function mayBeMacro(context: Context, token: Token): boolean {
  if (token.kind !== 'name' || isKeyword(token.text)) return false;
  return (looksLikeMacro(token.text) || hasTellingName(token)) && !context.typeNamed(token);
}

/** How far ahead the token is that follows the name `ahead` and its arguments. */
export function pastCall(cursor: Cursor, ahead = 0): number {
  if (cursor.peek(ahead + 1).text !== '(') return ahead + 1;
  return closerOf(cursor.tokens, cursor.index + ahead + 1) + 1 - cursor.index;
}

function readArguments(cursor: Cursor): Token[] | undefined {
  if (!cursor.is('(') || cursor.peek(1).text === '*') return undefined;
  const from = cursor.index;
  cursor.skip();
  return cursor.tokens.slice(from + 1, cursor.index - 1);
}

const notUnderstood = (name: string): string =>
  `${quote(name)} is not defined. It is assumed to be a macro that changes nothing.`;

/** Reads the macro that is next within a declaration, and adds what its name suggests to `into`. */
export function readUnknownMacro(context: Context, into: Attributes): void {
  const { cursor, packing } = context;
  const token = cursor.next();
  const name = token.text;
  const { packs, aligns, side, amount: named } = meaningOf(name);
  const given = Number(spelling(readArguments(cursor) ?? []).replace(/[()]|(?<=\d)[ul]+/gi, ''));
  const amount = given > 0 && Number.isInteger(Math.log2(given)) ? given : named;
  const taken: string[] = [];
  if (packs && side === 'end' && packing.guesses?.length && packing.pack !== 1) {
    // Its other half, before the struct, has said how.
  } else if (packs && !aligns && amount && amount > 1) {
    into.pack = amount;
    taken.push(`pack(${amount})`);
  } else if (packs) {
    into.packed = true;
    into.packedAnywhere = true;
    taken.push('packed');
  }
  if (packs && side === 'end') packing.apply({ is: 'pack', action: 'pop', isGuessed: true });
  if (aligns && amount) {
    into.align = Math.max(into.align ?? 0, amount);
    taken.push(`aligned(${amount})`);
  }
  if (isCertainlyPacked(name)) return;
  if (taken.length)
    addGuess(
      token,
      `${quote(name)} is not defined. From its name, it is assumed to mean ${taken.join(' and ')}.`,
    );
  else if (aligns)
    addGuess(token, `${quote(name)} is not defined. It seems to ask for an alignment, and none is applied.`);
  else if (!packs) addGuess(token, notUnderstood(name));
}

export const endsPacking = ({ kind, text }: Token): boolean =>
  kind === 'name' && meaningOf(text).onlyPacks && meaningOf(text).side === 'end';

const lastEnds = new WeakMap<readonly Token[], number>();

/** Whether a macro that ends packing stands anywhere further on. */
function hasEndOfPacking({ tokens, index }: Cursor): boolean {
  const last = lastEnds.get(tokens) ?? tokens.findLastIndex(endsPacking);
  lastEnds.set(tokens, last);
  return last >= index;
}

/** Reads a macro that starts or ends packing between declarations, if one is next. */
export function readPackingBracket(context: Context): boolean {
  const { cursor, packing } = context;
  const token = cursor.peek();
  if (!mayBeMacro(context, token) || !meaningOf(token.text).packs) return false;
  const { onlyPacks, side, amount } = meaningOf(token.text);
  const from = cursor.index;
  cursor.next();
  const words = readArguments(cursor)?.flatMap(({ kind, text }) => (kind === 'mark' ? [] : [text]));
  const number = words?.find((word) => /^(1|2|4|8|16)$/.test(word));
  const pack = Math.min(16, Number(number ?? amount ?? 1));
  const guesses = [
    guessAt(
      token,
      `${quote(token.text)} is not defined. From its name, it is assumed to pack what follows to ${pack}.`,
    ),
  ];
  const isLikePragma = /PRAGMA/i.test(token.text) || /^(push|pop)$/.test(words?.[0] ?? '');
  const pragma = words && isLikePragma && !side ? packingOf(words) : undefined;
  if (pragma?.is === 'pack') packing.apply({ ...pragma, guesses });
  else if (onlyPacks && side === 'end') {
    packing.apply({ is: 'pack', action: 'pop', isGuessed: true });
    packing.doubts = [];
  } else if (
    onlyPacks &&
    side === 'begin' &&
    (cursor.is(';') || /PUSH/i.test(token.text) || hasEndOfPacking(cursor))
  )
    packing.apply({ is: 'pack', action: 'push', pack, isGuessed: true, guesses });
  else cursor.index = from;
  return cursor.index > from;
}

/** Every struct from here on that is not packed gets a warning, until a macro seems to end the region. */
export function doubtFrom({ packing }: Context, token: Token): void {
  const message = `${quote(token.text)} is not defined. If it packs the structs after it, this struct’s offsets may be wrong.`;
  packing.doubts = [guessAt(token, message)];
}

/** Passes a macro that stands between declarations. One that seems to open a region casts doubt on all of that. */
export function passLoneMacro(context: Context): void {
  const { cursor, packing } = context;
  const token = cursor.next();
  readArguments(cursor);
  const { side, isHarmless, packs, aligns } = meaningOf(token.text);
  if (isHarmless) return;
  if (side === 'end') packing.doubts = [];
  else if (side === 'begin' || packs || aligns) doubtFrom(context, token);
}
