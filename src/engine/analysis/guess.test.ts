import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { hasCases, readCase, readJsonCase } from '../../../test/cases';
import { nameOf, randomSignal, seeded } from '../../../test/signals';
import { bytesReader } from '../document/reader';
import { readFirmware } from '../formats/firmware/read';
import { guessTypes } from './guess';
import { suggestRowLength } from './period';

const guess = (bytes) => guessTypes(bytesReader(bytes));
const firstOf = (bytes) => guess(bytes).guesses.map(nameOf)[0];
const noise = (length, { uniform }) => Uint8Array.from({ length }, () => 256 * uniform());

function expectMostlyRight(samples) {
  const misses = samples.flatMap((sample) => {
    const found = firstOf(sample.bytes);
    return found === (sample.type ? nameOf(sample) : undefined)
      ? []
      : `${sample.shape} ${sample.type && nameOf(sample)} as ${found}`;
  });
  expect(1 - misses.length / samples.length, misses.join('\n')).toBeGreaterThanOrEqual(0.95);
}

describe.skipIf(!hasCases)('the shared cases', () => {
  test('arrays', () =>
    expectMostlyRight(
      readJsonCase('arrays.json').map((each) => ({
        ...each,
        shape: each.signal,
        bytes: Buffer.from(each.base64, 'base64'),
      })),
    ));

  test.each(['le', 'be'])('the float WAV file, %s, whole and as its data', (end) => {
    const file = readCase(`samples/test-44100Hz-2ch-32bit-float-${end}.wav`);
    const [start, order] = [file.indexOf('data') + 8, end === 'le' ? 'little' : 'big'];
    expect(firstOf(file.subarray(start))).toBe(`f32 ${order} +0`);
    expect(firstOf(file)).toBe(`f32 ${order} +${start}`);
  });

  test('the debugger’s dump has one clear winner', () => {
    const { guesses, isClear } = guess(readFirmware(readCase('debugger-doubles.hex'), 'ihex').bytes);
    expect([nameOf(guesses[0]), isClear]).toEqual(['f64 little +0', true]);
  });
});

test('signals of other shapes', () => {
  const random = seeded(1);
  expectMostlyRight(Array.from({ length: 150 }, () => randomSignal(random)));
});

test('nothing fits random, compressed or constant data, or text', () => {
  const random = seeded(2);
  const text = Buffer.from(
    Array.from({ length: 9000 }, () => random.pick(['the', 'bytes', 'of', 'a', 'file\n', '42'])).join(' '),
  );
  const samples = [
    ...[0, 5, 16, 40, 100, 500, 4000, 1 << 20].map((length) => noise(length, random)),
    deflateSync(text),
    text,
    new Uint8Array(999),
  ];
  for (const bytes of samples)
    expect(guess(bytes), String(bytes.length)).toEqual({
      guesses: [],
      isClear: false,
    });
});

test('whole numbers and round decimals in floats are still floats', () => {
  const random = seeded(3);
  for (const [List, name] of [
    [Float32Array, 'f32'],
    [Float64Array, 'f64'],
  ]) {
    for (const make of [
      (i) => i,
      (i) => 20 + Math.round(30 * Math.sin(i / 9)) / 10,
      () => Math.round(1000 * random.uniform()),
    ]) {
      expect(
        firstOf(new Uint8Array(List.from({ length: 200 }, (_, i) => make(i)).buffer)),
        String(make),
      ).toBe(`${name} little +0`);
    }
  }
});

test('interleaved channels and the length of records are found', () => {
  const random = seeded(4);
  const frames = Int16Array.from(
    { length: 30_000 },
    (_, i) =>
      4000 * (i % 3) + 3000 * Math.sin((Math.floor(i / 3) * (1 + (i % 3))) / 40) + 20 * random.normal(),
  );
  expect(guess(new Uint8Array(frames.buffer))).toMatchObject({
    recordLength: 6,
    guesses: { 0: { type: 'i16', order: 'little', channels: 3 } },
  });
  const records = Buffer.from(noise(37 * 200, random));
  for (let i = 0; i < 200; i++)
    records.write(`\xaa\x55${String.fromCharCode(i)}\0\0\0name`, 37 * i, 'latin1');
  expect(guess(records).recordLength).toBe(37);
});

