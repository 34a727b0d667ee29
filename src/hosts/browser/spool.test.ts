import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { gap, literal } from '../../engine/document/piece';
import { concatAll } from '../../engine/document/tree';
import { chunksOf } from '../../engine/jobs/output';
import { spool } from './spool';

afterEach(() => vi.unstubAllGlobals());

test('chunks of any size come out whole and in order, though their buffer is used again', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(0, 1, 1000, 200_000, 1 << 18, 300_000), fc.boolean())),
      async (plan) => {
        const buffer = new Uint8Array(300_000);
        function* chunks() {
          for (const [i, [length, isBlob]] of plan.entries()) {
            const bytes = buffer.subarray(0, length).fill(i);
            yield isBlob ? new Blob([bytes]) : bytes;
          }
        }
        const expected = Buffer.concat(plan.map(([length], i) => Buffer.alloc(length, i)));
        const blob = await spool(chunks(), 0);
        expect(expected.equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
      },
    ),
    { numRuns: 40 },
  ));

test('thousands of small chunks make one Blob, and one more for the whole', async () => {
  let made = 0;
  vi.stubGlobal(
    'Blob',
    class extends Blob {
      constructor(...args) {
        super(...args);
        made++;
      }
    },
  );
  const blob = await spool(Array(4000).fill(new Uint8Array(16)), 0);
  expect([blob.size, made]).toEqual([64_000, 2]);
});

test('an image of thousands of small segments is written in one chunk', async () => {
  const tree = concatAll(Array.from({ length: 4000 }, () => [gap(8), literal(new Uint8Array(8))]).flat());
  const output = { kind: 'firmware', base: 0n, firmware: { format: 'ihex' } };
  const lines = [];
  for await (const chunk of chunksOf(tree, output, () => {}))
    lines.push(Buffer.from(chunk).toString().match(/\n/g)?.length);
  expect(lines).toEqual([4001]);
});
