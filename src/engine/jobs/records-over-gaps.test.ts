import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { joinedText } from '../../../test/writing';
import '../../../test/host';
import { gap, literal } from '../document/piece';
import { concatAll } from '../document/tree';
import { layoutChunks } from './layout-output';
import { fieldRows } from './layout-queries';
import { recordAt, recordRows } from './record-queries';

/** Of lists of bytes, and lengths of gaps. */
const imageOf = (...parts) =>
  concatAll(parts.map((part) => (Array.isArray(part) ? literal(Uint8Array.from(part)) : gap(part))));
const repeated = (text) => ({ placement: { source: { text }, start: 0, repeats: true }, path: [0] });
const WINDOW = { rows: { start: 0, end: 200 }, columns: { start: 0, end: 9 } };
const textOf = (tree, output) => joinedText(layoutChunks(tree, output, () => {}));
const csvRows = (tree, table) =>
  textOf(tree, { kind: 'csv', ...table })
    .split('\r\n')
    .slice(1, -1);
const jsonOf = (tree, table) => JSON.parse(textOf(tree, { kind: 'fields', ...table }));
const PAIR = 'struct pair { uint8_t a; uint8_t b; };';

// A question gets a slice of time, which never ends while the clock stands still.
beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(0));
afterEach(() => vi.restoreAllMocks());

test('a gap of gigabytes is no records, anywhere', () => {
  const tree = imageOf([1, 2, 3, 4, 5], 2 ** 32 - 5, [6, 7]);
  const table = repeated(PAIR);
  const page = recordRows(tree, table, WINDOW);
  expect(page).toMatchObject({
    count: 3,
    remark:
      'gaps are left out, with 1 record that they cut; records after a gap keep the spacing of the first',
  });
  expect(page.rows.map(({ start }) => start)).toEqual([0, 2, 2 ** 32]);
  expect([3, 4, 100, 2 ** 32 + 1].map((at) => recordAt(tree, table, at))).toEqual([
    1,
    undefined,
    undefined,
    2,
  ]);
  expect(csvRows(tree, table)).toEqual(['1,2', '3,4', '6,7']);
  expect(jsonOf(tree, table).map(({ a }) => a)).toEqual([1, 3, 6]);
  expect(fieldRows(tree, table.placement, {}, 0, 9).rows.map(({ text }) => text)).toEqual([
    '{1, 2}',
    '{3, 4}',
    '{6, 7}',
  ]);
  expect(fieldRows(tree, { ...table.placement, repeats: false }, {}, 0, 9).fit.text).toContain(
    'has 3 whole records',
  );
});

test('records are those whose every byte is data', () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))),
      fc.integer({ min: 1, max: 5 }),
      (runs, size) => {
        const parts = [[1], ...runs.flatMap(([missing, length]) => [missing, Array(length).fill(1)])];
        const bytes = parts.flatMap((part) => (Array.isArray(part) ? part : Array(part).fill(0)));
        const starts = [...bytes.keys()].filter(
          (at) => at % size === 0 && bytes.slice(at, at + size).filter(Boolean).length === size,
        );
        const tree = imageOf(...parts);
        const table = repeated(`<${size}B`);
        expect(recordRows(tree, table, WINDOW).rows.map(({ start }) => start)).toEqual(starts);
        expect([csvRows(tree, table).length, jsonOf(tree, table).length]).toEqual([
          starts.length,
          starts.length,
        ]);
      },
    ),
  ));

test('records of varying size go on after a gap', () => {
  const many = Array(40).fill([1, 7]).flat();
  const tree = imageOf(many, 1000, [2, 8, 9, 5, 1], 2 ** 30, [0]);
  const table = repeated('struct item { uint8_t n; uint8_t data[n]; };');
  const page = recordRows(tree, table, WINDOW);
  expect(page).toMatchObject({ count: 42, remark: 'gaps are left out, with 1 record that they cut' });
  expect(page.rows.slice(39).map(({ start }) => start)).toEqual([78, 1080, 1085 + 2 ** 30]);
  expect(
    jsonOf(tree, table)
      .slice(39)
      .map(({ n }) => n),
  ).toEqual([1, 2, 0]);
  expect(csvRows(tree, table)).toHaveLength(42);
});

test('the table of an array of a given length leaves out gaps too', () => {
  const tree = imageOf([1, 2], 2, [3, 4]);
  const table = {
    placement: { source: { text: `${PAIR} struct all { struct pair pairs[3]; };` }, start: 0 },
    path: ['pairs'],
  };
  expect([
    recordRows(tree, table, WINDOW).count,
    csvRows(tree, table).length,
    jsonOf(tree, table).length,
  ]).toEqual([2, 2, 2]);
});
