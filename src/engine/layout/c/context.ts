// What the parser knows at a point in the source.

import { type Fault, type InputError, quote } from '../../values/input-error';
import type { Order } from '../../values/order';
import { didYouMean } from '../suggest';
import { Cursor } from './cursor';
import type { Scope } from './expressions';
import { addGuess, addGuesses, guessAt } from './guesses';
import { holds, type IntegerType, type Operand, signed, typed } from './integers';
import { isWindowsHomonym, knownType, scalar, TYPE_NAMES, typeSuggestedBy } from './known-names';
import { type Missing, MissingError } from './missing';
import { lastPartOf, Names, type Resolved } from './names';
import { PackStack } from './packing';
import type { Preprocessed } from './preprocessor/preprocess';
import { systemConstant } from './system/constants';
import type { Target } from './targets';
import type { Guess } from './token-annotations';
import { faultAt, type Token } from './tokens';
import type { Leading } from './types';
import { type CType, type Definition, guessesOf, type Member, newDefinition } from './types';

const SPECIAL = ['_', '_index', '_left', '_parent', '_root'];
const MAX_WARNINGS = 50;
/** A search for a near name is slow, and a header that lacks its includes can lack hundreds. */
const MAX_SUGGESTIONS = 40;

/** A struct or union that the source defines. */
export interface Defined {
  /** Qualified. Empty where it has neither a tag nor a typedef. */
  name: string;
  token: Token;
  definition: Definition;
  isNested?: boolean;
  isNamedByTypedef?: boolean;
}

/** The types that a source may use without defining them. */
export interface System {
  names: Names;
  /** The macros that choose among them, each with the value that makes the other choice. */
  switches: ReadonlyMap<string, bigint>;
  /** Whose type this is, where to assume it is a guess. */
  ownerOf(name: string): string | undefined;
}

/**
 * C's grammar is recursive: a struct holds declarations, a declaration holds expressions, and an expression can name a
 * type. These are the rules that the files lower down call back. They reach them through the context, so that imports
 * go one way only. `grammar.ts` fills them in.
 */
export interface Grammar {
  /** What an expression can name, which includes types. */
  scopeOf(context: Context): Scope;
  readStruct(context: Context, leading: Leading): CType;
  readEnum(context: Context, leading: Leading): CType;
  readMember(context: Context, into: Definition): void;
  readMembers(context: Context, into: Definition, isEnd: () => boolean): void;
}

interface Options {
  grammar: Grammar;
  target: Target;
  isCpp: boolean;
  /** Stands in for every `#pragma pack`. */
  pack?: number;
  system?: System;
}

export class Context {
  readonly grammar: Grammar;
  readonly cursor: Cursor;
  readonly target: Target;
  readonly isCpp: boolean;
  readonly names = new Names();
  readonly packing: PackStack;
  readonly int: IntegerType;
  /** The structs that are being read, the innermost last. */
  readonly open: Definition[] = [];
  /** In the order in which they end. */
  readonly defined: Defined[] = [];
  readonly warnings: Fault[] = [];
  /** What every struct from here on rests on. */
  readonly standing: Guess[] = [];
  order?: Order;
  /** The source has something that C++ has and C lacks; something that only Nybble's layouts have. */
  showsCpp = false;
  usesExtensions = false;
  /** The scope of the innermost namespace. */
  namespace = '';
  readonly system?: System;
  private readonly isX11: boolean;
  private pragmasRead = 0;
  private suggestions = 0;

  constructor(
    readonly preprocessed: Preprocessed,
    { grammar, target, isCpp, pack, system }: Options,
  ) {
    this.grammar = grammar;
    this.cursor = new Cursor(preprocessed.tokens);
    this.target = target;
    this.isCpp = isCpp;
    this.system = system;
    this.isX11 = preprocessed.tokens.some(({ text }) => text === 'CARD8' || text === 'CARD16');
    this.packing = new PackStack(pack);
    this.int = signed(8 * target.int);
    this.names.constants.set('true', typed(1n, this.int)).set('false', typed(0n, this.int));
  }

