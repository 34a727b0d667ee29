// C's expressions, as the model's. What is constant is worked out here, in C's types.
import { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { attempt, quote } from '../../values/input-error';
import { evaluate } from '../expression';
import { type BinaryOperator, type Constant, constant, type Expression } from '../model';
import { decodeField } from '../text';
import type { Cursor } from './cursor';
import {
  commonType,
  converted,
  holds,
  type IntegerType,
  type Operand,
  signed,
  storedType,
  typed,
  WIDEST,
} from './integers';
import type { Token } from './tokens';
import { type CType, isFloat } from './types';

export interface Scope {
  /** The bits in an int, a long and a long long. */
  widths: readonly [number, number, number];
  /** For an enumerator. A signed result wraps as it does for the compiler, and does not grow as an offset must. */
  wraps?: { isCharSigned: boolean };
  name(token: Token): Operand;
  /** Reads a type's name, if one is next. */
  typeName?(): CType | undefined;
  /** Reads the type of one of C++'s casts, if one is next. */
  castType?(): CType | undefined;
  /** Reads what follows `sizeof`, `alignof` or `offsetof`. */
  measure?(keyword: Token): Operand | undefined;
}

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const STRENGTHS = new Map(
  LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i + 1] as const)),
);
/** Bounds the depth of the tree, which is evaluated by recursion. */
const MAX_OPERATORS = 500;

const known = ({ expression }: Operand): Constant | undefined =>
  expression.kind === 'constant' ? expression.value : undefined;
const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});

