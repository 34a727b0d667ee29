// Directives and macros. What is left is the tokens that the parser sees, with each pragma as one token.
import { InputError, quote } from '../../../values/input-error';
import type { LayoutSource } from '../../source';
import { addGuesses, guessAt } from '../guesses';
import { looksLikeMacro, packingInFileName } from '../macro-names';
import { systemConstant } from '../system/constants';
import { predefinedMacros, usualMacros } from '../system/macros';
import type { Target } from '../targets';
import type { Guess, Pragma } from '../token-annotations';
import { faultAt, placedAt, spelling, type Token, tokenize } from '../tokens';
import { judge, type Verdict } from './conditions';
import { findIncludes, type Include, includeOf, isStandardHeader } from './includes';
import { type Line, linesOf, type SourceLines } from './lines';
import { Macros } from './macros';
import { pragmaOf, pragmaToken, withPragmaOperators } from './pragmas';
import { surveySkipped } from './skipped';

const MAX_INCLUDE_DEPTH = 100;
const MAX_INCLUDES = 20_000;
const IGNORED = /^(line|warning|ident|sccs|region|endregion|assert|unassert|\d+|)$/;

export interface Settings {
  source: LayoutSource;
  target: Target;
  order: 'little' | 'big';
  isCpp: boolean;
}

/** A struct in a branch that a switch would open. */
export interface HiddenStruct {
  token: Token;
  /** Its typedef's name and its tag. */
  names: string[];
  openedBy: ReadonlyMap<string, bigint>;
}

export interface Preprocessed {
  tokens: Token[];
  /** The macros that are tested and not defined, each with a value that changes the test's answer. */
  switches: Map<string, bigint>;
  hidden: HiddenStruct[];
  /** By the name of a type or constant: why a branch that also declares it might be the right one. */
  alternatives: Map<string, readonly Guess[]>;
  missingIncludes: Set<string>;
  includedFiles: number;
  /** It includes a header of C++'s library. */
  includesCpp: boolean;
  macros: Macros;
}

/** An #if with its other branches. */
interface Conditional {
  opening: Token;
  isActive: boolean;
  /** A branch was taken. */
  isSettled: boolean;
  /** What the choice of branch rests on so far. */
  guesses: Guess[];
  /** The settings that would open the present branch, where it is skipped. */
  openedBy?: ReadonlyMap<string, bigint>;
}

/** A file that is being read. `place` gives one of its tokens as the parser should see it. */
interface OpenFile extends SourceLines {
  path: string;
  place(token: Token): Token;
}

class Preprocessor {
  readonly macros = new Macros();
  readonly result: Preprocessed = {
    tokens: [],
    switches: new Map(),
    hidden: [],
    alternatives: new Map(),
    missingIncludes: new Set(),
    includedFiles: 0,
    includesCpp: false,
    macros: this.macros,
  };
  /** The conditionals around the present line, all of them in a branch that is taken. */
  private readonly open: Conditional[] = [];
  private readonly definedUnder = new Map<string, readonly Guess[]>();
  private readonly readOnce = new Set<string>();
  private readonly parts: Token[][] = [];
  /** Text that has not been expanded yet, and the brackets that it leaves open. */
  private waiting: Token[] = [];
  private openBrackets = 0;
  private guessesForNext: Guess[] = [];
  private depth = 0;

  constructor(private readonly settings: Settings) {}

  private emit(token: Token): void {
    if (this.guessesForNext.length && token.kind !== 'pragma')
      addGuesses(token, this.guessesForNext.splice(0));
    this.openBrackets = Math.max(
      0,
      this.openBrackets + Number(token.text === '(') - Number(token.text === ')'),
    );
    this.waiting.push(token);
  }

  /** A macro's arguments may reach across directives, so text waits while a bracket is open. */
  private expandWaiting(isLast = false): void {
    if (this.openBrackets > 0 && !isLast) return;
    this.parts.push(this.macros.expand(this.waiting));
    this.guessesForNext.push(...this.macros.takeLeftOver());
    this.waiting = [];
  }

  private get guessesAround(): Guess[] {
    return this.open.flatMap(({ guesses }) => guesses);
  }

  private emitPragma(place: Token, pragma: Pragma): void {
    const own = pragma.is === 'pack' ? { guesses: [...(pragma.guesses ?? []), ...this.guessesAround] } : {};
    this.emit(pragmaToken(place, { ...pragma, ...own }));
  }