test('a picture’s width is suggested', () => {
  const random = seeded(5);
  const columns = noise(3 * 321, random);
  const pixels = Uint8Array.from(
    { length: 3 * 321 * 90 },
    (_, i) => columns[i % 963] / 2 + 60 * Math.sin(i / 9000) + 64 + 3 * random.normal(),
  );
  expect(suggestRowLength(bytesReader(pixels), 3, false)).toBe(963);
  expect(suggestRowLength(bytesReader(pixels), 1, false)).toBe(963);
  expect(suggestRowLength(bytesReader(noise(50_000, random)), 1, false)).toBeUndefined();
});

test('a terabyte is judged by a few reads', () => {
  let read = 0;
  const wave = (start, length) => {
    read += length;
    return Uint8Array.from({ length }, (_, i) => 128 + 100 * Math.sin((start + i) / 20));
  };
  expect(guessTypes({ length: 2 ** 40, read: wave }).guesses[0].type).toBe('u8');
  expect(read).toBeLessThan(200_000);
});

test('a header before noise is skipped, and not taken for a mixed order', () => {
  const { normal } = seeded(5);
  const values = Float32Array.from({ length: 3000 }, () => 9 * normal());
  expect(firstOf(Buffer.concat([Buffer.from('AB'), Buffer.from(values.buffer)]))).toBe('f32 little +2');
});

test('values that are held for long keep their width', () => {
  const { uniform } = seeded(6);
  const levels = Array.from({ length: 30 }, () => 16_000 * uniform());
  expect(
    firstOf(Buffer.from(Int16Array.from({ length: 3000 }, (_, i) => levels[Math.floor(i / 100)]).buffer)),
  ).toBe('i16 little +0');
});

test('a zigzag is not called a smooth curve', () => {
  const reasonOf = (make) =>
    guess(new Uint8Array(Float32Array.from({ length: 32 }, (_, i) => make(i)).buffer)).guesses[0].reason;
  expect(reasonOf((i) => 20.5 + i / 4)).toContain('smooth curve');
  expect(reasonOf((i) => 20 * Math.sin(2.7 * i))).toContain('swing up and down');
});

test('a few integers that could be a header are not offered unasked', () => {
  for (const hex of [
    '424c50310100000000080001000100008000000005000000',
    '000000c800c800010000000500000006fffffffffffffff9',
    '01616200000075736566756c2064617461006f6c64206a756e6b'.padEnd(112, '0'),
  ])
    expect(guess(Buffer.from(hex, 'hex')).isClear).toBe(false);
});

test('text, and data that is an array only in places, are not offered unasked', () => {
  const random = seeded(4);
  const textOf = (letters) => Array.from({ length: 4000 }, () => random.pick([...letters])).join('');
  const table = new Uint8Array(Uint32Array.from({ length: 4000 }, (_, i) => 24 * i).buffer);
  const samples = [
    Buffer.from(textOf('обычный текст')),
    Buffer.from(textOf('0123456789abcdef')),
    Buffer.from(textOf('0123456789abcdef'), 'utf16le'),
    Buffer.concat([table, noise(16000, random)]),
  ];
  for (const [i, bytes] of samples.entries()) expect(guess(bytes).isClear, `sample ${i}`).toBe(false);
});

test('only the clear winner is called a good fit', () => {
  const { uniform } = seeded(5);
  const wave = Int16Array.from({ length: 9000 }, (_, i) => 9000 * Math.sin(i / 20) + 300 * uniform());
  const [best, ...others] = guess(new Uint8Array(wave.buffer)).guesses;
  expect(best.reason).toBe('Good fit: the values follow a smooth curve.');
  for (const { reason } of others) expect(reason).toMatch(/^(Fair|Weak) fit: /);
});
