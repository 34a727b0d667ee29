import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { numpy } from '../../../../test/programs';
import { noise } from '../../../../test/writing';
import { takeBlock } from '../../kernels/kernels';
import { ORDERS } from '../../values/order';
import { valueType } from '../../values/types';
import { framer, NumberArray } from './array';
import { listWriter } from './lists';
import { npyWriter, numpyLine } from './numpy';
import { paint } from './picture';
import { histogrammer, Summariser } from './summary';

const PLAIN = { order: 'little', skip: 0, channels: 1, scale: 1, offset: 0 };
const arrayOf = (spec, bytes) => new NumberArray({ ...PLAIN, ...spec }, bytes.length);
const specsOf = (...types) =>
  fc
    .record({
      type: fc.constantFrom(...types),
      order: fc.constantFrom(...ORDERS),
      skip: fc.nat(3),
      channels: fc.constantFrom(1, 1, 3),
      spare: fc.constantFrom(0, 0, 5),
      scale: fc.constantFrom(1, 1, -0.5),
    })
    .filter(({ type, order }) => valueType(type).size !== 3 || /little|big/.test(order))
    .map(({ spare, ...spec }) => ({ ...spec, stride: valueType(spec.type).size * spec.channels + spare }));

const kernelBlock = takeBlock();

/** Feeds blocks from the kernels' own memory, as a scan does. */
function feedAll(array, bytes, sink, size = 1 << 20) {
  const feed = framer(array, sink);
  const part = bytes.subarray(array.spec.skip, array.endOf(array.frames));
  for (let at = 0; at < part.length; at += size) {
    kernelBlock.set(part.subarray(at, at + size));
    feed(kernelBlock.subarray(0, Math.min(size, part.length - at)));
  }
}

const valuesOf = (array, bytes, channel) =>
  Array.from(
    { length: array.frames },
    (_, i) =>
      Number(array.type.read(bytes.subarray(array.offsetOf(i, channel)), array.order).number) *
      array.spec.scale,
  );

test('statistics, columns and bins equal those worked out value by value', () => {
  const data = fc.oneof(
    noise(40, 900),
    fc.float32Array({ minLength: 200, maxLength: 400 }).map(({ buffer }) => new Uint8Array(buffer)),
  );
  fc.assert(
    fc.property(
      specsOf('f32', 'f32', 'f32', 'i16', 'u8', 'i24', 'f16'),
      data,
      fc.integer({ min: 1, max: 700 }),
      fc.integer({ min: 1, max: 9 }),
      (spec, bytes, size, columns) => {
        const array = arrayOf(spec, bytes);
        const summariser = new Summariser(array, array.frames, columns);
        feedAll(array, bytes, summariser.sink, size);
        for (const [channel, summary] of summariser.result().entries()) {
          const all = valuesOf(array, bytes, channel).map((value) => value + 0);
          const finite = all.filter(Number.isFinite);
          const mean = finite.reduce((sum, value) => sum + value, 0) / finite.length;
          const deviation = Math.sqrt(
            finite.reduce((sum, value) => sum + (value - mean) ** 2, 0) / finite.length,
          );
          expect(summary).toMatchObject({ count: finite.length, nan: all.filter(Number.isNaN).length });
          expect([summary.least + 0, summary.most + 0]).toEqual([Math.min(...finite), Math.max(...finite)]);
          if (!finite.length) continue;
          const tolerance = 1e-9 * Math.max(...finite.map(Math.abs));
          expect(
            Math.max(Math.abs(summary.mean - mean), Math.abs(summary.deviation - deviation)),
          ).toBeLessThanOrEqual(tolerance);
          for (const [column, high] of summary.highs.entries()) {
            const own = all.filter(
              (value, i) =>
                Math.floor((i * summary.highs.length) / all.length) === column && Number.isFinite(value),
            );
            expect([summary.lows[column] + 0, high + 0]).toEqual([Math.min(...own), Math.max(...own)]);
          }
          const { sink, counts } = histogrammer(array, summary.least, summary.most, 5);
          feedAll(array, bytes, sink, size);
          expect(counts[channel].reduce((sum, count) => sum + count)).toBe(finite.length);
        }
      },
    ),
  );
});

test('extremes keep every digit', () => {
  const bytes = new Uint8Array(BigUint64Array.of(2n ** 64n - 2n, 2n ** 64n - 1n, 2n ** 64n - 3n).buffer);
  const array = arrayOf({ type: 'u64' }, bytes);
  const summariser = new Summariser(array, 3, 1);
  feedAll(array, bytes, summariser.sink);
  expect(summariser.result()[0]).toMatchObject({
    leastText: '18446744073709551613',
    mostText: '18446744073709551615',
  });
});

