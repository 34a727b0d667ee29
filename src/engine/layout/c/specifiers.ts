// A declaration is a specifier, such as `unsigned long` or `struct a {…}`, and then its declarators.

import { quote } from '../../values/input-error';
import { constant } from '../model';
import { readAttributes } from './attributes';
import type { Context } from './context';
import { arrayOf, isUsedAsName, readDeclarator } from './declarators';
import { parseArithmetic } from './expressions';
import { BASIC, isKeyword, QUALIFIER, TAGGED } from './keywords';
import { scalar } from './known-names';
import type { Target } from './targets';
import { faultAt, spelling, type Token } from './tokens';
import type { Specifier } from './types';
import { type Attributes, type CType, sizesOf } from './types';
import { hasTellingName, mayBeMacro, pastCall, readUnknownMacro } from './unknown-macros';

const refused = (token: Token, label: string, message: string): CType => ({
  kind: 'opaque',
  label,
  fault: () => faultAt(token, message),
});

function basicType(tokens: Token[], target: Target): CType {
  const [first] = tokens as [Token];
  const label = spelling(tokens);
  const real = tokens.filter(({ text }) => !/complex/i.test(text));
  if (real.length < tokens.length) {
    const part = real.length ? basicType(real, target) : basicType([{ ...first, text: 'double' }], target);
    return { ...arrayOf(part, { by: 'count', count: constant(2n) }, first, '2'), label };
  }
  const has = (word: string): number => tokens.filter(({ text }) => text === word).length;
  if (has('void')) return refused(first, label, 'void has no size.');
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

/** Whether the token `ahead` is a keyword of a type, or a type's known name. */
export function startsType(context: Context, ahead = 0): boolean {
  const token = context.cursor.peek(ahead);
  const { text, kind } = token;
  if (kind !== 'name' || context.fields.some(({ name }) => name === text)) return false;
  return (
    [BASIC, TAGGED, QUALIFIER, /^std::array$/].some((word) => word.test(text)) ||
    context.typeNamed(token) !== undefined
  );
}

/** `std::array<T, N>` is an array. No other template is laid out, though a pointer to one is. */
function readTemplate(context: Context): CType {
  const { cursor } = context;
  const token = cursor.next();
  if (
    !/^(::)?(std::|etl::)?array$/.test(token.text) ||
    context.names.find(token.text, context.names.typedefs)
  ) {
    cursor.skipAngles();
    const isLibrary = token.text.startsWith('std::');
    const reason = isLibrary
      ? 'How it lies in memory is up to the C++ library.'
      : 'The only supported template is std::array.';
    return refused(token, token.text, `${quote(`${token.text}<…>`)} cannot be laid out. ${reason}`);
  }
  cursor.expect('<');
  const element = cursor.nested(() => readTypeName(context));
  cursor.expect(',');
  const first = cursor.peek();
  const count = parseArithmetic(cursor, context.grammar.scopeOf(context));
  if (count.kind !== 'constant' || !count.value)
    cursor.fail('The length of a std::array must be a constant, 1 or more.', first);
  cursor.expect('>');
  return arrayOf(
    element,
    { by: 'count', count },
    token,
    count.kind === 'constant' ? String(count.value) : '',
  );
}

/** `_Atomic(T)` and `std::atomic<T>` are a `T` that is aligned to its size. */
function atomic(type: CType, token: Token): CType {
  if (type.kind === 'scalar')
    return { ...type, align: Math.max(sizesOf(type).align, Math.min(8, type.size)) };
  return type.kind === 'opaque'
    ? type
    : refused(token, type.label, 'Only a number or a pointer can be atomic here.');
}

/** Whether the name that is next is a macro before the type, and not the type. */
function isMacroBeforeType(context: Context): boolean {
  const { cursor } = context;
  const token = cursor.peek();
  if (!mayBeMacro(context, token)) return false;
  let ahead = pastCall(cursor);
  // A macro on a line of its own, such as PyObject_HEAD, may stand for members.
  if (cursor.peek(ahead).startsLine && !hasTellingName(token) && context.open.length > 0) return false;
  let keywordAhead = ahead;
  while (mayBeMacro(context, cursor.peek(keywordAhead))) keywordAhead = pastCall(cursor, keywordAhead);
  if (/^(typedef|struct|union|enum)$/.test(cursor.peek(keywordAhead).text) && context.open.length === 0)
    return true;
  while (QUALIFIER.test(cursor.peek(ahead).text)) ahead++;
  const next = cursor.peek(ahead);
  const after = cursor.peek(ahead + 1);
  const isFollowed = after.kind === 'name' || /^[*&<{]$/.test(after.text);
  if (next.kind !== 'name') return false;
  // In C, a member may be named `class`.
  if (isKeyword(next.text)) return next.text !== 'class' || isFollowed;
  return isFollowed && (hasTellingName(token) || startsType(context, ahead));
}

/** A name that is no keyword, where a type must be. */
function readNamedType(context: Context): CType {
  const { cursor } = context;
  const token = cursor.peek();
  const { text } = token;
  if (cursor.accept('std::atomic', '<')) {
    const inner = cursor.nested(() => readTypeName(context));
    cursor.expect('>');
    return atomic(inner, token);
  }
  if (cursor.peek(1).text === '<') return readTemplate(context);
  const named = context.typeNamed(token);
  // Brackets hold a macro's arguments, unless they hold the declarator, as in `result_t (*run)(void)`.
  const isCall =
    cursor.peek(1).text === '(' &&
    cursor.peek(2).text !== '*' &&
    !/^[([]$/.test(cursor.peek(pastCall(cursor)).text);
  cursor.next();
  // Only C++ lets a tag stand alone, unless its typedef is in a header that is missing.
  const { names, preprocessed } = context;
  const isBareTag = names.find(text, names.tags) && !names.find(text, names.typedefs);
  if (isBareTag && !token.file && preprocessed.missingIncludes.size === 0) context.showsCpp = true;
  if (named) return { ...named, label: text };
  if (text.startsWith('std::'))
    return refused(
      token,
      text,
      `${quote(text)} cannot be laid out. How it lies in memory is up to the C++ library.`,
    );
  if (!isCall) return context.unknownType(token);
  cursor.skip();
  if (/^(_*typeof_*|decltype)$/.test(text))
    return refused(token, text, `${quote(text)} is not supported. Write the type itself.`);
  return { kind: 'opaque', label: text, fault: () => context.missing(token, 'macro with arguments') };
}

export function readSpecifier(context: Context): Specifier {
  const { cursor, grammar } = context;
  const found = { attributes: {} as Attributes, isTypedef: false, isStatic: false };
  const basic: Token[] = [];
  let type: CType | undefined;
  let atomicToken: Token | undefined;
  for (;;) {
    if (readAttributes(context, grammar.scopeOf(context), found.attributes)) continue;
    const token = cursor.peek();
    const { text } = token;
    const hasType = type !== undefined || basic.length > 0;
    if (token.kind !== 'name') break;
    if (text === '_Atomic') atomicToken = token;
    if (cursor.accept('_Atomic', '(')) {
      type = cursor.nested(() => readTypeName(context));
      cursor.expect(')');
    } else if (BASIC.test(text) && !type) basic.push(cursor.next());
    else if (cursor.accept('typedef')) found.isTypedef = true;
    else if (cursor.accept('static')) found.isStatic = true;
    else if (QUALIFIER.test(text) && !(hasType && isUsedAsName(context))) cursor.next();
    else if (hasType) break;
    else if (TAGGED.test(text))
      type = cursor.nested(() =>
        text === 'enum' ? grammar.readEnum(context, found) : grammar.readStruct(context, found),
      );
    else if (isMacroBeforeType(context)) readUnknownMacro(context, found.attributes);
    else type = readNamedType(context);
  }
  type ??= basic.length ? basicType(basic, context.target) : cursor.unexpected('A type');
  return { ...found, type: atomicToken ? atomic(type, atomicToken) : type };
}

/** A type with no name to declare, as in a cast. */
export const readTypeName = (context: Context): CType => readDeclarator(context, readSpecifier(context)).type;
