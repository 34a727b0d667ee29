// The top level of a header. Only definitions are read; prototypes, variables and bodies are passed over.
import { InputError } from '../../values/input-error';
import type { Context } from './context';
import { Cursor } from './cursor';
import { readDeclarator, readSpecifier, scopeOf } from './declarations';
import { define, newDefinition } from './definitions';
import { parseTypedInteger } from './expressions';
import { converted, typed } from './integers';
import { orderInName } from './known-names';
import { readMembers, skipStatement } from './members';
import { preprocess } from './preprocess';
import type { Token } from './tokens';
import { type Attributes, type CType, isFloat } from './types';

/** Whether a typedef or a definition starts here, or after some attributes and qualifiers. */
function startsDefinition(cursor: Cursor): boolean {
  const from = cursor.index;
  const passAttributes = (): void => {
    for (
      ;
      cursor.is('[', '[') ||
      /^(__attribute__|__declspec|alignas|_Alignas|__extension__|const|static|volatile)$/.test(
        cursor.peek().text,
      );
      cursor.skip()
    ) {
      if (cursor.peek(1).text === '(') cursor.next();
    }
  };
  passAttributes();
  const keyword = cursor.next().text;
  if (/^(class|struct)$/.test(cursor.peek().text)) cursor.next();
  passAttributes();
  for (let names = 0; names < 2 && cursor.peek().kind === 'name'; names++) cursor.next();
  const isDefinition =
    keyword === 'typedef' ||
    (/^(struct|union|enum|class)$/.test(keyword) && (cursor.is('{') || cursor.is(':')));
  cursor.index = from;
  return isDefinition;
}

function addTypedef(
  context: Context,
  token: Token,
  type: CType,
  { align, order, packed, packedAnywhere }: Attributes,
): void {
  if (packed && !packedAnywhere && type.kind === 'struct' && !type.definition.attributes.packed) {
    context.warn({
      ...token,
      message:
        'GCC ignores “packed” after a typedef’s name, and so does Nybble. Put it after the closing brace.',
    });
  }
  const own = {
    order: orderInName(token.text) ?? order ?? type.order,
    ...(align && { align, required: align }),
  };
  context.typedefs.set(token.text, { ...type, ...own });
  const entry = context.defined.findLast(
    ({ definition }) => type.kind === 'struct' && definition === type.definition,
  );
  if (entry && (!entry.name || entry === context.defined.at(-1)) && !entry.isNamedByTypedef)
    Object.assign(entry, { name: token.text, isNamedByTypedef: true });
}

function readDefinition(context: Context): void {
  const { cursor } = context;
  const specifier = readSpecifier(context);
  if (!specifier.isTypedef) {
    const { text, kind, startsLine } = cursor.peek();
    if (kind === 'name' && /pack|align/i.test(text) && !/[a-z]/.test(text))
      context.warn({
        ...cursor.peek(),
        message: `${text} is not defined, so it is taken for a variable’s name. If it is a macro, add its #define above.`,
      });
    if (cursor.isDone || !(startsLine && startsDefinition(cursor))) skipStatement(context);
    else cursor.expect(';');
    return;
  }
  do {
    const { token, type, attributes } = readDeclarator(context, specifier);
    if (token) addTypedef(context, token, type, attributes);
    else if (!cursor.is(';')) cursor.unexpected('A name');
  } while (cursor.accept(','));
  if (!cursor.isDone) cursor.expect(';');
}

/** Passes over a definition that could not be read. What it names keeps the fault, for whoever uses it. */
function recover(context: Context, from: number, defined: number, fault: InputError): void {
  const { cursor } = context;
  const entry = context.defined.length > defined ? context.defined.at(-1) : undefined;
  cursor.index = from;
  let name: Token | undefined;
  const isTypedef = cursor.tokens.slice(from, from + 3).some(({ text }) => text === 'typedef');
  try {
    for (; !cursor.isDone && !cursor.accept(';'); cursor.skip())
      if (cursor.peek().kind === 'name' && cursor.peek(1).text !== '(') name = cursor.peek();
  } catch {
    throw fault;
  }
  if (isTypedef && name) context.typedefs.set(name.text, { kind: 'opaque', label: name.text, fault });
  if (entry) entry.definition.fault = fault;
  if (entry && isTypedef && name) entry.name = name.text;
  context.warn(fault);
}

