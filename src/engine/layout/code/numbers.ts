// The numbers that neither language reads by itself. Both cursors have the methods that are called here.
import { valueType } from '../../values/types';
import type { LeafType } from '../model';
import type { Dialect } from './dialect';

export type NumberType = Extract<LeafType, { kind: 'number' | 'bits' }>;

/** The bits of an integer, and 0 for anything else. */
export function integerWidth(type: LeafType): number {
  if (type.kind === 'bits') return type.width;
  return type.kind === 'number' && /^([ui]|bcd)\d/.test(type.type) ? 8 * valueType(type.type).size : 0;
}

/** Reads a number through its bits, in any order. `asFloat` converts an integer. */
export function throughBits(
  type: NumberType,
  { constant }: Pick<Dialect, 'constant'>,
  asFloat: (code: string) => string,
): string {
  if (type.kind === 'bits')
    return `r.bits(${type.size}, "${type.order}", ${type.shift}, ${type.width}, ${constant(type.signed)})`;
  const { size, float } = valueType(type.type);
  const bits = `r.bits(${size}, "${type.order}", 0, ${8 * size}, ${constant(/^[iQ]/.test(type.type))})`;
  const fraction = /Q\d+\.(\d+)/.exec(type.type)?.[1];
  let code = type.type.startsWith('bcd') ? `r.bcd(${bits})` : bits;
  if (fraction) code = `(${asFloat(bits)} / 2 ** ${fraction})`;
  if (float)
    code = `r.floating(${bits}, ${float.exponentBits}, ${float.fractionBits}, ${float.explicitOne ? 1 : 0})`;
  return type.spare ? `r.spare(${code}, ${type.spare})` : code;
}
