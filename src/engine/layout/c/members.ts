// What stands between a struct's braces.
import { attempt, InputError, quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import { readAssertion } from './assertions';
import { readAttributes } from './attributes';
import { readConstants } from './constants';
import type { Context } from './context';
import { completed, readDeclarator } from './declarators';
import { parseArithmetic, parseExpression, parseInteger } from './expressions';
import { readExtension } from './extensions';
import { addGuess, addGuesses } from './guesses';
import { isKeyword } from './keywords';
import { skipMethod, skipStatement, startsMember } from './methods';
import { scopeOf } from './scope';
import { readSpecifier, startsType } from './specifiers';
import { closerOf, type Token } from './tokens';
import { readTypedefs, readUsing, skipTemplate } from './typedefs';
import { type CType, type Definition, guessesOf, type Member, type Specifier, sizesOf } from './types';
import { hasTellingName, mayBeMacro, pastCall, readPackingBracket, readUnknownMacro } from './unknown-macros';

const MAX_MEMBERS = 10_000;

function checkType(context: Context, { type, width, at, token, attributes }: Member, typeToken: Token): void {
  const { cursor } = context;
  sizesOf(type);
  if (attributes.mayOverlap && type.kind === 'struct')
    cursor.fail('A struct with “no_unique_address” cannot be laid out. Compilers differ on it.', token);
  const isConditional = context.open
    .slice(context.open.findIndex((open) => type.kind === 'struct' && open === type.definition) + 1)
    .some((open) => open.isVariable);
  if (type.kind === 'struct' && type.definition.state === 'open' && !at && !isConditional)
    cursor.fail(`${type.label} cannot hold itself, unless under an if or in a counted array.`, typeToken);
  if (width === undefined) return;
  if (type.kind !== 'scalar' || !/^[ui]\d/.test(type.value))
    cursor.fail('A bit field’s type must be an integer.', typeToken);
  else if (width < 0 || width > 8 * type.size)
    cursor.fail(`A bit field of ${type.label} has 0 to ${8 * type.size} bits, not ${width}.`, token);
}

function readFields(context: Context, into: Definition, specifier: Specifier, first: Token): void {
  const { cursor } = context;
  const scope = scopeOf(context);
  do {
    const { token, type, attributes, isFunction } = readDeclarator(context, specifier);
    // It is no method, so it is a macro, which may stand for a field.
    if (isFunction && token) throw context.missing(token, 'macro with arguments');
    const member: Member = {
      name: token?.text ?? '',
      token: token ?? first,
      type: completed(context, type, first),
      attributes,
    };
    if (cursor.accept(':')) member.width = Number(parseInteger(cursor, scope));
    else if (!token && type.kind === 'opaque') throw type.fault();
    else if (!token) cursor.unexpected('A name');
    readAttributes(context, scope, attributes);
    if (member.width !== undefined && mayBeMacro(context, cursor.peek()) && !cursor.peek().startsLine)
      readUnknownMacro(context, attributes);
    if (cursor.accept('@')) member.at = parseArithmetic(cursor, scope);
    if (cursor.accept('==')) member.expected = parseExpression(cursor, scope);
    const hasDefaultValue = cursor.is('=') || cursor.is('{');
    if (hasDefaultValue) skipDefaultValue(context);
    context.showsCpp ||= hasDefaultValue;
    context.usesExtensions ||= Boolean(member.at ?? member.expected);
    into.isNotPlain ||= hasDefaultValue || into.isPrivate;
    checkType(context, member, first);
    addGuesses(member.token, guessesOf(member.type));
    const isTaken = (): boolean => into.members.some(({ name }) => name === member.name);
    // A macro such as TinyUSB's TU_RESERVED makes a new name each time.
    for (let n = 2; token && /^[A-Z_]*RESERVED$/.test(token.text) && isTaken(); n++)
      member.name = `${token.text}_${n}`;
    if (member.name && isTaken())
      cursor.fail(`There is a member named ${quote(member.name)} already.`, member.token);
    if (into.members.push(member) > MAX_MEMBERS)
      cursor.fail(`A struct has at most ${formatCount(MAX_MEMBERS)} members.`, member.token);
  } while (cursor.accept(','));
  if (!cursor.is(';') && !cursor.peek().startsLine && specifier.type.kind === 'opaque')
    throw specifier.type.fault();
  cursor.expect(';');
}

/** Where its semicolon is missing, the next member must not go with the value. */
function skipDefaultValue(context: Context): void {
  const { cursor } = context;
  const hasEnded = (): boolean => cursor.peek(-1).text !== '=' && startsMember(context);
  do cursor.skip();
  while (!cursor.isDone && !/^[,;}]$/.test(cursor.peek().text) && !hasEnded());
}

/** Whether a tag is used with no `struct` before it further on, which only C++ allows. */
const isUsedBare = ({ cursor: { tokens, index } }: Context, tag?: string): boolean =>
  tokens.some(({ text }, i) => i > index && text === tag && /^[;{}]$/.test(tokens[i - 1]?.text ?? ''));

