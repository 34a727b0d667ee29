import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reverseBits, reverseWords, swapNibbles, takeBlock } from './kernels';

const kernelBlock = takeBlock();
const noise = (length) => Uint8Array.from({ length }, (_, i) => Math.imul(i + 1, 0x9e3779b1) >>> 24);

function naiveReverse(bytes, word) {
  return bytes.map((_, i) => bytes[i - (i % word) + word - 1 - (i % word)]);
}

test('reverseWords equals a byte loop, and touches nothing around its range', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 70 }), fc.nat(90), fc.nat(20), (word, count, lead) => {
      const end = lead + word * count;
      const before = noise(end + 40);
      const expected = before.slice();
      expected.set(naiveReverse(before.slice(lead, end), word), lead);
      for (const buffer of [new Uint8Array(before.length), kernelBlock.subarray(0, before.length)]) {
        buffer.set(before);
        reverseWords(buffer.subarray(lead, end), word);
        expect(Buffer.from(buffer).equals(expected)).toBe(true);
      }
    }),
    { numRuns: 500 },
  );
});

test.each([3, 4, 10, 65536, 70001])('words of %i bytes are right across staging blocks', (word) => {
  const bytes = noise(word * Math.ceil(200_000 / word));
  const expected = naiveReverse(bytes, word);
  reverseWords(bytes, word);
  expect(Buffer.from(bytes).equals(expected)).toBe(true);
});

test.each([
  ['nibbles', swapNibbles, 16, 2],
  ['bits', reverseBits, 2, 8],
])('%s of every byte value are reversed', (_, kernel, radix, digits) => {
  const bytes = Uint8Array.from({ length: 263 }, (_, i) => i);
  const expected = bytes.map((b) =>
    parseInt([...b.toString(radix).padStart(digits, '0')].reverse().join(''), radix),
  );
  kernel(bytes);
  expect(bytes).toEqual(expected);
});
