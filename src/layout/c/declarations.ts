// A declaration is a specifier (`unsigned long`, `struct a {…}`) and declarators (`*p`, `a[4]`).
import { MAX_LENGTH } from '../../document/history';
import { attempt, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { evaluate } from '../expression';
import type { Expression } from '../model';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { readStruct } from './definitions';
import { readEnum } from './enums';
import { parseExpression, type Scope } from './expressions';
import { type Operand, typed } from './integers';
import { pointer, scalar } from './known-names';
import type { Target } from './targets';
import { faultAt, type Token } from './tokens';
import { type Attributes, type CArray, type CType, isFloat, sizesOf } from './types';

const QUALIFIER =
  /^(const|constexpr|volatile|restrict|register|extern|inline|mutable|_Atomic|__extension__|__(const|volatile|restrict|inline|unaligned)(__)?|__ptr64|__cdecl|__stdcall|WINAPI|CALLBACK|FAR|NEAR|CONST)$/;
const BASIC = /^(void|char|short|int|long|float|double|signed|__signed(__)?|unsigned|__int(8|16|32|64|128))$/;
const TAGGED = /^(struct|union|enum|class)$/;

export interface Specifier {
  type: CType;
  attributes: Attributes;
  isTypedef: boolean;
  isStatic: boolean;
}

export interface Declarator {
  token?: Token;
  type: CType;
  attributes: Attributes;
  isFunction: boolean;
}

function basicType(tokens: Token[], target: Target): CType {
  const words = tokens.map(({ text }) => text);
  const label = words.join(' ');
  const has = (word: string): number => words.filter((each) => each === word).length;
  if (has('void')) return { kind: 'opaque', label, fault: faultAt(tokens[0] as Token, 'void has no size.') };
  if (has('float')) return scalar(target, 'f32', label);
  if (has('double'))
    return has('long')
      ? scalar(target, target.longDouble[0], label, { size: target.longDouble[1] })
      : scalar(target, `f${8 * target.double}`, label);
  const isCharacter = label === 'char';
  const sized = Number(/__int(\d+)/.exec(label)?.[1]) / 8;
  const size = sized || (has('char') ? 1 : has('short') ? 2 : ([target.int, target.long][has('long')] ?? 8));
  return scalar(
    target,
    `${has('unsigned') || (isCharacter && !target.isCharSigned) ? 'u' : 'i'}${8 * size}`,
    label,
    { isCharacter },
  );
}

export function startsType(context: Context): boolean {
  const { text, kind } = context.cursor.peek();
  if (kind !== 'name' || context.fields.some(({ name }) => name === text)) return false;
  return (
    BASIC.test(text) || TAGGED.test(text) || QUALIFIER.test(text) || context.typeNamed(text) !== undefined
  );
}

export function readSpecifier(context: Context): Specifier {
  const { cursor } = context;
  const found = { attributes: {} as Attributes, isTypedef: false, isStatic: false };
  const basic: Token[] = [];
  let type: CType | undefined;
  for (;;) {
    if (readAttributes(context, scopeOf(context), found.attributes)) continue;
    const token = cursor.peek();
    const { text } = token;
    if (token.kind !== 'name') break;
    if (BASIC.test(text) && !type) basic.push(token);
    else if (text === 'typedef') found.isTypedef = true;
    else if (text === 'static') found.isStatic = true;
    else if (QUALIFIER.test(text) || (cursor.peek(1).text === '::' && cursor.next())) {
      // A namespace, such as std::, is passed over as a qualifier is.
    } else if (type || basic.length) break;
    else if (TAGGED.test(text)) {
      type = cursor.nested(() =>
        text === 'enum' ? readEnum(context, found.attributes) : readStruct(context, found.attributes),
      );
      continue;
    } else {
      const named = context.typeNamed(text);
      type = named
        ? { ...named, label: text }
        : { kind: 'opaque', label: text, fault: faultAt(token, context.unknownType(text)) };
    }
    cursor.next();
  }
  type ??= basic.length ? basicType(basic, context.target) : cursor.unexpected('A type');
  return { ...found, type };
}

function readLength(context: Context): CArray['length'] {
  const { cursor } = context;
  const scope = scopeOf(context);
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

function arrayOf(element: CType, length: CArray['length'], token: Token, spelt: string): CArray {
  const { size, align, required, isVariable } = sizesOf(element);
  if (element.kind === 'struct' && element.definition.state === 'declared')
    throw faultAt(token, `${element.label} is not defined yet.`);
  const count = length.by === 'count' && length.count.kind === 'constant' ? length.count.value : undefined;
  if (count !== undefined && (typeof count !== 'bigint' || count < 0n))
    throw faultAt(token, `An array’s length is a whole number from 0, not ${count}.`);
  if (length.by === 'count' && count === undefined) checkValue(length.count, token);
  if (Number(count) * Math.max(1, size) > MAX_LENGTH)
    throw faultAt(token, `An array holds at most ${formatSize(MAX_LENGTH)}.`);
  if (length.by === 'prefix' && !(element.kind === 'scalar' && element.isCharacter))
    throw faultAt(
      token,
      'Only text takes a length’s type here. For other arrays, make the count a field of its own.',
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

/** Reads the steps that lead from the base type to the declared one. */
function readSteps(context: Context, found: Declarator): ((type: CType) => CType)[] {
  const { cursor, target } = context;
  const passOver = (): void => {
    while (
      readAttributes(context, scopeOf(context), found.attributes) ||
      (QUALIFIER.test(cursor.peek().text) && cursor.next())
    );
  };
  const before: ((type: CType) => CType)[] = [];
  let inner: typeof before = [];
  for (passOver(); cursor.accept('*') || cursor.accept('&'); passOver())
    before.push((type) => pointer(target, `${type.label} *`));
  if (cursor.is('(') && (/^[*(]$/.test(cursor.peek(1).text) || QUALIFIER.test(cursor.peek(1).text))) {
    cursor.next();
    inner = cursor.nested(() => readSteps(context, found));
    cursor.expect(')');
  } else if (cursor.peek().kind === 'name') found.token = cursor.next();

  const after: typeof before = [];
  for (passOver(); cursor.is('[') || cursor.is('('); passOver()) {
    const [token, from] = [cursor.peek(), cursor.index];
    if (token.text === '(') {
      cursor.skip();
      found.isFunction = inner.length === 0;
      after.unshift(() => ({
        kind: 'opaque',
        label: 'function',
        fault: faultAt(token, 'A function has no size.'),
      }));
      continue;
    }
    cursor.next();
    const length = readLength(context);
    const isKnown = length.by === 'count' && length.count.kind === 'constant';
    const spelt =
      isKnown && length.count.kind === 'constant'
        ? String(length.count.value)
        : length.by === 'condition'
          ? 'until'
          : cursor.tokens
              .slice(from + 1, cursor.index)
              .map(({ text }) => text)
              .join('');
    cursor.expect(']');
    after.unshift((type) => arrayOf(type, length, token, spelt));
  }
  return [...before, ...after, ...inner];
}

export function readDeclarator(context: Context, { type, attributes }: Specifier): Declarator {
  const found: Declarator = { type, attributes: { ...attributes }, isFunction: false };
  const steps = readSteps(context, found);
  return { ...found, type: steps.reduce((inner, step) => step(inner), type) };
}

function offsetIn(context: Context, type: CType): number {
  const { cursor } = context;
  const token = cursor.next();
  const find = (within: CType): [offset: number, type: CType] | undefined => {
    for (const { name, type: own, bitOffset = 0 } of within.kind === 'struct'
      ? within.definition.members
      : []) {
      const found = name ? name === token.text && ([0, own] as const) : find(own);
      if (found) return [found[0] + bitOffset / 8, found[1]];
    }
    return undefined;
  };
  const [offset, inner] =
    find(type) ?? cursor.fail(`${type.label} has no member ${quote(token.text)}.`, token);
  return offset + (cursor.accept('.') ? offsetIn(context, inner) : 0);
}

export function scopeOf(context: Context): Scope {
  const { cursor, target } = context;
  const typeName = (): CType | undefined =>
    startsType(context) ? readDeclarator(context, readSpecifier(context)).type : undefined;
  const sizeType = { bits: 8 * target.pointer, isSigned: false };
  function measure(keyword: Token): Operand | undefined {
    const what = /^(?:__builtin_|_+)?(sizeof|alignof|offsetof)_*$/i.exec(keyword.text)?.[1]?.toLowerCase();
    if (!what) return undefined;
    const isBracketed = cursor.accept('(');
    const first = cursor.peek();
    if (first.kind === 'string' && what === 'sizeof' && cursor.next() && (!isBracketed || cursor.expect(')')))
      return typed(BigInt(first.text.replace(/\\(x[\da-f]+|\d{1,3}|.)/gi, '.').length - 1), sizeType);
    const type =
      typeName() ??
      (cursor.next() && context.fields.findLast(({ name }) => name === first.text)?.type) ??
      cursor.fail(context.unknownType(first.text), first);
    const { size, align, isVariable } = sizesOf(type);
    if (isVariable || (type.kind === 'struct' && type.definition.state !== 'done'))
      cursor.fail(`${type.label} has no fixed size here.`, first);
    const value =
      what === 'offsetof' ? cursor.expect(',') && offsetIn(context, type) : what === 'sizeof' ? size : align;
    if (isBracketed) cursor.expect(')');
    return Number.isInteger(value)
      ? typed(BigInt(value), sizeType)
      : cursor.fail('A bit field has no offset in bytes.', first);
  }
  return {
    widths: [8 * target.int, 8 * target.long, 64],
    name: (token) => context.valueNamed(token),
    typeName,
    measure,
  };
}
