// Values as bytes that sort as the values do. No key is the start of another, so several can follow each other.
import type { ByteList } from '../../values/byte-list';
import { numeric, type Value } from '../value';

/** The first byte of a key. It is the same in a falling order, so that NaN and what has no value stay last. */
const NUMBER = 1;
const TEXT = 2;
const NOT_A_NUMBER = 3;
export const NO_VALUE = 4;

const double = new DataView(new ArrayBuffer(8));
const encoder = new TextEncoder();

/** The nearest double, and then on which side of that the rest of a wide integer lies, and the rest in the same way. */
function writeNumber(out: ByteList, value: bigint | number): void {
  const near = typeof value === 'number' ? value : Math.min(Number(value), Number.MAX_VALUE);
  double.setFloat64(0, near === 0 ? 0 : near);
  const buffer = out.reserve(9);
  const flip = near < 0 ? 255 : 0;
  for (let i = 0; i < 8; i++) buffer[out.length + i] = double.getUint8(i) ^ (i ? flip : flip | 128);
  const rest = typeof value === 'number' || Number.isSafeInteger(near) ? 0 : value - BigInt(near);
  buffer[out.length + 8] = rest < 0 ? 0 : rest > 0 ? 2 : 1;
  out.length += 9;
  if (rest) writeNumber(out, rest);
}

/** Two zeros end it, so a zero within is followed by a one. */
function writeBytes(out: ByteList, bytes: Uint8Array): void {
  for (const byte of bytes) {
    out.push(byte);
    if (byte === 0) out.push(1);
  }
  out.push(0);
  out.push(0);
}

/** Text sorts by code point. It throws before it writes, for what is no single value. */
export function writeKey(out: ByteList, given: Value, isFalling: boolean): void {
  const text = typeof given === 'string' ? encoder.encode(given) : given;
  const value = text instanceof Uint8Array ? text : numeric(text);
  if (Number.isNaN(value)) {
    out.push(NOT_A_NUMBER);
    return;
  }
  out.push(value instanceof Uint8Array ? TEXT : NUMBER);
  const start = out.length;
  if (value instanceof Uint8Array) writeBytes(out, value);
  else writeNumber(out, value);
  if (!isFalling) return;
  const buffer = out.reserve(0);
  for (let at = start; at < out.length; at++) buffer[at] = ~(buffer[at] as number);
}
