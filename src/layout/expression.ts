import { InputError } from '../values/input-error';
import type { BinaryOperator, Constant, Expression } from './model';

/** A struct or array, as an expression sees it. */
export interface Compound {
  member(name: string): Value;
  element(index: number): Value;
}

export type Value = Constant | Compound;
export type Lookup = (name: string) => Value;

/** Keeps a chain of shifts and products from building integers of millions of digits. */
const MAX_BITS = 1024n;

function numeric(value: Value): bigint | number {
  if (typeof value === 'boolean') return BigInt(value);
  if (typeof value === 'bigint' || typeof value === 'number') return value;
  throw new InputError(
    `${typeof value === 'string' ? 'Text' : 'A struct or array'} cannot be used as a number.`,
  );
}

function whole(value: Value): bigint {
  const number = numeric(value);
  if (typeof number === 'number' && !Number.isInteger(number))
    throw new InputError(`${number} is not a whole number.`);
  return BigInt(number);
}

function compound(value: Value): Compound {
  if (typeof value !== 'object') throw new InputError(`${value} has no members or elements.`);
  return value;
}

export const isTrue = (value: Value): boolean =>
  typeof value === 'boolean' ? value : Number(numeric(value)) !== 0;

/** A size, count or position. */
export function toCount(value: Value, what: string): number {
  const count = whole(value);
  if (count < 0n || count > Number.MAX_SAFE_INTEGER) throw new InputError(`The ${what} comes to ${count}.`);
  return Number(count);
}

function onIntegers(operator: BinaryOperator, a: bigint, b: bigint): bigint {
  if ((operator === '/' || operator === '%') && b === 0n) throw new InputError('This divides by zero.');
  if ((operator === '<<' || operator === '>>') && (b < 0n || b > MAX_BITS))
    throw new InputError(`A shift by ${b} has no value.`);
  // biome-ignore format: one row per operator
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    case '%': return a % b;
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '<<': return a << b;
    default: return a >> b;
  }
}

function binary(operator: BinaryOperator, left: Value, right: Value): Value {
  const bothText = typeof left === 'string' && typeof right === 'string';
  const [a, b] = bothText ? [left, right] : [numeric(left), numeric(right)];
  // biome-ignore format: one row per operator
  switch (operator) {
    // `<=` and `>=` compare a bigint with a float exactly, which `===` does not.
    case '==': return a <= b && a >= b;
    case '!=': return !(a <= b && a >= b);
    case '<': return a < b;
    case '<=': return a <= b;
    case '>': return a > b;
    case '>=': return a >= b;
  }
  if (typeof a === 'number' || typeof b === 'number') {
    const [x, y] = [Number(a), Number(b)];
    if (operator === '+') return x + y;
    if (operator === '-') return x - y;
    if (operator === '*') return x * y;
    if (operator === '/') return x / y;
  }
  const result = onIntegers(operator, whole(a), whole(b));
  if (BigInt.asIntN(Number(MAX_BITS), result) !== result)
    throw new InputError(`The result passes ${MAX_BITS} bits.`);
  return result;
}

export function evaluate(expression: Expression, lookup: Lookup): Value {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'name':
      return lookup(expression.name);
    case 'member':
      return compound(evaluate(expression.of, lookup)).member(expression.name);
    case 'element':
      return compound(evaluate(expression.of, lookup)).element(
        toCount(evaluate(expression.index, lookup), 'index'),
      );
    case 'choice':
      return evaluate(isTrue(evaluate(expression.when, lookup)) ? expression.yes : expression.no, lookup);
    case 'unary': {
      const value = evaluate(expression.of, lookup);
      if (expression.operator === '!') return !isTrue(value);
      return expression.operator === '-' ? -numeric(value) : ~whole(value);
    }
    case 'binary': {
      const { operator, right } = expression;
      const left = evaluate(expression.left, lookup);
      if (operator === '&&') return isTrue(left) && isTrue(evaluate(right, lookup));
      if (operator === '||') return isTrue(left) || isTrue(evaluate(right, lookup));
      return binary(operator, left, evaluate(right, lookup));
    }
  }
}
