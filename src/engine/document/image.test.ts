import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from './history';
import { absorbedByGaps, crop, erase, flatten, merge, overlapsOf } from './image';
import { gap, literal } from './piece';
import { treeReader } from './read';
import { concatAll, lengthOf } from './tree';

const cells = fc.array(fc.option(fc.nat(255), { nil: undefined, freq: 2 }), { maxLength: 30 });
const contentOf = (values, base = 0) => ({
  base: BigInt(base),
  tree: concatAll(values.map((value) => (value === undefined ? gap(1) : literal(Uint8Array.of(value))))),
});
const contents = fc.tuple(cells, fc.nat(40)).map(([values, base]) => contentOf(values, base));

function memoryOf({ tree, base }) {
  const reader = treeReader(tree, () => {});
  return new Map(
    Array.from({ length: lengthOf(tree) }, (_, at) => [Number(base) + at, reader.read(at, 1)[0]]).filter(
      ([, byte]) => byte !== undefined,
    ),
  );
}

test('merging is writing one memory over another', () => {
  fc.assert(
    fc.property(contents, contents, (a, b) => {
      expect(memoryOf(merge(a, b))).toEqual(new Map([...memoryOf(a), ...memoryOf(b)]));
      const overlapping = overlapsOf(a, b).flatMap(([from, to]) =>
        Array.from({ length: Number(to - from) }, (_, i) => Number(from) + i),
      );
      expect(overlapping).toEqual([...memoryOf(a).keys()].filter((address) => memoryOf(b).has(address)));
    }),
  );
});

test('cropping and erasing part a memory in two, and flattening fills it', () => {
  fc.assert(
    fc.property(contents, fc.nat(), fc.nat(), (content, a, b) => {
      const [start, end] = [a, b].map((seed) => seed % (lengthOf(content.tree) + 1)).sort((x, y) => x - y);
      const base = Number(content.base);
      const memory = memoryOf(content);
      const part = (wanted) =>
        new Map(
          [...memory].filter(([address]) => (address >= base + start && address < base + end) === wanted),
        );
      expect(memoryOf(crop(content, { start, end }))).toEqual(part(true));
      expect(memoryOf(erase(content, { start, end }))).toEqual(part(false));
      const flat = flatten(content.tree, { start: start - 2, end: end + 2 }, literal(Uint8Array.of(7, 8)));
      expect([...memoryOf({ tree: flat, base: 0n }).values()]).toEqual(
        Array.from({ length: end - start + 4 }, (_, i) => memory.get(base + start - 2 + i) ?? 7 + (i % 2)),
      );
    }),
  );
});

test('gaps take up an insertion or a deletion, so later segments keep their addresses', () => {
  const _ = undefined;
  const { tree } = contentOf([1, 2, _, _, 3, _, 4]);
  const after = (end, values) =>
    memoryOf({
      base: 0n,
      tree: applyEdits(tree, absorbedByGaps(tree, { start: 0, end, insert: contentOf(values).tree })).tree,
    });
  expect(after(1, [])).toEqual(memoryOf(contentOf([2, _, _, _, 3, _, 4])));
  expect(after(0, [9])).toEqual(memoryOf(contentOf([9, 1, 2, _, 3, _, 4])));
  expect(after(0, [9, 9, 9])).toEqual(memoryOf(contentOf([9, 9, 9, 1, 2, 3, 4])));
});
