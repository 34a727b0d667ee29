// The kernels that read bytes and say something of them.
import { allocate, runInPlace, wasm } from './instance';

/** Searching and comparing go by cells of this many bytes. */
export const CELL_SIZE = 1 << 18;

/** Where they put those. Nothing else writes here, and nothing in it outlasts a pause. */
export const workArea = allocate(2 * CELL_SIZE + 128).subarray(0, 2 * CELL_SIZE);
const results = allocate(4 * 1024);
const words = new Uint32Array(results.buffer, results.byteOffset, 1024);

/** The byte at `offset` from a match's start, as `byte & mask`, is `value`. */
export interface Probe {
  offset: number;
  value: number;
  mask: number;
}

/** The first place in [from, stop) of `workArea` where both probes hold, or `stop`. */
export function findPair(from: number, stop: number, a: Probe, b: Probe): number {
  const origin = workArea.byteOffset;
  const [first, second] = [(a.mask << 8) | a.value, (b.mask << 8) | b.value];
  return wasm.findPair(origin + from, origin + stop, a.offset, first, b.offset, second) - origin;
}

/** Adds how often each value occurs to `counts`. */
export function countBytes(bytes: Uint8Array, counts: Float64Array): void {
  words.fill(0);
  runInPlace(bytes, 1, (start, end) => wasm.countBytes(start, end, results.byteOffset));
  for (let i = 0; i < words.length; i++) counts[i & 255] = (counts[i & 255] as number) + (words[i] as number);
}

export interface Unlikeness {
  bytes: number;
  bits: number;
  runs: number;
  /** From the first byte that differs to past the last. */
  start: number;
  end: number;
}

/** Compares the first `length` bytes of the two halves of `workArea`. */
export function compareHalves(length: number): Unlikeness {
  const [origin, padded] = [workArea.byteOffset, Math.ceil(length / 16) * 16];
  workArea.fill(0, length, padded).fill(0, CELL_SIZE + length, CELL_SIZE + padded);
  wasm.compare(origin, origin + padded, origin + CELL_SIZE, results.byteOffset);
  const [bytes = 0, bits = 0, runs = 0, start = 0, end = 0] = words;
  return { bytes, bits, runs, start, end };
}
