// Reading numbers by the million: no allocation, and no bigint where a double is exact.
import { type FloatFormat, floatSize, floatToNumber } from './float';
import { toUnsigned } from './integer';
import { type Order, reorder } from './order';

type NumberReader = (bytes: Uint8Array, at: number, order: Order) => bigint | number;

const scratch = new Uint8Array(8);
const view = new DataView(scratch.buffer);
const EXACT_SIZE = 6;

/** Puts a value's bytes into `scratch`, the most significant first. */
function gather(bytes: Uint8Array, at: number, size: number, order: Order): void {
  const reversed = order === 'little' || order === 'CDAB';
  const flip = size > 1 && (order === 'CDAB' || order === 'BADC') ? 1 : 0;
  for (let i = 0; i < size; i++) scratch[i] = bytes[at + ((reversed ? size - 1 - i : i) ^ flip)] as number;
}

const bitsAt = (bytes: Uint8Array, at: number, size: number, order: Order): bigint =>
  toUnsigned(reorder(bytes.subarray(at, at + size), order));

export function integerReader(size: number, signed: boolean): NumberReader {
  const span = 256 ** size;
  return (bytes, at, order) => {
    if (size > EXACT_SIZE && size !== 8)
      return (signed ? BigInt.asIntN : BigInt.asUintN)(8 * size, bitsAt(bytes, at, size, order));
    gather(bytes, at, size, order);
    if (size === 8) return signed ? view.getBigInt64(0) : view.getBigUint64(0);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + (scratch[i] as number);
    return signed && value >= span / 2 ? value - span : value;
  };
}

export function floatReader(format: FloatFormat): NumberReader {
  const size = floatSize(format);
  if (format.name !== 'f32' && format.name !== 'f64')
    return (bytes, at, order) => floatToNumber(format, bitsAt(bytes, at, size, order));
  return (bytes, at, order) => {
    gather(bytes, at, size, order);
    return size === 4 ? view.getFloat32(0) : view.getFloat64(0);
  };
}
