// Structs, unions and enums.
import { MAX_LENGTH } from '../../document/history';
import { InputError, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { arrange } from './arrange';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { readSpecifier, scopeOf } from './declarations';
import { parseInteger } from './expressions';
import { scalar } from './known-names';
import { readMembers } from './members';
import { faultAt } from './tokens';
import { type Attributes, type CType, type Definition, hasRoom, type Struct } from './types';

export const newDefinition = (isUnion = false): Definition => ({
  isUnion,
  members: [],
  attributes: {},
  state: 'declared',
  size: 0,
  align: 1,
});

/** An array with no length runs to the end of the data. Text that is not last ends at its NUL instead. */
function settleOpenArrays(definition: Definition): void {
  const members = definition.members.filter(hasRoom);
  for (const member of members) {
    const { type, attributes, token } = member;
    const isLast = member === members.at(-1) || definition.isUnion;
    if (type.kind === 'struct' && type.definition.isFlexible && isLast) definition.isFlexible = true;
    if (type.kind !== 'array' || type.length.by !== 'end' || attributes.size) continue;
    if (isLast) definition.isFlexible = true;
    else if (type.element.kind === 'scalar' && type.element.isCharacter)
      member.type = { ...type, length: { by: 'terminator' }, isVariable: true };
    else throw faultAt(token, 'An array with no length runs to the end, so it must be the last member.');
  }
}

/** Reads members into `definition` by `read`, and lays them out. */
export function define(context: Context, definition: Definition, read: () => void): void {
  const first = context.cursor.peek();
  definition.pack = context.packing;
  definition.attributes.order ??= context.open.length ? undefined : context.order;
  definition.state = 'open';
  context.open.push(definition);
  try {
    read();
    settleOpenArrays(definition);
    arrange(definition, context.target);
    if (definition.size > MAX_LENGTH)
      throw faultAt(first, `A struct holds at most ${formatSize(MAX_LENGTH)}.`);
  } catch (error) {
    if (error instanceof InputError) definition.fault = error;
    throw error;
  } finally {
    context.open.pop();
    definition.state = 'done';
  }
}

/** `leading` holds the attributes before the keyword. Those that are about the struct are taken from it. */
export function readStruct(context: Context, leading: Attributes): CType {
  const { cursor } = context;
  const keyword = cursor.next().text;
  const attributes: Attributes = {};
  readAttributes(context, scopeOf(context), attributes);
  const tag = cursor.peek().kind === 'name' ? cursor.next() : undefined;
  if (tag && cursor.peek().kind === 'name' && cursor.peek(1).text === '{')
    cursor.fail(`${quote(tag.text)} is not defined. If it is a macro, add its #define above.`, tag);
  const known = tag && context.tags.get(tag.text);
  const isDefinition = cursor.is('{') || (cursor.is(':') && cursor.peek(1).kind === 'name');
  if (!tag && !isDefinition) cursor.unexpected(`A name or “{”`);
  const isReused = known?.kind === 'struct' && (!isDefinition || known.definition.state === 'declared');
  const type: Struct = isReused
    ? known
    : {
        kind: 'struct',
        label: tag ? `${keyword} ${tag.text}` : keyword,
        definition: newDefinition(keyword === 'union'),
      };
  if (tag) context.tags.set(tag.text, type);
  if (!isDefinition) return type;

  const { definition } = type;
  if (cursor.is(':')) cursor.fail('Base classes are not supported. Make the base the first member.');
  definition.attributes = attributes;
  attributes.order ??= leading.order;
  if (leading.packedAnywhere) attributes.packed = true;
  else if (leading.packed && context.open.length === 0)
    context.warn({
      ...cursor.peek(),
      message: 'GCC ignores “packed” before the word struct, and so does Nybble. Put it after.',
    });
  // Microsoft's __declspec(align(n)) stands before the keyword.
  if (leading.align && context.target.bits === 'microsoft' && context.open.length === 0)
    attributes.align = leading.align;
  const entry = { name: tag?.text ?? '', definition, isNested: context.open.length > 0 };
  try {
    define(context, definition, () => {
      const open = cursor.expect('{');
      readMembers(context, definition, () => cursor.is('}'));
      if (cursor.isDone) cursor.fail('This bracket is never closed.', open);
      definition.body = [open.at, cursor.next().at];
      readAttributes(context, scopeOf(context), attributes);
    });
  } finally {
    context.defined.push(entry);
  }
  return type;
}

export function readEnum(context: Context, leading: Attributes): CType {
  const { cursor, target } = context;
  const scope = scopeOf(context);
  cursor.next();
  const isScoped = cursor.accept('class') || cursor.accept('struct');
  const attributes: Attributes = { packed: leading.packedAnywhere };
  readAttributes(context, scope, attributes);
  const tag = cursor.peek().kind === 'name' ? cursor.next() : undefined;
  const label = tag ? `enum ${tag.text}` : 'enum';
  const hasBase =
    cursor.is(':') && cursor.peek(1).kind === 'name' && !context.constants.has(cursor.peek(1).text);
  const base =
    hasBase && cursor.next()
      ? readSpecifier(context).type
      : isScoped
        ? scalar(target, `i${8 * target.int}`, label)
        : undefined;
  if (base?.kind === 'opaque') throw base.fault;
  if (base && base.kind !== 'scalar')
    return cursor.fail('An enum’s type must be an integer.', cursor.peek(-1));
  if (!cursor.is('{') && !base) {
    if (!tag) return cursor.unexpected('A name or “{”');
    return (
      context.tags.get(tag.text) ?? {
        kind: 'opaque',
        label,
        fault: faultAt(tag, context.unknownType(tag.text)),
      }
    );
  }

  const names = new Map<string, bigint>();
  let [next, least, most] = [0n, 0n, 0n];
  for (
    let goesOn = cursor.accept('{');
    goesOn && !cursor.accept('}');
    goesOn = cursor.accept(',') || cursor.is('}') || cursor.unexpected('“,” or “}”')
  ) {
    context.readPragmas();
    if (cursor.peek().kind !== 'name') cursor.unexpected('A name');
    const { text: name } = cursor.next();
    readAttributes(context, scope, {});
    const value = cursor.accept('=') ? parseInteger(cursor, scope) : next;
    names.set(name, value);
    context.constants.set(name, value);
    [next, least, most] = [value + 1n, value < least ? value : least, value > most ? value : most];
  }
  readAttributes(context, scope, attributes);

  const isInt = target.bits === 'microsoft';
  const holds = (size: number): boolean =>
    least < 0n
      ? [least, most].every((value) => BigInt.asIntN(8 * size, value) === value)
      : most >> BigInt(8 * size) === 0n;
  const size = isInt
    ? 4
    : ([1, 2, 4].find((each) => (attributes.packed || each >= target.enum) && holds(each)) ?? 8);
  const own = base ?? scalar(target, `${isInt || least < 0n ? 'i' : 'u'}${8 * size}`, label);
  const wrap = own.value.startsWith('i') ? BigInt.asIntN : BigInt.asUintN;
  for (const [name, value] of names) names.set(name, wrap(8 * own.size, value));
  const type: CType = { ...own, label, isCharacter: false, meaning: { as: 'enum', names } };
  if (tag) context.tags.set(tag.text, type);
  return type;
}
