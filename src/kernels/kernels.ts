import base64 from 'virtual:kernels';

type Loop = (start: number, end: number) => void;

interface Exports {
  memory: WebAssembly.Memory;
  heapBase(): number;
  reverseWords(start: number, end: number, word: number): void;
  swapNibbles: Loop;
  reverseBits: Loop;
  combine(start: number, end: number, key: number, operation: number): void;
  foldFloats(start: number, end: number, centre: number, result: number): void;
}

/** Small enough to stay in a core's cache between being read, changed and written. */
export const BLOCK_SIZE = 1 << 20;
const STAGE_SIZE = 1 << 16;
/** A key is spread over this many bytes, and its own length more. They stay in the fastest cache. */
const KEY_RUN = 1 << 13;
const KEY_AREA = 2 * KEY_RUN;
const WASM_PAGE = 1 << 16;

const binary = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
const wasm = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Exports;
wasm.memory.grow((BLOCK_SIZE + STAGE_SIZE) / WASM_PAGE + 2);
const stage = new Uint8Array(wasm.memory.buffer, wasm.heapBase(), STAGE_SIZE);

/** A buffer inside the kernels' own memory: bytes placed here are changed with no copy in or out. */
export const kernelBlock = new Uint8Array(wasm.memory.buffer, wasm.heapBase() + STAGE_SIZE, BLOCK_SIZE);

const keyArea = new Uint8Array(wasm.memory.buffer, kernelBlock.byteOffset + BLOCK_SIZE, KEY_AREA);
const folded = new Float64Array(wasm.memory.buffer, stage.byteOffset, 4);

function runInPlace(bytes: Uint8Array, word: number, loop: Loop): void {
  if (bytes.buffer === wasm.memory.buffer) {
    loop(bytes.byteOffset, bytes.byteOffset + bytes.length);
    return;
  }
  const step = STAGE_SIZE - (STAGE_SIZE % word);
  for (let at = 0; at < bytes.length; at += step) {
    const part = bytes.subarray(at, at + step);
    stage.set(part);
    loop(stage.byteOffset, stage.byteOffset + part.length);
    part.set(stage.subarray(0, part.length));
  }
}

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
