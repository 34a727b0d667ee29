// Checks that a filter or a sort compares like with like, since a slip there would fail in every record.
import { quote } from '../../values/input-error';
import type { Cursor } from '../c/cursor';
import { meaningOf } from '../leaf-node';
import { constant, type DataType, type Expression } from '../model';
import { didYouMean } from '../suggest';
import { enumsOf, type Reference } from './names';

type Kind = 'a number' | 'text' | 'raw bytes' | 'a struct or an array' | 'unknown';

export const COMPARISON = /^([<>]=?|[=!]=)$/;

function kindOfType(type: DataType): Kind {
  if (type.kind === 'struct' || type.kind === 'array') return 'a struct or an array';
  if (type.kind === 'bytes') return type.encoding ? 'text' : 'raw bytes';
  return type.kind === 'computed' ? 'unknown' : 'a number';
}

const isSingle = (type: DataType): boolean =>
  type.kind === 'number' && type.type === 'f32' && !meaningOf(type);

export class KindChecker {
  constructor(
    private readonly cursor: Cursor,
    private readonly references: ReadonlyMap<string, Reference>,
  ) {}

  private referenceOf(expression: Expression): Reference | undefined {
    return expression.kind === 'name' ? this.references.get(expression.name) : undefined;
  }

  private refuse(expression: Expression, kind: Kind, rest: string): never {
    const reference = this.referenceOf(expression);
    const subject = reference ? quote(reference.name || '_') : 'A value here';
    return this.cursor.fail(`${subject} is ${kind}, ${rest}`, reference?.token ?? this.cursor.tokens[0]);
  }

  /** A constant, as the field that it is compared with holds it. */
  private suited(given: Expression, other: Expression): Expression {
    const field = this.referenceOf(other);
    if (!field || given.kind !== 'constant') return given;
    const { value } = given;
    // The table shows an f32 as 0.1, so 0.1 must equal it.
    if (typeof value === 'number' && field.types.every(isSingle) && Number.isFinite(Math.fround(value)))
      return constant(Math.fround(value));
    if (typeof value !== 'string') return given;
    if (this.kindOf(other) === 'raw bytes') {
      field.asText = true;
      return constant(value.replace(/\0+$/, ''));
    }
    const enums = enumsOf(field.types);
    if (enums.length === 0) return given;
    const number = enums.find((names) => names.has(value))?.get(value);
    if (number !== undefined) return constant(number);
    const hint = didYouMean(value, () => enums.flatMap((names) => [...names.keys()]));
    return this.cursor.fail(`${quote(field.name)} has no value named ${quote(value)}.${hint}`, field.token);
  }

  private comparison(expression: Expression & { kind: 'binary' }): void {
    if (
      [expression, expression.left].every((each) => each.kind === 'binary' && /^[<>]=?$/.test(each.operator))
    )
      this.cursor.fail(
        'Comparisons do not chain. Write a < b && b < c.',
        this.cursor.tokens.findLast(({ text }) => text === expression.operator),
      );
    expression.left = this.suited(expression.left, expression.right);
    expression.right = this.suited(expression.right, expression.left);
    const { left, right } = expression;
    const [field, other] = this.referenceOf(left) ? [left, right] : [right, left];
    const own = this.valueKind(field);
    const others = this.valueKind(other);
    if (own === others || own === 'unknown' || others === 'unknown') return;
    const hint = own === 'a number' ? '' : ' Put text in double quotes.';
    this.refuse(field, own, `and cannot be compared with ${others}.${hint}`);
  }

  /** Of what must be a single value. */
  valueKind(expression: Expression): Kind {
    const kind = this.kindOf(expression);
    if (kind === 'a struct or an array') this.refuse(expression, kind, 'so name one value in it.');
    return kind;
  }

  checkNumber(expression: Expression): void {
    const kind = this.valueKind(expression);
    if (kind === 'text' || kind === 'raw bytes')
      this.refuse(expression, kind, 'where a number or a condition is needed. Compare it, as in == "abc".');
  }

  private kindOf(expression: Expression): Kind {
    const reference = this.referenceOf(expression);
    if (reference) {
      const [kind = 'unknown', other] = new Set(reference.types.map(kindOfType));
      if (reference.asText) return 'text';
      return other ? 'unknown' : kind;
    }
    if (expression.kind === 'constant') return typeof expression.value === 'string' ? 'text' : 'a number';
    if (expression.kind === 'choice') {
      this.checkNumber(expression.when);
      const kind = this.valueKind(expression.yes);
      return kind === this.valueKind(expression.no) ? kind : 'unknown';
    }
    if (expression.kind === 'unary') this.checkNumber(expression.of);
    else if (expression.kind !== 'binary') return 'unknown';
    else if (COMPARISON.test(expression.operator)) this.comparison(expression);
    else {
      const sides = [expression.left, expression.right];
      const kinds = sides.map((side) => this.valueKind(side));
      if (expression.operator === '+' && kinds.includes('unknown')) return 'unknown';
      if (expression.operator === '+' && kinds.every((kind) => kind === 'text')) return 'text';
      for (const [i, side] of sides.entries()) if (kinds[i] !== 'a number') this.checkNumber(side);
    }
    return 'a number';
  }
}
