// The top level of a header. Only definitions are read; prototypes, variables and bodies are passed over.
import { InputError } from '../../values/input-error';
import { readAssertion } from './assertions';
import { readConstants } from './constants';
import type { Context, Defined } from './context';
import type { Cursor } from './cursor';
import { addGuesses, guessesIn, merged } from './guesses';
import { startsDefinition, startsLoneMacro } from './lookahead';
import { readMembers } from './members';
import { skipStatement } from './methods';
import { noteUnreadBody, recover } from './recovery';
import { readSpecifier } from './specifiers';
import { define } from './struct-body';
import type { Token } from './tokens';
import { readTypedefs, readUsing, skipTemplate } from './typedefs';
import { newDefinition } from './types';
import {
  doubtFrom,
  endsPacking,
  mayBeMacro,
  passLoneMacro,
  pastCall,
  readPackingBracket,
} from './unknown-macros';

function readDefinition(context: Context): void {
  const { cursor } = context;
  const from = cursor.index;
  const specifier = readSpecifier(context);
  if (specifier.isTypedef) readTypedefs(context, specifier, from);
  else if (cursor.isDone || !(cursor.peek().startsLine && startsDefinition(context))) skipStatement(context);
  else cursor.expect(';');
}

/** Reads a statement that declares types, and gives them the guesses that they rest on. */
function readStatement(context: Context): void {
  const { cursor, defined } = context;
  const from = cursor.index;
  const before = defined.length;
  addGuesses(cursor.peek(), context.standing);
  const first = cursor.peek();
  // A macro on a line of its own may open a region, and so concern the structs after this one too.
  const mayOpenRegion =
    mayBeMacro(context, first) && cursor.peek(1).startsLine && cursor.peek(1).text !== '(';
  try {
    readDefinition(context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    recover(context, from, before, error);
  }
  if (mayOpenRegion && !cursor.tokens.slice(from, cursor.index).some(endsPacking)) doubtFrom(context, first);
  const guesses = guessesIn(cursor.tokens.slice(from, cursor.index));
  for (const { definition, isNested } of defined.slice(before))
    if (!isNested) definition.guesses = merged(guesses, definition.guesses);
}

/** The name in a statement like `item rest[];`, which was probably meant as a field. A header says `extern`. */
function variableAt(cursor: Cursor): Token | undefined {
  const type = cursor.peek();
  const ahead = /^(struct|union|enum)$/.test(type.text) ? 2 : 1;
  const own = cursor.peek(ahead);
  const after = cursor.peek(ahead + 1);
  const isType = type.kind === 'name' && !type.file && !/^(class|extern|static|using)$/.test(type.text);
  return isType && own.kind === 'name' && /^[;,[@]$/.test(after.text) ? own : undefined;
}

/** Reads `extern "C" {` or `namespace a {`, and gives the scope that it opens. */
function readOpening({ cursor, names }: Context): string | undefined {
  if (cursor.is('extern') && cursor.peek(1).kind === 'string' && cursor.peek(2).text === '{') {
    cursor.index += 3;
    return names.scope;
  }
  const isInline = cursor.is('inline', 'namespace');
  if (!isInline && !cursor.is('namespace')) return undefined;
  let ahead = isInline ? 2 : 1;
  const name = cursor.peek(ahead);
  while (cursor.peek(ahead).kind === 'name') ahead = pastCall(cursor, ahead);
  if (cursor.peek(ahead).text === '=') {
    // `namespace short = long::name;`
    const target = cursor.peek(ahead + 1).text.replace(/^::/, '');
    const { scopes } = names;
    names.within(`${names.scope}${name.text}::`, () => {
      for (const scope of scopes) names.borrow(`${scope}${target}::`);
    });
  }
  if (cursor.peek(ahead).text !== '{') return undefined;
  cursor.index += ahead + 1;
  const scope = name.kind === 'name' ? `${names.scope}${name.text}::` : names.scope;
  if (isInline) names.borrow(scope);
  return scope;
}

/** Gives the names of the variables that were passed over. */
export function parse(context: Context): Token[] {
  const { cursor, names } = context;
  const variables: Token[] = [];
  const outerScopes: string[] = [];
  /** What has been passed over of the present statement. */
  let statement: Token[] = [];
  for (context.readPragmas(); !cursor.isDone; context.readPragmas()) {
    const token = cursor.peek();
    const isFirst = statement.length === 0;
    const opened = readOpening(context);
    if (opened !== undefined || cursor.accept('}')) {
      if (opened !== undefined) outerScopes.push(names.scope);
      names.scope = opened ?? outerScopes.pop() ?? '';
      context.namespace = names.scope;
    } else if (
      cursor.accept(';') ||
      readPackingBracket(context) ||
      readConstants(context) ||
      readAssertion(context)
    ) {
      // It has been read.
    } else if (token.text === 'using' && cursor.peek(1).kind === 'name') readUsing(context);
    else if (token.text === 'template' && context.isCpp) skipTemplate(context);
    else if (startsDefinition(context)) readStatement(context);
    else if (isFirst && startsLoneMacro(context)) passLoneMacro(context);
    else {
      const variable = isFirst ? variableAt(cursor) : undefined;
      if (variable) variables.push(variable);
      if (token.text === '{' || token.text === '(') noteUnreadBody(context, statement);
      cursor.skip();
      statement.push(token);
      if (token.text !== '{') continue;
    }
    statement = [];
  }
  return variables;
}

/** For a source with no struct: its declarations are the fields. */
export function parseAsFields(context: Context): Defined {
  const { cursor } = context;
  const definition = newDefinition();
  context.rewind();
  const token = cursor.peek();
  define(context, definition, () => readMembers(context, definition, () => false));
  definition.guesses = guessesIn(cursor.tokens);
  return { name: 'fields', token, definition };
}
