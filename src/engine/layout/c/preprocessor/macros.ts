// Macros, and what they expand to.
import { quote } from '../../../values/input-error';
import { formatCount, plural } from '../../../values/quantity';
import { addGuesses } from '../guesses';
import type { Guess } from '../token-annotations';
import { faultAt, placedAt, spelling, type Token, tokenize } from '../tokens';
import { pragmaToken } from './pragmas';

interface Macro {
  /** Absent for one that takes no brackets. The last may be variadic. */
  parameters?: string[];
  isVariadic?: boolean;
  body: Token[];
}

export const MAX_EXPANDED = 500_000;
const MAX_DEPTH = 200;

export class Macros {
  private readonly all = new Map<string, Macro>();
  /** Macros of well-known headers. They expand where the source has none of that name, but do not count as defined. */
  private readonly usual = new Map<string, Macro>();
  /** By the macro's name: why it might have had another definition. */
  private readonly doubts = new Map<string, readonly Guess[]>();
  /** The guesses of what came to nothing. The next token takes them. */
  private readonly leftOver = new Set<Guess>();
  private made = 0;
  private counter = 0;

  has(name: string): boolean {
    return this.all.has(name);
  }

  get names(): string[] {
    return [...this.all.keys()];
  }

  textOf(name: string): string {
    return spelling(this.all.get(name)?.body ?? []);
  }

  remove(name: string): void {
    this.all.delete(name);
  }

  doubt(name: string, guesses: readonly Guess[]): void {
    if (guesses.length) this.doubts.set(name, [...new Set([...this.doubtsAbout(name), ...guesses])]);
  }

  doubtsAbout(name: string): readonly Guess[] {
    return this.doubts.get(name) ?? [];
  }

  /** `line` is what follows `#define`. */
  define([name, ...rest]: Token[], { isUsual = false } = {}): void {
    if (!name) return;
    const into = isUsual ? this.usual : this.all;
    if (rest[0]?.text !== '(' || rest[0].followsSpace) {
      into.set(name.text, { body: rest });
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    if (close < 0) throw faultAt(rest[0], 'This bracket is never closed.');
    const list = spelling(rest.slice(1, close), '');
    const parameters = list ? list.split(',').map((each) => each.replace('...', '') || '__VA_ARGS__') : [];
    into.set(name.text, { parameters, isVariadic: list.endsWith('...'), body: rest.slice(close + 1) });
  }

  /** Takes a call's arguments from `pending`, which is in reverse and has the opening bracket last. */
  private argumentsOf(use: Token, { parameters = [], isVariadic }: Macro, pending: Token[]): Token[][] {
    const given: Token[][] = [[]];
    pending.pop();
    for (let depth = 0, token = pending.pop(); depth > 0 || token?.text !== ')'; token = pending.pop()) {
      if (!token) throw faultAt(use, `The bracket after ${quote(use.text)} is never closed.`);
      depth += Number(token.text === '(') - Number(token.text === ')');
      if (token.text === ',' && depth === 0 && !(isVariadic && given.length === parameters.length))
        given.push([]);
      else given.at(-1)?.push(token);
    }
    return parameters.length === 0 && given[0]?.length === 0 ? [] : given;
  }

  private substitute(use: Token, macro: Macro, given: Token[][], depth: number): Token[] {
    const { parameters = [], isVariadic, body } = macro;
    if (given.length !== parameters.length && !(isVariadic && given.length === parameters.length - 1)) {
      const wanted = plural(parameters.length, 'argument');
      return [
        pragmaToken(use, {
          is: 'fault',
          message: `${quote(use.text)} takes ${wanted}, not ${given.length}.`,
        }),
      ];
    }
    const result: Token[] = [];
    const hidden = [...(use.hidden ?? []), use.text];
    const place = { at: use.at, length: use.length, file: use.file, line: use.line, startsLine: false };
    const own = (token: Token): Token => placedAt(token, place, hidden);
    const argumentOf = (token?: Token): Token[] | undefined =>
      token && parameters.includes(token.text) ? (given[parameters.indexOf(token.text)] ?? []) : undefined;
    let leftWasEmpty = false;
    for (const [i, token] of body.entries()) {
      const [before, after] = [body[i - 1]?.text, body[i + 1]?.text];
      const argument = argumentOf(token);
      if (token.text === '##' || (token.text === '#' && argumentOf(body[i + 1]))) continue;
      let tokens = [own(token)];
      if (argument && before === '#')
        tokens = [own({ ...token, kind: 'string', text: JSON.stringify(spelling(argument)) })];
      else if (argument)
        tokens = (before === '##' || after === '##' ? argument : this.expand(argument, depth + 1)).map(
          (each) => placedAt(each, each, [...(each.hidden ?? []), use.text]),
        );
      const isEmpty = tokens.length === 0;
      // In GCC's `, ## __VA_ARGS__`, nothing is joined, and the comma goes where there are no arguments.
      const followsComma = before === '##' && body[i - 2]?.text === ',';
      if (followsComma && isEmpty) result.pop();
      if (before === '##' && !isEmpty && !leftWasEmpty && !followsComma) {
        const joined = `${result.pop()?.text ?? ''}${tokens[0]?.text}`;
        this.made += joined.length;
        tokens = [...tokenize(joined).map(own), ...tokens.slice(1)];
      }
      leftWasEmpty = isEmpty && (before !== '##' || leftWasEmpty);
      this.made += tokens.length;
      if (this.made > MAX_EXPANDED)
        throw faultAt(
          use,
          `Macros make at most ${formatCount(MAX_EXPANDED)} tokens, and this one makes more.`,
        );
      for (const each of tokens) result.push(each);
    }
    return result;
  }

  expand(tokens: readonly Token[], depth = 0): Token[] {
    const pending = tokens.toReversed();
    const result: Token[] = [];
    for (let token = pending.pop(); token; token = pending.pop()) {
      const canExpand = token.kind === 'name' && !token.hidden?.includes(token.text);
      if (token.text === '__COUNTER__' || token.text === '__LINE__') {
        const text = String(token.text === '__LINE__' ? token.line : this.counter++);
        result.push({ ...token, kind: 'number', text });
        continue;
      }
      const macro = canExpand ? (this.all.get(token.text) ?? this.usual.get(token.text)) : undefined;
      if (!macro || (macro.parameters && pending.at(-1)?.text !== '(')) {
        if (this.leftOver.size) addGuesses(token, this.takeLeftOver());
        result.push(token);
        continue;
      }
      if (depth + (token.hidden?.length ?? 0) > MAX_DEPTH)
        throw faultAt(token, `Macros nest at most ${MAX_DEPTH} deep.`);
      const given = macro.parameters ? this.argumentsOf(token, macro, pending) : [];
      for (const each of this.substitute(token, macro, given, depth).reverse()) pending.push(each);
      for (const guess of token.guesses ?? []) this.leftOver.add(guess);
      for (const guess of this.doubtsAbout(token.text)) this.leftOver.add(guess);
    }
    return result;
  }

  takeLeftOver(): Guess[] {
    const guesses = [...this.leftOver];
    this.leftOver.clear();
    return guesses;
  }
}
