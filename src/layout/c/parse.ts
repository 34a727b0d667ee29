// The top level of a header. Only definitions are read; prototypes, variables and bodies are passed over.
import { InputError } from '../../values/input-error';
import { readConstants } from './constants';
import type { Context, Defined } from './context';
import type { Cursor } from './cursor';
import { define } from './definitions';
import { addGuesses, guessesIn, merged } from './guesses';
import { ATTRIBUTE, isKeyword, QUALIFIER, TAGGED } from './keywords';
import { pointer } from './known-names';
import { meaningOf } from './macro-names';
import { readMembers } from './members';
import { skipStatement } from './methods';
import { surveySkipped } from './preprocessor/skipped';
import { readSpecifier } from './specifiers';
import { closerOf, faultAt, type Token } from './tokens';
import { declareFaulty, readTypedefs, readUsing, skipTemplate } from './typedefs';
import { newDefinition } from './types';
import { hasTellingName, mayBeMacro, passLoneMacro, pastCall, readPackingBracket } from './unknown-macros';

/** How far ahead the first token is that is no attribute, qualifier or macro that is not defined. */
function pastPrefixes(context: Context): number {
  const { cursor } = context;
  for (let ahead = 0; ; ) {
    const token = cursor.peek(ahead);
    const { side, isHarmless } = mayBeMacro(context, token)
      ? meaningOf(token.text)
      : { side: 'none', isHarmless: false };
    // One that opens or closes a region, or is harmless, stands by itself, unless it packs what follows.
    const isPrefix = side !== 'none' && !isHarmless && (!side || (side === 'begin' && hasTellingName(token)));
    if (token.text === '[' && cursor.peek(ahead + 1).text === '[') {
      while (
        cursor.peek(ahead).kind !== 'end' &&
        cursor.peek(ahead++).text + cursor.peek(ahead).text !== ']]'
      );
      ahead++;
    } else if (ATTRIBUTE.test(token.text) || isPrefix) ahead = pastCall(cursor, ahead);
    else if (QUALIFIER.test(token.text) || token.text === 'static') ahead++;
    else return ahead;
  }
}