test.each([
  [
    'Python',
    { type: 'f32' },
    '0000803f cdcccc3d 0000c07f 000080ff',
    '[1.0, 0.1, float("nan"), float("-inf")]',
  ],
  [
    'JSON',
    { type: 'f32', channels: 2 },
    '0000803f 00000080 0000c07f 0000807f',
    '[[1.0, -0.0], ["NaN", "Infinity"]]',
  ],
  ['C', { type: 'f32' }, '0000803f 0000c07f', 'const float values[2] = {1.0f, NAN};'],
  ['C', { type: 'u64' }, 'ffffffffffffffff', 'const uint64_t values[1] = {18446744073709551615u};'],
  [
    'CSV',
    { type: 'i16', channels: 2, scale: 0.1, offset: -40 },
    '6502 0000 ff',
    'channel 0,channel 1\r\n21.3,-40\r\n',
  ],
  ['Python', { type: 'IPv4', order: 'big' }, '7f000001', '["127.0.0.1"]'],
  ['JSON', { type: 'Q1.15' }, '0040 0080 cd0c', '[0.5, -1.0, 0.100006103515625]'],
  ['JSON', { type: 'bcd16', order: 'big' }, '1234 00a0', '[1234, "NaN"]'],
  ['JSON', { type: 'f8e4m3' }, '7e 01 b8 7f', '[450.0, 0.002, -1.0, "NaN"]'],
])('as %s, %j', (format, spec, hex, expected) => {
  const bytes = Buffer.from(hex.replaceAll(' ', ''), 'hex');
  const array = arrayOf(spec, bytes);
  const { head, frames, tail } = listWriter(array, format);
  expect(head + frames(bytes, 0, array.frames) + tail).toBe(expected);
});

test('pixels', () => {
  const pixels = (format, ...bytes) => [
    ...new Uint8Array(paint(Uint8Array.from(bytes), 2, format, arrayOf({ type: 'u8' }, bytes)).pixels.buffer),
  ];
  expect(pixels('1-bit', 0x80)).toEqual([255, 255, 255, 255, 0, 0, 0, 255]);
  expect(pixels('RGB565', 0x1f, 0xf8)).toEqual([255, 0, 255, 255, 0, 0, 0, 0]);
  expect(pixels('RGBA', 1, 2, 3, 4, 5, 6, 7, 200)).toEqual([1, 2, 3, 4, 5, 6, 7, 200]);
  expect(pixels('values', 3, 9)).toEqual([20, 20, 70, 255, 255, 235, 60, 255]);
});

const folder = mkdtempSync(join(tmpdir(), 'nybble-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.skipIf(!numpy)(
  'NumPy loads our .npy files, and our line reads the same values from the original',
  () => {
    const specs = fc.sample(
      specsOf(
        'u8',
        'i8',
        'i16',
        'u16',
        'i24',
        'u32',
        'i48',
        'i64',
        'u64',
        'f16',
        'bf16',
        'f32',
        'f64',
        'Q1.15',
        'UQ8.8',
        'f8e5m2',
      ),
      150,
    );
    const [bytes] = fc.sample(noise(120, 120), 1);
    writeFileSync(join(folder, 'a "b".bin'), Buffer.concat([Buffer.of(0, 0), bytes]));
    const jobs = specs.map((spec, i) => {
      const array = arrayOf(spec, bytes);
      const { head, frames } = npyWriter(array);
      const chunks = [head];
      feedAll(array, bytes, (...given) => chunks.push(frames(...given).slice()), 11);
      writeFileSync(join(folder, `${i}.npy`), Buffer.concat(chunks));
      const exact = (frame, channel) =>
        array.type.read(bytes.subarray(array.offsetOf(frame, channel)), array.order).number;
      const values = Array.from({ length: array.frames * spec.channels }, (_, j) =>
        exact(Math.floor(j / spec.channels), j % spec.channels),
      );
      return [
        numpyLine(array, 'a "b".bin', 2),
        values.map((value) => String(spec.scale === 1 ? value : Number(value) * spec.scale)),
      ];
    });
    const driver = `import json, sys, numpy as np
np.seterr(all="ignore")
for i, (line, texts) in enumerate(json.load(sys.stdin)):
    for array in np.load(f"{i}.npy"), eval(line):
        found = array.ravel().tolist()
        print(len(found) == len(texts) and all(x == type(x)(t) or x != x and t == "NaN" for x, t in zip(found, texts)) or line)`;
    const lines = execFileSync(numpy, ['-c', driver], { cwd: folder, input: JSON.stringify(jobs) })
      .toString()
      .trim()
      .split('\n');
    expect(lines).toEqual(Array(2 * specs.length).fill('True'));
  },
);

test.each([
  ['i64', ['1700000000000000001', '1700000000000000007'], {}, '1700000000000000004', 3],
  ['u64', ['9223372036854775809', '9223372036854775811'], { offset: -(2 ** 63) }, '2', 1],
  ['f64', ['1e200', '3e200'], {}, '2e+200', 1e200],
  ['f64', ['-1e308', '1e308'], {}, '0', 1e308],
  ['f64', ['1e-200', '3e-200'], {}, '2e-200', 1e-200],
])('the mean and deviation of %s %j keep their digits', (type, values, more, meanText, deviation) => {
  const bytes = Buffer.concat(values.map((value) => valueType(type).write(value, 'little')));
  for (const columns of [1, 2]) {
    const summariser = new Summariser(arrayOf({ type, ...more }, bytes), 2, columns);
    summariser.sink(bytes, 0, 2);
    const [found] = summariser.result();
    expect(found.meanText).toBe(meanText);
    expect(found.deviation / deviation).toBeCloseTo(1, 12);
  }
});

test('bytes that are not BCD do not become a C zero', () => {
  const bytes = Uint8Array.of(0x1a);
  expect(() => listWriter(arrayOf({ type: 'bcd8' }, bytes), 'C').frames(bytes, 0, 1)).toThrow(
    /cannot be NaN/,
  );
});
