// Reads a filter or a sort. It is C's expression, as in a layout, over the fields of one record.
import { InputError, quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import type { ArrayNode } from '../array-node';
import { Cursor } from '../c/cursor';
import { parseExpression, type Scope } from '../c/expressions';
import { WIDEST } from '../c/integers';
import { type Token, tokenize } from '../c/tokens';
import { columnsOf } from '../columns';
import { type Constant, constant, type DataType, type Expression } from '../model';
import { didYouMean } from '../suggest';
import { COMPARISON, KindChecker } from './kinds';
import {
  elementIn,
  enumsOf,
  listed,
  memberIn,
  namesIn,
  type Reference,
  recordNumber,
  typesWithin,
  wholeRecord,
} from './names';
import { checkJoiners, checkPrecedence, refuseConstant } from './slips';

export const MAX_QUERY = 4000;

/** Each name in an expression is a key of `references`. */
export interface Parsed {
  terms: { expression: Expression; isFalling: boolean }[];
  references: Map<string, Reference>;
}

const WORDS = new Map<string, Constant>(
  Object.entries({ true: 1n, false: 0n, NaN: Number.NaN, Infinity: Number.POSITIVE_INFINITY }),
);
const JOINERS = new Map(Object.entries({ and: '&&', or: '||' }));
const SLIPS = new Map(
  Object.entries({
    '=': 'To compare, write == with two signs.',
    not: 'Write !(…) for “not”.',
    desc: 'For a falling order, put a minus before the name.',
    ',': 'Join conditions with && or ||.',
  }),
);

/** `[0]`, as a column is headed, is `_[0]`; Kaitai's `and` and `or` are C's; and several characters in single quotes are text. */
function tokensOf(text: string): Token[] {
  return tokenize(text).flatMap((token, i, all): Token[] => {
    const before = all[i - 1];
    const followsValue = before !== undefined && (before.kind !== 'mark' || /[\])]/.test(before.text));
    const joiner = followsValue && JOINERS.get(token.text.toLowerCase());
    if (joiner) return [{ ...token, kind: 'mark', text: joiner }];
    if (token.text === '[' && (!followsValue || JOINERS.has(before.text.toLowerCase())))
      return [{ ...token, kind: 'name', text: '_' }, token];
    const isText = token.kind === 'character' && !/^\w?'(.|\\(x\w\w?|\d+|.))'$/u.test(token.text);
    return [isText ? { ...token, kind: 'string' } : token];
  });
}

class QueryParser {
  readonly references = new Map<string, Reference>();
  /** All that were read, with those of indexes. */
  readonly expressions: Expression[] = [];
  readonly cursor: Cursor;
  private readonly record: DataType;
  /** The field that was read last, and the index of the token after it. */
  private latest?: { reference: Reference; end: number };
  private readonly scope: Scope = {
    // No constant wraps around: -0x80000000 is negative here.
    widths: [WIDEST.bits, WIDEST.bits, WIDEST.bits],
    name: (token) => ({ expression: this.named(token) }),
  };

  constructor(
    text: string,
    private readonly records: ArrayNode,
  ) {
    this.record = records.type.element;
    this.cursor = new Cursor(tokensOf(text));
  }

  expression(): Expression {
    const expression = parseExpression(this.cursor, this.scope);
    this.expressions.push(expression);
    return expression;
  }

