/** With the bytes of a value lettered A, B, C, D from most to least significant, big is ABCD, little DCBA. */
export const ORDERS = ['little', 'big', 'CDAB', 'BADC'] as const;
export type Order = (typeof ORDERS)[number];

/** CDAB and BADC arrange 16-bit words, so they mean nothing for an odd size. */
export function orderApplies(order: Order, size: number): boolean {
  return order === 'little' || order === 'big' || size % 2 === 0;
}

/** Converts between `order` and big-endian. Each order is its own inverse, so this serves both ways. */
export function reorder(bytes: Uint8Array, order: Order): Uint8Array {
  const last = bytes.length - 1;
  const reversed = order === 'little' || order === 'CDAB';
  const flip = last > 0 && (order === 'CDAB' || order === 'BADC') ? 1 : 0;
  return Uint8Array.from(bytes, (_, i) => bytes[(reversed ? last - i : i) ^ flip] ?? 0);
}

/** Reverses each word in place, and a shorter one at the end too. */
export function reverseEach(bytes: Uint8Array, size: number, start = 0, end = bytes.length): Uint8Array {
  for (let at = start; size > 1 && at < end; at += size) {
    for (let i = at, j = Math.min(at + size, end) - 1; i < j; i++, j--) {
      const byte = bytes[i] ?? 0;
      bytes[i] = bytes[j] ?? 0;
      bytes[j] = byte;
    }
  }
  return bytes;
}
