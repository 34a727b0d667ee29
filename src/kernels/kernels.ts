import base64 from 'virtual:kernels';

type Loop = (start: number, end: number) => void;

interface Exports {
  memory: WebAssembly.Memory;
  heapBase(): number;
  reverseWords(start: number, end: number, word: number): void;
  swapNibbles: Loop;
  reverseBits: Loop;
}

/** Small enough to stay in a core's cache between being read, changed and written. */
export const BLOCK_SIZE = 1 << 20;
const STAGE_SIZE = 1 << 16;
const WASM_PAGE = 1 << 16;

const binary = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
const wasm = new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as unknown as Exports;
wasm.memory.grow((BLOCK_SIZE + STAGE_SIZE) / WASM_PAGE + 1);
const stage = new Uint8Array(wasm.memory.buffer, wasm.heapBase(), STAGE_SIZE);

/** A buffer inside the kernels' own memory: bytes placed here are changed with no copy in or out. */
export const kernelBlock = new Uint8Array(wasm.memory.buffer, wasm.heapBase() + STAGE_SIZE, BLOCK_SIZE);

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
