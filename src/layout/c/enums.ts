// Enums: their values, and the integer that holds them.
import { readAttributes } from './attributes';
import type { Context } from './context';
import { readSpecifier, scopeOf } from './declarations';
import { parseTypedInteger } from './expressions';
import { holds, type IntegerType, promoted, signed, storedType, typed, WIDEST, wrap } from './integers';
import { scalar } from './known-names';
import { faultAt } from './tokens';
import type { Attributes, CType } from './types';

/** Every enumerator has the `fixed` type, where there is one. Otherwise it is an int if that holds it. */
function readEnumerators(context: Context, fixed?: IntegerType): Map<string, bigint> {
  const { cursor, target, int } = context;
  const scope = { ...scopeOf(context), wraps: target };
  const names = new Map<string, bigint>();
  let last = { value: -1n, type: int };
  for (
    let goesOn = cursor.accept('{');
    goesOn && !cursor.accept('}');
    goesOn = cursor.accept(',') || cursor.is('}') || cursor.unexpected('“,” or “}”')
  ) {
    context.readPragmas();
    if (cursor.peek().kind !== 'name') cursor.unexpected('A name');
    const { text: name } = cursor.next();
    readAttributes(context, scope, {});
    const given = cursor.accept('=') ? parseTypedInteger(cursor, scope) : { ...last, value: last.value + 1n };
    const value = fixed ? wrap(given.value, fixed) : given.value;
    const type = fixed
      ? promoted(fixed, int)
      : ([int, given.type].find((each) => holds(each, value)) ?? WIDEST);
    last = { value, type };
    names.set(name, value);
    context.constants.set(name, typed(value, type));
  }
  return names;
}

/** The narrowest that holds every value. */
function typeHolding(values: bigint[], least: number): IntegerType {
  const isSigned = values.some((value) => value < 0n);
  const fits = (bits: number): boolean =>
    bits >= least && values.every((value) => holds({ bits, isSigned }, value));
  return { bits: [8, 16, 32].find(fits) ?? 64, isSigned };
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

  const fixed = base ? storedType(base) : target.bits === 'microsoft' ? signed(32) : undefined;
  const names = readEnumerators(context, fixed);
  readAttributes(context, scope, attributes);

  const stored = fixed ?? typeHolding([...names.values()], attributes.packed ? 8 : 8 * target.enum);
  for (const [name, value] of names) {
    names.set(name, wrap(value, stored));
    if (!holds(context.int, value)) context.constants.set(name, typed(value, stored));
  }
  const own = base ?? scalar(target, `${stored.isSigned ? 'i' : 'u'}${stored.bits}`, label);
  const type: CType = { ...own, label, isCharacter: false, meaning: { as: 'enum', names } };
  if (tag) context.tags.set(tag.text, type);
  return type;
}
