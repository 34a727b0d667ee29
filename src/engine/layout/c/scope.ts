// What an expression in the source can name: constants, fields, types, and their sizes and offsets.
import { quote } from '../../values/input-error';
import type { Context } from './context';
import { completed } from './declarators';
import type { Scope } from './expressions';
import { addGuesses } from './guesses';
import { type Operand, typed } from './integers';
import { readSpecifier, readTypeName, startsType } from './specifiers';
import type { Token } from './tokens';
import { type CType, guessesOf, sizesOf } from './types';

/** Follows `a.b.c` from the cursor. */
function memberIn(context: Context, type: CType): { offset: number; type: CType } {
  const { cursor } = context;
  const token = cursor.next();
  const find = (within: CType): { offset: number; type: CType } | undefined => {
    const members = within.kind === 'struct' ? within.definition.members : [];
    for (const { name, type: own, bitOffset = 0 } of members) {
      const found = name ? name === token.text && { offset: 0, type: own } : find(own);
      if (found) return { ...found, offset: found.offset + bitOffset / 8 };
    }
    return undefined;
  };
  const member = find(type) ?? cursor.fail(`${type.label} has no member ${quote(token.text)}.`, token);
  if (!cursor.accept('.')) return member;
  const inner = memberIn(context, member.type);
  return { ...inner, offset: member.offset + inner.offset };
}

/** What `sizeof` and its kin measure: a type, a field, or a member as in `((struct a *)0)->b`. */
function readMeasured(context: Context): CType {
  const { cursor } = context;
  const first = cursor.peek();
  if (startsType(context)) return completed(context, readTypeName(context), first);
  if (cursor.is('(', '(') && startsType(context, 2)) {
    cursor.index += 2;
    if (!cursor.accept('struct')) cursor.accept('union');
    const tag = cursor.next();
    const owner =
      context.names.find(tag.text, context.names.tags) ?? context.typeNamed(tag) ?? context.unknownType(tag);
    for (const text of ['*', ')', '0', ')', '->']) cursor.expect(text);
    sizesOf(completed(context, owner, tag));
    addGuesses(tag, guessesOf(owner));
    return memberIn(context, owner).type;
  }
  cursor.next();
  const field = context.fields.findLast(({ name }) => name === first.text);
  if (!field) return context.unknownType(first);
  return cursor.accept('.') ? memberIn(context, field.type).type : field.type;
}

function measure(context: Context, keyword: Token): Operand | undefined {
  const { cursor, target } = context;
  const what = /^(?:__builtin_|_+)?(sizeof|alignof|offsetof)_*$/i.exec(keyword.text)?.[1]?.toLowerCase();
  if (!what) return undefined;
  const sizeType = { bits: 8 * target.pointer, isSigned: false };
  const isBracketed = cursor.accept('(');
  const first = cursor.peek();
  if (first.kind === 'string' && what === 'sizeof' && cursor.next() && (!isBracketed || cursor.expect(')')))
    return typed(BigInt(first.text.replace(/\\(x[\da-f]+|\d{1,3}|.)/gi, '.').length - 1), sizeType);
  const type = readMeasured(context);
  const { size, align, isVariable } = sizesOf(type);
  if (isVariable || (type.kind === 'struct' && type.definition.state !== 'done'))
    cursor.fail(`${type.label} has no fixed size here.`, first);
  addGuesses(keyword, guessesOf(type));
  const value =
    what === 'offsetof'
      ? cursor.expect(',') && memberIn(context, type).offset
      : what === 'sizeof'
        ? size
        : align;
  if (isBracketed) cursor.expect(')');
  return Number.isInteger(value)
    ? typed(BigInt(value), sizeType)
    : cursor.fail('A bit field has no offset in bytes.', first);
}

/** Whether a type's name and a bracket are next, which in C++ cast a value, as in `size_t(4)`. */
const startsCastByName = ({ cursor, isCpp }: Context): boolean =>
  isCpp && cursor.peek(1).text === '(' && cursor.peek(2).text !== '*';

/** Reads what stands before the bracket in `static_cast<T>(…)` or `T(…)`, if that is next. */
function readCastType(context: Context): CType | undefined {
  const { cursor } = context;
  if (!cursor.accept('static_cast', '<'))
    return startsCastByName(context) && startsType(context) ? readSpecifier(context).type : undefined;
  const type = readTypeName(context);
  cursor.expect('>');
  return type;
}

export function scopeOf(context: Context): Scope {
  const { target } = context;
  return {
    widths: [8 * target.int, 8 * target.long, 64],
    name: (token) => context.valueNamed(token),
    typeName: () => (startsType(context) && !startsCastByName(context) ? readTypeName(context) : undefined),
    castType: () => readCastType(context),
    measure: (keyword) => measure(context, keyword),
  };
}
