// The arithmetic that address and length fields take: `0x1f0`, `1F0h`, `end-4`, `2*(3+4)`, `4 GiB`.
import { InputError, quote } from '../values/input-error';
import { tryParseInteger } from '../values/integer';
import { addressAt, offsetOf } from './address';
import type { Content } from './history';
import { lengthOf } from './tree';

const MAX_TEXT = 500;
const MAX_SHIFT = 128n;
const UNITS: Record<string, bigint> = { kib: 1n << 10n, mib: 1n << 20n, gib: 1n << 30n, tib: 1n << 40n };

/** Binding strength as in C, and the operation; `undefined` where it has no result. */
const OPERATORS: Record<string, [number, (a: bigint, b: bigint) => bigint | undefined]> = {
  '|': [1, (a, b) => a | b],
  '^': [2, (a, b) => a ^ b],
  '&': [3, (a, b) => a & b],
  '<<': [4, (a, b) => (b >= 0n && b <= MAX_SHIFT ? a << b : undefined)],
  '>>': [4, (a, b) => (b >= 0n && b <= MAX_SHIFT ? a >> b : undefined)],
  '+': [5, (a, b) => a + b],
  '-': [5, (a, b) => a - b],
  '*': [6, (a, b) => a * b],
  '/': [6, (a, b) => (b ? a / b : undefined)],
  '%': [6, (a, b) => (b ? a % b : undefined)],
};

export function evaluate(text: string, names: Readonly<Record<string, bigint>> = {}): bigint {
  if (text.length > MAX_TEXT) throw new InputError(`An expression holds at most ${MAX_TEXT} characters.`);
  const tokens = [...text.matchAll(/\w+?(?=[kmgt]ib\b)|\w+|<<|>>|\S/giu)];
  let next = 0;
  const peek = (): string => tokens[next]?.[0].toLowerCase() ?? '';
  const fail = (message: string, index = next): never => {
    throw new InputError(message, tokens[index]?.index ?? text.length, tokens[index]?.[0].length);
  };

  function operand(): bigint {
    const token = peek();
    if (!token) fail('A number is missing here.');
    next++;
    if (token === '-') return -operand();
    if (token === '+') return operand();
    if (token === '~') return ~operand();
    if (token === '(') {
      const value = expression(0);
      if (peek() !== ')') fail('A closing bracket is missing here.');
      next++;
      return value;
    }
    const value = Object.hasOwn(names, token) ? names[token] : tryParseInteger(token);
    if (value === undefined) {
      const typed = tokens[next - 1]?.[0] ?? '';
      const hint = /^[\da-f]+$/.test(token) ? ` For hex, write 0x${typed}.` : '';
      return fail(`${quote(typed)} is not a number.${hint}`, next - 1);
    }
    const unit = Object.hasOwn(UNITS, peek()) ? UNITS[peek()] : undefined;
    if (unit) next++;
    return value * (unit ?? 1n);
  }

  function expression(weakest: number): bigint {
    let value = operand();
    for (;;) {
      const [strength, apply] = (Object.hasOwn(OPERATORS, peek()) && OPERATORS[peek()]) || [];
      if (!strength || !apply || strength <= weakest) return value;
      const at = next++;
      const problem = strength === 4 ? `A shift must be by 0 to ${MAX_SHIFT} bits.` : 'This divides by zero.';
      value = apply(value, expression(strength)) ?? fail(problem, at);
    }
  }

  const value = expression(0);
  if (peek()) fail(`${quote(tokens[next]?.[0] ?? '')} is not expected here.`);
  return value;
}

/** The offset that an address expression names. One that starts with a sign counts from the cursor. */
export function evaluateAddress(text: string, content: Content, cursor: number): number {
  const here = addressAt(content.base, cursor);
  const value = evaluate(text, {
    start: content.base,
    end: addressAt(content.base, lengthOf(content.tree)),
    here,
  });
  return offsetOf(content, /^\s*[+-]/.test(text) ? here + value : value);
}

/** A count from `least` to `most`. `what` starts the message that refuses any other. */
export function evaluateCount(text: string, what: string, least: number, most: number): number {
  const value = evaluate(text);
  if (value < least || value > most)
    throw new InputError(`${what} must be from ${least} to ${most}, not ${value}.`);
  return Number(value);
}
