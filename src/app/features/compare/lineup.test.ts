import { expect, test } from 'vitest';
import { lineUp, placedWithin, rowStart } from './lineup';

const starts = (stretches, lead, row, mode) => {
  const parts = placedWithin(lineUp(stretches, 16, lead), 16 * row, 16 * row + 16);
  return ['a', 'b'].map((side) => rowStart(parts, side, 16, mode));
};

test('by address, a side that starts within a row has that row’s address', () => {
  const stretches = [
    { a: 0, b: -20, length: 20, only: 'a' },
    { a: 20, b: 0, length: 20 },
  ];
  expect([0, 1, 2].map((row) => starts(stretches, 0, row, 'By address'))).toEqual([
    [0, undefined],
    [16, -4],
    [32, 12],
  ]);
});

test('a row that starts in a gap has the address of its first column', () => {
  const stretches = [
    { a: 0, b: 0, length: 2 },
    { a: 100, b: 100, length: 2, only: 'b' },
    { a: 102, b: 102, length: 2 },
  ];
  expect(starts(stretches, 0, 1, 'By address')).toEqual([96, 96]);
});

test('padding for an insertion takes no addresses', () => {
  const stretches = [
    { a: 0, b: 0, length: 12 },
    { a: 12, b: 12, length: 7, only: 'b' },
    { a: 12, b: 19, length: 20 },
  ];
  expect(starts(stretches, 0, 1, 'Aligned')).toEqual([12, 16]);
});
