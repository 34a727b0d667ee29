// Structs and unions.

import { nameHiddenBases, readBasesOrSkip } from './bases';
import type { Context } from './context';
import { addGuess, addGuesses, guessesIn, merged } from './guesses';
import { doubtTag, readTag, readTrailingAttributes } from './heads';
import { readAllMembers } from './members';
import { define } from './struct-body';
import type { Token } from './tokens';
import {
  type Attributes,
  type CType,
  type Definition,
  type Leading,
  newDefinition,
  type Struct,
} from './types';

/** At the closing brace. Compilers disagree on a pragma that is still in force from within the struct. */
function settlePacking(context: Context, definition: Definition): void {
  const { pack } = context.packing;
  if (definition.pack === pack) return;
  const isGnu = context.target.bits !== 'microsoft';
  if (isGnu) definition.pack = pack;
  addGuess(
    context.cursor.peek(),
    `The packing changes within this struct. ${
      isGnu
        ? 'All of it is packed as at its end, as GCC does; clang goes by its start.'
        : 'All of it is packed as at its start, as Microsoft’s compiler does.'
    }`,
  );
}

/** The struct that a tag means here. A definition makes a new one, unless it completes a declaration. */
function structNamed(
  context: Context,
  keyword: string,
  tag: Token | undefined,
  isDefinition: boolean,
): Struct {
  const { names, cursor } = context;
  const label = tag ? `${keyword} ${tag.text}` : keyword;
  const fresh: Struct = {
    kind: 'struct',
    label,
    definition: { ...newDefinition(keyword === 'union'), tag: tag?.text },
  };
  if (!tag) return fresh;
  const isOwn = isDefinition || cursor.is(';');
  const known =
    isOwn && !tag.text.includes('::')
      ? names.tags.get(names.scope + tag.text)
      : (names.find(tag.text, names.tags) ?? names.findElsewhere(tag.text, names.tags)?.value);
  if (known?.kind === 'struct' && (!isDefinition || known.definition.state === 'declared')) return known;
  // A struct that is first named in a member's type belongs to the namespace, not to the struct around that member.
  names.within(isOwn ? names.scope : context.namespace, () => names.declare(names.tags, tag.text, fresh));
  return fresh;
}

/** Of the attributes before the keyword, takes those that are about the struct. */
function takeLeading(context: Context, leading: Attributes, attributes: Attributes): void {
  const isOutermost = context.open.length === 0;
  attributes.order ??= leading.order;
  attributes.pack ??= leading.pack;
  if (leading.packedAnywhere) attributes.packed = true;
  else if (leading.packed && isOutermost)
    addGuess(
      context.cursor.peek(),
      'GCC ignores “packed” before the word struct, and so does Nybble. Put it after.',
    );
  // Microsoft's __declspec(align(n)) stands before the keyword.
  if (leading.align && context.target.bits === 'microsoft' && isOutermost) attributes.align = leading.align;
}

export function readStruct(context: Context, leading: Leading): CType {
  const { cursor, names, packing } = context;
  const from = cursor.index;
  const keyword = cursor.next();
  const attributes: Attributes = {};
  const tag = readTag(context, attributes);
  const isDefinition = cursor.is('{') || (cursor.is(':') && cursor.peek(1).kind === 'name');
  if (!tag && !isDefinition) cursor.unexpected('A name or “{”');
  const type = structNamed(context, keyword.text, tag, isDefinition);
  if (!isDefinition) return type;

  const { definition } = type;
  const { doubts } = packing;
  const name = tag ? names.scope + tag.text : '';
  const entry = { name, token: tag ?? keyword, definition, isNested: context.open.length > 0 };
  definition.attributes = attributes;
  definition.isCpp = context.isCpp;
  definition.isPrivate = keyword.text === 'class';
  // In C, what a struct declares belongs to the whole file.
  definition.scope = context.isCpp ? `${name || `${names.scope}${cursor.index}`}::` : names.scope;
  takeLeading(context, leading.attributes, attributes);
  const readBody = (): void => {
    const baseFault = cursor.accept(':') ? readBasesOrSkip(context, definition) : undefined;
    const open = cursor.expect('{');
    try {
      readAllMembers(context, definition);
    } catch (error) {
      throw baseFault ?? error;
    }
    if (baseFault) throw baseFault;
    if (cursor.isDone) cursor.fail('This bracket is never closed.', open);
    if (!cursor.is('}')) cursor.unexpected('“}”');
    nameHiddenBases(definition);
    settlePacking(context, definition);
    const close = cursor.next();
    definition.body = open.file ? undefined : [open.at, close.at];
  };
  const readAfter = (): void => {
    readTrailingAttributes(context, attributes, leading.isTypedef);
    definition.pack = attributes.pack ?? definition.pack;
  };
  try {
    define(context, definition, () => names.within(definition.scope ?? '', readBody), readAfter);
  } finally {
    context.defined.push(entry);
  }
  if (!attributes.packed && definition.pack !== 1) addGuesses(keyword, doubts);
  if (tag) addGuesses(tag, context.preprocessed.alternatives.get(tag.text));
  if (tag && leading.isTypedef) doubtTag(context, tag);
  // A nested struct rests on its own tokens only. The others take those of their whole statement.
  if (entry.isNested)
    definition.guesses = merged(context.standing, guessesIn(cursor.tokens.slice(from, cursor.index + 1)));
  return type;
}