function quotedBytes(cursor: Cursor, token: Token): Uint8Array {
  const bytes = new ByteList();
  const { fault } = attempt(() =>
    unescapeInto(bytes, token.text, token.text.search(/['"]/) + 1, token.text.length - 1),
  );
  return fault ? cursor.fail(fault.message, token) : bytes.view();
}

function numberOf(cursor: Cursor, token: Token, widths: readonly number[]): Operand {
  const text = token.text.replaceAll("'", '');
  if (/^(\d+\.\d*|\.\d+|\d+(?=e))(e[+-]?\d+)?[fl]?$/i.test(text))
    return { expression: constant(parseFloat(text)) };
  const [, digits = '', suffix = ''] =
    /^(0x[\da-f]{1,64}|0b[01]{1,256}|0[0-7]{0,64}|[1-9]\d{0,63})(u?(?:l{0,2}|i64)u?)$/i.exec(text) ??
    cursor.fail(`${quote(text)} is not a number.`, token);
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const [isUnsigned, least] = [/u/i.test(suffix), /ll|i64/i.test(suffix) ? 2 : Number(/l/i.test(suffix))];
  const types = widths
    .slice(least)
    .flatMap((bits) => [
      ...(isUnsigned ? [] : [signed(bits)]),
      ...(isUnsigned || digits.startsWith('0') ? [{ bits, isSigned: false }] : []),
    ]);
  return typed(value, types.find((type) => holds(type, value)) ?? WIDEST);
}

/** An integer constant in another type; anything else as it is. */
function inType(operand: Operand, type?: IntegerType): Operand {
  const value = known(operand);
  return type && typeof value === 'bigint' ? typed(value, type) : operand;
}

const typeOfBoth = ({ type: a }: Operand, { type: b }: Operand): IntegerType | undefined =>
  a && b && commonType(a, b);

function parseOperand(cursor: Cursor, scope: Scope, weakest?: number): Operand {
  const int = signed(scope.widths[0]);
  let operators = 0;

  const result = (value: bigint, type: IntegerType): Operand =>
    typed(value, scope.wraps || !type.isSigned || holds(type, value) ? type : WIDEST);

  /** An expression of constants becomes one. One that has no value stays, since it may never be needed. */
  function folded(expression: Expression, operands: Operand[], type = WIDEST): Operand {
    if (++operators > MAX_OPERATORS) cursor.fail(`An expression holds at most ${MAX_OPERATORS} operators.`);
    if (operands.some((operand) => known(operand) === undefined)) return { expression };
    const { value } = attempt(() => evaluate(expression, () => 0n));
    if (value === undefined || typeof value === 'object') return { expression };
    if (typeof value === 'boolean') return typed(BigInt(value), int);
    return typeof value === 'bigint' ? result(value, type) : { expression: constant(value) };
  }

  function cast(type: CType, operand: Operand): Operand {
    const { expression } = operand;
    if (type.kind === 'opaque') throw type.fault();
    if (type.kind !== 'scalar') return cursor.fail('Only a number can be cast here.');
    if (isFloat(type)) return folded(binary('*', expression, constant(1)), [operand]);
    if (type.meaning?.as === 'bool') return folded(binary('!=', expression, constant(0n)), [operand]);
    const value = known(operand);
    if (typeof value === 'bigint') return converted(value, type, int);
    if (typeof value === 'number' && Number.isFinite(value))
      return converted(BigInt(Math.trunc(value)), type, int);
    const { bits, isSigned } = storedType(type);
    const half = constant(isSigned ? 1n << BigInt(bits - 1) : 0n);
    const low = binary('&', binary('+', expression, half), constant((1n << BigInt(bits)) - 1n));
    return folded(binary('-', low, half), [operand]);
  }

  function character(token: Token): Operand {
    const bytes = quotedBytes(cursor, token);
    const value = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    const isSigned = scope.wraps?.isCharSigned && bytes.length === 1 && token.text.startsWith("'");
    return result(isSigned ? BigInt.asIntN(8, value) : value, int);
  }

  function primary(): Operand {
    const castType = scope.castType?.();
    if (castType) return cast(castType, cursor.nested(primary));
    const token = cursor.next();
    if (token.kind === 'number') return numberOf(cursor, token, scope.widths);
    if (token.kind === 'character') return character(token);
    if (token.kind === 'string') {
      const bytes = [...quotedBytes(cursor, token)];
      while (cursor.peek().kind === 'string') bytes.push(...quotedBytes(cursor, cursor.next()));
      return { expression: constant(decodeField(Uint8Array.from(bytes), { encoding: 'char' }).text) };
    }
    if (token.kind === 'name') return scope.measure?.(token) ?? scope.name(token);
    if (token.text !== '(') {
      cursor.index--;
      cursor.unexpected('A value');
    }
    const type = scope.typeName?.();
    const inner = type ? undefined : choice();
    cursor.expect(')');
    return inner ?? cast(type as CType, unary());
  }

  function unary(): Operand {
    return cursor.nested(() => {
      const { text: operator } = cursor.peek();
      if (cursor.accept('+')) return unary();
      if (operator === '-' || operator === '~' || operator === '!') {
        cursor.next();
        const of = unary();
        return folded({ kind: 'unary', operator, of: of.expression }, [of], of.type);
      }
      let operand = primary();
      for (const unknown = { expression: { kind: 'name', name: '' } } as const; ; ) {
        const of = operand.expression;
        if (cursor.accept('.') || cursor.accept('->')) {
          if (cursor.peek().kind !== 'name') cursor.unexpected('A field’s name');
          operand = folded({ kind: 'member', of, name: cursor.next().text }, [unknown]);
        } else if (cursor.is('[') && !cursor.is('[', '[')) {
          cursor.next();
          operand = folded({ kind: 'element', of, index: choice().expression }, [unknown]);
          cursor.expect(']');
        } else return operand;
      }
    });
  }

  function infix(weakest: number): Operand {
    let left = unary();
    for (
      let strength = STRENGTHS.get(cursor.peek().text);
      strength && strength > weakest;
      strength = STRENGTHS.get(cursor.peek().text)
    ) {
      const operator = cursor.next().text as BinaryOperator;
      const right = infix(strength);
      const isShift = operator === '<<' || operator === '>>';
      const type = isShift ? left.type : typeOfBoth(left, right);
      const [a, b] = isShift ? [left, right] : [inType(left, type), inType(right, type)];
      left = folded(binary(operator, a.expression, b.expression), [a, b], type);
    }
    return left;
  }

  function choice(): Operand {
    const when = infix(0);
    if (!cursor.accept('?')) return when;
    const yes = cursor.nested(choice);
    cursor.expect(':');
    const no = cursor.nested(choice);
    if (known(when) !== undefined) return inType(known(when) ? yes : no, typeOfBoth(yes, no));
    return folded({ kind: 'choice', when: when.expression, yes: yes.expression, no: no.expression }, [when]);
  }

  return weakest ? infix(weakest) : choice();
}

export const parseExpression = (cursor: Cursor, scope: Scope): Expression =>
  parseOperand(cursor, scope).expression;

/** Stops before a comparison, so that `@ 4 == 1` is an offset and then an expected value. */
export const parseArithmetic = (cursor: Cursor, scope: Scope): Expression =>
  parseOperand(cursor, scope, STRENGTHS.get('<')).expression;

function parseKnown(cursor: Cursor, scope: Scope): { value: Constant; type?: IntegerType } {
  const first = cursor.peek();
  const { expression, type } = parseOperand(cursor, scope);
  const { value, fault } = attempt(() =>
    evaluate(expression, (name) => cursor.fail(`This must be a constant, and ${quote(name)} is a field.`)),
  );
  if (fault) cursor.fail(fault.message, first);
  return { value: typeof value === 'boolean' ? BigInt(value) : (value as Constant), type };
}

export const parseConstant = (cursor: Cursor, scope: Scope): Constant => parseKnown(cursor, scope).value;

export function parseTypedInteger(cursor: Cursor, scope: Scope): { value: bigint; type: IntegerType } {
  const first = cursor.peek();
  const { value, type = WIDEST } = parseKnown(cursor, scope);
  return typeof value === 'bigint' ? { value, type } : cursor.fail('This must be a whole number.', first);
}

export const parseInteger = (cursor: Cursor, scope: Scope): bigint => parseTypedInteger(cursor, scope).value;
