// The condition of an #if: whether it holds, what that rests on, and what would turn it around.
import { InputError, quote } from '../../../values/input-error';
import { Cursor } from '../cursor';
import { parseInteger } from '../expressions';
import { guessAt } from '../guesses';
import { signed, typed } from '../integers';
import { isCompilersName } from '../system/macros';
import type { Guess } from '../token-annotations';
import { closerOf, faultAt, type Token } from '../tokens';
import { holdsOrder, isComparison, isStandardOrderName, orderNamed, orderValue } from './byte-order';
import type { Macros } from './macros';

const MAX_SWITCHES_TRIED = 8;
const MAX_VALUES_TRIED = 5;
const DEFINED = 'defined ';

export interface Surroundings {
  macros: Macros;
  order: 'little' | 'big';
  /** Whether a name that is not defined might be, by a header that is missing or by the build. */
  isOpen: boolean;
  hasAttributes: boolean;
  hasInclude(operand: Token[]): boolean;
  constantNamed(name: string): bigint | undefined;
  /** The guesses under which a macro was defined. */
  guessesBehind(name: string): readonly Guess[];
}

export interface Verdict {
  holds: boolean;
  guesses: Guess[];
  /** Macros that, with these values, give the other answer. */
  turnedBy?: ReadonlyMap<string, bigint>;
}

const numberToken = (place: Token, value: boolean): Token => ({
  ...place,
  kind: 'number',
  text: value ? '1' : '0',
});

class Condition {
  readonly guesses: Guess[] = [];
  /** The names that are not defined and might be. */
  readonly unknown = new Map<string, Token>();
  private readonly tokens: Token[];
  private readonly asksForOrder: boolean;

  constructor(
    line: Token[],
    private readonly around: Surroundings,
  ) {
    this.asksForOrder = line.some(({ text }) => holdsOrder(text));
    this.tokens = around.macros.expand(this.withoutQuestions(line));
    this.guesses.push(...around.macros.takeLeftOver(), ...this.tokens.flatMap(({ guesses = [] }) => guesses));
  }

  /** Answers what must be answered before macros expand. */
  private withoutQuestions(line: Token[]): Token[] {
    const { macros, order, hasInclude, guessesBehind } = this.around;
    const result: Token[] = [];
    for (let i = 0; i < line.length; i++) {
      const token = line[i] as Token;
      const pair = isComparison(line[i + 1]) ? [token, line[i + 2] ?? token] : [];
      const variable = pair.find(({ text }) => holdsOrder(text) && !macros.has(text));
      const comparedOrder = variable && pair.map(({ text }) => orderNamed(text)).find(Boolean);
      this.guesses.push(...guessesBehind(token.text));
      if (token.text === 'defined') {
        const isBracketed = line[i + 1]?.text === '(';
        const name = line[i + (isBracketed ? 2 : 1)] ?? token;
        this.guesses.push(...guessesBehind(name.text));
        result.push({ ...name, kind: 'name', text: DEFINED + name.text });
        i += isBracketed ? 3 : 1;
      } else if (token.text.startsWith('__has_include') && line[i + 1]?.text === '(') {
        const close = closerOf(line, i + 1);
        result.push(numberToken(token, hasInclude(line.slice(i + 2, close))));
        i = close;
      } else if (variable && comparedOrder) {
        if (!isStandardOrderName(variable.text)) this.guessOrder(variable);
        result.push(numberToken(token, (comparedOrder === order) === (line[i + 1]?.text === '==')));
        i += 2;
      } else result.push(token);
    }
    return result;
  }

  private guessOrder(token: Token): void {
    const name = quote(token.text.replace(DEFINED, ''));
    const message = `${name} is not defined, so the target’s byte order is assumed: ${this.around.order}-endian.`;
    if (!this.guesses.some((guess) => guess.message.endsWith(message)))
      this.guesses.push(guessAt(token, message));
  }

