// The WebAssembly module, and the sharing out of its memory.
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
  findPair(start: number, end: number, near: number, first: number, far: number, second: number): number;
  countBytes(start: number, end: number, counts: number): void;
  compare(start: number, end: number, other: number, result: number): void;
  extendCrcTables(tables: number): void;
  crc(start: number, end: number, tables: number, state: number): void;
  foldCrc(start: number, end: number, history: number, taps: number, tapsEnd: number): void;
}

const PAGES = 48;
export const STAGE_SIZE = 1 << 16;

const binary = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
export const wasm = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Exports;
// Once only, since growing detaches every view.
wasm.memory.grow(PAGES);
let free = wasm.heapBase();

/** For good. `size` is a multiple of 64. */
export function allocate(size: number): Uint8Array {
  free += size;
  return new Uint8Array(wasm.memory.buffer, free - size, size);
}

export const stage = allocate(STAGE_SIZE);

/** Runs a loop over bytes, by way of the stage where they are not in the module's memory. */
export function runInPlace(bytes: Uint8Array, word: number, loop: Loop): void {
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
