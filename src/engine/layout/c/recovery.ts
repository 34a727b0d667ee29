// Getting past what cannot be read, so that each struct is listed with its own fault and hides no other.
import { attempt, type InputError } from '../../values/input-error';
import type { Context } from './context';
import type { Cursor } from './cursor';
import { isKeyword } from './keywords';
import { pointer } from './known-names';
import { surveySkipped } from './preprocessor/skipped';
import { closerOf, faultAt, type Token } from './tokens';
import { declareFaulty } from './typedefs';
import { endsPacking, hasTellingName, mayBeMacro } from './unknown-macros';

/** Passes a statement, and gives its tokens outside brackets. A bracket stands for all that it holds. */
function skipToSemicolon(cursor: Cursor): Token[] {
  const outside: Token[] = [];
  const { fault } = attempt(() => {
    // The next definition does not go with this one where a semicolon is missing.
    const startsAnother = (): boolean =>
      outside.some(({ text }) => text === '{') &&
      /^(typedef|struct|union|enum|class)$/.test(cursor.peek().text);
    for (; !cursor.isDone && !cursor.accept(';') && !startsAnother(); cursor.skip())
      outside.push(cursor.peek());
  });
  if (fault) cursor.index = cursor.tokens.length;
  return outside;
}

/** The names that a typedef declares: the type's own, and those of pointers to it. */
function namesOfTypedef(outside: Token[]): { own?: Token; pointers: Token[] } {
  const body = outside.findIndex(({ text }) => text === '{');
  const plain: Token[] = [];
  const pointers: Token[] = [];
  for (const [i, token] of outside.entries()) {
    const isName = token.kind === 'name' && !isKeyword(token.text) && !hasTellingName(token);
    if (!isName || i < body || outside[i + 1]?.text === '(') continue;
    const isPointer = outside[i - 1]?.text === '*' && outside[i + 1]?.text !== '[';
    (isPointer ? pointers : plain).push(token);
  }
  // Without a body, the first name is that of the type which is given another.
  const isLastOwn = outside.findLast(({ kind }) => kind === 'name') === plain.at(-1) && plain.length > 0;
  return { own: body >= 0 ? plain[0] : isLastOwn ? plain.at(-1) : undefined, pointers };
}

/**
 * Passes over a definition that starts at `from` and could not be read. What it names keeps the fault, for whoever
 * uses it. `defined` structs were known before it.
 */
export function recover(context: Context, from: number, defined: number, fault: InputError): void {
  const { cursor, names, packing, target } = context;
  cursor.index = from;
  const outside = skipToSemicolon(cursor);
  const isTypedef = outside.some(({ text }) => text === 'typedef');
  const { own, pointers } = namesOfTypedef(isTypedef ? outside : []);
  if (own) declareFaulty(context, own.text, fault);
  for (const { text } of pointers) names.declare(names.typedefs, text, pointer(target, text));
  if (outside.some(endsPacking)) packing.apply({ is: 'pack', action: 'pop', isGuessed: true });

  const entry = context.defined.length > defined ? context.defined.at(-1) : undefined;
  if (entry) {
    entry.definition.fault = fault;
    if (own) entry.name = names.scope + own.text;
    return;
  }
  const struct = surveySkipped(cursor.tokens.slice(from, cursor.index)).structs[0]?.[0];
  if (struct) context.defineFaulty(struct, fault);
  else if (!cursor.tokens[from]?.file) context.warn(fault);
}

/**
 * The bracket that is next will be passed over, and `statement` stands before it. It may hold a struct whose keyword is
 * misspelt, or structs within a macro that is not defined.
 */
export function noteUnreadBody(context: Context, statement: readonly Token[]): void {
  const { cursor } = context;
  const [first] = statement;
  const last = statement.at(-1);
  const inside = cursor.tokens.slice(cursor.index, closerOf(cursor.tokens, cursor.index));
  if (!first || !last || !inside.some(({ text }) => text === ';')) return;
  const isMacro = mayBeMacro(context, first) && statement.slice(1).every(({ text }) => text === '(');
  const structs = isMacro ? surveySkipped(inside).structs : [];
  if (structs.length > 0) {
    const fault = context.missing(
      first,
      statement.length > 1 || cursor.is('(') ? 'macro with arguments' : 'macro',
    );
    for (const [name] of structs) context.defineFaulty(name as Token, fault);
  } else if (cursor.is('{') && statement.every(({ kind }) => kind === 'name')) {
    const message = '“struct”, “union” or “enum” is expected before this.';
    context.defineFaulty(last, faultAt(statement.at(-2) ?? last, message));
  }
}
