import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  ABSOLUTE,
  blocksIn,
  md5,
  pages,
  RP2040,
  RP2350,
  readImage,
  SAMD21,
  savedWith,
  uf2,
} from '../../../../test/firmware';
import { segmentsIn } from '../../../../test/readings';
import { images, written } from '../../../../test/writing';
import { firmwareWriter } from '../written/firmware';
import { readFamily } from './families';

const write = (segments, family) =>
  written((extent) => firmwareWriter(extent, { format: 'uf2', family }), segments);
const segmentsOf = (file, image) =>
  segmentsIn(readImage(file, { image })).map(([address, hex]) => [address, Buffer.from(hex, 'hex')]);
const bytesOf = (segments) =>
  new Map(segments.flatMap(([address, bytes]) => [...bytes].map((byte, i) => [address + i, byte])));

/** The file holds the data, and otherwise only FF. */
function expectToHold(file, key, segments) {
  const wanted = bytesOf(segments);
  const held = bytesOf(segmentsOf(file, key));
  expect([...wanted.keys()].every((address) => held.has(address))).toBe(true);
  expect([...held].every(([address, byte]) => byte === (wanted.get(address) ?? 0xff))).toBe(true);
}

function expectOneSeries(blocks) {
  expect(blocks.map(({ number, total }) => [number, total])).toEqual(
    blocks.map((_, i) => [i, blocks.length]),
  );
}

const VERSION_TAG = [9, 0xbc, 0xc7, 0x9f, ...Buffer.from('0.1.2'), 0, 0, 0];
const MARKER = uf2(
  [{ ...pages(ABSOLUTE, 0x10ffff00, 1, 0xef)[0], flags: 0x8000, after: [4, 0xe3, 0x57, 0x99] }],
  2,
);
const SOURCE = { address: 0x2000, data: Buffer.from('source'), family: SAMD21, flags: 1 };
const [FIRST, ...REST] = pages(SAMD21, 0x2000, 3, 0x11);
const TAGGED = uf2([{ ...FIRST, flags: 0x8000, after: VERSION_TAG }, ...REST, SOURCE]);
const OTHER = uf2(pages(RP2350, 0x2000, 2, 0x22));
const MIXED = Buffer.concat([MARKER, TAGGED, OTHER]);
const inFile = (name, address, data, size) => ({
  address,
  data: Buffer.from(data),
  flags: 0x1000,
  family: size,
  after: Buffer.from(name),
});
const CONTAINER = uf2([
  inFile('a.txt', 0, 'hello', 5),
  inFile('b.txt', 0, 'bye', 3),
  ...pages(undefined, 0, 1, 3),
]);

test('any image is written as aligned payloads of 256 bytes', () =>
  fc.assert(
    fc.property(images, fc.constantFrom(SAMD21, RP2040, 0), (segments, family) => {
      const file = write(segments, family);
      for (const block of blocksIn(file)) {
        expect(block).toMatchObject({ flags: 0x2000, size: 256, family });
        expect(block.address % 256).toBe(0);
      }
      expectOneSeries(blocksIn(file));
      expect(readImage(file).warnings).toEqual([]);
      expectToHold(file, undefined, segments);
    }),
  ));

test('for the RP2040, every sector of flash but the last is whole', () => {
  const segments = [0x10000100, 0x10003100].map((address) => [address, Buffer.of(1)]);
  expect(segmentsOf(write(segments, RP2040)).map(([address, { length }]) => [address, length])).toEqual([
    [0x10000000, 4096],
    [0x10003000, 512],
  ]);
  expect(blocksIn(write(segments, RP2350))).toHaveLength(2);
});

test('each family is an image, and a marker or a block that is not for flash is none', () => {
  const { firmware, warnings } = readImage(MIXED);
  expect(firmware.images.map(({ name }) => name)).toEqual([
    'SAMD21 (0x68ED2B88)',
    'RP2350 Arm secure (0xE48BFF59)',
  ]);
  expect(warnings).toEqual([]);
  expect(firmware.images.map(({ key }) => segmentsOf(MIXED, key))).toEqual([
    [[0x2000, Buffer.alloc(768, 0x11)]],
    [[0x2000, Buffer.alloc(512, 0x22)]],
  ]);
});

test('with no edit, any file comes back byte for byte', () => {
  const block = fc.record({
    address: fc.oneof(
      fc.nat(8).map((page) => 256 * page),
      fc.nat(2000),
    ),
    data: fc.uint8Array({ maxLength: 300, size: 'max' }),
    family: fc.constantFrom(undefined, RP2040, ABSOLUTE, 7),
    flags: fc.constantFrom(0, 0, 1, 0x1000, 0x4000, 0x8000, 0xc000, 0x10000),
    after: fc.uint8Array({ maxLength: 170 }),
    end: fc.uint8Array({ maxLength: 24, size: 'max' }),
  });
  fc.assert(
    fc.property(fc.array(block, { minLength: 1 }), fc.nat(12), (blocks, total) => {
      const file = uf2(blocks, total);
      for (const { key } of readImage(file).firmware.images) {
        const segments = segmentsOf(file, key);
        if (segments.length) expect(savedWith(file, key, segments).equals(file)).toBe(true);
      }
    }),
    { numRuns: 300 },
  );
});