/** The type of the variable whose name is just behind the cursor, where only words declare it. */
function typeBefore(context: Context): CType {
  const { cursor } = context;
  const from = cursor.index;
  while (
    cursor.index > Math.max(0, from - 8) &&
    (cursor.peek(-1).kind === 'name' || cursor.peek(-1).text === '::')
  )
    cursor.index--;
  try {
    return readSpecifier(context).type;
  } finally {
    cursor.index = from;
  }
}

/** `static const int N = 4;` gives an array's length in C++. */
function readConstant(context: Context): void {
  const { cursor } = context;
  const name = cursor.peek(-1);
  const isConstant = cursor.tokens
    .slice(Math.max(0, cursor.index - 7), cursor.index)
    .some(({ text }) => /^const(expr)?$/.test(text));
  const from = cursor.index + 1;
  try {
    const declared = isConstant && name.kind === 'name' ? typeBefore(context) : undefined;
    cursor.index = from;
    if (!declared) return;
    const { value, type } = parseTypedInteger(cursor, scopeOf(context));
    const isInteger = declared.kind === 'scalar' && !isFloat(declared);
    context.constants.set(
      name.text,
      isInteger ? converted(value, declared, context.int) : typed(value, type),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    cursor.index = from;
  }
}

/** The name in a statement like `item rest[];`, which was probably meant as a field. A header says `extern`. */
function variableAt(cursor: Cursor): Token | undefined {
  const [type, name, next] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
  const isTagged = /^(struct|union|enum)$/.test(type.text);
  const [own, after] = isTagged ? [next, cursor.peek(3)] : [name, next];
  const startsStatement = cursor.index === 0 || /^[;}]$/.test(cursor.peek(-1).text);
  const isType = type.kind === 'name' && !/^(class|extern|static|using)$/.test(type.text);
  return startsStatement && isType && own.kind === 'name' && /^[;,[@]$/.test(after.text) ? own : undefined;
}

/** Gives the names of the variables that were passed over. */
export function parse(context: Context, source: string): Token[] {
  const variables: Token[] = [];
  const cursor = new Cursor(preprocess(source, context.macros));
  context.cursor = cursor;
  for (context.readPragmas(); !cursor.isDone; context.readPragmas()) {
    const [from, defined] = [cursor.index, context.defined.length];
    if (
      cursor.accept('extern', '"C"', '{') ||
      cursor.accept('namespace', '{') ||
      (cursor.is('namespace') && cursor.accept('namespace', cursor.peek(1).text, '{'))
    )
      continue;
    if (cursor.is('=')) readConstant(context);
    else if (cursor.is('using') && cursor.peek(2).text === '=') {
      const name = cursor.peek(1);
      cursor.index += 3;
      addTypedef(context, name, readDeclarator(context, readSpecifier(context)).type, {});
    } else if (!startsDefinition(cursor)) {
      // A body with no definition before it is a struct whose keyword is misspelt, unless it is a function's or a value's.
      if (cursor.is('{') && cursor.peek(-1).kind === 'name' && cursor.peek(-1).text !== 'const')
        cursor.fail(
          '“struct”, “union” or “enum” is expected before this.',
          cursor.peek(from > 1 && !cursor.peek(-1).startsLine ? -2 : -1),
        );
      const variable = variableAt(cursor);
      if (variable) variables.push(variable);
      cursor.skip();
    } else {
      try {
        readDefinition(context);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        recover(context, from, defined, error);
      }
    }
  }
  return variables;
}

/** For a source with no struct: its declarations are the fields. */
export function parseAsFields(context: Context): void {
  const { cursor } = context;
  const definition = newDefinition();
  cursor.index = 0;
  define(context, definition, () => readMembers(context, definition, () => false));
  context.defined.push({ name: 'fields', definition });
}
