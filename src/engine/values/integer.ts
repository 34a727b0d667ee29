import { InputError, quote } from './input-error';

/** Big-endian bytes as an unsigned integer. */
export function toUnsigned(bytes: Uint8Array): bigint {
  let value = 0n;
  for (const byte of bytes) value = (value << 8n) | BigInt(byte);
  return value;
}

/** The low `size` bytes of a two's complement integer, big-endian. */
export function toBytes(value: bigint, size: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, i) => Number((value >> BigInt(8 * (size - 1 - i))) & 255n));
}

export function integerRange(bits: number, signed: boolean): [least: bigint, most: bigint] {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return [signed ? -span : 0n, span - 1n];
}

/** Decimal, `0x1f`, `1Fh`, `0o17` or `0b101`, with an optional sign and `_` between digits. */
export function tryParseInteger(text: string): bigint | undefined {
  const plain = text
    .trim()
    .replace('−', '-')
    .replace(/(?<=[\da-f])_(?=[\da-f])/gi, '');
  const match = /^([+-]?)(?:(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)|([\da-f]+)h)$/i.exec(plain);
  if (!match) return undefined;
  const magnitude = BigInt(match[2] ?? `0x${match[3]}`);
  return match[1] === '-' ? -magnitude : magnitude;
}

/** Reads an integer that must fit a type, and names the type's range when it does not. */
export function parseInteger(text: string, name: string, [least, most]: [bigint, bigint]): bigint {
  const value = tryParseInteger(text);
  const range = `${name} holds ${least} to ${most}.`;
  if (value === undefined) throw new InputError(`${quote(text.trim())} is not a whole number. ${range}`);
  if (value < least || value > most) throw new InputError(`${quote(text.trim())} does not fit. ${range}`);
  return value;
}