/** Whether a typedef, a definition or a struct's declaration starts here. */
function startsDefinition(context: Context): boolean {
  const { cursor } = context;
  let ahead = pastPrefixes(context);
  const { text: keyword } = cursor.peek(ahead++);
  if (!TAGGED.test(keyword)) return keyword === 'typedef';
  if (context.isCpp && cursor.peek(ahead + 1).text === ';') return true;
  let isFunction = false;
  for (
    let token = cursor.peek(ahead);
    token.kind === 'name' || token.kind === 'pragma' || token.text === '[';
    token = cursor.peek(ahead)
  ) {
    if (token.text === '[') return cursor.peek(ahead + 1).text === '[';
    isFunction = cursor.peek(ahead + 1).text === '(' && !ATTRIBUTE.test(token.text) && !hasTellingName(token);
    ahead = pastCall(cursor, ahead);
  }
  return /^[{:]$/.test(cursor.peek(ahead).text) && !isFunction;
}

function readDefinition(context: Context): void {
  const { cursor } = context;
  const from = cursor.index;
  const specifier = readSpecifier(context);
  if (specifier.isTypedef) readTypedefs(context, specifier, from);
  else if (cursor.isDone || !(cursor.peek().startsLine && startsDefinition(context))) skipStatement(context);
  else cursor.expect(';');
}

/** Passes over a definition that could not be read. What it names keeps the fault, for whoever uses it. */
function recover(context: Context, from: number, defined: number, fault: InputError): void {
  const { cursor, names, packing } = context;
  const entry = context.defined.length > defined ? context.defined.at(-1) : undefined;
  cursor.index = from;
  const outside: Token[] = [];
  try {
    for (; !cursor.isDone && !cursor.accept(';'); cursor.skip()) outside.push(cursor.peek());
  } catch {
    cursor.index = cursor.tokens.length;
  }
  const isTypedef = outside.some(({ text }) => text === 'typedef');
  const words = outside.filter(
    ({ kind, text }, i) => kind === 'name' && !isKeyword(text) && outside[i + 1]?.text !== '(',
  );
  const body = outside.findIndex(({ text }) => text === '{');
  const declared = words.filter((word) => outside.indexOf(word) > body && !hasTellingName(word));
  const own = declared.filter((word) => outside[outside.indexOf(word) - 1]?.text !== '*');
  const name = isTypedef ? (body < 0 ? declared.at(-1) : own[0]) : undefined;
  if (name) declareFaulty(context, name.text, fault);
  // A pointer to it is as good as ever.
  for (const word of isTypedef ? declared.filter((each) => !own.includes(each)) : [])
    names.declare(names.typedefs, word.text, pointer(context.target, word.text));
  if (words.some(({ text }) => meaningOf(text).packs && meaningOf(text).side === 'end'))
    packing.apply({ is: 'pack', action: 'pop', isGuessed: true });
  if (entry) {
    entry.definition.fault = fault;
    if (name) entry.name = names.scope + name.text;
    return;
  }
  const struct = surveySkipped(cursor.tokens.slice(from, cursor.index)).structs[0]?.[0];
  if (struct) context.defineFaulty(struct, fault);
  else if (!cursor.tokens[from]?.file) context.warn(fault);
}

/** Reads a statement that declares types, and gives them the guesses that they rest on. */
function readStatement(context: Context): void {
  const { cursor, defined } = context;
  const from = cursor.index;
  const before = defined.length;
  addGuesses(cursor.peek(), context.standing);
  try {
    readDefinition(context);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    recover(context, from, before, error);
  }
  const guesses = guessesIn(cursor.tokens.slice(from, cursor.index));
  for (const { definition } of defined.slice(before))
    definition.guesses = merged(guesses, definition.guesses);
}

/** The name in a statement like `item rest[];`, which was probably meant as a field. A header says `extern`. */
function variableAt(cursor: Cursor): Token | undefined {
  const [type, name, next] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  const isTagged = /^(struct|union|enum)$/.test(type.text);
  const [own, after] = isTagged ? [next, cursor.peek(3)] : [name, next];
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
  if (cursor.peek(ahead).text !== '{') return undefined;
  cursor.index += ahead + 1;
  const scope = name.kind === 'name' ? `${names.scope}${name.text}::` : names.scope;
  if (isInline) names.borrow(scope);
  return scope;
}

/** Braces that were not read may hold a struct, whose keyword is misspelt or hidden in a macro. */
function noteUnreadBody(context: Context, statement: readonly Token[]): void {
  const { cursor } = context;
  const first = statement[0];
  const last = statement.at(-1);
  const inside = cursor.tokens.slice(cursor.index, closerOf(cursor.tokens, cursor.index));
  if (!first || !last || !inside.some(({ text }) => text === ';')) return;
  if (cursor.is('{') && statement.every(({ kind }) => kind === 'name'))
    context.defineFaulty(
      last,
      faultAt(statement.at(-2) ?? last, '“struct”, “union” or “enum” is expected before this.'),
    );
  else if (statement.length === 1 && mayBeMacro(context, first)) {
    const fault = context.missing(first, 'macro with arguments');
    for (const [name] of surveySkipped(inside).structs) context.defineFaulty(name as Token, fault);
  }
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
    } else if (cursor.accept(';') || readPackingBracket(context) || readConstants(context)) {
      // It has been read.
    } else if (token.text === 'using' && cursor.peek(1).kind === 'name') readUsing(context);
    else if (token.text === 'template' && context.isCpp) skipTemplate(context);
    else if (startsDefinition(context)) readStatement(context);
    else if (isFirst && mayBeMacro(context, token) && isAlone(context)) passLoneMacro(context);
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

/** Whether the macro that is next is a statement by itself, and not the first word of a prototype or a variable. */
function isAlone({ cursor }: Context): boolean {
  const ahead = pastCall(cursor);
  const holdsStruct =
    surveySkipped(cursor.tokens.slice(cursor.index, cursor.index + ahead)).structs.length > 0;
  const next = cursor.peek(ahead);
  const { side, isHarmless } = meaningOf(cursor.peek().text);
  return (
    !holdsStruct && next.text !== '{' && (Boolean(side || next.startsLine) || isHarmless || next.text === ';')
  );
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
