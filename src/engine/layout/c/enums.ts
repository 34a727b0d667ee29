// Enums: their values, and the integer that holds them.
import { quote } from '../../values/input-error';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { parseTypedInteger } from './expressions';
import { addGuess, guessAt, guessesIn, merged } from './guesses';
import { readTag, readTrailingAttributes } from './heads';
import { holds, type IntegerType, promoted, signed, storedType, typed, WIDEST, wrap } from './integers';
import { scalar } from './known-names';
import { MissingError } from './missing';
import type { NamedConstant } from './names';
import { scopeOf } from './scope';
import { readSpecifier } from './specifiers';
import type { Guess } from './token-annotations';
import type { Token } from './tokens';
import { type Attributes, type CType, guessesOf, type Leading } from './types';
import { hasTellingName, mayBeMacro, readUnknownMacro } from './unknown-macros';

type Declare = (name: string, constant: NamedConstant) => void;

interface Value {
  value: bigint;
  type: IntegerType;
}

function skipEnumerator({ cursor }: Context): void {
  while (!cursor.isDone && !cursor.is(',') && !cursor.is('}')) cursor.skip();
}

/** Nothing where it needs a name that is missing. That costs the enum one name, and not its size. */
function readValue(context: Context, name: Token): Value | undefined {
  const { cursor, target } = context;
  const from = cursor.index;
  try {
    return parseTypedInteger(cursor, { ...scopeOf(context), wraps: target });
  } catch (error) {
    if (!(error instanceof MissingError) || error.hasSuggestion) throw error;
    cursor.index = from;
    skipEnumerator(context);
    addGuess(
      name,
      `${quote(error.missing.name)} is not defined, so the enumerators that need it are left out.`,
    );
    return undefined;
  }
}

/** Every enumerator has the `fixed` type, where there is one. Otherwise it is an int if that holds it. */
function readEnumerators(context: Context, declare: Declare, fixed?: IntegerType): Map<string, bigint> {
  const { cursor, int } = context;
  const names = new Map<string, bigint>();
  let last: Value | undefined = { value: -1n, type: int };
  /** Those of the enumerators since the last that had a value of its own. */
  let guesses: Guess[] = [];
  if (!cursor.accept('{')) return names;
  for (let from = cursor.index - 1; ; from = cursor.index - 1) {
    for (; cursor.peek().kind === 'pragma'; cursor.next()) {
      const { pragma } = cursor.peek();
      if (pragma?.is !== 'missing include') continue;
      addGuess(cursor.peek(), `${quote(pragma.name)} was not found, so the enumerators in it are left out.`);
      last = undefined;
    }
    if (cursor.accept('}')) return names;
    const token = cursor.peek().kind === 'name' ? cursor.next() : cursor.unexpected('A name');
    readAttributes(context, scopeOf(context), {});
    while (mayBeMacro(context, cursor.peek()) && hasTellingName(cursor.peek())) readUnknownMacro(context, {});
    const hasValue = cursor.accept('=');
    if (hasValue) last = readValue(context, token);
    else if (cursor.is('(')) {
      addGuess(token, `${quote(token.text)} is not defined, so the enumerators that it makes are left out.`);
      skipEnumerator(context);
      last = undefined;
    } else if (last) last = { ...last, value: last.value + 1n };
    guesses = merged(hasValue ? [] : guesses, guessesIn(cursor.tokens.slice(from, cursor.index)));
    if (last) {
      const given: Value = last;
      const value = fixed ? wrap(given.value, fixed) : given.value;
      const type = fixed
        ? promoted(fixed, int)
        : ([int, given.type].find((each) => holds(each, value)) ?? WIDEST);
      last = { value, type };
      names.set(token.text, value);
      declare(token.text, { ...typed(value, type), guesses });
    }
    if (!cursor.accept(',') && !cursor.is('}') && cursor.peek().kind !== 'pragma')
      cursor.unexpected('“,” or “}”');
  }
}

/** The narrowest that holds every value. */
function typeHolding(values: bigint[], least: number): IntegerType {
  const isSigned = values.some((value) => value < 0n);
  const fits = (bits: number): boolean =>
    bits >= least && values.every((value) => holds({ bits, isSigned }, value));
  return { bits: [8, 16, 32].find(fits) ?? 64, isSigned };
}

/** An enum that a missing header defines is nearly always an int, where the target does not shrink enums. */
function undefinedEnum(context: Context, tag: Token, label: string): CType {
  const { target, preprocessed } = context;
  if (target.enum < target.int || preprocessed.missingIncludes.size === 0)
    return { kind: 'opaque', label, fault: () => context.missing(tag, 'enum') };
  const guess = guessAt(tag, `${label} is not defined, and is assumed to be an int.`);
  return scalar(target, `i${8 * target.int}`, label, { guesses: [guess] });
}

export function readEnum(context: Context, { attributes: leading, isTypedef }: Leading): CType {
  const { cursor, target, names: declared } = context;
  const from = cursor.index;
  cursor.next();
  const isScoped =
    (cursor.peek(1).kind === 'name' || cursor.peek(1).text === '[') &&
    (cursor.accept('class') || cursor.accept('struct'));
  const attributes: Attributes = { packed: leading.packedAnywhere };
  const tag = readTag(context, attributes);
  const label = tag ? `enum ${tag.text}` : 'enum';
  // After the colon of a bit field with no name stands its width.
  const hasBase =
    cursor.is(':') &&
    cursor.peek(1).kind === 'name' &&
    !declared.find(cursor.peek(1).text, declared.constants);
  const usual = isScoped ? scalar(target, `i${8 * target.int}`, label) : undefined;
  const base = hasBase && cursor.next() ? readSpecifier(context).type : usual;
  if (base?.kind === 'opaque') throw base.fault();
  if (base && base.kind !== 'scalar')
    return cursor.fail('An enum’s type must be an integer.', cursor.peek(-1));
  if (!cursor.is('{') && !hasBase) {
    if (!tag) return cursor.unexpected('A name or “{”');
    const known = declared.find(tag.text, declared.tags);
    if (known || !base) return known ?? undefinedEnum(context, tag, label);
  }

  const declare: Declare = (name, constant) => {
    if (tag && context.isCpp) declared.declare(declared.constants, `${tag.text}::${name}`, constant);
    if (!isScoped) declared.declare(declared.constants, name, constant);
  };
  const fixed = base ? storedType(base) : target.bits === 'microsoft' ? signed(32) : undefined;
  const outer = declared.scope;
  const inner = isScoped && tag ? `${outer}${tag.text}::` : outer;
  const names = declared.within(inner, () =>
    readEnumerators(
      context,
      (name, constant) => declared.within(outer, () => declare(name, constant)),
      fixed,
    ),
  );
  readTrailingAttributes(context, attributes, isTypedef);

  const least = attributes.packed ? 8 : 8 * (attributes.mode ?? target.enum);
  const stored = fixed ?? typeHolding([...names.values()], least);
  for (const [name, value] of names) {
    names.set(name, wrap(value, stored));
    if (!holds(context.int, value)) declare(name, typed(value, stored));
  }
  const own = base ?? scalar(target, `${stored.isSigned ? 'i' : 'u'}${stored.bits}`, label);
  const alternatives = tag && context.preprocessed.alternatives.get(tag.text);
  const guesses = merged(
    guessesOf(own),
    guessesIn(cursor.tokens.slice(from, cursor.index + 1)),
    alternatives,
  );
  const type: CType = { ...own, label, isCharacter: false, meaning: { as: 'enum', names }, guesses };
  if (tag) declared.declare(declared.tags, tag.text, type);
  return type;
}
