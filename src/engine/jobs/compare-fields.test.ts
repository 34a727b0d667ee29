import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../test/host';
import { describeChange } from '../analysis/compare/field-rows';
import { gap, literal } from '../document/piece';
import { concatAll } from '../document/tree';
import { fromHex } from '../values/hex';
import { fieldChanges } from './compare-fields';

const NAMES = ['A', 'B'];
const treeOf = (hex) => (typeof hex === 'string' ? literal(fromHex(hex.replaceAll(' ', ''))) : hex);

async function lines(text, a, b, { aligned, ...place } = {}) {
  const placement = { source: { text }, start: 0, ...place };
  const { changes, remarks } = await fieldChanges(
    treeOf(a),
    treeOf(b),
    aligned ? undefined : 0,
    placement,
    NAMES,
  );
  return [...changes.map((change) => describeChange(change, NAMES)), ...remarks];
}

test('values, padding and bytes in no field are all told', async () => {
  const text = 'struct s { uint8_t mode; float gain; };';
  expect(await lines(text, '00 01 000000 0000803E 00', '09 01 00AA00 0000003F 0708', { start: 1 })).toEqual([
    '1 byte in no field: 00 → 09',
    'padding (1 byte): 00 → AA',
    'gain: 0.25 → 0.5',
    '1 byte in no field: 00 → 07',
    '1 byte in no field only in B: 08',
  ]);
});

test('bit fields are told apart, and from the bits that none has', async () => {
  expect(await lines('struct s { uint8_t on : 1, level : 3; };', '03', '85')).toEqual([
    'level: 1 → 2',
    'unused bits (1 byte): 00 → 80',
  ]);
});

test('a field is paired with its namesake after one of another size', async () => {
  const text = 'struct s { uint8_t n; char name[n]; struct { uint8_t x; } inner; };';
  expect(await lines(text, '02 6162 05', '03 616263 06')).toEqual([
    'n: 2 → 3',
    'name: ab → abc',
    'inner.x: 5 → 6',
  ]);
});

test('aligned, an inserted record is one difference', async () => {
  const record = (id, value = 0) => Buffer.from([id, value, 0, 0]).toString('hex');
  const a = Array.from({ length: 60 }, (_, id) => record(id));
  const b = a.with(40, record(40, 9)).toSpliced(10, 0, record(99, 1));
  const text = 'struct r { uint8_t id, value; uint16_t rest; };';
  expect(await lines(text, a.join(''), b.join(''), { repeats: true, aligned: true })).toEqual([
    '[10] only in B: {99, 1, 0}',
    '[40].value: 0 → 9',
  ]);
});

test('what does not fit is said, and compared as bytes', async () => {
  expect(await lines('struct s { uint16_t x, y; };', '0100 0200', '0100 03')).toEqual([
    'y (1 byte): 02 → 03',
    'y (1 byte) only in A: 00',
    expect.stringMatching(/^The layout does not fit B\. y: Needs 2 bytes/),
  ]);
});

test('records go on after a large gap', async () => {
  const image = (last) => concatAll([treeOf('0100'), gap(2 ** 30), treeOf(last)]);
  expect(await lines('struct r { uint16_t x; };', image('0200'), image('0300'), { repeats: true })).toEqual([
    `[${2 ** 29 + 1}].x: 2 → 3`,
  ]);
});

const LAYOUTS = [
  '<BhI3s',
  'struct s { uint8_t a : 3, : 2, b : 1; uint32_t c : 9; bool d; char e[5]; double f; };',
  'struct s { uint8_t n; struct { uint8_t k; uint16_t v[k & 3]; } items[n & 3]; union { uint8_t p; uint32_t q; }; };',
  `meta: {id: k, endian: le}
seq: [{id: a, type: b3}, {id: b, type: b7}, {id: w, size: 6, type: t}, {id: z, type: u1, if: a > 3}]
instances: {far: {pos: a + 20, type: u2}}
types: {t: {seq: [{id: x, type: u2}]}}`,
];

test('no byte that differs is dropped, and equal documents have no differences', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...LAYOUTS),
      fc.uint8Array({ minLength: 1, maxLength: 200, size: 'max' }),
      fc.nat(),
      fc.nat(7),
      fc.boolean(),
      async (text, bytes, place, bit, repeats) => {
        const placement = { source: { text }, start: 0, repeats };
        const changesTo = async (other) =>
          (await fieldChanges(literal(bytes), literal(other), 0, placement, NAMES)).changes;
        const at = place % bytes.length;
        const changes = await changesTo(bytes.with(at, bytes[at] ^ (1 << bit)));
        expect(changes.some(({ a }) => a.start <= at && at < a.end)).toBe(true);
        expect(await changesTo(bytes)).toEqual([]);
      },
    ),
    { numRuns: 120 },
  ));
