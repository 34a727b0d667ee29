import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../test/host';
import { fakeFile } from '../../../test/trees';
import { literal, wholeFile } from '../document/piece';
import { differenceRows } from './compare-jobs';
import { Walk } from './compare-walk';

/** Takes the cells after every step, as a comparison's reports do. */
async function walked(bytes, trees) {
  const [walk, cells] = [new Walk(...trees, true), []];
  let done = 0;
  for await (const more of walk.along({ a: 0, b: 0, length: bytes[0].length })) {
    done += more;
    cells.push(...walk.differ.take());
  }
  cells.push(...walk.differ.take(true));
  const rows = differenceRows(...bytes.map(literal), cells, { start: 0, end: Number.POSITIVE_INFINITY });
  return { done, bytes: walk.differ.totals.bytes, runs: rows.map(({ a, length }) => [a, length]) };
}

function naive([ours, theirs]) {
  const runs = [];
  for (let at = 0; at < ours.length; at++) {
    if (ours[at] === theirs[at]) continue;
    if (ours[at - 1] === theirs[at - 1]) runs.push([at, 0]);
    runs.at(-1)[1]++;
  }
  return { done: ours.length, bytes: runs.reduce((sum, [, length]) => sum + length, 0), runs };
}

test('the differences come whole and in order, in files and in memory', () => {
  const [PART, asFile] = [(1 << 21) + 1000, (bytes) => wholeFile(fakeFile(bytes))];
  const nearEdge = fc
    .tuple(fc.nat(3), fc.nat(2), fc.integer({ min: -3, max: 3 }))
    .map(([part, block, off]) => Math.max(0, part * PART + block * 2 ** 20 + off));
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(nearEdge, fc.constantFrom(1, 3, 6, PART + 7)), { minLength: 2, maxLength: 8 }),
      fc.constantFrom([asFile, asFile], [asFile, literal], [literal, asFile], [literal, literal]),
      async (changes, forms) => {
        const a = Buffer.alloc(3.5 * PART, 'a text of 23 characters');
        const bytes = [a, Buffer.from(a)];
        for (const [at, length] of changes) bytes[1].subarray(at, at + length).fill(0);
        const trees = forms.map((form, i) => form(bytes[i]));
        expect(await walked(bytes, trees)).toEqual(naive(bytes));
      },
    ),
    { numRuns: 12 },
  );
});
