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

const READING = 'struct r { uint16_t id; int16_t v; float gain; };';
const NOTE = 'struct r { uint16_t id; int16_t v; uint8_t n; uint8_t text[n]; };';
const readings = (count, first = 0) =>
  Array.from({ length: count }, (_, i) => ({ id: first + i, v: ((first + i) * 7) % 5 }));

function recordOf(text, { id, v }) {
  const tail = text === READING ? [0, 0, 0x80, 0x3e] : [id % 4, ...Array(id % 4).fill(0x61)];
  return [id & 255, id >> 8, v & 255, v >> 8, ...tail];
}

function alignedLines(text, a, b) {
  const tree = (records) => literal(Uint8Array.from(records.flatMap((each) => recordOf(text, each))));
  return lines(text, tree(a), tree(b), { repeats: true, aligned: true });
}

test('aligned, a gap that the bytes put inside a record is told at its edge', async () => {
  const a = readings(200);
  const b = a.toSpliced(50, 0, { id: 999, v: 1 });
  expect(await alignedLines(READING, a, b.toSpliced(101, 0, { id: 998, v: 1 }))).toEqual([
    '[50] only in B: {999, 1, 0.25}',
    '[101] only in B: {998, 1, 0.25}',
  ]);
  expect(await alignedLines(READING, a, b.toSpliced(101, 1))).toEqual([
    '[50] only in B: {999, 1, 0.25}',
    '[100] only in A: {100, 0, 0.25}',
  ]);
  expect(await alignedLines(READING, a, readings(200, 1))).toEqual([
    '[0] only in A: {0, 0, 0.25}',
    '[199] only in B: {200, 0, 0.25}',
  ]);
});

test.each([20, 60])('aligned, a long run of records put in at %i moves no other', async (at) => {
  const a = readings(60);
  const b = a.with(19, { id: 19, v: 77 }).toSpliced(at, 0, ...readings(300, 5000));
  for (const text of [READING, NOTE])
    for (const found of [await alignedLines(text, a, b), await alignedLines(text, b, a)]) {
      expect(found).toHaveLength(301);
      expect(found.filter((line) => !/only in .: \{5\d{3},/.test(line))).toEqual([
        expect.stringMatching(/^\[19\]\.v: /),
      ]);
    }
});

test('aligned, records put in, taken out and changed are told, and no others', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(READING, NOTE),
      fc.array(fc.tuple(fc.constantFrom('insert', 'delete', 'change'), fc.nat(120)), { maxLength: 8 }),
      async (text, edits) => {
        const a = readings(120);
        const b = [...a];
        for (const [i, [kind, place]] of edits.entries()) {
          const at = place % b.length;
          if (kind === 'insert') b.splice(place, 0, { id: 990 + i, v: 1 });
          else if (kind === 'delete') b.splice(at, 1);
          else b[at] = { ...b[at], v: 70 + i };
        }
        const found = await alignedLines(text, a, b);
        const indices = (pattern) =>
          new Set(found.flatMap((line) => pattern.exec(line)?.[1] ?? []).map(Number));
        const onlyA = indices(/^\[(\d+)\] only in A/);
        const onlyB = indices(/^\[(\d+)\] only in B/);
        // What only B has goes by B's numbers.
        const changed = indices(/^\[(\d+)\]\.(?!\S+ only in B)/);
        const ours = a.filter((_, i) => !onlyA.has(i));
        const theirs = b.filter((_, i) => !onlyB.has(i));
        expect(theirs).toHaveLength(ours.length);
        expect(ours.filter((each, i) => each !== theirs[i]).map(({ id }) => id)).toEqual([...changed]);
        expect(onlyA.size + onlyB.size + changed.size).toBeLessThanOrEqual(edits.length);
        expect(found.filter((line) => !line.startsWith('['))).toEqual([]);
      },
    ),
    { numRuns: 60, seed: 17 },
  ));

test('aligned, a changed last record is found past a long insertion', async () => {
  const a = readings(60);
  const b = a.with(59, { id: 59, v: 77 }).toSpliced(59, 0, ...readings(100, 5000));
  expect((await alignedLines(READING, a, b)).slice(100)).toEqual(['[59].v: 3 → 77']);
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
  'meta: {id: k}\nseq: [{id: r, type: t, repeat: expr, repeat-expr: 9}]\ntypes: {t: {seq: [{id: x, type: b3}]}}',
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
      fc.constantFrom(0, undefined),
      async (text, bytes, place, bit, repeats, shift) => {
        const placement = { source: { text }, start: 0, repeats };
        const changesTo = async (other) =>
          (await fieldChanges(literal(bytes), literal(other), shift, placement, NAMES)).changes;
        const at = place % bytes.length;
        const changes = await changesTo(bytes.with(at, bytes[at] ^ (1 << bit)));
        // An alignment may tell the same change at another place.
        expect(changes.some(({ a }) => shift === undefined || (a.start <= at && at < a.end))).toBe(true);
        expect(await changesTo(bytes)).toEqual([]);
      },
    ),
    { numRuns: 120 },
  ));
