import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../test/host';
import { STEPS } from '../analysis/compare/narrow-query';
import { literal } from '../document/piece';
import { narrow } from './compare-narrowing';

const narrowed = (files, query) =>
  narrow({ values: files.map(() => ''), ...query }, () => {}, ...files.map((bytes) => literal(bytes)));

const HOLDS = {
  changed: (x, y) => x !== y,
  same: (x, y) => x === y,
  up: (x, y) => y > x,
  down: (x, y) => y < x,
  any: () => true,
};
const READERS = [
  ['u8', 'little', 1, 'readUInt8'],
  ['i16', 'big', 2, 'readInt16BE'],
  ['u32', 'little', 4, 'readUInt32LE'],
];
const three = (each) => fc.tuple(each, each, each);
const byte = fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 255);

test('with one type, it equals a naive twin', () =>
  fc.assert(
    fc.asyncProperty(
      three(fc.array(byte, { minLength: 20, maxLength: 40 }).map((bytes) => Buffer.from(bytes))),
      fc.array(fc.constantFrom(...STEPS), { minLength: 2, maxLength: 2 }),
      three(fc.constantFrom('', '', '', '0', '1')),
      fc.constantFrom(...READERS),
      async (files, steps, values, [type, order, size, read]) => {
        let left = [...Array(Math.min(...files.map(({ length }) => length)) - size + 1).keys()];
        const counts = files.map((file, i) => {
          left = left
            .filter((at) => values[i] === '' || file[read](at) === Number(values[i]))
            .filter((at) => i === 0 || HOLDS[steps[i - 1]](files[i - 1][read](at), file[read](at)));
          return left.length;
        });
        const found = await narrowed(files, { steps, values, type, order, limit: 5 });
        expect(found.counts).toEqual(counts);
        expect(found.places.map(({ offset }) => offset)).toEqual(left.slice(0, 5));
      },
    ),
    { numRuns: 120 },
  ));

function filesWith(write, at, values, size = 64) {
  return values.map((value) => {
    const file = Buffer.alloc(size);
    file[write](value, at);
    return file;
  });
}

test.each([
  ['writeFloatLE', [0.25, 0.5, 23.5], {}, 'f32', 'little'],
  ['writeUInt16BE', [100, 400, 700], {}, 'u16', 'big'],
  ['writeUInt8', [3, 4, 9], {}, 'u8', undefined],
  ['writeInt16LE', [-300, -2, 5], { values: ['-300', '', ''] }, 'i16', 'little'],
  ['writeDoubleBE', [1.04, 2.2, 23.46], { values: ['1.0', '', '23.5'] }, 'f64', 'big'],
])('among the common types, %s is found first', async (write, values, query, type, order) => {
  const { places } = await narrowed(filesWith(write, 21, values), { steps: ['up', 'up'], ...query });
  expect(places).toContainEqual(expect.objectContaining({ offset: 21, type, order, values }));
});

test('a value across the edge of a block is found once', async () => {
  for (const at of [2 ** 20 - 18, 2 ** 20 - 2, 2 ** 20 + 4]) {
    const files = filesWith('writeUInt32LE', at, [70_000, 60_000], 2 ** 20 + 8);
    const found = await narrowed(files, { steps: ['down'], values: ['70000', ''], type: 'u32' });
    expect(found).toMatchObject({ counts: [1, 1], places: [{ offset: at }] });
  }
});
