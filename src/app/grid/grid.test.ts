import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gap, literal } from '../../engine/document/piece';
import { concatAll } from '../../engine/document/tree';
import { WINDOW_ROWS, windowOrigin } from '../widgets/rows/window';
import { ByteState } from '../workspace/pages';
import { fittingWidth, Geometry } from './geometry';
import { RowMap } from './row-map';
import { rowText } from './row-text';

const views = fc.record({
  group: fc.constantFrom(1, 2, 4, 8),
  little: fc.boolean(),
  radix: fc.constantFrom(2, 8, 10, 16),
});
const geometries = fc
  .tuple(views, fc.integer({ min: 1, max: 12 }))
  .map(([view, n]) => new Geometry(view, view.group * n));

function flatten({ x, layers }) {
  const chars = [];
  for (const layer of layers)
    for (const [i, char] of [...layer].entries()) if (char !== ' ') chars[x + i] = char;
  return Array.from(chars, (char) => char ?? ' ').join('');
}

test('rows cover every offset once, and only whole rows of a gap are folded', () => {
  const parts = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 40 })), { maxLength: 8 });
  fc.assert(
    fc.property(parts, fc.integer({ min: 1, max: 16 }), fc.bigInt(0n, 2n ** 63n), (runs, width, base) => {
      const missing = runs.flatMap(([isGap, length]) => Array(length).fill(isGap));
      const tree = concatAll(
        runs.map(([isGap, length]) => (isGap ? gap(length) : literal(new Uint8Array(length)))),
      );
      const rows = new RowMap({ tree, base }, width, 1);
      for (let row = 1; row < rows.count; row++)
        expect(rows.spanOf(row).start).toBe(rows.spanOf(row - 1).end);
      expect(rows.rowOf(0)).toBe(0);
      expect(rows.rowOf(missing.length)).toBe(rows.count - 1);
      for (let offset = 0; offset <= missing.length; offset++) {
        const span = rows.spanOf(rows.rowOf(offset));
        expect(offset >= span.start && offset < span.end).toBe(true);
        const from = offset - rows.columnOf(offset);
        expect(Boolean(span.gap)).toBe(
          Array.from({ length: width }, (_, i) => missing[from + i]).every(Boolean),
        );
      }
    }),
  );
});

test('a byte’s digits stand where its rectangle is, and a click there finds it', () => {
  fc.assert(
    fc.property(geometries, fc.uint8Array({ minLength: 96, maxLength: 96 }), (geometry, bytes) => {
      const { group, little, radix } = geometry.view;
      const peek = { bytes, states: new Uint8Array(96).fill(ByteState.Ready) };
      const text = flatten(rowText(peek, geometry, { start: 0, end: geometry.total }));
      const size = radix === 8 || radix === 10 ? group : 1;
      for (let column = 0; column < geometry.width; column += size) {
        const [x, length] = geometry.runOf(column);
        const own = Buffer.from(bytes.slice(column, column + size));
        const value = BigInt(`0x${(little ? own.reverse() : own).toString('hex')}`);
        const prefix = { 2: '0b', 8: '0o', 10: '', 16: '0x' }[radix];
        expect(BigInt(prefix + text.slice(x, x + length))).toBe(value);
        for (const at of [x + 0.1, x + length - 0.1])
          expect(geometry.columnAt(at, geometry.sideAt(at))).toBe(
            little ? column - (column % group) : column,
          );
      }
    }),
  );
});

test('drawing a part of a row gives the same characters as drawing all of it', () => {
  fc.assert(
    fc.property(geometries, fc.nat(), fc.nat(60), (geometry, seed, length) => {
      const peek = {
        bytes: Uint8Array.from({ length: 96 }, (_, i) => 33 + i),
        states: new Uint8Array(96).fill(ByteState.Ready),
      };
      const start = seed % geometry.total;
      const draw = (shown) =>
        flatten(rowText(peek, geometry, shown))
          .slice(start, start + length)
          .trimEnd();
      expect(draw({ start, end: start + length })).toBe(draw({ start: 0, end: geometry.total }));
    }),
  );
});

test('a range’s rectangles cover its bytes and no others', () => {
  fc.assert(
    fc.property(
      geometries.filter(({ view }) => view.radix === 16),
      fc.nat(),
      fc.nat(),
      (geometry, a, b) => {
        const from = a % geometry.width;
        const to = from + 1 + (b % (geometry.width - from));
        const runs = geometry.runsOf(from, to);
        for (let column = 0; column < geometry.width; column++) {
          const [at] = geometry.runOf(column);
          expect(runs.filter(([x, length]) => at >= x && at < x + length).length).toBe(
            Number(column >= from && column < to),
          );
        }
      },
    ),
  );
});

test('a byte with no value is never drawn as a number', () => {
  fc.assert(
    fc.property(
      geometries,
      fc.constantFrom(ByteState.Waiting, ByteState.Unreadable, ByteState.Gap),
      (geometry, state) => {
        const peek = { bytes: new Uint8Array(96), states: new Uint8Array(96).fill(state) };
        expect(flatten(rowText(peek, geometry, { start: 0, end: geometry.total }))).toMatch(/^\D+$/);
      },
    ),
  );
});

test('a fitted row is the widest that fits', () => {
  const view = { group: 1, radix: 16 };
  expect([68, 67, 0].map((room) => fittingWidth(view, room))).toEqual([16, 12, 1]);
});

test('the window of rows holds the position, and stays where it is once it does', () => {
  const rows = fc.oneof(fc.nat(3 * WINDOW_ROWS), fc.integer({ min: 0, max: 2 ** 50 }));
  fc.assert(
    fc.property(rows, rows, rows, (old, at, extra) => {
      const count = at + extra + 100;
      const origin = windowOrigin(old, at, count);
      expect(origin <= at && at + 100 <= origin + Math.min(count, WINDOW_ROWS)).toBe(true);
      expect(origin + Math.min(count, WINDOW_ROWS)).toBeLessThanOrEqual(count);
      expect(windowOrigin(origin, at, count)).toBe(origin);
    }),
  );
});
