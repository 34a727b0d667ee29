import { expect, test } from 'vitest';
import '../../../test/host';
import { literal, repeat } from '../document/piece';
import { concatAll } from '../document/tree';
import { measureBands, sampleBands } from './overview-jobs';

test('bands have the entropy and the kinds of their bytes, sampled or measured', async () => {
  const patterns = [[0], [0x41, 0xff], [...Array(256).keys()]];
  const tree = concatAll(patterns.map((bytes) => repeat(literal(Uint8Array.from(bytes)), 3 << 18)));
  const bands = [];
  await measureBands(
    tree,
    3,
    (more) => bands.push(...more),
    () => {},
  );
  expect(bands.map(({ entropy }) => 8 * entropy)).toEqual([0, 1, 8]);
  expect(bands[1].kinds).toEqual([0, 0.5, 0, 0, 0, 0.5]);
  expect(sampleBands(tree, 3, { start: 0, end: 3 }, 4096)).toEqual(bands);
});
