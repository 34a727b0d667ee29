// What stands between a struct's braces: C's members, and the extensions.
import { quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import { type BinaryOperator, constant, type Expression } from '../model';
import { didYouMean } from '../suggest';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { readDeclarator, readSpecifier, type Specifier, scopeOf } from './declarations';
import { define, newDefinition } from './definitions';
import { parseArithmetic, parseExpression, parseInteger } from './expressions';
import { scalar } from './known-names';
import type { Token } from './tokens';
import { type Definition, type Member, sizesOf } from './types';

const MAX_MEMBERS = 10_000;
const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});
const not = (of: Expression): Expression => ({ kind: 'unary', operator: '!', of });
/** Balanced, so that many cases make no deep tree. */
const anyOf = (all: Expression[]): Expression =>
  all.length < 2
    ? (all[0] ?? constant(false))
    : binary('||', anyOf(all.slice(0, all.length >> 1)), anyOf(all.slice(all.length >> 1)));

function bracketed(context: Context): Expression {
  context.cursor.expect('(');
  const expression = parseExpression(context.cursor, scopeOf(context));
  context.cursor.expect(')');
  return expression;
}

/** Members that exist only `when`, and stand in their parent. */
function readBranch(
  context: Context,
  into: Definition,
  when: Expression,
  read: (branch: Definition) => void,
): Member {
  const token = context.cursor.peek();
  const definition = { ...newDefinition(), isVariable: true };
  context.cursor.nested(() => define(context, definition, () => read(definition)));
  const member: Member = {
    name: '',
    token,
    type: { kind: 'struct', label: '', definition },
    attributes: {},
    when,
  };
  into.members.push(member);
  return member;
}

function readIf(context: Context, into: Definition): void {
  const { cursor } = context;
  const when = bracketed(context);
  readBranch(context, into, when, (branch) => readMember(context, branch));
  if (cursor.accept('else')) readBranch(context, into, not(when), (branch) => readMember(context, branch));
}

function readSwitch(context: Context, into: Definition): void {
  const { cursor } = context;
  const subject = bracketed(context);
  const isLabel = (): boolean => cursor.is('case') || cursor.is('default');
  const all: Expression[] = [];
  let fallback: { member: Member; own: Expression[] } | undefined;
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (!isLabel()) cursor.unexpected('“case”, “default” or “}”');
    const own: Expression[] = [];
    let isDefault = false;
    while (isLabel()) {
      if (cursor.next().text === 'default') isDefault = true;
      else own.push(binary('==', subject, parseExpression(cursor, scopeOf(context))));
      cursor.expect(':');
    }
    all.push(...own);
    const member = readBranch(context, into, anyOf(own), (branch) =>
      readMembers(context, branch, () => isLabel() || cursor.is('}')),
    );
    if (
      isLabel() &&
      !cursor.tokens.slice(cursor.index - 3, cursor.index).some(({ text }) => text === 'break')
    ) {
      cursor.fail('The case before this one must end with “break;”. Fields do not fall through.');
    }
    if (isDefault) fallback = { member, own };
  }
  if (fallback) fallback.member.when = anyOf([...fallback.own, not(anyOf(all))]);
}

/** Passes over a statement that adds no field, such as a method. */
export function skipStatement({ cursor }: Context): void {
  while (!cursor.isDone && !cursor.is('}') && !cursor.accept(';')) {
    const isBody = cursor.is('{') && /^(\)|const|noexcept|override)$/.test(cursor.peek(-1).text);
    cursor.skip();
    if (isBody && !cursor.is(',') && !cursor.is('{')) return;
  }
}

function checkType(context: Context, { type, width, at, token }: Member, typeToken: Token): void {
  const { cursor } = context;
  sizesOf(type);
  if (type.kind === 'struct' && type.definition.state === 'declared') {
    const tag = type.label.split(' ').at(-1) ?? '';
    cursor.fail(
      `${type.label} is not defined.${didYouMean(tag, () => context.tags.keys()) || ' Paste its definition above, since #include is passed over.'}`,
      typeToken,
    );
  }
  const isConditional = context.open
    .slice(context.open.findIndex((open) => type.kind === 'struct' && open === type.definition) + 1)
    .some((open) => open.isVariable);
  if (type.kind === 'struct' && type.definition.state === 'open' && !at && !isConditional)
    cursor.fail(`${type.label} cannot hold itself, unless under an if or in a counted array.`, typeToken);
  if (width === undefined) return;
  if (type.kind !== 'scalar' || type.value.includes('f'))
    cursor.fail('A bit field’s type must be an integer.', typeToken);
  else if (width < 0 || width > 8 * type.size)
    cursor.fail(`A bit field of ${type.label} has 0 to ${8 * type.size} bits, not ${width}.`, token);
}

