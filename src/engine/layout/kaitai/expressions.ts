// Kaitai's expression language, read into the model's. Names are checked here wherever their owner is known.
import { attempt, quote } from '../../values/input-error';
import { evaluate } from '../expression';
import {
  type BinaryOperator,
  type Constant,
  constant,
  type DataType,
  type Expression,
  type FunctionName,
  type Meaning,
} from '../model';
import type { Definition } from './definitions';
import { primitive } from './primitives';
import { integerIn, type Token, tokenAt, unescaped } from './tokens';
import type { Entry } from './yaml';

/** An expression, and the type that it or its elements are known to have. */
interface Term {
  is: Expression;
  of?: Definition;
  isArray?: boolean;
  /** In an array, it makes a byte. */
  isByte?: boolean;
  /** It is known to be a number or text. */
  isPlain?: boolean;
}

const MAX_NESTING = 100;
/** From the loosest to the tightest. `not` stands between `and` and the comparisons. */
const LEVELS = [
  ['or'],
  ['and'],
  ['==', '!=', '<', '<=', '>', '>='],
  ['|'],
  ['^'],
  ['&'],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const METHODS: Record<string, [least: number, most: number]> = {
  to_s: [0, 1],
  to_i: [0, 1],
  substring: [2, 2],
};
const PROPERTIES = /^(to_[is]|length|size|reverse|first|last|min|max)$/;
const BYTES: Meaning = { as: 'hex' };

export const named = (name: string): Expression => ({ kind: 'name', name });
export const call = (name: FunctionName, args: Expression[], meaning?: Meaning): Expression => ({
  kind: 'call',
  name,
  args,
  meaning,
});
export const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});

const toFloat = (is: Expression): Expression => binary('*', is, constant(1));

/** A float among the branches of a choice, or in an array, makes floats of them all. */
const promoted = (all: Expression[]): Expression[] =>
  all.some((each) => each.kind === 'constant' && typeof each.value === 'number') ? all.map(toFloat) : all;

/** Works out what needs no data, so that `4 * 8` is as fixed a size as `32`. */
function folded(expression: Expression, ...parts: Expression[]): Expression {
  if (parts.some(({ kind }) => kind !== 'constant')) return expression;
  const { value } = attempt(() => evaluate(expression, () => 0n));
  const isPlain = value !== undefined && (typeof value !== 'object' || value instanceof Uint8Array);
  return isPlain ? constant(value as Constant) : expression;
}

export class Parser {
  private token: Token;
  private nesting = 0;
  private readonly text: string;

  constructor(
    private readonly entry: Entry,
    private readonly scope: Definition,
    /** Which of `_` and `_index` have a value here. */
    private readonly extras: readonly string[] = [],
  ) {
    this.text = entry.text;
    this.token = tokenAt(this.text, 0);
  }

  private fail(message: string, { at, text } = this.token): never {
    throw this.entry.fault(message, at, Math.max(1, text.length));
  }

  private next(): Token {
    const { token } = this;
    this.token = tokenAt(this.text, token.at + token.text.length);
    return token;
  }

  private accept(text: string): boolean {
    return this.token.text === text && Boolean(this.next());
  }

  private expect(text: string): void {
    // The first half of `>>` can close a type.
    if (text === '>' && /^>./.test(this.token.text)) this.token = { text, at: this.token.at };
    if (!this.accept(text))
      this.fail(
        `${quote(text)} is missing ${this.token.text ? `before ${quote(this.token.text)}` : 'at the end'}.`,
      );
  }

  private name(): Token {
    return /^[a-z_]\w*$/i.test(this.token.text) ? this.next() : this.fail('A name is missing here.');
  }

  private path(separator = '::', first = this.name()): Token {
    let { text } = first;
    while (this.accept(separator)) text += separator + this.name().text;
    return { text, at: first.at };
  }

  private listUntil(close: string): Term[] {
    const items: Term[] = [];
    while (this.token.text !== close) {
      items.push(this.choice());
      if (!this.accept(',')) break;
    }
    this.expect(close);
    return items;
  }

  private ended<T>(result: T): T {
    if (this.token.text)
      this.fail(
        `${quote(this.token.text)} is not allowed here.${/^[&|!=]$/.test(this.token.text) ? ' Conditions use ==, and, or and not.' : ''}`,
      );
    return result;
  }

  expression(): Expression {
    return this.ended(this.choice().is);
  }

  /** `outer::inner(1, 2)` for a type, or with dots, a process. */
  invocation(separator: '::' | '.'): { name: string; args: Expression[] } {
    const { text } = this.path(separator);
    return this.ended({ name: text, args: this.accept('(') ? this.listUntil(')').map(({ is }) => is) : [] });
  }