  private unknown(token: Token, enums: ReadonlyMap<string, bigint>[]): never {
    const fields = namesIn(this.record);
    const columns = columnsOf(this.record).map(({ name }) => name.replace(/^\[/, '_['));
    const nested = columns.find((name) => name.endsWith(`.${token.text}`));
    const known = [...fields, '_index', ...enums.flatMap((names) => [...names.keys()])];
    const hint =
      (nested && ` Did you mean ${quote(nested)}?`) ||
      (token.text.toLowerCase() === 'not' && ` ${SLIPS.get('not')}`) ||
      didYouMean(token.text, () => known) ||
      ` A record has ${listed(fields.length ? fields : columns)}. Text goes in double quotes.`;
    return this.cursor.fail(`There is no field ${quote(token.text)}.${hint}`, token);
  }

  /** `first` is the index of the name's first token. Of two enums that have it, the field just compared decides. */
  private constantNamed(token: Token, first: number): Expression {
    const { cursor, latest } = this;
    const isCompared = latest?.end === first - 1 && COMPARISON.test(cursor.tokens[first - 1]?.text ?? '');
    const all = enumsOf(typesWithin(this.record));
    const own = enumsOf(isCompared ? latest.reference.types : []).filter((names) => names.has(token.text));
    const [value = WORDS.get(token.text), other] = new Set(
      (own.length ? own : all).flatMap((names) => names.get(token.text) ?? []),
    );
    if (other !== undefined)
      cursor.fail(
        `Several enums have ${quote(token.text)}. Write the field first, and then == and this.`,
        token,
      );
    return value === undefined ? this.unknown(token, all) : constant(value);
  }

  /** A layout that repeats is its own root, and has no parent. */
  private around(token: Token): Reference | undefined {
    const { root, parent, evaluation } = this.records;
    if (root.type !== evaluation.rootType)
      return token.text === '_root' ? wholeRecord(this.record, token) : undefined;
    let origin = token.text === '_root' ? root : parent;
    while (origin && (origin.field.inline || origin.type.kind === 'array')) origin = origin.parent;
    return origin && { ...wholeRecord(origin.type, token), name: token.text, origin };
  }

  private startOf(token: Token): Reference | undefined {
    const whole = wholeRecord(this.record, token);
    const names = namesIn(this.record);
    if (names.includes(token.text)) return memberIn(this.cursor, whole, token);
    if (token.text === '_root' || token.text === '_parent') return this.around(token);
    if (token.text === '_index') return recordNumber(token);
    return token.text === '_' || (token.text === 'value' && this.record.kind !== 'struct')
      ? whole
      : undefined;
  }

  private named(first: Token): Expression {
    const { cursor } = this;
    const index = cursor.index - 1;
    let token = first;
    while (cursor.accept('::')) token = cursor.next();
    let reference = token === first ? this.startOf(token) : undefined;
    if (!reference) return this.constantNamed(token, index);
    for (;;) {
      if (cursor.accept('.') || cursor.accept('->')) {
        if (cursor.peek().kind !== 'name') cursor.unexpected('A field’s name');
        reference = memberIn(cursor, reference, cursor.next());
      } else if (cursor.accept('[')) {
        const inner = cursor.peek();
        reference = elementIn(cursor, reference, this.expression(), inner);
        cursor.expect(']');
      } else break;
    }
    const name = String(this.references.size);
    this.references.set(name, reference);
    this.latest = { reference, end: cursor.index };
    return { kind: 'name', name };
  }
}

/** A slip that is common elsewhere is explained, wherever the parser stumbles over it. */
function withHint(cursor: Cursor, error: unknown): unknown {
  if (!(error instanceof InputError) || !/ is expected here/.test(error.message)) return error;
  const hint = SLIPS.get(cursor.peek().text.toLowerCase());
  return hint ? new InputError(`${error.message} ${hint}`, error.at, error.length) : error;
}

/** A filter has one term. A sort has any number, and one that starts with a minus falls. */
export function parseQuery(text: string, records: ArrayNode, use: 'where' | 'sort'): Parsed {
  if (text.length > MAX_QUERY)
    throw new InputError(`An expression holds at most ${formatCount(MAX_QUERY)} characters.`, MAX_QUERY);
  const parser = new QueryParser(text, records);
  const { cursor, references } = parser;
  const expressions: Expression[] = [];
  const starts: Token[] = [];
  try {
    do {
      starts.push(cursor.peek());
      expressions.push(parser.expression());
    } while (use === 'sort' && cursor.accept(','));
    if (!cursor.isDone) cursor.unexpected('An operator');
  } catch (error) {
    throw withHint(cursor, error);
  }
  checkPrecedence(cursor);
  checkJoiners(cursor, parser.expressions);
  const checker = new KindChecker(cursor, references);
  const terms = expressions.map((whole, i) => {
    const isFalling = use === 'sort' && whole.kind === 'unary' && whole.operator === '-';
    const expression = isFalling ? whole.of : whole;
    if (use === 'where') checker.checkNumber(expression);
    else checker.valueKind(expression);
    // A filter may be switched on or off as a whole.
    if (use === 'sort' || !/^\s*(true|false|0|1)\s*$/.test(text))
      refuseConstant(cursor, expression, starts[i]);
    return { expression, isFalling };
  });
  return { terms, references };
}