/** A type with no declarator. It is an anonymous member, or only declares that type. */
function readBareType(
  context: Context,
  into: Definition,
  { type, attributes }: Specifier,
  first: Token,
): void {
  const { cursor, target } = context;
  const add = (own: CType): void => {
    into.members.push({ name: '', token: first, type: own, attributes });
    sizesOf(own);
    addGuesses(first, guessesOf(own));
  };
  if (type.kind === 'struct' && /^(struct|union|class)$/.test(type.label)) add(type);
  else if (
    type.kind === 'struct' &&
    (context.isCpp || into.isCpp || isUsedBare(context, type.definition.tag))
  ) {
    // It declares a type for later members.
  } else if (type.kind === 'struct' && target.bits === 'microsoft') {
    add(completed(context, type, first));
    addGuess(
      first,
      'This is read as C, where Microsoft’s compiler makes it a member. In C++ it would take no room.',
    );
  } else if (!type.label.startsWith('enum')) addGuess(first, 'This names no member, so it takes no room.');
  cursor.next();
}

/** Such as `PyObject_HEAD`, which stands for members and brings its own semicolons. */
function isMacroAlone(context: Context): boolean {
  const { cursor } = context;
  const token = cursor.peek();
  if (token.kind !== 'name' || isKeyword(token.text) || hasTellingName(token) || context.typeNamed(token))
    return false;
  const ahead = pastCall(cursor);
  const next = cursor.peek(ahead);
  // Those brackets held a declarator, as in `result_t (*run)(void)`.
  if (next.text === '(') return false;
  const isTypeNext = startsType(context, ahead) || cursor.peek(ahead + 1).kind === 'name';
  return (
    next.text === '}' ||
    (next.text === ';' && mayBeMacro(context, token)) ||
    (Boolean(next.startsLine) && isTypeNext)
  );
}

/** Reads what only C++ has in a struct, and says whether that was next. */
function readCppMember(context: Context, into: Definition): boolean {
  const { cursor } = context;
  const { text } = cursor.peek();
  if (/^(public|private|protected)$/.test(text) && cursor.accept(text, ':'))
    into.isPrivate = text !== 'public';
  else if (text === 'using') readUsing(context);
  else if (cursor.is('template', '<')) skipTemplate(context, into);
  else if (text === 'friend') skipStatement(context);
  else return readAssertion(context) || skipMethod(context, into) || readStaticMember(context, into);
  return true;
}

/** A static member takes no room, wherever among its first words `static` stands. */
function readStaticMember(context: Context, into: Definition): boolean {
  const { cursor } = context;
  let ahead = 0;
  while (isKeyword(cursor.peek(ahead).text) && cursor.peek(ahead).text !== 'static') ahead++;
  if (cursor.peek(ahead).text !== 'static') return false;
  context.showsCpp = true;
  into.isCpp = true;
  if (!readConstants(context)) skipStatement(context);
  return true;
}

export function readMember(context: Context, into: Definition): void {
  const { cursor } = context;
  const first = cursor.peek();
  const from = cursor.index;
  if (
    cursor.accept(';') ||
    readExtension(context, into) ||
    readPackingBracket(context) ||
    readCppMember(context, into)
  )
    return;
  if (isMacroAlone(context))
    throw context.missing(first, cursor.peek(1).text === '(' ? 'macro with arguments' : 'macro');
  const specifier = readSpecifier(context);
  if (specifier.isTypedef) readTypedefs(context, specifier, from);
  else if (specifier.isStatic) skipStatement(context);
  else if (cursor.is(';') && specifier.type.kind !== 'opaque') readBareType(context, into, specifier, first);
  else readFields(context, into, specifier, first);
}

/** For a part of a struct, which ends at the first fault. */
export function readMembers(context: Context, into: Definition, isEnd: () => boolean): void {
  for (context.readPragmas(); !context.cursor.isDone && !isEnd(); context.readPragmas())
    readMember(context, into);
}

/**
 * Reads up to the closing brace. After a fault it goes on, so that the structs which are nested further on are still
 * known, and throws the first fault at the end.
 */
export function readAllMembers(context: Context, into: Definition): void {
  const { cursor } = context;
  const close = closerOf(cursor.tokens, cursor.index - 1);
  let first: InputError | undefined;
  while (cursor.index < close) {
    const from = cursor.index;
    try {
      if (!context.readPragmas()) readMember(context, into);
    } catch (error) {
      // With no closing brace, there is no telling where a member ends.
      if (!(error instanceof InputError) || close === cursor.tokens.length) throw error;
      first ??= error;
      cursor.index = from;
      attempt(() => skipStatement(context));
      cursor.index = Math.min(close, Math.max(from + 1, cursor.index));
    }
  }
  if (first) throw first;
}
