import { deflateRawSync, deflateSync, gunzipSync, gzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hasCases, readCase } from '../../../test/cases';
import { noise } from '../../../test/writing';
import { literal, repeat, transformed } from '../document/piece';
import { treeReader } from '../document/read';
import { bytesReader } from '../document/reader';
import { slice } from '../document/tree';
import { inflater } from './deflating';
import { deriverFor } from './deriving';

const read = (tree, start = 0, length = tree.length) =>
  Buffer.from(treeReader(tree, () => {}).read(start, length));
const words = { word: fc.constantFrom(1, 2, 3, 4, 8), little: fc.boolean() };
const transforms = fc.oneof(
  fc.record({ kind: fc.constant('key'), operation: fc.constantFrom('xor', 'and', 'or'), key: noise(1, 20) }),
  fc.record({
    kind: fc.constant('arithmetic'),
    operation: fc.constant('add'),
    amount: fc.bigInt(-(2n ** 40n), 2n ** 40n),
    ...words,
  }),
  fc.record({
    kind: fc.constant('arithmetic'),
    operation: fc.constantFrom('left', 'right', 'signedRight', 'rotate'),
    amount: fc.bigInt(1n, 7n),
    ...words,
  }),
  fc.record({
    kind: fc.constant('counter'),
    first: fc.bigInt(-9n, 2n ** 33n),
    step: fc.bigInt(-9n, 999n),
    ...words,
  }),
);

function naively(bytes, { kind, operation, key, word, little, amount, first, step }) {
  if (kind === 'key')
    return bytes.map(
      (byte, i) =>
        ({
          xor: byte ^ key[i % key.length],
          and: byte & key[i % key.length],
          or: byte | key[i % key.length],
        })[operation],
    );
  const bits = 8 * word;
  const ordered = (buffer) => (little ? buffer.reverse() : buffer);
  return Buffer.concat(
    Array.from({ length: bytes.length / word }, (_, i) => {
      const value = BigInt(
        `0x${ordered(Buffer.from(bytes.subarray(i * word, (i + 1) * word))).toString('hex')}`,
      );
      const power = operation && operation !== 'add' ? 2n ** amount : 1n;
      const result =
        kind === 'counter'
          ? first + BigInt(i) * step
          : {
              add: value + amount,
              left: value * power,
              right: value / power,
              signedRight: BigInt.asIntN(bits, value) >> (power > 1n ? amount : 0n),
              rotate: value * power + (value * power) / 2n ** BigInt(bits),
            }[operation];
      return ordered(
        Buffer.from(
          BigInt.asUintN(bits, result)
            .toString(16)
            .padStart(2 * word, '0'),
          'hex',
        ),
      );
    }),
  );
}

test('transforms over each other, at any alignment, read in any part as if done at once', () => {
  fc.assert(
    fc.property(
      noise(300, 400),
      fc.array(fc.tuple(transforms, fc.nat(9)), { minLength: 1, maxLength: 4 }),
      fc.nat(200),
      fc.nat(300),
      (given, steps, start, length) => {
        let [tree, bytes] = [literal(given), Buffer.from(given)];
        for (const [transform, from] of steps) {
          const to = bytes.length - ((bytes.length - from) % (transform.word ?? 1));
          [tree, bytes] = [
            transformed(slice(tree, from, to), transform),
            naively(bytes.subarray(from, to), transform),
          ];
        }
        expect(read(tree, start, length).toString('hex')).toBe(bytes.toString('hex', start, start + length));
      },
    ),
  );
});

test('a long key stays in step over a long run, and random bytes are the same whenever they are read', () => {
  const zeros = repeat(literal(Uint8Array.of(0)), 2 ** 40);
  const key = Uint8Array.from({ length: 8191 }, (_, i) => i % 253);
  const start = 2 ** 33 + 5;
  expect(
    read(transformed(zeros, { kind: 'key', operation: 'xor', key }), start, 200_000).every(
      (byte, i) => byte === key[(start + i) % key.length],
    ),
  ).toBe(true);
  const random = transformed(zeros, { kind: 'random', seed: [1, 2] });
  const bytes = read(random, start, 100_000);
  expect(read(random, start + 3, 10)).toEqual(bytes.subarray(3, 13));
  expect(deflateSync(bytes).length).toBeGreaterThan(bytes.length);
});

function run(deriver, bytes, size = 7) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size)
    for (const chunk of deriver.feed(Uint8Array.from(bytes.subarray(at, at + size))))
      chunks.push(chunk.slice());
  const { last = [], remark } = deriver.finish();
  for (const chunk of last) chunks.push(chunk.slice());
  return { bytes: Buffer.concat(chunks), remark };
}
const derive = (how, bytes, other = bytes, size = 7) =>
  run(
    deriverFor(how, { length: bytes.length, place: (at) => `@${at}`, other: bytesReader(other) }),
    bytes,
    size,
  );
const hexOf = (how, hex) => derive(how, Buffer.from(hex, 'hex')).bytes.toString('hex');

