// C source, laid out as a target's compiler would.
import { InputError, quote } from '../../values/input-error';
import type { Layout } from '../model';
import type { LayoutSource } from '../source';
import { asFault, contentsOf, faultOf, listed } from './collect-contents';
import type { HeaderContents } from './contents';
import { type Header, readHeader, reveal, type Struct, structNamed } from './header';
import { MissingError } from './missing';
import { parseAsFields } from './parse';
import { DEFAULT_TARGET } from './targets';
import { Modeller } from './to-model';
import type { Guess } from './token-annotations';
import type { Definition } from './types';

/** The root's fault, with all else that the header holds. */
export class HeaderError extends InputError {
  constructor(
    { message, at, length }: InputError,
    readonly contents: HeaderContents,
  ) {
    super(message, at, length);
  }
}

interface Root {
  header: Header;
  struct: Struct;
  /** Set where a switch had to be assumed for it. */
  guess?: Guess;
  passedOver?: Struct;
  isWanted?: boolean;
}

/** A union at the end of a header is more often a part than the whole. The source's own come before those it includes. */
function lastOf(structs: Struct[]): Struct | undefined {
  const outermost = structs.filter(({ isNested }) => !isNested);
  const own = outermost.filter(({ token }) => !token.file);
  const candidates = own.length ? own : outermost;
  return candidates.findLast(({ definition }) => !definition.isUnion) ?? candidates.at(-1);
}

/** A struct that lacks something makes way for the last that is sound. One with a slip in it does not. */
function lastSound(header: Header, last: Struct, { text }: LayoutSource): Root {
  const { fault } = last.definition;
  const isSlip =
    fault instanceof MissingError ? fault.hasSuggestion : !/^\s*#\s*(include|ifndef|pragma once)/m.test(text);
  const others = header.structs.filter(
    ({ definition, token }) => !definition.fault && token.file === last.token.file,
  );
  const sound = fault && !isSlip ? lastOf(others) : undefined;
  return sound ? { header, struct: sound, passedOver: last } : { header, struct: last };
}

/** For a source with no struct: its declarations are the fields. */
function fieldsAsRoot(header: Header, { text }: LayoutSource): Root {
  const { context } = header;
  const { tokens } = context.cursor;
  const [first] = [...context.warnings, ...context.standing];
  if (first) throw new InputError(first.message, first.at, first.length);
  if (
    tokens.every(({ kind }) => kind === 'pragma') ||
    tokens.some((token) => /^(typedef|enum)$/.test(token.text))
  )
    throw new InputError('There is no struct here yet.', text.trimEnd().length);
  const struct = { ...parseAsFields(context), shortName: 'fields', names: [] };
  return { header: { context, structs: [struct], variables: [] }, struct };
}

function rootOf(source: LayoutSource, header: Header): Root {
  const { root: wanted } = source;
  const struct = wanted ? structNamed(header, wanted) : undefined;
  const chosen = struct ? { header, struct } : wanted && reveal(source, header, wanted);
  if (chosen) return { ...chosen, isWanted: true };
  const last = lastOf(header.structs) ?? header.structs[0];
  const hidden = header.context.preprocessed.hidden.findLast(({ token }) => !token.file)?.names[0];
  const revealed = hidden && (!last || last.token.file) ? reveal(source, header, hidden) : undefined;
  return revealed ?? (last ? lastSound(header, last, source) : fieldsAsRoot(header, source));
}

function summaryOf(source: LayoutSource, order: string, { unpadded }: Modeller): string {
  const { text, target = DEFAULT_TARGET, pack } = source;
  const [first] = unpadded;
  const hasMarks = /\[\[[^\]]*\b(big|little)\b[^{;]*;/.test(text);
  const sizes = `${order}-endian${hasMarks ? ' unless marked' : ''}, with the sizes of ${target}${pack ? `, packed to ${pack}` : ''}.`;
  const packing = first
    ? ` Variable size, so the fields are packed in ${quote(first)}${unpadded.size > 1 ? ' and others' : ''}.`
    : '';
  return sizes.replace(/^./, (letter) => letter.toUpperCase()) + packing;
}

/** What is amiss in the source's other parts, and then what the root rests on. */
function warningsOf({ header, struct, guess }: Root): Layout['warnings'] {
  const { context, structs, variables } = header;
  for (const { definition, token } of structs)
    if (definition.fault && !token.file) context.warn(definition.fault);
  for (const name of variables)
    context.warn({
      ...name,
      message: `${quote(name.text)} is outside any struct, so it is ignored. Put it in one to read it.`,
    });
  return [
    ...context.warnings,
    ...[...(guess ? [guess] : []), ...(struct.definition.guesses ?? [])].map(asFault),
  ];
}

function layoutOf(source: LayoutSource, root: Root): Layout {
  const { context, structs } = root.header;
  const { definition } = root.struct;
  if (definition.fault) throw definition.fault;
  const named = structs.filter(({ name }) => name);
  // A name in the model is one word, as generated code needs it.
  const modelNames = new Map<Definition, string>(
    named.map((each) => [each.definition, each.shortName.replaceAll('::', '_')]),
  );
  const modeller = new Modeller(modelNames, context.target);
  const outer = source.order ?? context.target.order;
  const order = definition.attributes.order ?? definition.attributes.ownOrder ?? outer;
  const type = modeller.structOf(definition, outer);
  return {
    root: type,
    order: order === 'big' ? 'big' : 'little',
    summary: summaryOf(source, order, modeller),
    typeNames: [...new Set([...context.names.typedefs.keys(), ...context.names.tags.keys()])],
    warnings: warningsOf(root),
    body: definition.body,
  };
}

export function compileC(source: LayoutSource): Layout {
  if (/^\s*[<>=!@]/.test(source.text))
    throw new InputError(
      'A Python format cannot be mixed with C. Use either the format by itself, or a C struct with the same fields.',
      0,
      1,
    );
  const header = readHeader(source);
  const contents = contentsOf(source, header);
  try {
    const root = rootOf(source, header);
    const row = listed(root.struct);
    if (root.guess) row.guesses.unshift(asFault(root.guess));
    // A root that was hidden, or has no name, is listed as it was read.
    const index = contents.structs.findIndex(({ name }) => name === row.name);
    contents.structs.splice(index < 0 ? contents.structs.length : index, 1, row);
    contents.root = row.name;
    contents.hasWantedRoot = root.isWanted;
    contents.passedOver = root.passedOver?.shortName;
    return { ...layoutOf(source, root), contents };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (contents.root === undefined && error instanceof MissingError)
      Object.assign(contents, { root: '', structs: [{ name: '', guesses: [], fault: faultOf(error) }] });
    throw new HeaderError(error, contents);
  }
}
