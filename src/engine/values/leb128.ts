import { InputError } from './input-error';

/** Enough for 128 bits. */
export const LEB128_MAX_SIZE = 19;

export function readLeb128(bytes: Uint8Array, signed: boolean): { value: bigint; size: number } {
  let value = 0n;
  for (const [i, byte] of bytes.subarray(0, LEB128_MAX_SIZE).entries()) {
    value |= BigInt(byte & 0x7f) << BigInt(7 * i);
    if (byte < 0x80) return { value: signed ? BigInt.asIntN(7 * (i + 1), value) : value, size: i + 1 };
  }
  throw new InputError(
    bytes.length < LEB128_MAX_SIZE ? 'Runs past the data' : `No end in ${LEB128_MAX_SIZE} bytes`,
  );
}

export function writeLeb128(value: bigint, signed: boolean): Uint8Array {
  const bytes: number[] = [];
  for (let rest = value; ; ) {
    const low = Number(rest & 0x7fn);
    rest >>= 7n;
    if (rest === (signed && low & 0x40 ? -1n : 0n)) return Uint8Array.from([...bytes, low]);
    bytes.push(low | 0x80);
  }
}