  warn({ message, at, length }: Fault): void {
    const isNew = !this.warnings.some((other) => other.at === at && other.message === message);
    if (isNew && this.warnings.length < MAX_WARNINGS) this.warnings.push({ message, at, length });
  }

  /** Lists a struct that could not be read at all. */
  defineFaulty(token: Token, fault: InputError, more?: Partial<Defined>): void {
    const definition: Definition = { ...newDefinition(), state: 'done', fault };
    this.defined.push({ name: this.names.scope + token.text, token, definition, ...more });
  }

  /** Goes back to the first token, for a second reading. */
  rewind(): void {
    this.cursor.index = 0;
    this.pragmasRead = 0;
  }

  /** The guesses of a system's type stand where it is used. */
  private fromSystem(token: Token, name: string, type?: CType): CType | undefined {
    if (!type) return undefined;
    const guesses = guessesOf(type).map(({ message, switches }) =>
      guessAt(token, `For ${quote(name)}, ${message}`, { switches }),
    );
    const owner = this.system?.ownerOf(name);
    if (owner)
      guesses.push(
        guessAt(token, `${quote(name)} is not defined, so its definition in ${owner} is assumed.`),
      );
    return type.kind === 'struct'
      ? { ...type, guesses, definition: { ...type.definition, guesses: [] } }
      : { ...type, guesses };
  }

  /** The system's struct with this tag, for one that the source only declares. */
  systemStruct(token: Token, tag: string): CType | undefined {
    return this.fromSystem(token, tag, this.system?.names.tags.get(tag));
  }

  private elsewhere<T extends { guesses?: readonly Guess[] }>(
    token: Token,
    found?: Resolved<T>,
  ): T | undefined {
    if (!found) return undefined;
    const guess = guessAt(token, `${quote(token.text)} is assumed to be ${quote(found.takenFor ?? '')}.`);
    return { ...found.value, guesses: [...(found.value.guesses ?? []), guess] };
  }

  /** A tag alone names its type too, as in C++. */
  typeNamed(token: Token): CType | undefined {
    const { names, target, system } = this;
    const own = names.find(token.text, names.typedefs, names.tags);
    if (own) return own;
    const name = token.text.replace(/^(::)?(std::|boost::)?/, '');
    const known = knownType(name, target);
    if (name === 'BOOL' && this.isX11) {
      const message = '“BOOL” is not defined, so the X protocol’s 1-byte type is assumed.';
      return scalar(target, 'u8', name, { guesses: [guessAt(token, message)] });
    }
    if (known && /^u?int128_t$/.test(name)) {
      const message = `${quote(name)} is not defined, and is assumed to be an integer. Some headers make it a struct of bytes.`;
      return { ...known, guesses: [guessAt(token, message)] };
    }
    if (known && isWindowsHomonym(name, target)) {
      const message = `${quote(name)} is not defined, so the ${known.size}-byte Windows type is assumed.`;
      return { ...known, guesses: [guessAt(token, message)] };
    }
    return (
      known ??
      this.elsewhere(token, names.findElsewhere(token.text, names.typedefs, names.tags)) ??
      this.fromSystem(token, name, system?.names.typedefs.get(name) ?? system?.names.tags.get(name))
    );
  }

  /** For a name that must be a type, and is not defined. */
  unknownType(token: Token): CType {
    const last = lastPartOf(token.text);
    const known = knownType(last, this.target);
    const suggested = known ? { type: known, description: last } : typeSuggestedBy(last, this.target);
    if (!suggested) return { kind: 'opaque', label: token.text, fault: () => this.missing(token, 'type') };
    const message = `${quote(token.text)} is not defined. From its name, it is assumed to be ${suggested.description}.`;
    return { ...suggested.type, label: token.text, guesses: [guessAt(token, message)] };
  }

