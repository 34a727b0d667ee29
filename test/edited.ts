// Documents with a history of edits, and the plain arrays that they must equal.
import fc from 'fast-check';
import { gap, literal, repeat, transformed } from '../src/engine/document/piece';
import { concatAll, lengthOf, segmentsOf, splice } from '../src/engine/document/tree';
import { bytesOf } from './trees';

/** Few values, so that patterns occur by chance. */
export const fewBytes = (most, least = 0) =>
  fc
    .array(fc.constantFrom(0, 0x41, 0x61, 0x42, 0x14, 0xff), {
      minLength: least,
      maxLength: most,
      size: 'max',
    })
    .map((bytes) => Uint8Array.from(bytes));

/** Long stretches of this put what follows them at the edge of a cell or a block. */
const filler = fc
  .tuple(fc.constantFrom(1 << 18, 3 << 16, 1 << 20), fc.integer({ min: -40, max: 4 }))
  .map(([size, off]) => repeat(literal(Uint8Array.of(0x2e)), size + off));

export function editedTrees({ gaps = true, large = true } = {}) {
  const insert = fc.oneof(
    { weight: 5, arbitrary: fewBytes(30).map(literal) },
    fc.tuple(fewBytes(3, 1), fc.nat(60)).map(([bytes, length]) => repeat(literal(bytes), length)),
    fewBytes(20).map((bytes) => transformed(literal(bytes), { kind: 'nibbles' })),
    ...(gaps ? [fc.nat(9).map(gap)] : []),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(5), insert), { maxLength: 8 });
  return fc
    .tuple(fewBytes(60), edits, large ? fc.option(filler, { freq: 2 }) : fc.constant(null))
    .map(([start, all, lead]) => {
      let tree = literal(start);
      for (const [place, removed, inserted] of all) {
        const at = place % (lengthOf(tree) + 1);
        tree = splice(tree, at, Math.min(lengthOf(tree), at + removed), inserted);
      }
      return concatAll([lead, tree]);
    });
}

/** Each run of data, as its offset and its bytes. */
export const flatSegments = (tree) =>
  segmentsOf(tree).map(({ start, end }) => [start, Buffer.from(bytesOf(tree, start, end))]);
