// A whole header, read for a target: its structs, each with its own fault or guesses.

import { InputError, quote } from '../../values/input-error';
import type { LayoutSource } from '../source';
import { didYouMean } from '../suggest';
import { Context, type Defined } from './context';
import { GRAMMAR } from './grammar';
import { guessAt } from './guesses';
import { lastPartOf } from './names';
import { parse } from './parse';
import { type Preprocessed, preprocess } from './preprocessor/preprocess';
import { rewritten } from './rewriting';
import { systemOf } from './system/system';
import { DEFAULT_TARGET, TARGET_NAMES, TARGETS, type Target, type TargetName } from './targets';
import type { Guess } from './token-annotations';
import { spelling, type Token } from './tokens';

/** A struct may lie under this many nested switches and still be found. */
const MAX_SWITCH_DEPTH = 4;

export interface Struct extends Defined {
  /** The shortest name that no other struct has. */
  shortName: string;
  /** Its tag and all its typedefs, qualified. */
  names: string[];
}

export interface Header {
  context: Context;
  structs: Struct[];
  /** The names of variables that stand in no struct. */
  variables: Token[];
}

function targetNamed(name: string): Target {
  if (Object.hasOwn(TARGETS, name)) return TARGETS[name as TargetName];
  throw new InputError(
    `${quote(name)} is not a target.${didYouMean(name, () => TARGET_NAMES) || ` The targets are ${TARGET_NAMES.join(', ')}.`}`,
  );
}

const CPP_WORDS =
  /(?:^|[;{}] )(?:namespace (?:\w+ )?\{|template <|using \w+ [=\w]|(?:public|private|protected) : [a-z_~]|(?:struct|class) \w+ (?:final )?: [a-z_]|class \w+ (?:final )?\{)|\b(?:constexpr \w|enum class \w+ [:{])|\b(?!gnu|clang)\w+ :: [a-z_]/i;

/** By its name, its includes, or words that only C++ has. */
function isWrittenInCpp({ text, path = '' }: LayoutSource, { tokens, includesCpp }: Preprocessed): boolean {
  if (includesCpp || /\.(hh|hpp|hxx|h\+\+)$/i.test(path)) return true;
  const own = tokens.filter(({ file, kind }) => !file && kind !== 'string' && kind !== 'pragma');
  return CPP_WORDS.test(spelling(own)) || (/\b__cplusplus\b/.test(text) && own.length === 0);
}

function structsOf({ defined, names }: Context): Struct[] {
  const namesByDefinition = new Map(
    defined.map(({ definition, name }) => [definition, new Set(name ? [name] : [])]),
  );
  for (const [name, type] of [...names.tags, ...names.typedefs])
    if (type.kind === 'struct') namesByDefinition.get(type.definition)?.add(name);
  const sharing = new Map<string, Set<string>>();
  for (const { name } of defined)
    sharing.set(lastPartOf(name), (sharing.get(lastPartOf(name)) ?? new Set<string>()).add(name));
  return defined.map((entry) => ({
    ...entry,
    shortName: sharing.get(lastPartOf(entry.name))?.size === 1 ? lastPartOf(entry.name) : entry.name,
    names: [...(namesByDefinition.get(entry.definition) ?? [])],
  }));
}

function readAs(source: LayoutSource, target: Target, preprocessed: Preprocessed, isCpp: boolean): Header {
  const system = systemOf(target, preprocessed.macros);
  const tokens = rewritten(preprocessed.tokens);
  const options = { grammar: GRAMMAR, target, isCpp, pack: source.pack, system };
  const context = new Context({ ...preprocessed, tokens }, options);
  const variables = parse(context);
  return { context, variables, structs: structsOf(context) };
}

/** It is read as C, and again as C++ where that shows. The two differ in their scopes and in an empty struct's size. */
export function readHeader(source: LayoutSource): Header {
  const target = targetNamed(source.target ?? DEFAULT_TARGET);
  const settings = { source, target, order: source.order ?? target.order };
  const asC = preprocess({ ...settings, isCpp: false });
  const header = isWrittenInCpp(source, asC) ? undefined : readAs(source, target, asC, false);
  if (header && (!header.context.showsCpp || header.context.usesExtensions)) return header;
  return readAs(source, target, preprocess({ ...settings, isCpp: true }), true);
}

/** By any of its names, with or without their scopes. The source's own structs come before those of its includes. */
export function structNamed({ structs }: Header, name: string): Struct | undefined {
  const tests = [
    (struct: Struct) => struct.shortName === name,
    (struct: Struct) => struct.names.includes(name),
    (struct: Struct) => struct.names.some((each) => each.endsWith(`::${name}`)),
  ];
  return tests.map((test) => structs.findLast(test)).find(Boolean);
}

export interface Revealed {
  header: Header;
  struct: Struct;
  guess: Guess;
}

/** Reads the header again with the switches set that bring a hidden struct about. */
export function reveal(
  source: LayoutSource,
  first: Header,
  name: string,
  read = readHeader,
): Revealed | undefined {
  const added: string[] = [];
  let header = first;
  for (let depth = 0; depth < MAX_SWITCH_DEPTH; depth++) {
    const hidden = header.context.preprocessed.hidden.find(({ names }) => names.includes(name));
    if (!hidden) return undefined;
    added.push(...[...hidden.openedBy].map(([macro, value]) => `${macro}=${value}`));
    header = read({ ...source, defines: [...(source.defines ?? []), ...added] });
    const struct = structNamed(header, name);
    const switches = added.map((define) => define.replace(/=.*/, ''));
    const message = `${quote(name)} is inside an #if, so ${added.join(' and ')} ${added.length > 1 ? 'are' : 'is'} assumed.`;
    if (struct) return { header, struct, guess: guessAt(hidden.token, message, { switches }) };
  }
  return undefined;
}
