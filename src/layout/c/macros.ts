import { quote } from '../../values/input-error';
import { formatCount, plural } from '../../values/quantity';
import { faultAt, type Token, tokenize } from './tokens';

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
  private made = 0;

  has(name: string): boolean {
    return this.all.has(name);
  }

  get names(): string[] {
    return [...this.all.keys()];
  }

  remove(name: string): void {
    this.all.delete(name);
  }

  /** `line` is what follows `#define`. */
  define([name, ...rest]: Token[]): void {
    if (!name) return;
    if (rest[0]?.text !== '(' || rest[0].followsSpace) {
      this.all.set(name.text, { body: rest });
      return;
    }
    const close = rest.findIndex(({ text }) => text === ')');
    if (close < 0) throw faultAt(rest[0], 'This bracket is never closed.');
    const list = rest
      .slice(1, close)
      .map(({ text }) => text)
      .join('');
    const parameters = list ? list.split(',').map((each) => each.replace('...', '') || '__VA_ARGS__') : [];
    this.all.set(name.text, { parameters, isVariadic: list.endsWith('...'), body: rest.slice(close + 1) });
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
    const count = parameters.length === 0 && given[0]?.length === 0 ? 0 : given.length;
    if (count !== parameters.length && !(isVariadic && count === parameters.length - 1)) {
      throw faultAt(use, `${quote(use.text)} takes ${plural(parameters.length, 'argument')}, not ${count}.`);
    }
    return given;
  }

  private substitute(use: Token, { parameters = [], body }: Macro, given: Token[][], depth: number): Token[] {
    const result: Token[] = [];
    const hidden = [...(use.hidden ?? []), use.text];
    const own = (token: Token): Token => ({
      ...token,
      at: use.at,
      length: use.length,
      startsLine: false,
      hidden,
    });
    const argumentOf = (token?: Token): Token[] | undefined =>
      token && parameters.includes(token.text) ? (given[parameters.indexOf(token.text)] ?? []) : undefined;
    let leftWasEmpty = false;
    for (const [i, token] of body.entries()) {
      const [before, after] = [body[i - 1]?.text, body[i + 1]?.text];
      const argument = argumentOf(token);
      if (token.text === '##' || (token.text === '#' && argumentOf(body[i + 1]))) continue;
      let tokens = [own(token)];
      if (argument && before === '#')
        tokens = [
          own({ ...token, kind: 'string', text: JSON.stringify(argument.map(({ text }) => text).join(' ')) }),
        ];
      else if (argument)
        tokens = (before === '##' || after === '##' ? argument : this.expand(argument, depth + 1)).map(
          (each) => ({ ...each, hidden: [...(each.hidden ?? []), use.text] }),
        );
      const isEmpty = tokens.length === 0;
      if (before === '##' && !isEmpty && !leftWasEmpty) {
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
      const macro =
        token.kind === 'name' && !token.hidden?.includes(token.text) ? this.all.get(token.text) : undefined;
      if (!macro || (macro.parameters && pending.at(-1)?.text !== '(')) {
        result.push(token);
        continue;
      }
      if (depth + (token.hidden?.length ?? 0) > MAX_DEPTH)
        throw faultAt(token, `Macros nest at most ${MAX_DEPTH} deep.`);
      const given = macro.parameters ? this.argumentsOf(token, macro, pending) : [];
      for (const each of this.substitute(token, macro, given, depth).reverse()) pending.push(each);
    }
    return result;
  }
}