  private orderAnswer(name: string, cursor: Cursor): bigint | undefined {
    const token = cursor.peek(-1);
    const isTest = token.text !== name;
    const neighbour = [-2, 0].find((side) => isComparison(cursor.peek(side)));
    const other = neighbour === undefined ? undefined : cursor.peek(neighbour ? -3 : 1);
    const isCompared = !isTest && other !== undefined && !/^[01]$/.test(other.text);
    const isStandard = isStandardOrderName(name);
    const value =
      this.around.isOpen || isStandard ? orderValue(name, this.around.order, isCompared) : undefined;
    if (value === undefined) return undefined;
    // Where `BYTE_ORDER` is defined, so are both `BIG_ENDIAN` and `LITTLE_ENDIAN`.
    if (isTest && (holdsOrder(name) || this.asksForOrder)) return isStandard ? 1n : undefined;
    const isCertain = isStandard && (isCompared || holdsOrder(name) || /^__.*(__|BITFIELD)$/.test(name));
    if (!isCertain) this.guessOrder(token);
    return value;
  }

  private valueOf(token: Token, cursor: Cursor, given: ReadonlyMap<string, bigint>): bigint {
    const { macros, hasAttributes, constantNamed, isOpen } = this.around;
    // A macro's own text may hold `defined`, too.
    if (token.text === 'defined') {
      const isBracketed = cursor.accept('(');
      const name = cursor.next();
      if (isBracketed) cursor.expect(')');
      return BigInt(name.kind !== 'name' || macros.has(name.text));
    }
    let name = token.text.replace(DEFINED, '');
    const isTest = name !== token.text;
    if (isTest && (macros.has(name) || /^__has_(attribute|include)$/.test(name))) return 1n;
    const known = this.orderAnswer(name, cursor) ?? (isTest ? undefined : constantNamed(name));
    if (known !== undefined) return known;
    if (!isTest && cursor.is('(')) {
      cursor.skip();
      if (name === '__has_attribute') return BigInt(hasAttributes);
      // As a switch, it gives the same answer whatever it is asked.
      if (!isCompilersName(name)) name += '(...)';
    }
    if (name === 'true' || name === 'false') return BigInt(name === 'true');
    if (isOpen && !isCompilersName(name) && !this.unknown.has(name)) this.unknown.set(name, token);
    return isTest ? BigInt(given.has(name)) : (given.get(name) ?? 0n);
  }

  /** With `given` as the values of names that are not defined. */
  holds(given: ReadonlyMap<string, bigint> = new Map()): boolean {
    const cursor = new Cursor(this.tokens);
    const name = (token: Token) => typed(this.valueOf(token, cursor, given), signed(64));
    const value = parseInteger(cursor, { widths: [64, 64, 64], name });
    if (!cursor.isDone) cursor.unexpected('The end of the line');
    return value !== 0n;
  }

  /** The settings worth trying, the smallest first: one name with any likely value, then several with 1. */
  *settings(): Generator<Map<string, bigint>> {
    const names = [...this.unknown.keys()].slice(0, MAX_SWITCHES_TRIED);
    const numbers = this.tokens.flatMap(({ text }) => /^(0x[\da-f]+|\d+)(?=[ul]*$)/i.exec(text)?.[0] ?? []);
    const values = [...new Set([1n, ...numbers.map(BigInt).flatMap((number) => [number, number + 1n])])];
    for (const value of values.slice(0, MAX_VALUES_TRIED))
      for (const name of names) yield new Map([[name, value]]);
    for (let chosen = 3; chosen < 1 << names.length; chosen++)
      yield new Map(names.filter((_, i) => (chosen >> i) & 1).map((name) => [name, 1n]));
  }
}

function orElse<T>(work: () => T, fallback: T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}

/** `line` is what follows `#if`. */
export function judge(line: Token[], directive: Token, around: Surroundings): Verdict {
  if (line.length === 0) throw faultAt(directive, `#${directive.text} needs a condition.`);
  const condition = new Condition(line, around);
  const holds = orElse(() => condition.holds(), undefined);
  const { guesses, unknown } = condition;
  if (holds === undefined) {
    // A mistake in the source is thrown. With names that are not defined, it may be no mistake.
    if (unknown.size === 0 && !directive.file) condition.holds();
    return {
      holds: false,
      guesses: [guessAt(directive, 'This condition cannot be evaluated, and is assumed to be false.')],
    };
  }
  for (const setting of condition.settings()) {
    if (orElse(() => condition.holds(setting), holds) === holds) continue;
    const switches = [...setting.keys()];
    const place = unknown.get(switches[0] ?? '') ?? directive;
    const names = switches.map(quote).join(' and ');
    const message = `${names} ${switches.length > 1 ? 'are' : 'is'} assumed to be undefined in an #if.`;
    return { holds, guesses: [...guesses, guessAt(place, message, { switches })], turnedBy: setting };
  }
  return { holds, guesses };
}
