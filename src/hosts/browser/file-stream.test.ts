import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fileSource } from '../../engine/document/piece';
import { FileStream } from './file-stream';

afterEach(() => vi.restoreAllMocks());

const MIB = 1 << 20;
const bytes = Buffer.from(Uint32Array.from({ length: 2 * MIB }, (_, i) => i).buffer);
const source = fileSource(new File([bytes], 'test.bin'), 'test.bin');

async function expectPass(start, end, size) {
  const stream = new FileStream(source, start, end, new ArrayBuffer(MIB));
  try {
    for (let at = start; at < end; at += size) {
      const target = Buffer.alloc(Math.min(size, end - at));
      await stream.fill({ source, start: at, target });
      expect(target.equals(bytes.subarray(at, at + target.length)), `the bytes at ${at}`).toBe(true);
    }
  } finally {
    stream.close();
  }
}

test('a pass gives the bytes in order, in reads of any size', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(3 * MIB),
      fc.nat(5 * MIB),
      fc.integer({ min: MIB / 8, max: 3 * MIB }),
      (start, length, size) => expectPass(start, start + length, size),
    ),
    { numRuns: 10 },
  ));

test('so it does where the browser cannot fill our buffer', () => {
  const { stream } = Blob.prototype;
  vi.spyOn(Blob.prototype, 'stream').mockImplementation(function () {
    return stream.call(this).pipeThrough(new TransformStream());
  });
  return expectPass(5, 6 * MIB, MIB);
});

test('a file that ends early is named', async () => {
  const stream = new FileStream(source, 0, source.size + 1, new ArrayBuffer(MIB));
  await expect(stream.fill({ source, start: source.size, target: Buffer.alloc(1) })).rejects.toThrow(
    '“test.bin”',
  );
  stream.close();
});
