// `__attribute__((…))`, `[[…]]`, `__declspec(…)` and `alignas(…)`.
import { ENCODING_NAMES } from '../../values/encodings';
import { quote } from '../../values/input-error';
import { ORDERS } from '../../values/order';
import { scaleOf } from '../../values/scale';
import { didYouMean } from '../suggest';
import type { Context } from './context';
import { parseConstant, parseExpression, parseInteger, type Scope } from './expressions';
import { FIELD_ATTRIBUTES, readFieldAttribute } from './field-attributes';
import { addGuesses } from './guesses';
import { lastPartOf } from './names';
import { type Attributes, guessesOf, sizesOf } from './types';
import { readUnknownMacro } from './unknown-macros';

const MAX_ALIGN = 2 ** 28;
const OURS = ['packed', 'aligned', ...ORDERS, 'encoding', 'scale', 'size', 'counted_by', ...FIELD_ATTRIBUTES];
const HARMLESS = /^(deprecated|maybe_unused|nodiscard|noreturn|unused)$/;
/** GCC's and Microsoft's that change no layout. */
const KNOWN =
  /^(may_alias|nonstring|transparent_union|designated_init|unavailable|visibility|section|used|weak|const|pure|nonnull|nothrow|leaf|format(_arg)?|warn_\w+|no_\w+|\w*inline|cdecl|stdcall|fastcall|ms_abi|sysv_abi|regparm|malloc|alloc_\w+|access|sentinel|cleanup|bitwise|force|noderef|address_space|preserve_access_index|flag_enum|enum_extensibility|guarded_by|dll(im|ex)port|novtable|uuid|selectany|thread|progmem|strict_flex_array)$/;
/** These change a layout in ways that are not followed here. */
const UNSUPPORTED = /^(vector_size|ext_vector_type|ms_struct|gcc_struct|empty_bases|copy)$/;

function readAlignment({ cursor }: Context, scope: Scope, into: Attributes): void {
  const first = cursor.peek();
  const type = scope.typeName?.();
  if (type) addGuesses(first, guessesOf(type));
  const align = type ? sizesOf(type).align : Number(parseInteger(cursor, scope));
  if (align && (!Number.isInteger(Math.log2(align)) || align > MAX_ALIGN))
    cursor.fail(`An alignment must be a power of two up to 2^28, not ${align}.`, first);
  into.align = Math.max(into.align ?? 0, align) || undefined;
}

function readOne(context: Context, scope: Scope, into: Attributes, isStandard: boolean): void {
  const { cursor, target } = context;
  const token = cursor.next();
  const isForeign = token.text.includes('::');
  const name = lastPartOf(token.text).replace(/^__|__$/g, '');
  const order = ORDERS.find((each) => each === name);
  const argument = (read: () => void): void => {
    cursor.expect('(');
    read();
    cursor.expect(')');
  };
  if (order) into.order = order;
  else if (isStandard && FIELD_ATTRIBUTES.includes(token.text))
    readFieldAttribute(context, scope, into, token);
  else if (name === 'packed') into.packed = true;
  else if (name === 'no_unique_address') into.mayOverlap = true;
  else if (name === 'aligned' && !cursor.is('(')) into.align = target.align === 4 ? 16 : target.align;
  else if (name === 'aligned' || name === 'align') argument(() => readAlignment(context, scope, into));
  else if (name === 'size' || name === 'counted_by') {
    argument(() => {
      into[name === 'size' ? 'size' : 'countedBy'] = parseExpression(cursor, scope);
    });
  } else if (name === 'mode') {
    argument(() => {
      const sizes = {
        QI: 1,
        byte: 1,
        HI: 2,
        SI: 4,
        DI: 8,
        TI: 16,
        word: target.pointer,
        pointer: target.pointer,
      };
      const mode = cursor.next().text.replace(/^__|__$/g, '');
      into.mode =
        new Map(Object.entries(sizes)).get(mode) ??
        cursor.fail(`The mode ${quote(mode)} is not supported.`, token);
    });
  } else if (name === 'scalar_storage_order') {
    argument(() => {
      into.ownOrder = parseConstant(cursor, scope) === 'big-endian' ? 'big' : 'little';
    });
  } else if (name === 'encoding') {
    argument(() => {
      const plain = (text: unknown): string =>
        String(text)
          .toLowerCase()
          .replace(/[^a-z\d]/g, '');
      const [first, given] = [cursor.peek(), plain(parseConstant(cursor, scope))];
      into.encoding =
        ENCODING_NAMES.find((each) => plain(each) === given) ??
        cursor.fail(`The encodings are ${ENCODING_NAMES.join(', ')}.`, first);
    });
  } else if (name === 'scale') {
    argument(() => {
      const [times, plus] = [
        Number(parseConstant(cursor, scope)),
        cursor.accept(',') ? Number(parseConstant(cursor, scope)) : 0,
      ];
      if (!times || !Number.isFinite(times + plus))
        cursor.fail('A scale takes a number other than 0, and an optional offset.', token);
      into.scale = scaleOf(times, plus);
    });
  } else if (name === (target.bits === 'microsoft' ? 'ms_struct' : 'gcc_struct')) {
    // The target's compiler does so anyway.
  } else if (UNSUPPORTED.test(name)) {
    cursor.fail(`The attribute ${quote(name)} is not supported.`, token);
  } else if (isStandard && !isForeign && !HARMLESS.test(name)) {
    cursor.fail(
      `${quote(name)} is not an attribute.${didYouMean(name, () => OURS) || ` Those are ${OURS.join(', ')}.`}`,
      token,
    );
  } else if (!isForeign && !HARMLESS.test(name) && !KNOWN.test(name)) {
    // A slip, or a macro that is not defined.
    cursor.index--;
    readUnknownMacro(context, into);
  } else if (cursor.is('(')) cursor.skip();
}

/** Adds those that are next to `into`. Says whether there were any. */
export function readAttributes(context: Context, scope: Scope, into: Attributes): boolean {
  const { cursor } = context;
  const list = (close: string[], isStandard: boolean): void => {
    while (!cursor.accept(...close)) {
      if (cursor.peek().kind === 'name') readOne(context, scope, into, isStandard);
      else if (!cursor.accept(',')) cursor.unexpected(quote(close.join('')));
    }
  };
  for (const from = cursor.index; ; ) {
    if (cursor.accept('[', '[')) list([']', ']'], true);
    else if (cursor.accept('__attribute__', '(', '(') || cursor.accept('__attribute', '(', '('))
      list([')', ')'], false);
    else if (cursor.accept('__declspec', '(')) list([')'], false);
    else if (cursor.accept('alignas', '(') || cursor.accept('_Alignas', '(')) {
      readAlignment(context, scope, into);
      cursor.expect(')');
    } else if (/^__asm(__)?$/.test(cursor.peek().text) && cursor.next()) cursor.skip();
    else if (cursor.peek().isMacro) readUnknownMacro(context, into);
    else if (cursor.peek().kind === 'pragma') context.readPragmas();
    else return cursor.index > from;
  }
}
