import { InputError, quote } from '../values/input-error';
import { fixedExtent } from './fixed-size';
import { elementOf, FUNCTIONS, memberOf } from './functions';
import type { BinaryOperator, Expression } from './model';
import { ABSENT, compareBytes, isTrue, numeric, toCount, type Value, whole } from './value';

export type Lookup = (name: string) => Value;

/** Keeps a chain of shifts and products from building integers of millions of digits. */
const MAX_BITS = 1024n;

function onIntegers(operator: BinaryOperator, a: bigint, b: bigint): bigint {
  if ((operator === '/' || operator === '%') && b === 0n) throw new InputError('This divides by zero.');
  if ((operator === '<<' || operator === '>>') && (b < 0n || b > MAX_BITS))
    throw new InputError(`A value cannot be shifted by ${b} bits.`);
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
  if (bothText && operator === '+') return FUNCTIONS.join([left, right]);
  const bothBytes =
    left instanceof Uint8Array && right instanceof Uint8Array && /^([<>]=?|[=!]=)$/.test(operator);
  const [a, b] = bothText
    ? [left, right]
    : bothBytes
      ? [compareBytes(left, right), 0]
      : [numeric(left), numeric(right)];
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
    throw new InputError(`The result needs more than ${MAX_BITS} bits.`);
  return result;
}

function present(expression: Expression, lookup: Lookup): Value {
  const value = evaluate(expression, lookup);
  if (value === ABSENT && 'name' in expression)
    throw new InputError(`This uses ${quote(expression.name)}, which does not exist here.`);
  return value;
}

export function evaluate(expression: Expression, lookup: Lookup): Value {
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'name':
      return lookup(expression.name);
    case 'member':
      return memberOf(present(expression.of, lookup), expression.name);
    case 'element':
      return elementOf(evaluate(expression.of, lookup), toCount(evaluate(expression.index, lookup), 'index'));
    case 'choice':
      return evaluate(isTrue(evaluate(expression.when, lookup)) ? expression.yes : expression.no, lookup);
    case 'call':
      return FUNCTIONS[expression.name](
        expression.args.map((arg) => evaluate(arg, lookup)),
        expression.meaning,
      );
    case 'size': {
      const size = fixedExtent(expression.of);
      if (size === undefined) throw new InputError('The size of that type depends on the data.');
      return BigInt(Math.ceil((8 * size) / expression.unit));
    }
    case 'unary': {
      const value = evaluate(expression.of, lookup);
      if (expression.operator === '!') return !isTrue(value);
      return expression.operator === '-' ? -numeric(value) : ~whole(value);
    }
    case 'binary': {
      const { operator, right } = expression;
      const left = present(expression.left, lookup);
      if (operator === '&&') return isTrue(left) && isTrue(evaluate(right, lookup));
      if (operator === '||') return isTrue(left) || isTrue(evaluate(right, lookup));
      return binary(operator, left, present(right, lookup));
    }
  }
}
