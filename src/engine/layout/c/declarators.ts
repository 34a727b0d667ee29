// What follows a specifier: a name with its stars, lengths and parameters, such as `*p` or `a[4]`.
import { MAX_LENGTH } from '../../document/history';
import { attempt } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { evaluate } from '../expression';
import type { Expression } from '../model';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { parseExpression } from './expressions';
import { addGuess } from './guesses';
import { isKeyword, QUALIFIER } from './keywords';
import { pointer, scalar } from './known-names';
import { looksLikeMacro } from './macro-names';
import { faultAt, spelling, type Token } from './tokens';
import { type Attributes, type CArray, type CType, isFloat, type Specifier, sizesOf } from './types';
import { hasTellingName, mayBeMacro, pastCall, readUnknownMacro } from './unknown-macros';

type Step = (type: CType) => CType;

export interface Declarator {
  token?: Token;
  type: CType;
  attributes: Attributes;
  isFunction: boolean;
}

function readLength(context: Context): CArray['length'] {
  const { cursor } = context;
  const scope = context.grammar.scopeOf(context);
  if (cursor.is(']')) return { by: 'end' };
  if (cursor.accept('until', '(')) {
    const until = parseExpression(cursor, scope);
    cursor.expect(')');
    return { by: 'condition', until };
  }
  const first = cursor.peek();
  const type = scope.typeName?.();
  if (!type) return { by: 'count', count: parseExpression(cursor, scope) };
  return type.kind === 'scalar' && !isFloat(type)
    ? { by: 'prefix', type }
    : cursor.fail('A length’s type must be an integer.', first);
}

/** An expression of constants that was not worked out has no value. This says why. */
function checkValue(expression: Expression, token: Token): void {
  let hasNames = false;
  const lookup = (): bigint => {
    hasNames = true;
    return 1n;
  };
  const { fault } = attempt(() => evaluate(expression, lookup));
  if (fault && !hasNames) throw faultAt(token, fault.message);
}