test('an edit to one byte changes that byte alone', () => {
  const [[address, bytes]] = segmentsOf(MIXED);
  bytes[300] = 0x99;
  const saved = savedWith(MIXED, undefined, [[address, bytes]]);
  expect([...saved.keys()].filter((i) => saved[i] !== MIXED[i])).toEqual([2 * 512 + 32 + 44]);
});

test('whatever an image becomes, the other family, the marker, the tags and the source stay', () =>
  fc.assert(
    fc.property(images, fc.constantFrom(0, 0x2000, 0x2180), (given, shift) => {
      const segments = given.map(([address, bytes]) => [address + shift, Buffer.from(bytes)]);
      const saved = savedWith(MIXED, undefined, segments);
      const own = blocksIn(saved.subarray(512, -OTHER.length));
      expect(saved.subarray(0, 512)).toEqual(MARKER);
      expect(saved.subarray(-OTHER.length)).toEqual(OTHER);
      expectOneSeries(own);
      expect(own.pop().bytes.subarray(32)).toEqual(uf2([SOURCE]).subarray(32));
      expect(own.every(({ address, size }) => size === 256 && address % 256 === 0)).toBe(true);
      expect(
        own.filter(({ flags, bytes }) => flags & 0x8000 && bytes.includes(Buffer.from(VERSION_TAG))),
      ).toHaveLength(1);
      expectToHold(saved, undefined, segments);
    }),
  ));

test('blocks that are numbered across families stay so', () => {
  const file = uf2([...pages(SAMD21, 0, 2, 1), ...pages(RP2350, 0, 2, 2)]);
  expect(readImage(file).warnings).toEqual([]);
  expectOneSeries(blocksIn(savedWith(file, undefined, [[0, Buffer.alloc(700)]])));
});

test('the MD5 of a region follows an edit, and those of others stay', () => {
  const region = (address, digest) => [...Buffer.from(Uint32Array.of(address, 512).buffer), ...digest];
  const fileOf = (first, digest) =>
    uf2(
      pages(SAMD21, 0, 4, 1).map((page, i) => ({
        ...page,
        ...(i === 0 && { data: first }),
        flags: 0x4000,
        end: i < 2 ? region(0, digest) : region(512, Buffer.alloc(16, 9)),
      })),
    );
  const bytes = Buffer.alloc(1024, 1).fill(2, 0, 1);
  expect(savedWith(fileOf(Buffer.alloc(256, 1), md5(Buffer.alloc(512, 1))), undefined, [[0, bytes]])).toEqual(
    fileOf(bytes.subarray(0, 256), md5(bytes.subarray(0, 512))),
  );
});

test.each(['hi', 'a longer text'])('a file in a container can become %j', (text) => {
  expect(savedWith(CONTAINER, 'file a.txt', [[0, Buffer.from(text)]])).toEqual(
    uf2([inFile('a.txt', 0, text, text.length), inFile('b.txt', 0, 'bye', 3), ...pages(undefined, 0, 1, 3)]),
  );
});

test('a new family goes to this image alone, and never to one that the file has', () => {
  const saved = savedWith(MIXED, undefined, segmentsOf(MIXED), { family: 5 });
  expect(blocksIn(saved).map(({ family }) => family)).toEqual([ABSOLUTE, 5, 5, 5, 5, RP2350, RP2350]);
  expect(() => savedWith(MIXED, undefined, segmentsOf(MIXED), { family: RP2350 })).toThrow('would be mixed');
});

test('odd payloads are pointed out, and a chosen size replaces them', () => {
  const file = uf2([{ address: 0x10, data: [1, 2], family: SAMD21 }]);
  expect(readImage(file).remarks.join()).toContain('unlike block 1');
  expect(savedWith(file, undefined, segmentsOf(file), { payloadSize: 256 })).toEqual(
    write(segmentsOf(file), SAMD21),
  );
});

test.each([
  ['rp2040', RP2040],
  ['RP2350_ARM_S', RP2350],
  [' e48bff56', RP2040],
  ['0x12', 18],
  ['None', undefined],
])('the family %j is read', (text, family) => expect(readFamily(text)).toBe(family));

test.each(['', 'pico', '0x100000000', '-1'])('%j is no family', (text) =>
  expect(() => readFamily(text)).toThrow('Give a name'),
);