  private deeper(): void {
    if (++this.nesting > MAX_NESTING) this.fail(`An expression nests at most ${MAX_NESTING} deep.`);
  }

  private choice(): Term {
    this.deeper();
    let term = this.operation(0);
    if (this.accept('?')) {
      const yes = this.choice();
      this.expect(':');
      const no = this.choice();
      const [first, second] = promoted([yes.is, no.is]) as [Expression, Expression];
      term = {
        is: { kind: 'choice', when: term.is, yes: first, no: second },
        isByte: yes.isByte && no.isByte,
      };
    }
    this.nesting--;
    return term;
  }

  private prefixed(operator: '!' | '-' | '~', operand: () => Term): Term {
    this.deeper();
    const of = operand().is;
    this.nesting--;
    return { is: folded({ kind: 'unary', operator, of }, of) };
  }

  private operation(level: number): Term {
    const operators = LEVELS[level];
    if (!operators) {
      const sign = (['-', '~'] as const).find((each) => this.accept(each));
      if (sign) return this.prefixed(sign, () => this.operation(level));
      this.accept('+');
      return this.postfix(this.primary());
    }
    if (level === 2 && this.accept('not')) return this.prefixed('!', () => this.operation(level));
    let term = this.operation(level + 1);
    while (operators.includes(this.token.text)) {
      const { text } = this.next();
      const sides = [term.is, this.operation(level + 1).is] as [Expression, Expression];
      const operator = ({ and: '&&', or: '||' }[text] ?? text) as BinaryOperator;
      const is =
        text === '/' || text === '%'
          ? call(text === '/' ? 'divide' : 'modulo', sides)
          : binary(operator, ...sides);
      term = { is: folded(is, ...sides) };
    }
    return term;
  }

  private typeInBrackets(): { name: Token; isArray: boolean; of?: Definition } {
    this.expect('<');
    const name = this.path();
    const isArray = this.accept('[');
    if (isArray) this.expect(']');
    this.expect('>');
    const of = this.scope.typeAt(name.text.split('::'));
    if (
      !of &&
      !primitive(name.text) &&
      !/^(str|strz|bytes|bool|struct|io|any)$/.test(name.text) &&
      !this.scope.enumAt(name.text.split('::')) &&
      !this.scope.setting('ks-opaque-types')
    )
      this.fail(`There is no type named ${quote(name.text)}.`, name);
    return { name, isArray, of };
  }

  private cast({ is }: Term): Term {
    const { name, isArray, of } = this.typeInBrackets();
    const items =
      is.kind === 'call' && is.name === 'list'
        ? is.args
        : is.kind === 'constant' && is.value instanceof Uint8Array
          ? Array.from(is.value, (byte) => constant(BigInt(byte)))
          : undefined;
    if (items && name.text === 'bytes' && !isArray)
      return { is: folded(call('list', items, BYTES), ...items) };
    if (/^f[48]$/.test(name.text) && !isArray) return { is: toFloat(is) };
    return {
      is: items && isArray ? call('list', items) : is,
      of,
      isArray,
      isByte: name.text === 'u1' && !isArray,
    };
  }

  /** A member of a type that is known. */
  private memberIn(owner: Definition, name: Token, is: Expression): Term {
    if (name.text === '_root') return { is, of: owner.root };
    if (/^_(io|parent|sizeof|is_le|raw_\w+|unnamed\d+)$/.test(name.text)) return { is };
    const member = owner.members.get(name.text)?.map;
    if (!member) this.fail(`${owner.name} has no field named ${quote(name.text)}.`, name);
    const type = member.get('type');
    const [, path = '', brackets] = /^\s*([\w:]*)(\[\])?/.exec(type?.isText ? type.text : '') ?? [];
    const isArray = member.has('repeat') || Boolean(brackets);
    // An integer that is passed for a float becomes one.
    if (/^f[48]$/.test(path) && !isArray && owner.struct.parameters?.includes(name.text))
      return { is: toFloat(is) };
    return {
      is,
      of: primitive(path) ? undefined : owner.typeAt(path.split('::')),
      isArray,
      isPlain: Boolean(primitive(path)) || /^strz?$/.test(path),
      isByte: path === 'u1' && !isArray && !member.has('enum'),
    };
  }

