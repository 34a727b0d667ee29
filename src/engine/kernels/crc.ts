// The kernels of a CRC: tables for a few bytes, and before them a division that shortens many bytes to a few.
import { allocate, runInPlace, stage, wasm } from './instance';
import { CELL_SIZE, workArea } from './scanning';

export const REGISTER = 16;
const UNIT = 64;

const tables = allocate(16 * 256 * REGISTER);
const state = allocate(64).subarray(0, REGISTER);
const tapArea = allocate(4 * 8 * REGISTER);
const taps = new Uint32Array(tapArea.buffer, tapArea.byteOffset, 8 * REGISTER);

export interface Polynomial {
  width: number;
  /** Of its terms below `width`, from the lowest. */
  exponents: number[];
  /** 256 entries, each laid out as the register is. */
  table: Uint8Array;
}

let loaded: Polynomial | undefined;

function load(polynomial: Polynomial): void {
  if (loaded === polynomial) return;
  loaded = polynomial;
  tables.set(polynomial.table);
  wasm.extendCrcTables(tables.byteOffset);
  taps.set(polynomial.exponents.map((exponent) => UNIT * (polynomial.width - exponent)));
}

/**
 * Gives a few bytes that take the register from zero to where `bytes` would take it, and makes it zero.
 *
 * Over GF(2), P(x^512) is P(x)^512, so the remainder by it has the same CRC. Its terms lie whole units apart, and
 * dividing by it takes one XOR of vectors for each term. `bytes` is whole units, more than `width` of them.
 */
function shorten(bytes: Uint8Array, { width, exponents }: Polynomial): Uint8Array {
  const size = UNIT * width;
  // The quotient is made in place, at [size, bytes.length), with zeros on both sides of it.
  workArea.fill(0, 0, size).fill(0, bytes.length, bytes.length + size);
  workArea.set(bytes.subarray(0, -size), size);
  for (const [i, byte] of state.entries()) workArea[size + i] = (bytes[i] as number) ^ byte;
  state.fill(0);
  stage.set(bytes.subarray(-size));

  const [start, end] = [workArea.byteOffset + size, workArea.byteOffset + bytes.length];
  const [first, last] = [taps.byteOffset, taps.byteOffset + 4 * exponents.length];
  wasm.foldCrc(start, end, start, first, last);
  wasm.foldCrc(stage.byteOffset, stage.byteOffset + size, end, first, last);
  return stage.subarray(0, size);
}

const lookUp = (bytes: Uint8Array): void =>
  runInPlace(bytes, 1, (start, end) => wasm.crc(start, end, tables.byteOffset, state.byteOffset));

/** The bytes of `register` are in the order in which they meet the data. */
export function updateCrc(bytes: Uint8Array, polynomial: Polynomial, register: Uint8Array): void {
  load(polynomial);
  state.set(register);
  let rest = bytes;
  while (rest.length >= 2 * UNIT * polynomial.width) {
    const length = Math.min(CELL_SIZE, rest.length - (rest.length % UNIT));
    lookUp(shorten(rest.subarray(0, length), polynomial));
    rest = rest.subarray(length);
  }
  lookUp(rest);
  register.set(state);
}
