// The transforms that work on words as numbers, and those that make bytes from their position.
import type { Transform } from './transforms';

type Of<Kind extends Transform['kind']> = Extract<Transform, { kind: Kind }>;

/** Replaces each word with what `change` makes of it and its number. Only the low bits of that are kept. */
function mapWords(
  bytes: Uint8Array,
  word: number,
  little: boolean,
  change: (value: bigint, index: number) => bigint,
): void {
  for (let at = 0, index = 0; at < bytes.length; at += word, index++) {
    let value = 0n;
    for (let i = 0; i < word; i++)
      value = (value << 8n) | BigInt(bytes[at + (little ? word - 1 - i : i)] as number);
    value = change(value, index);
    for (let i = 0; i < word; i++, value >>= 8n)
      bytes[at + (little ? i : word - 1 - i)] = Number(value & 255n);
  }
}

/** The same for words of up to four bytes, which is some twenty times as fast. */
function mapSmallWords(
  bytes: Uint8Array,
  word: number,
  little: boolean,
  change: (value: number, index: number) => number,
): void {
  for (let at = 0, index = 0; at < bytes.length; at += word, index++) {
    let value = 0;
    for (let i = 0; i < word; i++) value = (value << 8) | (bytes[at + (little ? word - 1 - i : i)] as number);
    value = change(value, index);
    for (let i = 0; i < word; i++, value >>= 8) bytes[at + (little ? i : word - 1 - i)] = value;
  }
}

export function applyArithmetic(
  { operation, word, little, amount }: Of<'arithmetic'>,
  bytes: Uint8Array,
): void {
  const bits = 8 * word;
  if (word > 4) {
    const rest = BigInt(bits) - amount;
    const changes: Record<typeof operation, (value: bigint) => bigint> = {
      add: (value) => value + amount,
      left: (value) => value << amount,
      right: (value) => value >> amount,
      signedRight: (value) => BigInt.asIntN(bits, value) >> amount,
      rotate: (value) => (value << amount) | (value >> rest),
    };
    mapWords(bytes, word, little, changes[operation]);
    return;
  }
  const by = Number(BigInt.asIntN(32, amount));
  const changes: Record<typeof operation, (value: number) => number> = {
    add: (value) => (value + by) | 0,
    left: (value) => value << by,
    right: (value) => value >>> by,
    signedRight: (value) => ((value << (32 - bits)) >> (32 - bits)) >> by,
    rotate: (value) => (value << by) | (value >>> (bits - by)),
  };
  mapSmallWords(bytes, word, little, changes[operation]);
}

export function applyCounter({ word, little, first, step, at = 0 }: Of<'counter'>, bytes: Uint8Array): void {
  const start = first + BigInt(at / word) * step;
  const [small, smallStep] = [Number(BigInt.asIntN(32, start)), Number(BigInt.asIntN(32, step))];
  if (word > 4) mapWords(bytes, word, little, (_, index) => start + BigInt(index) * step);
  else mapSmallWords(bytes, word, little, (_, index) => (small + Math.imul(index, smallStep)) | 0);
}

function scramble(given: number): number {
  let bits = Math.imul(given ^ (given >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** A hash of the position, so that any part can be made again by itself. It is not fit for keys. */
export function applyRandom({ seed: [inner, outer], at = 0 }: Of<'random'>, bytes: Uint8Array): void {
  for (let i = -(at % 4), index = Math.floor(at / 4); i < bytes.length; i += 4, index++) {
    const bits = scramble(scramble((index % 2 ** 32) ^ inner) + outer + Math.floor(index / 2 ** 32));
    for (let j = 0; j < 4; j++) if (i + j >= 0) bytes[i + j] = bits >> (8 * j);
  }
}