  private verdictOn(directive: Token, operand: Token[], file: OpenFile): Verdict {
    const { source, target, order } = this.settings;
    const { switches, missingIncludes } = this.result;
    const word = (text: string): Token => ({ ...directive, text });
    const line = directive.text.endsWith('def')
      ? [...(directive.text.endsWith('ndef') ? [word('!')] : []), word('defined'), ...operand.slice(0, 1)]
      : operand;
    // `#ifndef N` before the file's own `#define N` is a guard or a default, and no switch.
    const [, tested = ''] = /^! defined (?:\( )?(\w+)(?: \))?$/.exec(spelling(line)) ?? [];
    if (file.defines.has(tested) && !/^_*BYTE_ORDER$/.test(tested)) {
      const holds = !this.macros.has(tested);
      const message = `${quote(tested)} uses the default value given here. A missing header may define it differently.`;
      const mayDiffer = missingIncludes.size > 0 || systemConstant(tested, target) !== undefined;
      if (holds && mayDiffer) this.macros.doubt(tested, [guessAt(directive, message)]);
      return { holds, guesses: [] };
    }
    const verdict = judge(line, directive, {
      macros: this.macros,
      order,
      isOpen: this.depth === 0 || missingIncludes.size > 0,
      hasAttributes: target.bits !== 'microsoft',
      hasInclude: (tokens) => {
        const include = includeOf(tokens);
        return Boolean(
          include && (isStandardHeader(include.name) || findIncludes(include, file.path, source).length),
        );
      },
      constantNamed: (name) => systemConstant(name, target),
      guessesBehind: (name) => [...(this.definedUnder.get(name) ?? []), ...this.macros.doubtsAbout(name)],
    });
    for (const [name, value] of verdict.turnedBy ?? []) if (!switches.has(name)) switches.set(name, value);
    return verdict;
  }

  /** Decides on the branch that `directive` starts. */
  private enterBranch(conditional: Conditional, directive: Token, operand: Token[], file: OpenFile): void {
    if (conditional.isSettled) {
      conditional.isActive = false;
      return;
    }
    const verdict =
      directive.text === 'else' ? { holds: true, guesses: [] } : this.verdictOn(directive, operand, file);
    conditional.guesses = [...new Set([...conditional.guesses, ...verdict.guesses])];
    conditional.isActive = verdict.holds;
    conditional.isSettled = verdict.holds;
    conditional.openedBy = verdict.turnedBy;
    this.guessesForNext.push(...verdict.guesses.map((guess) => ({ ...guess, isEdge: true })));
  }

  /** Notes what a branch that was skipped on a guess would have changed. */
  private noteSkipped({ guesses, openedBy }: Conditional, lines: Line[], file: OpenFile): void {
    if (guesses.length === 0) return;
    const { structs, names, isFragment } = surveySkipped(
      lines.flatMap((line) => (line.directive ? [] : line.tokens)),
    );
    for (const name of names) this.result.alternatives.set(name, guesses);
    for (const own of structs) {
      const token = file.place(own[0] as Token);
      if (openedBy) this.result.hidden.push({ token, names: own.map(({ text }) => text), openedBy });
    }
    if (isFragment) this.guessesForNext.push(...guesses);
    for (const { directive, tokens } of lines) {
      if (directive?.text === 'define' || directive?.text === 'undef')
        this.macros.doubt(tokens[0]?.text ?? '', guesses);
      const include = directive?.text === 'include' ? includeOf(tokens) : undefined;
      const pragma =
        directive?.text === 'pragma' ? pragmaOf(tokens) : include && packingInFileName(include.name);
      if (directive && pragma?.is === 'pack')
        this.emit(pragmaToken(file.place(directive), { is: 'doubt', guesses: pragma.pack ? guesses : [] }));
    }
  }

  private missInclude({ name }: Include, place: Token, { lines }: OpenFile): void {
    const endsPacking = ({ directive, tokens }: Line): boolean =>
      directive?.text === 'include' && packingInFileName(includeOf(tokens)?.name ?? '')?.action === 'pop';
    const isAboutPacking = packingInFileName(name, true) !== undefined;
    const packing = packingInFileName(name, isAboutPacking && lines.some(endsPacking));
    if (isAboutPacking && !packing) {
      const message = `${quote(name)} was not found. If it packs the structs after it, this struct’s offsets may be wrong.`;
      this.emitPragma(place, { is: 'doubt', guesses: [guessAt(place, message)] });
    }
    this.result.includesCpp ||= /^[a-z_]+$/.test(name);
    if (packing) {
      const message = `${quote(name)} was not found. From its name, it is assumed to pack what follows to ${packing.pack}.`;
      this.emitPragma(place, { ...packing, guesses: packing.isGuessed ? [guessAt(place, message)] : [] });
    } else if (!isStandardHeader(name)) {
      this.result.missingIncludes.add(name);
      this.emitPragma(place, { is: 'missing include', name });
    }
  }

