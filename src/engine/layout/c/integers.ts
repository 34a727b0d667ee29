// The types of C's integer constants, which decide where a result wraps around.
import { constant, type Expression } from '../model';
import type { Scalar } from './types';

export interface IntegerType {
  bits: number;
  isSigned: boolean;
}

export interface Operand {
  expression: Expression;
  /** Of an integer constant. Never narrower than an int: C promotes what is. */
  type?: IntegerType;
}

/** Holds whatever an expression can give. */
export const WIDEST: IntegerType = { bits: 1024, isSigned: true };

export const signed = (bits: number): IntegerType => ({ bits, isSigned: true });

export const wrap = (value: bigint, { bits, isSigned }: IntegerType): bigint =>
  isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);

export const holds = (type: IntegerType, value: bigint): boolean => wrap(value, type) === value;

export const typed = (value: bigint, type: IntegerType): Operand => ({
  expression: constant(wrap(value, type)),
  type,
});

/** What both sides of an operator become. */
export function commonType(a: IntegerType, b: IntegerType): IntegerType {
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.isSigned ? b : a;
}

export const storedType = ({ size, value }: Scalar): IntegerType => ({
  bits: 8 * size,
  isSigned: value.startsWith('i'),
});

export const promoted = (type: IntegerType, int: IntegerType): IntegerType =>
  type.bits < int.bits ? int : type;

/** A value once it is stored in a scalar, and read again. */
export function converted(value: bigint, scalar: Scalar, int: IntegerType): Operand {
  const type = storedType(scalar);
  return typed(scalar.meaning?.as === 'bool' ? BigInt(value !== 0n) : wrap(value, type), promoted(type, int));
}
