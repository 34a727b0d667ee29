// Structs and unions.
import { MAX_LENGTH } from '../../document/history';
import { InputError, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { arrange } from './arrange';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { scopeOf } from './declarations';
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

/** At the closing brace. Compilers disagree on a pragma that is still in force from within the struct. */
function settlePacking(context: Context, definition: Definition): void {
  if (definition.pack === context.packing) return;
  const isGnu = context.target.bits !== 'microsoft';
  if (isGnu) definition.pack = context.packing;
  context.warn({
    ...context.cursor.peek(),
    message: `The packing changes within this struct. ${
      isGnu
        ? 'All of it is packed as at its end, as GCC does; clang goes by its start.'
        : 'All of it is packed as at its start, as Microsoft’s compiler does.'
    }`,
  });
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
      settlePacking(context, definition);
      definition.body = [open.at, cursor.next().at];
      readAttributes(context, scopeOf(context), attributes);
    });
  } finally {
    context.defined.push(entry);
  }
  return type;
}
