import fc from 'fast-check';
import { expect, test } from 'vitest';
import { leapsBack, moveAnchors, sizeAfter } from './anchors';
import { invert, mapOffset } from './history';

const shifts = fc.array(fc.record({ start: fc.nat(40), removed: fc.nat(12), inserted: fc.nat(12) }), {
  maxLength: 8,
});
const anchors = fc
  .array(fc.tuple(fc.nat(50), fc.nat(10), fc.constantFrom('bookmark', 'layout', undefined)))
  .map((rows) => rows.map(([start, length, kind], id) => ({ id, start, end: start + length, kind })));

test('many anchors move as each would alone', () => {
  fc.assert(
    fc.property(anchors, shifts, (given, all) => {
      const loose = given.map((anchor) => ({ ...anchor, kind: undefined }));
      expect(moveAnchors(loose, 45, all)).toEqual(
        loose.map((anchor) => ({
          ...anchor,
          start: mapOffset(anchor.start, all),
          end: mapOffset(anchor.end, all),
        })),
      );
    }),
    { numRuns: 500 },
  );
});

test('undoing the shifts with the leaps puts every anchor back', () => {
  fc.assert(
    fc.property(anchors, shifts, (before, all) => {
      const after = moveAnchors(before, 45, all);
      const size = sizeAfter(45, all);
      expect(moveAnchors(after, size, invert(all), leapsBack(before, after, size, all))).toEqual(before);
    }),
    { numRuns: 500 },
  );
});

test('a step holds only the anchors that it touched', () => {
  const before = Array.from({ length: 5000 }, (_, id) => ({
    id,
    start: 4 * id,
    end: 4 * id + 2,
    kind: 'bookmark',
  }));
  const deletion = [{ start: 40, removed: 1, inserted: 0 }];
  expect(
    leapsBack(before, moveAnchors(before, 20_000, deletion), 19_999, deletion).map(({ id }) => id),
  ).toEqual([10]);
});