function readFields(context: Context, into: Definition, specifier: Specifier, first: Token): void {
  const { cursor } = context;
  const scope = scopeOf(context);
  do {
    const { token, type, attributes, isFunction } = readDeclarator(context, specifier);
    if (isFunction) {
      // A macro that is not defined looks like a method, and would hide a field.
      if (token && !/[a-z]/.test(token.text))
        cursor.fail(`${quote(token.text)} is not defined. If it is a macro, add its #define above.`, token);
      skipStatement(context);
      return;
    }
    const member: Member = { name: token?.text ?? '', token: token ?? first, type, attributes };
    if (cursor.accept(':')) member.width = Number(parseInteger(cursor, scope));
    else if (!token)
      cursor.unexpected(type.kind === 'opaque' ? cursor.fail(type.fault.message, first) : 'A name');
    readAttributes(context, scope, attributes);
    if (cursor.accept('@')) member.at = parseArithmetic(cursor, scope);
    if (cursor.accept('==')) member.expected = parseExpression(cursor, scope);
    // C++ gives a default value so.
    if (cursor.is('=') || cursor.is('{'))
      while (!cursor.isDone && !/^[,;}]$/.test(cursor.peek().text)) cursor.skip();
    checkType(context, member, first);
    if (member.name && into.members.some(({ name }) => name === member.name))
      cursor.fail(`There is a member named ${quote(member.name)} already.`, member.token);
    if (into.members.push(member) > MAX_MEMBERS)
      cursor.fail(`A struct has at most ${formatCount(MAX_MEMBERS)} members.`, member.token);
  } while (cursor.accept(','));
  if (cursor.peek().kind === 'name' && !cursor.peek().startsLine && specifier.type.kind === 'opaque')
    throw specifier.type.fault;
  cursor.expect(';');
}

function readMember(context: Context, into: Definition): void {
  const { cursor, target } = context;
  const first = cursor.peek();
  if (
    first.kind === 'name' &&
    cursor.peek(1).text === '(' &&
    cursor.peek(2).text !== '*' &&
    /^[A-Z_\d]+$/.test(first.text) &&
    !context.tags.has(first.text) &&
    !context.typeNamed(first.text)
  ) {
    cursor.fail(`${quote(first.text)} is not defined. If it is a macro, add its #define above.`);
  }
  const byte = scalar(target, 'u8', 'u8');
  if (
    cursor.accept(';') ||
    cursor.accept('break', ';') ||
    (/^(public|private|protected)$/.test(first.text) && cursor.accept(first.text, ':'))
  )
    return;
  if (first.text === 'virtual') cursor.fail('A class with virtual methods is not supported.');
  if (cursor.accept('if')) readIf(context, into);
  else if (cursor.accept('switch')) readSwitch(context, into);
  else if (cursor.accept('{')) {
    cursor.nested(() => readMembers(context, into, () => cursor.is('}')));
    cursor.expect('}');
  } else if (cursor.accept('padding', '[')) {
    const count = parseExpression(cursor, scopeOf(context));
    const size = count.kind === 'constant' ? Number(count.value) : undefined;
    if (size !== undefined && !(Number.isSafeInteger(size) && size >= 0))
      cursor.fail(`Padding takes a whole number of bytes, not ${size}.`, first);
    into.members.push({
      name: '',
      token: first,
      isPadding: true,
      attributes: {},
      type: {
        kind: 'array',
        label: '',
        element: byte,
        length: { by: 'count', count },
        size: size ?? 0,
        align: 1,
        isVariable: size === undefined,
      },
    });
    cursor.expect(']');
    cursor.expect(';');
  } else if (cursor.accept('auto')) {
    const token = cursor.peek().kind === 'name' ? cursor.next() : cursor.unexpected('A name');
    cursor.expect('=');
    into.members.push({
      name: token.text,
      token,
      type: byte,
      attributes: {},
      computed: parseExpression(cursor, scopeOf(context)),
    });
    cursor.expect(';');
  } else if (
    /^(_Static_assert|static_assert|static|friend|using|template|explicit|~)$/.test(first.text) ||
    (cursor.peek(1).text === '(' && context.tags.has(first.text) && cursor.peek(2).text !== '*')
  ) {
    skipStatement(context);
  } else {
    const specifier = readSpecifier(context);
    const { type, attributes } = specifier;
    if (specifier.isTypedef) cursor.fail('Put a typedef before the struct, not in it.', first);
    if (!cursor.is(';') || type.kind === 'opaque') return void readFields(context, into, specifier, first);
    // Only Microsoft's compiler takes a struct that has a name for an anonymous member.
    const isAnonymous =
      type.kind === 'struct' && (/^(struct|union)$/.test(type.label) || target.bits === 'microsoft');
    if (isAnonymous) into.members.push({ name: '', token: first, type, attributes });
    else if (!type.label.startsWith('enum'))
      context.warn({ ...first, message: 'This names no member, so it takes no room.' });
    cursor.next();
  }
}

export function readMembers(context: Context, into: Definition, isEnd: () => boolean): void {
  for (context.readPragmas(); !context.cursor.isDone && !isEnd(); context.readPragmas())
    readMember(context, into);
}
