import { expect, test } from 'vitest';
import { FILLERS } from '../../../test/embedded';
import { seeded } from '../../../test/signals';
import { bytesReader } from '../document/reader';
import { guessTypes } from './guess';
import { nameOfReading } from './reading-name';
import { statedRange } from './stated-range';

const bestOf = (...parts) => guessTypes(bytesReader(Buffer.concat(parts))).guesses[0];
const bytesOf = (List, length, make) => Buffer.from(List.from({ length }, (_, i) => make(i)).buffer);

test.each(Object.keys(FILLERS))('an array is found to the byte amid %s', (name) => {
  const random = seeded(7);
  const stereo = bytesOf(
    Int16Array,
    300,
    (i) => (i % 2 ? -9000 : 7000) + 3000 * Math.sin((i >> 1) / (9 + (i % 2))) + 20 * random.normal(),
  );
  expect(bestOf(FILLERS[name](random, 301), stereo, FILLERS[name](random, 37))).toMatchObject({
    type: 'i16',
    order: 'little',
    skip: 301,
    end: 901,
    count: 300,
    channels: 2,
  });
});

test('a whole array keeps its first values, and its last', () => {
  for (const bytes of [
    bytesOf(Float32Array, 150, (i) => Math.sin(i / 7)),
    bytesOf(Uint32Array, 150, (i) => i),
    bytesOf(Int16Array, 300, (i) => 9000 * Math.exp(-i / 20)),
  ])
    expect(bestOf(bytes)).toMatchObject({ skip: 0, end: 600, channels: 1 });
});

test('a long counter keeps its width', () =>
  expect(bestOf(bytesOf(Uint16Array, 20_000, (i) => i))).toMatchObject({ type: 'u16', order: 'little' }));

test('the edges of an array in 4 GiB are found by a few reads', () => {
  const skip = 5_000_003;
  const end = skip + 2 * 2_000_000_000;
  let total = 0;
  function byteAt(offset) {
    if (offset < skip || offset >= end) return 0;
    const value = Math.round(20_000 + 9000 * Math.sin(Math.floor((offset - skip) / 2) / 30));
    return (offset - skip) % 2 ? value & 255 : value >> 8;
  }
  function read(start, length) {
    total += length;
    return Uint8Array.from({ length }, (_, i) => byteAt(start + i));
  }
  expect(guessTypes({ length: 2 ** 32, read }).guesses[0]).toMatchObject({ order: 'big', skip, end });
  expect(total).toBeLessThan(500_000);
});

test('a header that states where its values are is believed, within the file', () => {
  const rangeOf = (hex) => statedRange(bytesReader(Buffer.from(hex.padEnd(400, '0'), 'hex')));
  const wave = '5249464600000000574156454c49535403000000aabbcc0064617461';
  expect(rangeOf(`${wave}10000000`)).toEqual({ start: 32, end: 48 });
  expect(rangeOf(`${wave}ffffffff`)).toEqual({ start: 32, end: 200 });
  expect(rangeOf('934e554d505901007600')).toEqual({ start: 128, end: 200 });
  expect(rangeOf('934e554d505901007610')).toBeUndefined();
  expect(rangeOf('424dc0000000000000003600000028000000')).toEqual({ start: 54, end: 192 });
});

test('single bytes are named without an order', () => {
  expect(nameOfReading({ type: 'u8', order: 'little', skip: 0 })).toBe('u8 +0');
  expect(nameOfReading({ type: 'f32', order: 'big', skip: 44 })).toBe('f32 big +44');
});
