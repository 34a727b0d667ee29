import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { fileSource } from '../../engine/document/piece';
import { FileStream } from './file-stream';

vi.mock('./is-chromium', () => ({ isChromium: true }));
afterEach(() => vi.restoreAllMocks());

const MIB = 1 << 20;
const words = new Uint32Array((150 * MIB) / 4);
for (let i = 0; i < words.length; i++) words[i] = i;
const bytes = Buffer.from(words.buffer);
const source = fileSource(new File([bytes], 'test.bin'), 'test.bin');

/** Checks every byte of a pass, and gives the number of streams that it took. `reading` and `working` are in ms. */
async function streamsOfPass(
  start,
  end,
  { size = MIB, reading = 1, working = 0, open = Blob.prototype.stream } = {},
) {
  let now = 0;
  const { read } = ReadableStreamBYOBReader.prototype;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  vi.spyOn(ReadableStreamBYOBReader.prototype, 'read').mockImplementation(function (...args) {
    now += reading;
    return read.apply(this, args);
  });
  const opened = vi.spyOn(Blob.prototype, 'stream').mockImplementation(open);
  const [stream, buffer] = [new FileStream(source, start, end, new ArrayBuffer(MIB)), Buffer.alloc(size)];
  try {
    for (let at = start; at < end; at += size) {
      const target = buffer.subarray(0, end - at);
      await stream.fill({ source, start: at, target });
      now += working;
      expect(target.equals(bytes.subarray(at, at + target.length)), `the bytes at ${at}`).toBe(true);
    }
    return opened.mock.calls.length;
  } finally {
    stream.close();
    vi.restoreAllMocks();
  }
}

test('a long and fast pass goes on in stripes, and gives the bytes in order', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(3 * MIB),
      fc.integer({ min: 33 * MIB, max: 42 * MIB }),
      fc.integer({ min: MIB / 8, max: 3 * MIB }),
      async (start, length, size) => {
        expect(await streamsOfPass(start, start + length, { size })).toBe(4);
      },
    ),
    { numRuns: 8 },
  ));

test('one set of stripes follows another, however little is left', async () => {
  expect(await streamsOfPass(5, 144 * MIB + 6)).toBe(7);
});

test('a short, a slow or a busy pass keeps to one stream', async () => {
  expect(await streamsOfPass(0, 31 * MIB)).toBe(1);
  expect(await streamsOfPass(0, 40 * MIB, { reading: 10 })).toBe(1);
  expect(await streamsOfPass(0, 40 * MIB, { working: 1 })).toBe(1);
});

test('so does a browser that chooses the size of its chunks', async () => {
  const { stream } = Blob.prototype;
  function open() {
    return stream.call(this).pipeThrough(new TransformStream());
  }
  expect(await streamsOfPass(0, 40 * MIB, { open })).toBe(1);
});

test('a stripe that cannot be read names the file', async () => {
  const [{ stream }, blobs] = [Blob.prototype, []];
  function open() {
    if (blobs.push(this) !== 3) return stream.call(this);
    return new ReadableStream({ type: 'bytes', start: (controller) => controller.error(new Error('Gone.')) });
  }
  await expect(streamsOfPass(0, 40 * MIB, { open })).rejects.toThrow(/test\.bin.*cannot be read/);
});
