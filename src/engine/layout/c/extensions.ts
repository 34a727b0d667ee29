// The members that C cannot say: conditions, choices, padding and computed fields.
import { type BinaryOperator, constant, type Expression } from '../model';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { parseExpression } from './expressions';
import { scalar } from './known-names';
import { scopeOf } from './scope';
import { define } from './struct-body';
import type { Token } from './tokens';
import { type Attributes, type Definition, type Member, newDefinition } from './types';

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
  const { cursor, grammar } = context;
  const when = bracketed(context);
  const readBody = (branch: Definition): void => grammar.readMember(context, branch);
  readBranch(context, into, when, readBody);
  if (cursor.accept('else')) readBranch(context, into, not(when), readBody);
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
      context.grammar.readMembers(context, branch, () => isLabel() || cursor.is('}')),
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

function readPadding(context: Context, into: Definition, token: Token): void {
  const { cursor, target } = context;
  const count = parseExpression(cursor, scopeOf(context));
  const size = count.kind === 'constant' ? Number(count.value) : undefined;
  if (size !== undefined && !(Number.isSafeInteger(size) && size >= 0))
    cursor.fail(`Padding takes a whole number of bytes, not ${size}.`, token);
  into.members.push({
    name: '',
    token,
    isPadding: true,
    attributes: {},
    type: {
      kind: 'array',
      label: '',
      element: scalar(target, 'u8', 'u8'),
      length: { by: 'count', count },
      size: size ?? 0,
      align: 1,
      isVariable: size === undefined,
    },
  });
  cursor.expect(']');
  cursor.expect(';');
}

function readComputed(context: Context, into: Definition): void {
  const { cursor, target } = context;
  const token = cursor.peek().kind === 'name' ? cursor.next() : cursor.unexpected('A name');
  const attributes: Attributes = {};
  readAttributes(context, scopeOf(context), attributes);
  if (attributes.scale) cursor.fail('A computed field takes no scale. Multiply in its expression.', token);
  cursor.expect('=');
  const computed = parseExpression(cursor, scopeOf(context));
  into.members.push({ name: token.text, token, type: scalar(target, 'u8', 'u8'), attributes, computed });
  cursor.expect(';');
}

/** Reads one, and says whether one was next. */
export function readExtension(context: Context, into: Definition): boolean {
  const { cursor } = context;
  const first = cursor.peek();
  if (cursor.accept('if')) readIf(context, into);
  else if (cursor.accept('switch')) readSwitch(context, into);
  else if (cursor.accept('padding', '[')) readPadding(context, into, first);
  else if (
    (/^[=[]$/.test(cursor.peek(2).text) || !context.isCpp) &&
    cursor.peek(2).text !== '(' &&
    cursor.accept('auto')
  )
    readComputed(context, into);
  else if (cursor.accept('{')) {
    cursor.nested(() => context.grammar.readMembers(context, into, () => cursor.is('}')));
    cursor.expect('}');
  } else return cursor.accept('break', ';');
  context.usesExtensions = true;
  return true;
}
