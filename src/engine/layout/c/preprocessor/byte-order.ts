// Headers ask for the byte order under many names, which their own includes define. Here the target answers.
import type { Token } from '../tokens';

type Order = 'little' | 'big';

const NUMBERS = { little: 1234n, big: 4321n };
const STANDARD = /^_*(BYTE_ORDER|FLOAT_WORD_ORDER|(BIG|LITTLE)_ENDIAN(_BITFIELD)?)_*$/;

/** The order that a name such as `NET_BIG_ENDIAN`, `WORDS_BIGENDIAN` or `BYTE_ORDER_LE` stands for. */
export function orderNamed(name: string): Order | undefined {
  if (!/ENDIAN|BYTE_?ORDER|[LM]SB_?FIRST/i.test(name)) return undefined;
  const isBig = /BIG|MSB|(^|_)BE(_|$)/i.test(name);
  const isLittle = /LITTLE|LIL_?END|LSB|(^|_)LE(_|$)/i.test(name);
  if (isBig === isLittle) return undefined;
  return isBig ? 'big' : 'little';
}

/** A name such as `NET_BYTE_ORDER`, whose value is one of the orders. */
export const holdsOrder = (name: string): boolean =>
  /(BYTE_?ORDER|WORD_ORDER|ENDIAN+ESS|_ENDIAN)_*$/i.test(name) && !/BIG|LITTLE|LIL|PDP|MIDDLE/i.test(name);

/** Every system means the same by these, so to answer them is no guess. */
export const isStandardOrderName = (name: string): boolean => STANDARD.test(name);

export const isComparison = (token?: Token): boolean => token?.text === '==' || token?.text === '!=';

/** The value of an undefined name, if it is about byte order. `isCompared` tells a constant from a flag. */
export function orderValue(name: string, own: Order, isCompared: boolean): bigint | undefined {
  if (holdsOrder(name)) return NUMBERS[own];
  if (/PDP_ENDIAN/.test(name)) return isCompared ? 3412n : 0n;
  const order = orderNamed(name);
  return order && (isCompared ? NUMBERS[order] : BigInt(order === own));
}
