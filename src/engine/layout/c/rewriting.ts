// Before parsing: qualified names become one token, and macros that are not defined give up what they wrap.
import { quote } from '../../values/input-error';
import { addGuess, addGuesses } from './guesses';
import { isKeyword, TAGGED } from './keywords';
import { looksLikeMacro, meaningOf } from './macro-names';
import { closerOf, type Token } from './tokens';

const NO_MACRO =
  /^(sizeof|_*alignof_*|_*typeof_*|decltype|_?[Ss]tatic_assert|if|switch|while|for|return|using|namespace)$/;

/** `a::b::c` and `::c`. */
function withQualifiedNames(tokens: readonly Token[]): Token[] {
  const result: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const next = tokens[i + 1];
    if (token.text !== '::' || next?.kind !== 'name' || result.at(-1)?.text === '>') {
      result.push(token);
      continue;
    }
    const before = result.at(-1);
    const isQualifier =
      before?.kind === 'name' &&
      !isKeyword(before.text) &&
      !/^(public|private|protected|using|namespace)$/.test(before.text);
    const first = isQualifier ? (result.pop() as Token) : token;
    const text = `${isQualifier ? first.text : ''}::${next.text}`;
    const joined: Token = {
      ...first,
      kind: 'name',
      text,
      length: Math.max(first.length, next.at + next.length - first.at),
    };
    addGuesses(joined, next.guesses);
    result.push(joined);
    i++;
  }
  return result;
}

/** The arguments of the call whose bracket opens at `open`. Commas within braces part nothing. */
function argumentsAt(tokens: readonly Token[], open: number, close: number): Token[][] {
  const all: Token[][] = [[]];
  for (let i = open + 1; i < close; i++) {
    const token = tokens[i] as Token;
    const end = /^[({[]$/.test(token.text) ? Math.min(closerOf(tokens, i), close - 1) : i;
    if (token.text === ',') all.push([]);
    else all.push((all.pop() ?? []).concat(tokens.slice(i, end + 1)));
    i = end;
  }
  return all;
}

/** A macro that has given up its arguments. The parser reads it as it reads an attribute. */
const marked = (macro: Token): Token => ({ ...macro, isMacro: true });
const word = (place: Token, text: string): Token => ({ ...place, text });

/** What a call stands for, where its shape tells. `after` is the token that follows it. */
function unwrapped(
  macro: Token,
  [first = [], ...others]: Token[][],
  before = ';',
  after = '',
): Token[] | undefined {
  const { packs, keyword } = meaningOf(macro.text);
  const [second = []] = others;
  const keywordAt = first.findIndex(({ text }) => TAGGED.test(text));
  const hasBody = after === '{' || first.some(({ text }) => text === '{');
  // `PACKED(struct a { … })`, and `PACKED(struct a) { … }`. A function's parameters have a type before its name.
  const startsStatement = /^([;{}]|typedef|#pragma)$/.test(before);
  if (
    keywordAt >= 0 &&
    hasBody &&
    others.length === 0 &&
    (packs || after !== '{') &&
    (packs || startsStatement)
  )
    return first.toSpliced(keywordAt + 1, 0, marked(macro));
  if (keyword && packs && first.length <= 1 && !TAGGED.test(before)) {
    const head = [word(macro, keyword), marked(macro), ...first];
    // `PACKED_STRUCT(a) { … }`, and `PACKED_STRUCT(a, { … })`.
    if (after === '{') return head;
    if (second[0]?.text === '{' && others.length === 1) return [...head, ...second];
  }
  // `PACK_STRUCT_FIELD(uint16_t length);`
  const isMember = startsStatement && first.length > 1 && first[0]?.kind === 'name' && others.length === 0;
  if (!packs || !isMember || hasBody) return undefined;
  if (!/FIELD|FLD/i.test(macro.text)) return [marked(macro), ...first];
  addGuess(
    first[0] as Token,
    `${quote(macro.text)} is not defined, and is assumed to leave its member as it is.`,
  );
  return first;
}

function withoutWrappers(tokens: readonly Token[]): Token[] {
  const pending = [...tokens];
  const result: Token[] = [];
  for (let i = 0; i < pending.length; i++) {
    const token = pending[i] as Token;
    const next = pending[i + 1];
    const before = result.at(-1)?.text;
    const mayBeMacro =
      token.kind === 'name' && !token.isMacro && (looksLikeMacro(token.text) || /pack/i.test(token.text));
    if (!mayBeMacro || NO_MACRO.test(token.text) || isKeyword(token.text)) {
      result.push(token);
      continue;
    }
    if (next?.text === '(') {
      const close = closerOf(pending, i + 1);
      const inner = unwrapped(token, argumentsAt(pending, i + 1, close), before, pending[close + 1]?.text);
      // What was wrapped takes the end of the call's place, and is looked at next.
      if (inner && close < pending.length) {
        for (const [k, each] of inner.entries()) pending[close + 1 - inner.length + k] = each;
        i = close - inner.length;
        continue;
      }
    }
    // `__PACKED_STRUCT a { … }` has no keyword of its own.
    const opensBody =
      next?.text === '{' ||
      (next?.kind === 'name' && !TAGGED.test(next.text) && pending[i + 2]?.text === '{');
    const hasKeyword = result.slice(-2).some(({ text }) => TAGGED.test(text));
    const meaning = opensBody && !hasKeyword ? meaningOf(token.text) : undefined;
    if (meaning?.keyword && meaning.onlyPacks) result.push(word(token, meaning.keyword), marked(token));
    else result.push(token);
  }
  return result;
}

export const rewritten = (tokens: readonly Token[]): Token[] => withoutWrappers(withQualifiedNames(tokens));