test('taking every nth part undoes interleaving', () => {
  fc.assert(
    fc.property(noise(60, 60), noise(60, 60), fc.constantFrom(1, 2, 3, 10), (a, b, size) => {
      const { bytes } = derive({ kind: 'interleave', size }, a, b);
      expect(
        [0, size].map((start) => derive({ kind: 'every', period: 2 * size, start, size }, bytes).bytes),
      ).toEqual([a, b].map((each) => Buffer.from(each)));
    }),
  );
});

test('a bit plane is taken from either end', () => {
  expect(hexOf({ kind: 'bitPlane', bit: 0, isFirstHighest: true }, '102130405060708101')).toBe('4180');
  expect(hexOf({ kind: 'bitPlane', bit: 0, isFirstHighest: false }, '1021304050607081')).toBe('82');
});

test('an array is converted, or refused at the value that does not fit', () => {
  const convert = (from, type, hex, rounds) =>
    hexOf(
      {
        kind: 'convert',
        from: { type: from, order: 'little', skip: 0, channels: 1, scale: 1, offset: 0 },
        type,
        order: 'big',
        rounds,
      },
      hex,
    );
  expect(convert('i16', 'f32', 'feff0100')).toBe('c00000003f800000');
  expect(convert('u64', 'i128', 'ffffffffffffffff')).toBe('0000000000000000ffffffffffffffff');
  expect(convert('f32', 'i24', '0000c0bf', true)).toBe('fffffe');
  expect(() => convert('f32', 'i16', '0000803f0000c03f')).toThrow(/@4.*not a whole number/);
  expect(() => convert('u16', 'i8', '01008000')).toThrow(/@2.*-128 to 127/);
});

test.each([
  ['raw', deflateRawSync, inflateRawSync],
  ['zlib', deflateSync, inflateSync],
  ['gzip', gzipSync, gunzipSync],
])('%s agrees with zlib both ways', (wrapping, deflate, inflate) => {
  const bytes = Buffer.from('nybble '.repeat(100_000));
  expect(inflate(derive({ kind: 'deflate', wrapping }, bytes, bytes, 1 << 16).bytes).equals(bytes)).toBe(
    true,
  );
  const { bytes: found, remark } = derive(
    { kind: 'inflate' },
    Buffer.concat([deflate(bytes), Buffer.of(1, 2)]),
    bytes,
    500,
  );
  expect([found.equals(bytes), remark]).toEqual([
    true,
    expect.stringMatching(`${wrapping}. 2 bytes after its end`),
  ]);
});

test('bad, short and explosive data are refused', () => {
  const good = deflateSync('some text to squeeze');
  expect(() => derive({ kind: 'inflate' }, Buffer.from(good).fill(0xff, 2, 3))).toThrow(
    '@2: invalid block type',
  );
  expect(() => derive({ kind: 'inflate' }, good.subarray(0, -1))).toThrow('cut short');
  expect(() =>
    run(inflater(undefined, String, 1 << 20), deflateSync(Buffer.alloc(1 << 24)), 1 << 20),
  ).toThrow('more than 1 MiB');
  expect(String(derive({ kind: 'inflate' }, Buffer.concat([gzipSync('a'), gzipSync('b')])).bytes)).toBe('ab');
});

test.each(['1f', '1f8b', '1f00aabbccdd', '1f8b0900aa', '1f8b08ff', '0000000000', '001f8b0800'])(
  'gzip members are joined, and %s after them is left out, wherever the blocks end',
  (hex) => {
    const members = Buffer.concat([gzipSync('a'), gzipSync(''), gzipSync('b')]);
    const file = Buffer.concat([members, Buffer.from(hex, 'hex')]);
    for (let size = 1; size <= file.length; size++) {
      const { bytes, remark } = derive({ kind: 'inflate', wrapping: 'gzip' }, file, file, size);
      expect(String(bytes)).toBe('ab');
      expect(remark).toMatch(new RegExp(` ${hex.length / 2} bytes? after its end, from @${members.length},`));
    }
  },
);

test('a further gzip member that is cut short is a fault', () =>
  expect(() =>
    derive({ kind: 'inflate' }, Buffer.concat([gzipSync('a'), gzipSync('b').subarray(0, -3)])),
  ).toThrow('cut short'));

test.skipIf(!hasCases)('the reported gzip file with a trailing 1F', () => {
  const { bytes, remark } = derive({ kind: 'inflate' }, readCase('reported/trail-1f.gz'));
  expect([String(bytes), remark]).toEqual(['hello', expect.stringContaining('6 bytes after its end')]);
});

test('converting says how many values were rounded, and lets the tiny become zero when asked', () => {
  const bytes = new Uint8Array(Float32Array.of(1, 1e-9, 0.1).buffer);
  const from = { type: 'f32', order: 'little', skip: 0, channels: 1, scale: 1, offset: 0 };
  const deriver = deriverFor(
    { kind: 'convert', from, type: 'f16', order: 'big', rounds: true },
    { length: 12, place: String },
  );
  expect(Buffer.concat([...deriver.feed(bytes)]).toString('hex')).toBe('3c0000002e66');
  expect(deriver.finish().remark).toBe('2 values had to be rounded.');
});
