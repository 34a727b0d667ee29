import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../test/host';
import { editedTrees, flatSegments } from '../../../test/edited';
import { seeded } from '../../../test/signals';
import { bytesOf } from '../../../test/trees';
import { Aligner } from '../analysis/compare/align';
import { cellsOver } from '../analysis/compare/marks';
import { gap, literal, repeat } from '../document/piece';
import { swapTree } from '../document/swap';
import { concatAll, lengthOf, slice, splice } from '../document/tree';
import { fromHex } from '../values/hex';
import { compare, differenceMarks, differenceRows } from './compare-jobs';

async function compared(a, b, shift) {
  const found = { cells: [] };
  const verdict = await compare(
    a,
    b,
    shift,
    ({ cells, totals }) => Object.assign(found, { totals, cells: [...found.cells, ...cells] }),
    () => {},
  );
  const rows = differenceRows(a, b, found.cells, { start: 0, end: Number.POSITIVE_INFINITY });
  return {
    ...found,
    verdict,
    rows,
    list: rows.map(({ a: at, length, only = '' }) => `${only}${at}+${length}`),
  };
}

const noise = (length, seed = 1) =>
  Uint8Array.from(
    { length },
    (
      (random) => () =>
        256 * random.uniform()
    )(seeded(seed)),
  );

function naive(a, b, shift) {
  const [from, to] = [Math.min(0, -shift), Math.max(lengthOf(a), lengthOf(b) - shift)];
  const [ours, theirs] = [
    [a, 0],
    [b, shift],
  ].map(([tree, by]) => {
    const values = new Int16Array(to - from).fill(-1);
    for (const [start, bytes] of flatSegments(tree)) values.set(bytes, start - by - from);
    return values;
  });
  const [runs, totals] = [[], { bytes: 0, bits: 0, onlyA: 0, onlyB: 0 }];
  ours.forEach((x, i) => {
    const y = theirs[i];
    if (x === y) return;
    const only = y < 0 ? 'a' : x < 0 ? 'b' : '';
    totals[only ? `only${only.toUpperCase()}` : 'bytes']++;
    if (!only) totals.bits += (x ^ y).toString(2).replaceAll('0', '').length;
    const last = runs.at(-1);
    if (last?.only === only && last.at + last.length === i + from) last.length++;
    else runs.push({ only, at: i + from, length: 1 });
  });
  return {
    totals: { ...totals, differences: runs.length },
    list: runs.map(({ only, at, length }) => `${only}${at}+${length}`),
  };
}

test('by position and by address, it equals a naive twin on edited documents', () =>
  fc.assert(
    fc.asyncProperty(editedTrees(), editedTrees(), fc.constantFrom(0, 0, 3, -17), async (a, b, shift) => {
      expect(await compared(a, b, shift)).toMatchObject(naive(a, b, shift));
    }),
    { numRuns: 60 },
  ));

test('a difference that spans cells and blocks is one', async () => {
  const [zeros, ones] = [0, 1].map((byte) => (length) => repeat(literal(Uint8Array.of(byte)), length));
  const changed = concatAll([zeros(5), ones(1), zeros(5), ones(3 << 20), zeros(1), ones(2), zeros(9)]);
  expect((await compared(zeros(lengthOf(changed)), changed, 0)).list).toEqual([
    '5+1',
    `11+${3 << 20}`,
    `${12 + (3 << 20)}+2`,
  ]);
});

test('aligned, copying every difference across turns one document into the other', () =>
  fc.assert(
    fc.asyncProperty(editedTrees({ gaps: false }), editedTrees({ gaps: false }), async (a, b) => {
      const { rows } = await compared(a, b);
      const patched = rows.reduceRight(
        (tree, row) =>
          splice(
            tree,
            row.a,
            row.a + (row.only === 'b' ? 0 : row.length),
            row.only === 'a' ? null : slice(b, row.b, row.b + row.length),
          ),
        a,
      );
      expect(Buffer.from(bytesOf(patched)).equals(bytesOf(b))).toBe(true);
    }),
    { numRuns: 60 },
  ));