export function arrayOf(element: CType, length: CArray['length'], token: Token, spelt: string): CArray {
  const { size, align, required, isVariable } = sizesOf(element);
  const count = length.by === 'count' && length.count.kind === 'constant' ? length.count.value : undefined;
  if (count !== undefined && (typeof count !== 'bigint' || count < 0n))
    throw faultAt(token, `An array’s length must be a whole number, 0 or more, not ${count}.`);
  if (length.by === 'count' && count === undefined) checkValue(length.count, token);
  if (Number(count) * Math.max(1, size) > MAX_LENGTH)
    throw faultAt(token, `An array holds at most ${formatSize(MAX_LENGTH)}.`);
  if (length.by === 'prefix' && !(element.kind === 'scalar' && element.isCharacter))
    throw faultAt(
      token,
      'Only text can have a length prefix, as in char s[u8]. For other arrays, make the count a field of its own.',
    );
  const label = element.label.replace(/\[|$/, (next) => `[${spelt}]${next}`);
  return {
    kind: 'array',
    label,
    element,
    length,
    size: Number(count ?? 0) * size,
    align,
    required,
    isVariable: isVariable || (count === undefined && length.by !== 'end'),
  };
}

/** A struct that was only declared is the system's, if that has one of its name. */
export function completed(context: Context, type: CType, token: Token): CType {
  if (type.kind !== 'struct' || type.definition.state !== 'declared') return type;
  const { isUnion, tag = '' } = type.definition;
  const system = context.systemStruct(token, tag);
  if (!system) throw context.missing(token, isUnion ? 'union' : 'struct', tag);
  return { ...system, label: type.label };
}

/** C has no `mutable` or `explicit`, so there a member may be named so. */
export const isUsedAsName = ({ cursor }: Context): boolean =>
  /^[;,:[]$/.test(cursor.peek(1).text) && !/^(const|volatile|__extension__)$/.test(cursor.peek().text);

/** Whether the name that is next is a macro, with the declared name or its star still to come. */
function isMacroBeforeName(context: Context): boolean {
  const { cursor } = context;
  const token = cursor.peek();
  if (!mayBeMacro(context, token)) return false;
  const isTelling = hasTellingName(token);
  const isCall = cursor.peek(1).text === '(';
  if (!isTelling && (isCall || token.startsLine)) return false;
  const next = cursor.peek(pastCall(cursor));
  if (next.text === '*') return true;
  if (next.kind !== 'name' || (isKeyword(next.text) && !QUALIFIER.test(next.text))) return false;
  return isTelling || !(mayBeMacro(context, next) || next.startsLine);
}

/** Whether macros follow the declared name, up to where the declarator ends. Other names mean a missing semicolon. */
function isMacroAfterName(context: Context): boolean {
  const { cursor } = context;
  let ahead = 0;
  for (; cursor.peek(ahead).kind === 'name'; ahead = pastCall(cursor, ahead)) {
    const token = cursor.peek(ahead);
    if (ahead > 0 && token.text.startsWith('__attribute')) continue;
    if (!mayBeMacro(context, token) || (token.startsLine && !hasTellingName(token))) return false;
  }
  return ahead > 0 && /^[;,:={)[]$/.test(cursor.peek(ahead).text);
}

/** Whether a bracket is next that holds the declarator, as in `(*run)`, `(CALL *run)` and `(run)`. */
function opensDeclarator(context: Context): boolean {
  const { cursor } = context;
  if (!cursor.is('(')) return false;
  const first = cursor.peek(1);
  if (first.kind !== 'name') return /^[*(&^]$/.test(first.text);
  if (/^(__|WINAPI|CALLBACK|FAR|NEAR)/.test(first.text) && isKeyword(first.text)) return true;
  return !isKeyword(first.text) && !(context.typeNamed(first) && cursor.peek(2).text !== ')');
}

/** Within the brackets of a pointer to a function, any name before the star is a macro for how it is called. */
function readCallingConvention(context: Context, found: Declarator): Step[] {
  const { cursor, target } = context;
  const token = cursor.peek();
  if (token.kind !== 'name' || isKeyword(token.text)) return [];
  if (cursor.peek(1).text === '::') cursor.fail('A pointer to a member cannot be laid out.');
  if (
    cursor.peek(1).kind === 'name' &&
    cursor.peek(2).text === ')' &&
    token.text.endsWith('P') &&
    looksLikeMacro(token.text)
  ) {
    // OpenGL's APIENTRYP and its kin hold the star too.
    addGuess(
      cursor.next(),
      `“${token.text}” is not defined. It is assumed to be a macro that makes a pointer.`,
    );
    return [(type) => pointer(target, `${type.label} *`)];
  }
  if (cursor.peek(1).text === '*') readUnknownMacro(context, found.attributes);
  return [];
}

function readArrayStep(context: Context, typeToken: Token): Step {
  const { cursor } = context;
  const token = cursor.next();
  const from = cursor.index;
  const length = readLength(context);
  let spelt = length.by === 'condition' ? 'until' : spelling(cursor.tokens.slice(from, cursor.index), '');
  if (length.by === 'count' && length.count.kind === 'constant') spelt = String(length.count.value);
  cursor.expect(']');
  return (type) => arrayOf(completed(context, type, typeToken), length, token, spelt);
}

/** Reads the steps that lead from the specifier's type to the declared one. */
function readSteps(context: Context, found: Declarator): Step[] {
  const { cursor, target } = context;
  const typeToken = cursor.peek(-1);
  const passOver = (isMacro: (context: Context) => boolean): void => {
    for (;;) {
      if (readAttributes(context, context.grammar.scopeOf(context), found.attributes)) continue;
      if (QUALIFIER.test(cursor.peek().text) && !isUsedAsName(context)) cursor.next();
      else if (isMacro(context)) readUnknownMacro(context, found.attributes);
      else return;
    }
  };
  const before: Step[] = [];
  let inner: Step[] = [];
  for (passOver(isMacroBeforeName); /^(\*|&&?)$/.test(cursor.peek().text); passOver(isMacroBeforeName)) {
    cursor.next();
    before.push((type) => pointer(target, `${type.label} *`));
  }
  if (opensDeclarator(context)) {
    cursor.next();
    inner = [...readCallingConvention(context, found), ...cursor.nested(() => readSteps(context, found))];
    cursor.expect(')');
  } else if (cursor.peek().kind === 'name') found.token = cursor.next();
  if (cursor.is('::', '*')) cursor.fail('A pointer to a member cannot be laid out.');

  const after: Step[] = [];
  for (passOver(isMacroAfterName); cursor.is('[') || cursor.is('('); passOver(isMacroAfterName)) {
    const token = cursor.peek();
    if (token.text === '[') {
      after.unshift(readArrayStep(context, typeToken));
      continue;
    }
    cursor.skip();
    if (cursor.accept('noexcept') && cursor.is('(')) cursor.skip();
    found.isFunction ||= inner.length === 0;
    after.unshift(() => ({
      kind: 'opaque',
      label: 'function',
      fault: () => faultAt(token, 'A function has no size.'),
    }));
  }
  return [...before, ...after, ...inner];
}

export function readDeclarator(context: Context, { type, attributes }: Specifier): Declarator {
  const found: Declarator = { type, attributes: { ...attributes }, isFunction: false };
  const steps = readSteps(context, found);
  const { mode } = found.attributes;
  const isResized = mode && type.kind === 'scalar' && !isFloat(type);
  const base = isResized ? scalar(context.target, `${type.value[0]}${8 * mode}`, type.label) : type;
  return { ...found, type: steps.reduce((inner, step) => step(inner), base) };
}
