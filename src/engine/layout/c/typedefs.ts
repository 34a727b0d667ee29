// The ways to name a type: `typedef`, `using` and `template`.

import { InputError, quote } from '../../values/input-error';
import type { Context } from './context';
import { readDeclarator } from './declarators';
import { refuseFieldAttributes } from './field-attributes';
import { addGuess, guessesIn, merged } from './guesses';
import { TAGGED } from './keywords';
import { orderInName } from './known-names';
import { skipStatement } from './methods';
import { lastPartOf } from './names';
import { readTypeName } from './specifiers';
import { faultAt, type Token } from './tokens';
import type { Attributes, CType, Definition, Specifier } from './types';

/** `from` is where its statement starts. */
function addTypedef(
  context: Context,
  from: number,
  token: Token,
  type: CType,
  attributes: Attributes = {},
): void {
  const { cursor, names, defined, preprocessed } = context;
  refuseFieldAttributes(attributes);
  const { align, order, packed } = attributes;
  if (packed && type.kind === 'struct' && !type.definition.attributes.packed)
    addGuess(
      token,
      'GCC ignores “packed” after a typedef’s name, and so does Nybble. Put it after the closing brace.',
    );
  const entry = defined.findLast(
    ({ definition }) => type.kind === 'struct' && definition === type.definition,
  );
  const isNew = entry && (!entry.name || entry === defined.at(-1)) && !entry.isNamedByTypedef;
  const alternatives = preprocessed.alternatives.get(token.text);
  if (isNew && !(context.open.length > 0 && entry.name)) {
    Object.assign(entry, { name: names.scope + token.text, token, isNamedByTypedef: true });
    entry.definition.guesses = merged(entry.definition.guesses, alternatives);
  }
  names.declare(names.typedefs, token.text, {
    ...type,
    order: orderInName(token.text) ?? order ?? type.order,
    guesses: merged(type.guesses, guessesIn(cursor.tokens.slice(from, cursor.index + 1)), alternatives),
    ...(align && { align, required: align }),
  });
}

/** Reads the declarators of a typedef. */
export function readTypedefs(context: Context, specifier: Specifier, from: number): void {
  const { cursor } = context;
  do {
    const { token, type, attributes } = readDeclarator(context, specifier);
    if (token) addTypedef(context, from, token, type, attributes);
    else if (!cursor.is(';')) cursor.unexpected('A name');
  } while (cursor.accept(','));
  if (!cursor.isDone) cursor.expect(';');
}

/** A name whose type could not be read keeps the fault, for whoever uses it. */
export function declareFaulty({ names }: Context, name: string, fault: InputError): void {
  names.declare(names.typedefs, name, { kind: 'opaque', label: name, fault: () => fault });
}

/** `using a = T;`, `using namespace n;` and `using n::a;`. */
export function readUsing(context: Context): void {
  const { cursor, names } = context;
  const from = cursor.index;
  const first = cursor.peek(1);
  const second = cursor.peek(2);
  if (first.text === 'namespace') {
    for (const scope of names.scopes) names.borrow(`${scope}${second.text.replace(/^::/, '')}::`);
  } else if (second.text === '=') {
    cursor.index += 3;
    try {
      addTypedef(context, from, first, readTypeName(context));
      if (!cursor.is(';')) cursor.unexpected('“;”');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      declareFaulty(context, first.text, error);
    }
  } else {
    const type = names.find(first.text, names.typedefs, names.tags);
    const constant = names.find(first.text, names.constants);
    if (type) names.declare(names.typedefs, lastPartOf(first.text), type);
    if (constant) names.declare(names.constants, lastPartOf(first.text), constant);
  }
  cursor.index = from;
  skipStatement(context);
}

/** Passes over a template. One that is a struct is listed, with the reason why it has no layout. */
export function skipTemplate(context: Context, within?: Definition): void {
  const { cursor } = context;
  cursor.next();
  if (cursor.is('<')) cursor.skipAngles();
  const name = cursor.peek(1);
  const isConstructor = [0, 1, 2].some(
    (ahead) => cursor.peek(ahead).text === within?.tag && cursor.peek(ahead + 1).text === '(',
  );
  if (within && isConstructor) within.isNotPlain = true;
  if (TAGGED.test(cursor.peek().text) && /^(\{|:|final)$/.test(cursor.peek(2).text)) {
    const fault = faultAt(
      name,
      `${quote(name.text)} is a template. Of those, only std::array can be laid out.`,
    );
    declareFaulty(context, name.text, fault);
    context.defineFaulty(name, fault, { isNested: true });
  }
  if (!TAGGED.test(cursor.peek().text)) skipStatement(context);
  else while (!cursor.isDone && !cursor.accept(';')) cursor.skip();
}
