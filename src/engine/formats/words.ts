import type { ByteList } from '../values/byte-list';
import { reverseEach } from '../values/order';

/** Appends the low `size` bytes of a two's complement integer. */
export function pushWord(bytes: ByteList, value: bigint | number, size: number, little: boolean): void {
  const [buffer, at] = [bytes.reserve(size), bytes.length];
  if (size === 1) buffer[at] = Number(value);
  else for (let i = 0, rest = BigInt(value); i < size; i++, rest >>= 8n) buffer[at + i] = Number(rest & 255n);
  if (!little) reverseEach(buffer.subarray(at, at + size), size);
  bytes.length += size;
}

/** Whether `size` bytes hold the value, signed or not. */
export const fitsWord = (value: bigint | number, size: number): boolean =>
  value < 2 ** (8 * size) && value >= -(2 ** (8 * size - 1));

export const wordsLabel = (size: number, little: boolean): string =>
  `${8 * size}-bit ${little ? 'little' : 'big'}-endian words`;