test('aligned, an insertion or a deletion is one difference', async () => {
  const a = literal(noise(3 << 20));
  const edits = [
    [3_000_000, 3_000_001, literal(fromHex('00'))],
    [2_000_000, 2_000_000, literal(noise(700_000, 2))],
    [5000, 5003, null],
    [0, 0, literal(fromHex('0102'))],
  ];
  const b = edits.reduce((tree, edit) => splice(tree, ...edit), a);
  expect((await compared(a, b)).list).toEqual(['b0+2', 'a5000+3', 'b2000000+700000', '3000000+1']);
  expect((await compared(literal(fromHex('01020304')), literal(fromHex('0102FF0304')))).list).toEqual([
    'b2+1',
  ]);
});

test('bytes changed among zeros are not taken for an insertion', async () => {
  const a = repeat(literal(Uint8Array.of(0)), 4000);
  expect((await compared(a, splice(a, 100, 140, literal(new Uint8Array(40).fill(7))))).list).toEqual([
    '100+40',
  ]);
});

test('an insertion beyond the reach is reported', async () => {
  const side = (bytes) => ({
    length: bytes.length,
    blocks: (async function* () {
      yield bytes;
    })(),
  });
  const aligner = new Aligner(
    side(noise(9000)),
    side(Uint8Array.of(...noise(3000, 2), ...noise(9000))),
    1000,
  );
  let paired = 0;
  for await (const { length, only } of aligner.stretches()) paired += only ? 0 : length;
  expect([aligner.lostAt, paired]).toEqual([0, 9000]);
});

test.each([
  [{ mode: 'bytes', word: 2 }, /words of 2/],
  [{ mode: 'bytes', word: 4 }, /words of 4/],
  [{ mode: 'halves', word: 4 }, /halves/],
  [{ mode: 'range', word: 0 }, /reverse order/],
])('a swapped copy is recognised: %o', async (swap, how) => {
  const a = literal(noise(100_001));
  const b = splice(swapTree(a, swap), 500, 501, literal(Uint8Array.of(bytesOf(swapTree(a, swap))[500] ^ 1)));
  expect((await compared(a, b, 0)).verdict.swapped).toEqual({ how: expect.stringMatching(how), bytes: 1 });
});

test('a swapped copy is recognised when nearly all of it is erased flash, and some bytes were changed', () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(1 << 21),
      fc.integer({ min: 200, max: 5000 }),
      fc.constantFrom(2, 4, 8),
      fc.array(fc.nat(1 << 21), { maxLength: 5 }),
      fc.nat(1 << 20),
      async (at, length, word, changes, hole) => {
        const flash = new Uint8Array((1 << 21) + 8000).fill(255);
        flash.set(noise(length), at);
        const copy = Buffer.from(flash)[`swap${8 * word}`]();
        for (const place of new Set(changes)) copy[place] ^= 1;
        const [a, b] = [flash, copy].map((bytes) => concatAll([gap(hole), literal(bytes)]));
        expect((await compared(a, b, 0)).verdict.swapped).toEqual({
          how: `its bytes swapped in words of ${word}`,
          bytes: new Set(changes).size,
        });
      },
    ),
    { numRuns: 40 },
  ));

test('a copy with only a part swapped is not said to be swapped', async () => {
  const bytes = noise(100_000);
  const copy = Buffer.from(bytes);
  copy.subarray(0, 60_000).swap32();
  expect((await compared(literal(bytes), literal(copy), 0)).verdict.swapped).toBeUndefined();
});

test('unrelated documents are not said to be swapped', async () => {
  expect((await compared(literal(noise(5000)), literal(noise(5000, 2)), 0)).verdict.swapped).toBeUndefined();
});

test('the first document’s differing bytes are marked within a range, and joined when near', async () => {
  const [a, b] = [literal(fromHex('000100010100000001')), literal(new Uint8Array(12))];
  const { cells } = await compared(a, b, 0);
  const marks = (start, end, grain) =>
    differenceMarks(a, b, cellsOver(cells, { start, end }), { start, end }, grain).map(
      (mark) => `${mark.start}-${mark.end}`,
    );
  expect(marks(0, 12, 0)).toEqual(['1-2', '3-5', '8-9']);
  expect(marks(2, 8, 0)).toEqual(['3-5']);
  expect(marks(0, 12, 1)).toEqual(['1-5', '8-9']);
});
