// The kernels that change bytes in place, and the one that sums up floats.
import { allocate, runInPlace, STAGE_SIZE, stage, wasm } from './instance';

/** Small enough to stay in a core's cache between being read, changed and written. */
export const BLOCK_SIZE = 1 << 20;
/** A key is spread over this many bytes, and its own length more. They stay in the fastest cache. */
const KEY_RUN = 1 << 13;

/** A comparison scans two documents at once. Further scans get ordinary memory, which the kernels copy in and out. */
const freeBlocks = [allocate(BLOCK_SIZE), allocate(BLOCK_SIZE)];

export const isInKernelMemory = (bytes: Uint8Array): boolean => bytes.buffer === wasm.memory.buffer;

/** A buffer that is the caller's alone until it is returned. */
export const takeBlock = (): Uint8Array => freeBlocks.pop() ?? new Uint8Array(BLOCK_SIZE);

export function returnBlock(block: Uint8Array): void {
  if (isInKernelMemory(block)) freeBlocks.push(block);
}

const keyArea = allocate(2 * KEY_RUN);
const folded = new Float64Array(wasm.memory.buffer, stage.byteOffset, 4);

/** Reverses the bytes of each word. `bytes` holds whole words only. */
export function reverseWords(bytes: Uint8Array, word: number): void {
  if (word > STAGE_SIZE && bytes.buffer !== wasm.memory.buffer) {
    for (let at = 0; at < bytes.length; at += word) bytes.subarray(at, at + word).reverse();
  } else {
    runInPlace(bytes, word, (start, end) => wasm.reverseWords(start, end, word));
  }
}

export function swapNibbles(bytes: Uint8Array): void {
  runInPlace(bytes, 1, wasm.swapNibbles);
}

export function reverseBits(bytes: Uint8Array): void {
  runInPlace(bytes, 1, wasm.reverseBits);
}

const OPERATIONS = { xor: 0, and: 1, or: 2 };
let spreadKey: Uint8Array | undefined;

/** Combines the bytes with `key`, over and over. The first byte meets the key's byte at `phase`. */
export function combineWithKey(
  bytes: Uint8Array,
  operation: keyof typeof OPERATIONS,
  key: Uint8Array,
  phase: number,
): void {
  if (spreadKey !== key) {
    keyArea.set(key);
    for (let filled = key.length; filled < keyArea.length; filled *= 2) keyArea.copyWithin(filled, 0, filled);
    spreadKey = key;
  }
  let done = phase;
  runInPlace(bytes, 1, (start, end) => {
    for (let at = start; at < end; at += KEY_RUN) {
      const stop = Math.min(end, at + KEY_RUN);
      wasm.combine(at, stop, keyArea.byteOffset + (done % key.length), OPERATIONS[operation]);
      done += stop - at;
    }
  });
}

/**
 * For a multiple of four little-endian f32 in `kernelBlock`: the least, the greatest, and the sums of their distances
 * from `centre` and of the squares of those. The result is valid until the next call of any kernel.
 */
export function foldFloats(bytes: Uint8Array, centre: number): Float64Array {
  wasm.foldFloats(bytes.byteOffset, bytes.byteOffset + bytes.length, centre, stage.byteOffset);
  return folded;
}