  /** The error for a name that is not defined. It says what to do next. */
  missing(token: Token, kind: Missing['kind'], name = token.text): MissingError {
    const { names, preprocessed } = this;
    const candidates = (): string[] => {
      if (kind === 'type') return [...names.typedefs.keys(), ...names.tags.keys(), ...TYPE_NAMES];
      if (kind !== 'constant') return [...names.tags.keys()];
      return [
        ...this.fields.map((field) => field.name),
        ...names.constants.keys(),
        ...preprocessed.macros.names,
      ];
    };
    const isMacro = kind.startsWith('macro');
    // Where a header is missing, the name is more likely in there than a slip.
    const maySuggest =
      !isMacro && preprocessed.missingIncludes.size === 0 && this.suggestions++ < MAX_SUGGESTIONS;
    // An ending that most types share makes no two of them alike.
    const stem = (word: string): string => word.replace(/_t$/, '');
    const isNear = maySuggest && didYouMean(stem(name), () => candidates().map(stem)) !== '';
    const suggestion = isNear ? didYouMean(name, candidates) : '';
    const what = {
      type: `${quote(name)} is not a known type.`,
      constant: `${quote(name)} is not a constant, nor a field before this one.`,
      macro: `${quote(name)} is not defined. If it is a macro, it may expand to members.`,
      tag: `${kind} ${name} is not defined.`,
    }[isMacro ? 'macro' : kind === 'type' || kind === 'constant' ? kind : 'tag'];
    return new MissingError(token, what + (suggestion || ' Define it above, or add the header that does.'), {
      kind,
      name,
    });
  }

  /** The fields that an expression here can name. */
  get fields(): Member[] {
    const within = ({ members }: Definition): Member[] =>
      members.flatMap((member) =>
        !member.name && member.type.kind === 'struct' ? within(member.type.definition) : [member],
      );
    return this.open.flatMap(within);
  }

  valueNamed(token: Token): Operand {
    const { text: name } = token;
    const { names, target, int } = this;
    const isField = this.fields.some((field) => field.name === name);
    if (isField && names.find(name, names.constants))
      addGuess(token, `${quote(name)} is both a field and a constant. The field is used.`);
    if (isField || SPECIAL.includes(name)) return { expression: { kind: 'name', name } };
    const own =
      names.find(name, names.constants) ?? this.elsewhere(token, names.findElsewhere(name, names.constants));
    addGuesses(token, own?.guesses);
    if (own) return own;
    const value = systemConstant(name, target);
    if (value === undefined)
      throw this.missing(token, this.cursor.is('(') ? 'macro with arguments' : 'constant');
    if (target.library !== 'glibc' && /^(PATH|NAME)_MAX$/.test(name))
      addGuess(token, `${quote(name)} is not defined, and is assumed to be ${value}.`);
    const types = [int, { ...int, isSigned: false }, signed(64)];
    return typed(value, types.find((type) => holds(type, value)) ?? { bits: 64, isSigned: false });
  }

  private obey(token: Token): void {
    const { pragma } = token;
    const isInStruct = this.open.length > 0;
    if (pragma?.is === 'pack') this.packing.apply(pragma);
    else if (pragma?.is === 'endian') this.order = pragma.order;
    else if (pragma?.is === 'doubt') this.packing.doubts = pragma.guesses;
    else if (pragma?.is === 'missing include') {
      if (isInStruct)
        throw faultAt(token, `${quote(pragma.name)} may hold members of this struct. Add that file.`);
    } else if (pragma && isInStruct) throw faultAt(token, pragma.message);
    else if (pragma) this.standing.push(guessAt(token, pragma.message));
  }

  /** Acts on the pragmas that are next, and on any that were skipped on the way here. Says whether any were next. */
  readPragmas(): boolean {
    const { cursor } = this;
    const from = cursor.index;
    while (cursor.peek().kind === 'pragma') cursor.next();
    while (this.pragmasRead < Math.min(cursor.index, cursor.tokens.length)) {
      const token = cursor.tokens[this.pragmasRead++] as Token;
      if (token.pragma) this.obey(token);
    }
    return cursor.index > from;
  }
}
