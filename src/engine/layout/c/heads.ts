// What stands around the braces of a struct or an enum: its tag, its attributes, and macros that are not defined.
import { quote } from '../../values/input-error';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { addGuess } from './guesses';
import { ATTRIBUTE } from './keywords';
import { looksLikeMacro, meaningOf } from './macro-names';
import { scopeOf } from './scope';
import { closerOf, type Token } from './tokens';
import type { Attributes } from './types';
import { hasTellingName, mayBeMacro, pastCall, readUnknownMacro } from './unknown-macros';

const plainName = (name: string): string => name.toLowerCase().replace(/^tag|_[ts]$|_/g, '');

/** How far ahead the body or the list of bases starts, if only names and their arguments stand before it. */
function bodyAhead({ cursor, isCpp }: Context): number | undefined {
  let ahead = 0;
  let isCall = false;
  for (; cursor.peek(ahead).kind === 'name'; ahead = pastCall(cursor, ahead)) {
    const token = cursor.peek(ahead);
    isCall = cursor.peek(ahead + 1).text === '(' && !ATTRIBUTE.test(token.text) && !hasTellingName(token);
  }
  const { text } = cursor.peek(ahead);
  const isBases = text === ':' && (ahead === 1 || isCpp) && cursor.peek(ahead + 1).kind === 'name';
  // `struct a make() { … }` is a function.
  return (text === '{' || isBases) && !isCall ? ahead : undefined;
}

/** The only name before the brace is a tag, unless it names packing and the struct gets another name after it. */
function isPackingForTag(context: Context): boolean {
  const { cursor } = context;
  const { text } = cursor.peek();
  const isLikeMacro = looksLikeMacro(text) || /attr/i.test(text);
  if (!meaningOf(text).onlyPacks || !isLikeMacro || cursor.peek(1).text !== '{') return false;
  const after = cursor.tokens[closerOf(cursor.tokens, cursor.index + 1) + 1];
  if (after?.kind === 'name') return plainName(after.text) !== plainName(text);
  return context.open.length > 0 || after?.text === '*';
}

/** Reads from after the keyword to the end of the tag, if there is one. */
export function readTag(context: Context, attributes: Attributes): Token | undefined {
  const { cursor, names } = context;
  let tag: Token | undefined;
  for (;;) {
    readAttributes(context, scopeOf(context), attributes);
    const token = cursor.peek();
    const body = token.kind === 'name' ? bodyAhead(context) : undefined;
    if (token.kind !== 'name' || (tag && body === undefined)) return tag;
    if (tag && cursor.accept('final')) continue;
    const next = cursor.peek(pastCall(cursor));
    const isBeforeTag = next.kind === 'name' && next.text !== 'final' && !ATTRIBUTE.test(next.text);
    // In C++, `struct a b{};` declares a variable.
    const isKnownTag = names.find(token.text, names.tags) !== undefined;
    if (tag && !mayBeMacro(context, token)) return tag;
    const isMacro =
      tag ||
      cursor.peek(1).text === '(' ||
      isPackingForTag(context) ||
      (isBeforeTag && !isKnownTag && (hasTellingName(token) || !hasTellingName(next)));
    if (body !== undefined && isMacro) readUnknownMacro(context, attributes);
    else tag = cursor.next();
  }
}

/**
 * In `typedef struct WIRE { … } frame_t;`, WIRE may be a macro. It is surely a tag where it is like the typedef's name,
 * where the source uses it as one, or where all includes were read. The cursor is at the typedef's name.
 */
export function doubtTag(context: Context, tag: Token): void {
  const { cursor, preprocessed } = context;
  const own = plainName(tag.text);
  const alias = plainName(cursor.peek().text);
  const isComplete = preprocessed.includedFiles > 0 && preprocessed.missingIncludes.size === 0;
  if (isComplete || /[a-z]|^_[^_]/.test(tag.text) || own.includes(alias) || alias.includes(own)) return;
  const isUsed = cursor.tokens.some(({ text }, i) => text === tag.text && cursor.tokens[i + 1]?.text !== '{');
  if (!isUsed)
    addGuess(
      tag,
      `${quote(tag.text)} is assumed to be the struct’s tag. If it is a macro, add its #define above.`,
    );
}

/** Reads what follows the closing brace and belongs to the type, not to a declarator. */
export function readTrailingAttributes(context: Context, attributes: Attributes, isTypedef: boolean): void {
  const { cursor } = context;
  for (;;) {
    readAttributes(context, scopeOf(context), attributes);
    const token = cursor.peek();
    const isAligning =
      token.kind === 'name' && context.open.length === 0 && !isTypedef && meaningOf(token.text).aligns;
    if (!mayBeMacro(context, token) && !isAligning) return;
    const next = cursor.peek(pastCall(cursor));
    const { onlyPacks, packs, aligns } = meaningOf(token.text);
    const isCall = cursor.peek(1).text === '(' && cursor.peek(2).text !== '*';
    const isBeforeName = next.kind === 'name' || next.text === '*';
    const isAlone = next.text === ';' && !isTypedef;
    const isOutermost = context.open.length === 0;
    const isMacro =
      (isCall && (isBeforeName || isAlone)) ||
      (isBeforeName && (onlyPacks || ((packs || aligns) && !mayBeMacro(context, next)))) ||
      (isAlone && (isOutermost ? packs || aligns : onlyPacks && looksLikeMacro(token.text)));
    if (isMacro) readUnknownMacro(context, attributes);
    else {
      if (isAlone && isOutermost)
        addGuess(
          token,
          `${quote(token.text)} is assumed to be a variable’s name. If it is a macro, add its #define above.`,
        );
      return;
    }
  }
}