  private include(directive: Token, operand: Token[], file: OpenFile): void {
    const { source } = this.settings;
    const written = includeOf(operand) ?? includeOf(this.macros.expand(operand));
    this.macros.takeLeftOver();
    const include = {
      name: spelling(operand, ''),
      isQuoted: true,
      ...written,
      isNext: directive.text === 'include_next',
    };
    const [path, rival] = findIncludes(include, file.path, source);
    const last = operand.at(-1) ?? directive;
    const place = { ...directive, length: last.at + last.length - directive.at };
    if (path === undefined) {
      this.missInclude(include, place, file);
      return;
    }
    if (this.readOnce.has(path)) return;
    if (rival)
      this.emitPragma(place, {
        is: 'stop',
        message: `${quote(include.name)} is assumed to be ${path}, and not ${rival}.`,
      });
    if (this.depth >= MAX_INCLUDE_DEPTH || ++this.result.includedFiles > MAX_INCLUDES)
      throw faultAt(
        place,
        `Headers include each other at most ${MAX_INCLUDE_DEPTH} deep, and ${MAX_INCLUDES} times.`,
      );
    let lines: SourceLines;
    try {
      lines = linesOf(source.imports?.[path] ?? '');
    } catch (error) {
      throw error instanceof InputError ? faultAt(place, `In ${path}: ${error.message}`) : error;
    }
    this.depth++;
    const { at, length } = place;
    const inFile = (token: Token): Token =>
      placedAt(token, { at, length, file: path, line: token.line, startsLine: token.startsLine });
    this.read({ ...lines, path, place: inFile });
    this.depth--;
  }

  private obey(directive: Token, operand: Token[], file: OpenFile): void {
    const name = directive.text;
    const subject = operand[0]?.text ?? '';
    this.expandWaiting();
    if (/^(include|include_next|import)$/.test(name)) this.include(directive, operand, file);
    else if (name === 'define') {
      this.macros.define(operand);
      this.definedUnder.set(subject, this.guessesAround);
    } else if (name === 'undef') this.macros.remove(subject);
    else if (name === 'pragma') {
      if (subject === 'once') this.readOnce.add(file.path);
      const pragma = pragmaOf(subject === 'pack' ? this.macros.expand(operand) : operand);
      if (pragma) this.emitPragma(directive, pragma);
      if (
        pragma?.is === 'pack' &&
        pragma.action === 'push' &&
        pragma.label &&
        !pragma.pack &&
        looksLikeMacro(pragma.label)
      ) {
        const message = `${quote(pragma.label)} is not defined, and is assumed to be a label. If it is a number, this struct’s offsets may be wrong.`;
        this.emitPragma(directive, { is: 'doubt', guesses: [guessAt(directive, message)] });
      }
    } else if (name === 'error') {
      const message = `The header stops with #error. Try another target, or add the #define that it needs: ${quote(spelling(operand))}.`;
      this.emitPragma(directive, { is: 'stop', message });
    } else if (!IGNORED.test(name)) throw faultAt(directive, `${quote(`#${name}`)} is not a directive.`);
  }

  read(file: OpenFile): void {
    const { lines, place } = file;
    const outer = this.open.length;
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i] as Line;
      if (!line.directive) {
        for (const token of line.tokens) this.emit(place(token));
        continue;
      }
      const directive = place(line.directive);
      const operand = line.tokens.map(place);
      if (!line.isConditional) {
        this.obey(directive, operand, file);
        continue;
      }
      if (directive.text.startsWith('if'))
        this.open.push({ opening: directive, isActive: false, isSettled: false, guesses: [] });
      const conditional = this.open.length > outer ? this.open.at(-1) : undefined;
      if (!conditional) throw faultAt(directive, `#${directive.text} has no #if before it.`);
      if (directive.text === 'endif') {
        this.open.pop();
        continue;
      }
      if (line.branchEnd === undefined)
        throw faultAt(conditional.opening, `This #${conditional.opening.text} has no #endif.`);
      this.enterBranch(conditional, directive, operand, file);
      if (conditional.isActive) continue;
      this.noteSkipped(conditional, lines.slice(i + 1, line.branchEnd), file);
      i = line.branchEnd - 1;
    }
  }

  finish(): Preprocessed {
    this.expandWaiting(true);
    return { ...this.result, tokens: withPragmaOperators(this.parts.flat()) };
  }
}

export function preprocess(settings: Settings): Preprocessed {
  const { source, target, order, isCpp } = settings;
  const preprocessor = new Preprocessor(settings);
  const { macros } = preprocessor;
  for (const line of predefinedMacros(target, order, isCpp)) macros.define(line);
  for (const line of usualMacros(target)) macros.define(line, { isUsual: true });
  for (const define of source.defines ?? []) macros.define(tokenize(define.replace('=', ' ')));
  preprocessor.read({
    ...linesOf(source.text),
    path: source.path ?? '',
    place: (token) => placedAt(token, token),
  });
  return preprocessor.finish();
}
