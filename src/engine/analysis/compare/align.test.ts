import { expect, test } from 'vitest';
import { editedRecords, RECORD_KINDS } from '../../../../test/repetitive';
import { Aligner } from './align';

const BLOCK = 4096;

const side = (bytes) => ({
  length: bytes.length,
  blocks: (async function* () {
    for (let at = 0; at < bytes.length; at += BLOCK) yield bytes.subarray(at, at + BLOCK);
  })(),
});

/** It also checks that the stretches cover both sides, in order. */
async function differences(a, b, reach) {
  const found = [];
  const at = { a: 0, b: 0 };
  for await (const stretch of new Aligner(side(a), side(b), reach).stretches()) {
    expect(stretch).toMatchObject(at);
    if (stretch.only !== 'b') at.a += stretch.length;
    if (stretch.only !== 'a') at.b += stretch.length;
    const isUnlike = (i) => i >= 0 && a[stretch.a + i] !== b[stretch.b + i];
    if (stretch.only) found.push(stretch);
    else
      for (let i = 0; i < stretch.length; i++)
        if (isUnlike(i) && !isUnlike(i - 1)) found.push({ a: stretch.a + i });
  }
  expect(at).toEqual({ a: a.length, b: b.length });
  return found;
}

const KINDS = Object.keys(RECORD_KINDS);

test.each(KINDS)('one record put in or taken out is one difference: %s', async (kind) => {
  for (let seed = 1; seed <= 4; seed++) {
    const pair = editedRecords(kind, seed, { count: seed > 1 ? 30 : 2500, edits: 1, apart: 1 });
    expect(await differences(...pair)).toHaveLength(1);
  }
});

test.each(KINDS.filter((kind) => kind !== 'a sparse table'))(
  'several, near or far, are at most one each: %s',
  async (kind) => {
    for (const apart of [3, 10, 150])
      expect(await differences(...editedRecords(kind, apart, { count: 700, edits: 4, apart }))).toSatisfy(
        (found) => found.length > 0 && found.length <= 4,
      );
  },
);

test('an insertion is one difference wherever it lies against the blocks and the sight', async () => {
  const a = Buffer.from('the same old record\n'.repeat(1500));
  for (const at of [0, 4080, 4100, 8180, 8200, 9200, 29_980, 30_000]) {
    const b = Buffer.concat([a.subarray(0, at), Buffer.from('the same new one\n'), a.subarray(at)]);
    expect(await differences(a, b, 8192)).toEqual([{ a: at, b: at, length: 17, only: 'b' }]);
  }
});

test('scattered changes among zeros stay changes', async () => {
  const b = Buffer.alloc(5000);
  for (const at of [100, 104, 130, 900, 2000, 2003]) b[at] = 1;
  expect(await differences(Buffer.alloc(5000), b)).toEqual(
    [100, 104, 130, 900, 2000, 2003].map((a) => ({ a })),
  );
});

test('every line may change its length', async () => {
  const lines = (unit) =>
    Buffer.from(
      Array.from(
        { length: 600 },
        (_, i) => `${(i * 7919).toString(36)} reads ${i * i} at gate ${i} ${unit}\n`,
      ).join(''),
    );
  expect(await differences(lines('V'), lines('mV'))).toHaveLength(600);
});