  private member(term: Term): Term {
    const name = this.name();
    const of = term.is;
    if (name.text === 'as' && this.token.text === '<') return this.cast(term);
    if (this.accept('(')) {
      const args = this.listUntil(')').map(({ is }) => is);
      const [least, most] = Object.hasOwn(METHODS, name.text)
        ? (METHODS[name.text] as [number, number])
        : [0, 0];
      if (args.length < least || args.length > most)
        this.fail(
          most
            ? `${name.text} takes ${least === most ? most : `${least} or ${most}`} arguments.`
            : `There is no method ${quote(name.text)} that takes arguments.`,
          name,
        );
      if (most) return { is: call(name.text as FunctionName, [of, ...args]) };
    }
    // A field's size is known to the struct that holds it, since its value may be a plain number.
    if (name.text === '_sizeof' && (of.kind === 'name' || of.kind === 'member') && !of.name.startsWith('_'))
      return { is: { ...of, name: `_sizeof_${of.name}` } };
    const is: Expression = { kind: 'member', of, name: name.text };
    if ((term.isArray || term.isPlain || of.kind === 'constant') && !PROPERTIES.test(name.text))
      this.fail(`A number, text or array has no ${quote(name.text)}.`, name);
    if (term.isArray) return { is, of: /^(first|last)$/.test(name.text) ? term.of : undefined };
    return term.of ? this.memberIn(term.of, name, is) : { is: folded(is, of) };
  }

  private postfix(first: Term): Term {
    for (let term = first; ; ) {
      if (this.accept('.')) {
        term = this.member(term);
      } else if (this.accept('[')) {
        term = {
          is: { kind: 'element', of: term.is, index: this.choice().is },
          of: term.isArray ? term.of : undefined,
        };
        this.expect(']');
      } else {
        return term;
      }
    }
  }

  private formatted(start: Token): Term {
    const parts: Expression[] = [];
    for (let at = start.at + 2; ; at = this.token.at + 1) {
      const [literal = ''] = /^(?:[^"{\\]|\\.)*/s.exec(this.text.slice(at)) ?? [];
      parts.push(constant(unescaped(literal, this.entry, at)));
      const stop = this.text[at + literal.length];
      if (!stop || stop === '\\') this.fail('This text has no closing quote.', start);
      this.token = tokenAt(this.text, at + literal.length + 1);
      if (stop === '"') return { is: call('join', parts) };
      parts.push(this.choice().is);
      if (this.token.text !== '}') this.expect('}');
    }
  }

  private sizeOf(unit: 1 | 8): Term {
    const { name, of } = this.typeInBrackets();
    const type: DataType | undefined = primitive(name.text)?.('little') ?? of?.struct;
    return type
      ? { is: { kind: 'size', of: type, unit } }
      : this.fail(`${name.text} has no size of its own.`, name);
  }

  private enumValue(first: Token): Term {
    const token = this.path('::', first);
    const path = token.text.split('::');
    const [label = '', meaning] = [path.pop(), this.scope.enumAt(path)];
    if (!meaning) this.fail(`There is no enum named ${quote(path.join('::'))}.`, token);
    const number =
      meaning.names.get(label) ?? this.fail(`${path.join('::')} has no value named ${quote(label)}.`, token);
    return { is: call('tag', [constant(number)], meaning) };
  }

  private primary(): Term {
    if (this.token.text === 'f"') return this.formatted(this.token);
    const token = this.next();
    const { text } = token;
    if (text === '(') {
      const term = this.choice();
      this.expect(')');
      return term;
    }
    if (text === '[') {
      const terms = this.listUntil(']');
      const items = promoted(terms.map(({ is }) => is));
      return {
        is: folded(call('list', items, terms.every(({ isByte }) => isByte) ? BYTES : undefined), ...items),
      };
    }
    if (/^["']./s.test(text)) {
      let value = text.startsWith('"')
        ? unescaped(text.slice(1, -1), this.entry, token.at + 1)
        : text.slice(1, -1);
      // Texts side by side are one.
      if (/^["']./s.test(this.token.text)) value += (this.primary().is as { value: string }).value;
      return { is: constant(value) };
    }
    if (/^\.?\d/.test(text)) {
      const value = integerIn(text) ?? Number(text.replaceAll('_', ''));
      if (Number.isNaN(value)) this.fail(`${quote(text)} is not a number.`, token);
      return { is: constant(value), isByte: typeof value === 'bigint' && value < 256n };
    }
    if (!/^[a-z_]/i.test(text))
      this.fail(
        /["']/.test(text)
          ? 'This text has no closing quote.'
          : text
            ? `A value is missing before ${quote(text)}.`
            : 'A value is missing.',
        token,
      );
    if (text === 'true' || text === 'false') return { is: constant(text === 'true') };
    if (/^(bit)?sizeof$/.test(text) && this.token.text === '<') return this.sizeOf(text === 'sizeof' ? 8 : 1);
    if (this.token.text === '::') return this.enumValue(token);
    if (this.extras.includes(text)) return { is: named(text) };
    if (text === '_' || text === '_index')
      this.fail(
        `${text} has a value only in ${text === '_' ? 'repeat-until and valid' : 'a field that repeats'}.`,
        token,
      );
    return this.memberIn(this.scope, token, named(text));
  }
}
