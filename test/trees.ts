import { fileSource, wholeFile } from '../src/engine/document/piece';
import { planRead } from '../src/engine/document/read';
import { lengthOf } from '../src/engine/document/tree';

const contents = new WeakMap();

/** A file source whose bytes tests can read synchronously. */
export function fakeFile(bytes) {
  const source = fileSource(new Blob([bytes]), 'test.bin');
  contents.set(source.blob, (at) => bytes[at]);
  return source;
}

/** Makes every later read of the source fail, as overwriting a real file does. */
export const destroy = (source) => contents.delete(source.blob);

export const byteAtOffset = (at) => (at % 251) ^ (Math.floor(at / 2 ** 32) % 256);

/** A file of any size that computes each byte from its offset. */
export function hugeFile(size) {
  const source = fileSource({ size }, 'huge.bin');
  contents.set(source.blob, byteAtOffset);
  return wholeFile(source);
}

export function readFake({ source, start, target }) {
  const byteAt = contents.get(source.blob);
  for (let i = 0; i < target.length; i++) target[i] = byteAt(start + i);
}

export function bytesOf(tree, start = 0, end = lengthOf(tree)) {
  const bytes = new Uint8Array(end - start);
  const plan = planRead(tree, start, bytes);
  plan.reads.forEach(readFake);
  plan.finish();
  return bytes;
}

/** Runs a generator to its end, and gives what it returns. */
export function finish(generator) {
  for (;;) {
    const { done, value } = generator.next();
    if (done) return value;
  }
}
