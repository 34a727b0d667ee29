// C++'s methods take no room. A macro that is not defined can look like one, and must not be passed over as one.
import { quote } from '../../values/input-error';
import type { Context } from './context';
import { addGuess } from './guesses';
import { ATTRIBUTE, BASIC, isKeyword, QUALIFIER, TAGGED } from './keywords';
import { looksLikeMacro, meaningOf } from './macro-names';
import { lastPartOf } from './names';
import { startsType } from './specifiers';
import type { Token } from './tokens';
import type { Definition } from './types';
import { hasTellingName, mayBeMacro, pastCall } from './unknown-macros';

/** Whether a line starts here that declares a member, as `int x;` and `char *p;` do. */
export function startsMember({ cursor, open }: Context): boolean {
  const { kind, text, startsLine } = cursor.peek();
  const isDeclaration = kind === 'name' && (cursor.peek(1).kind === 'name' || cursor.peek(1).text === '*');
  return (
    open.length > 0 &&
    Boolean(startsLine) &&
    isDeclaration &&
    !/^(const|noexcept|override|final|requires)$/.test(text)
  );
}

/** Passes over a statement that adds no field, such as a method with its body. */
export function skipStatement(context: Context): void {
  const { cursor } = context;
  let isFunction = false;
  let hasInitialisers = false;
  let hasValue = false;
  while (!cursor.isDone && !cursor.is('}') && !cursor.accept(';')) {
    const from = cursor.index;
    const before = cursor.peek(-1);
    const { text } = cursor.peek();
    const hasEnded = (isFunction || hasValue) && (before.text === ')' || before.kind !== 'mark');
    if (hasEnded && startsMember(context)) cursor.expect(';');
    hasValue ||=
      text === '=' &&
      !isFunction &&
      !cursor.tokens.slice(from - 2, from).some((token) => token.text === 'operator');
    hasInitialisers ||= text === ':' && isFunction;
    isFunction ||= text === '(' && !hasValue && !ATTRIBUTE.test(before.text);
    cursor.skip();
    // What is guessed within a body or among parameters has no bearing on a layout.
    for (const token of cursor.tokens.slice(from + 1, cursor.index)) token.guesses = undefined;
    // After a constructor's colon, `x{0}` is no body yet.
    const isInitialiser = hasInitialisers && (before.kind === 'name' || before.text === '>');
    if (text === '{' && isFunction && !isInitialiser) return;
  }
}

/** Reads the words before the first bracket or other mark that ends a name. Attributes are left out. */
function readHead({ cursor }: Context): Token[] {
  const words: Token[] = [];
  for (;;) {
    const token = cursor.peek();
    if (cursor.is('[', '[') || /^(\*|&&?)$/.test(token.text)) cursor.skip();
    else if (token.text === '<' && words.length) cursor.skipAngles();
    else if (ATTRIBUTE.test(token.text)) cursor.index += pastCall(cursor);
    else if (token.kind === 'name' || token.text === '~') words.push(cursor.next());
    else return words;
    if (token.text === 'operator') return words;
  }
}

/** Whether the bracket that is next holds parameters, by what is in it and what follows it. */
function holdsParameters(context: Context, name: Token): boolean {
  const { cursor } = context;
  const after = cursor.peek(pastCall(cursor, -1));
  const afterThat = cursor.peek(pastCall(cursor, -1) + 1);
  if (meaningOf(name.text).aligns && looksLikeMacro(name.text)) return false;
  if (after.text === '=') return /^(default|delete)$/.test(afterThat.text);
  if (/^(\{|->|const|noexcept|override|final|throw)$/.test(after.text)) return true;
  if (cursor.is('(', ')') || cursor.is('(', 'void', ')')) return true;
  const first = cursor.peek(1);
  const second = cursor.peek(2);
  const isNamed = first.kind === 'name' && (second.kind === 'name' || /^[*&<]$/.test(second.text));
  if (looksLikeMacro(name.text)) return context.isCpp && isNamed;
  return isNamed || startsType(context, 1) || (context.isCpp && first.kind === 'name');
}

/** The words of a head that could each be a type or a name. `unsigned long` counts as one. */
const plainWords = (words: Token[]): Token[] =>
  words.filter(({ text }, i) =>
    BASIC.test(text) ? !BASIC.test(words[i - 1]?.text ?? '') : !isKeyword(text),
  );

function isMethod(context: Context, words: Token[], into: Definition): boolean {
  const { cursor } = context;
  const name = words.at(-1);
  if (!name) return false;
  if (name.text === 'operator')
    return !/^[;,:[]$/.test(cursor.peek().text) || cursor.is('[', ']', '(') || cursor.is(',', '(');
  if (!cursor.is('(') || isKeyword(name.text)) return false;
  // With more brackets behind them, these hold a declarator, as in `result_t (CALL *run)(void)`.
  const after = pastCall(cursor, -1);
  if (/^[([]$/.test(cursor.peek(after).text) && cursor.peek(after + 1).text !== '[') return false;
  const isConstructor = name.text === lastPartOf(into.tag ?? '') && cursor.peek(1).text !== '*';
  const others = plainWords(words.slice(0, -1).filter(({ text }) => text !== '~'));
  if (!isConstructor && (others.length === 0 || !holdsParameters(context, name))) return false;
  // Any word but the type of the result is a macro. One on a line of its own may stand for members.
  const macros = others.filter((word) => mayBeMacro(context, word));
  const extra = others.length - (isConstructor ? 0 : 1);
  if (
    extra > macros.length ||
    (extra > 0 && !isConstructor && macros[0] !== others[0] && !hasTellingName(macros[0] as Token))
  )
    return false;
  for (const macro of macros.slice(0, extra).filter((each) => !hasTellingName(each))) {
    if (words[words.indexOf(macro) + 1]?.startsLine) return false;
    addGuess(macro, `${quote(macro.text)} is not defined. It is assumed to be a macro that changes nothing.`);
  }
  return true;
}

/** Passes over a method, if one is next, and notes what it means for the struct. */
export function skipMethod(context: Context, into: Definition): boolean {
  const { cursor } = context;
  const from = cursor.index;
  const words = readHead(context).filter(({ text }) => !QUALIFIER.test(text) && !TAGGED.test(text));
  const virtual = words.slice(0, -1).find(({ text }) => text === 'virtual');
  if (virtual)
    cursor.fail(
      'A class with virtual methods cannot be laid out: it starts with a pointer that only its program knows.',
      virtual,
    );
  const isFound = isMethod(context, words, into);
  const name = words.at(-1)?.text;
  const isAssignment =
    name === 'operator' &&
    cursor.is('=', '(') &&
    [2, 3].some((ahead) => cursor.peek(ahead).text === into.tag);
  cursor.index = from;
  if (!isFound) return false;
  skipStatement(context);
  // `int run(handler);` is a method in C++, and in C a macro that stands for a member.
  const isPlain =
    cursor.peek(-2).text === ')' &&
    !/^(\(|void)$/.test(cursor.peek(-3).text) &&
    name !== into.tag &&
    name !== 'operator';
  if (!isPlain) context.showsCpp = true;
  else if (!context.isCpp)
    addGuess(
      cursor.peek(-1),
      `${quote(name ?? '')} is assumed to be a method. If it is a macro, add its #define above.`,
    );
  into.isCpp = true;
  if (name === into.tag || isAssignment) {
    if (/^(default|delete)$/.test(cursor.peek(-2).text)) into.isPlainInDoubt = true;
    else into.isNotPlain = true;
  }
  return true;
}
