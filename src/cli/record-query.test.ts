import fc from 'fast-check';
import { expect, test } from 'vitest';
import { file, nybble } from '../../test/command';
import { applyEdits } from '../engine/document/history';
import { fileSource, literal, wholeFile } from '../engine/document/piece';
import { readerOf } from '../engine/io/random-access';
import { MAX_SEPARATE, setInMatching } from '../engine/jobs/matching-changes';
import { orderedRowAt, orderedRows, orderRecords, scanOf } from '../engine/jobs/record-selection';
import { fromBytes } from '../hosts/node/library';

const FIELDS =
  'enum kind_t kind; int16_t qty; int64_t id; float x; char name[3]; struct { uint8_t low : 3; int8_t high : 5; } bits; uint8_t t [[scale(0.5, -10)]];';
const layoutWith = (more = '') =>
  `enum kind_t : uint8_t { IDLE, RUN, STOP };\n#pragma pack(1)\nstruct r { ${FIELDS} ${more} };`;
const FIXED = layoutWith();
const VARYING = layoutWith('uint8_t rest[kind];');

function bytesOf({ kind = 0, qty = 0, id = 0n, x = 0, name = '', bits = 0, t = 0 }, varies) {
  const bytes = Buffer.alloc(20 + (varies ? kind : 0));
  bytes[0] = kind;
  bytes.writeInt16LE(qty, 1);
  bytes.writeBigInt64LE(id, 3);
  bytes.writeFloatLE(x, 11);
  bytes.write(name, 15);
  bytes.set([bits, t], 18);
  return bytes;
}
const dataOf = (rows, varies = false) => Buffer.concat(rows.map((row) => bytesOf(row, varies)));
const tableOf = (text) => ({ placement: { source: { text }, start: 0, repeats: true }, path: [0] });

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

const anyRow = fc.record({
  kind: fc.nat(2),
  qty: fc.integer({ min: -300, max: 300 }),
  id: fc.tuple(fc.constantFrom(0n, 2n ** 62n, -(2n ** 62n)), fc.bigInt(-3n, 3n)).map(([a, b]) => a + b),
  x: fc.constantFrom(0, -0, 0.1, -2.5, Number.NaN, Infinity, -Infinity, 1e-40),
  name: fc.constantFrom('', 'a', 'ab', 'abc', 'B', 'é'),
  bits: fc.nat(255),
  t: fc.nat(255),
});
const FILTERS = {
  '': () => true,
  'qty > 9 && kind != 2': (r) => r.qty > 9 && r.kind !== 2,
  'kind == RUN || kind == "STOP"': (r) => r.kind > 0,
  'id > 4611686018427387904': (r) => r.id > 2n ** 62n,
  "x == 0.1 || name >= 'ab'": (r) => r.x === 0.1 || r.name >= 'ab',
  'bits.high < 0 && t > 20.5': (r) => r.bits > 127 && r.t / 2 - 10 > 20.5,
  '(kind & 1) == 0 && qty & 2': (r) => r.kind % 2 === 0 && (r.qty & 2) > 0,
  '(kind == 1) | (qty > 9)': (r) => r.kind === 1 || r.qty > 9,
  '_index % 3 == 1': (_, i) => i % 3 === 1,
  'qty / kind > -0x80000000': (r) => r.kind > 0,
};
const compare = (a, b, sign = 1) =>
  Number.isNaN(a) || Number.isNaN(b) ? Number.isNaN(a) - Number.isNaN(b) : sign * ((a > b) - (a < b));
const SORTS = {
  '': () => 0,
  id: (a, b) => compare(a.id, b.id),
  '-id': (a, b) => compare(a.id, b.id, -1),
  x: (a, b) => compare(a.x, b.x),
  '-x': (a, b) => compare(a.x, b.x, -1),
  '-name, qty': (a, b) => compare(a.name, b.name, -1) || compare(a.qty, b.qty),
  'name, -bits.low': (a, b) => compare(a.name, b.name) || compare(a.bits & 7, b.bits & 7, -1),
  '6 / kind': (a, b) => compare(6 / a.kind, 6 / b.kind),
};

test('the records come as from a plain filter and a stable sort, also through a temporary file', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(anyRow, { maxLength: 120, size: 'max' }),
      fc.constantFrom(...Object.keys(FILTERS)),
      fc.constantFrom(...Object.keys(SORTS)),
      fc.boolean(),
      fc.constantFrom(400, 1 << 16),
      async (rows, where, sort, varies, runSize) => {
        const table = { ...tableOf(varies ? VARYING : FIXED), query: { where, sort } };
        const scan = scanOf(literal(dataOf(rows, varies)), table, () => {});
        const numbers = [];
        for await (const chunk of scan.chunks((out) => out.push(scan.position), undefined, runSize))
          numbers.push(...chunk);
        const kept = [...rows.keys()].filter((i) => FILTERS[where](rows[i], i));
        expect(numbers).toEqual(kept.sort((a, b) => SORTS[sort](rows[a], rows[b])));
      },
    ),
    { numRuns: 80 },
  ));

test('entries longer than a page pass through the temporary file whole', async () => {
  const table = { ...tableOf('B'), query: { sort: '_[0]' } };
  const scan = scanOf(literal(Uint8Array.of(4, 1, 3, 0, 2)), table, () => {});
  const write = (out) => out.text(String(scan.position).repeat(100_000));
  let text = '';
  for await (const chunk of scan.chunks(write, undefined, 150_000)) text += Buffer.from(chunk);
  expect(text === [3, 1, 4, 2, 0].map((i) => String(i).repeat(100_000)).join('')).toBe(true);
});

const ROWS = [
  { kind: 1, qty: 5, name: 'ab' },
  { kind: 0, qty: 7, id: 2n ** 62n, x: Number.NaN },
  { kind: 2, qty: 6, name: 'Run' },
];
const decode = (...args) => nybble('decode', file('rows.bin', dataOf(ROWS)), '--layout', FIXED, ...args);

test('the command prints what it would with no query, less the rest and in order', async () => {
  expect((await decode('--where', 'true')).out).toBe((await decode('--records')).out);
  expect((await decode('--where', 'false')).out).toBe('[]\n');
  const [head, ...lines] = (await decode('--csv')).out.split('\r\n');
  const { out, err } = await decode('--csv', '--where', 'qty / kind', '--sort=-qty');
  expect(out).toBe([head, lines[2], lines[0], ''].join('\r\n'));
  expect(err).toContain('Left out 1 record for which the filter cannot be worked out. The first is record 1');
});

test('a format’s values, an array of numbers and a Kaitai enum can be asked about', async () => {
  const path = file('pairs.bin', '\x01\x02a\0\x03\x01b\0\x02\x09a\0');
  const printed = async (...args) => JSON.parse((await nybble('decode', path, '--layout', ...args)).out);
  expect(await printed('2B2s', '--where', '_[2] == "a"', '--sort', '-[1]')).toEqual([
    [2, 9, '6100'],
    [1, 2, '6100'],
  ]);
  expect(
    await printed('struct a { u8 v[6]; };', '--array', 'v', '--where', '_ < 9', '--sort', 'value'),
  ).toEqual([0, 1, 1, 2, 3]);
  const limited = 'struct a { u8 least; u8 most; u8 v[4]; };';
  expect(await printed(limited, '--array', 'v', '--where', '_ >= _root.least && _ <= _parent.most')).toEqual([
    1,
  ]);
  const kaitai =
    'meta: { id: a }\nseq: [{ id: k, type: u1, enum: e }, { id: r, size: 3 }]\nenums: { e: { 1: one, 3: three } }';
  expect(await printed(kaitai, '--where', 'k == e::three and r[0] == 1')).toEqual([
    { k: 'three', r: '016200' },
  ]);
});

test.each([
  [
    '--where',
    'kind > 0 && qyt > 1',
    'In the filter, column 13: There is no field “qyt”. Did you mean “qty”?',
  ],
  ['--where', 'qty = 5', 'column 5: An operator is expected here, not “=”. To compare, write =='],
  ['--where', '(qty = 1 and kind)', 'To compare, write =='],
  ['--where', '1 < qty < 6', 'column 9: Comparisons do not chain.'],
  ['--where', 'kind == 1 or 2', 'column 11: Each side of || needs a field.'],
  ['--where', 'qty > 1 || kind == 1 && 2', 'column 22: Each side of && needs a field.'],
  ['--where', 'kind == (RUN || STOP)', 'Each side of || needs a field.'],
  ['--where', 'kind & 1 == 0', 'column 6: A comparison is worked out before &. Add brackets'],
  ['--where', 'qty > 1 && (kind == 1 | 2)', 'worked out before |'],
  ['--where', '"name" == "ab"', 'is the same in every record'],
  ['--sort', '"qty"', 'The text “qty” is the same in every record.'],
  ['--sort', 'kind, -"qty"', 'column 7: The text “qty”'],
  ['--sort', '2', 'is the same in every record'],
  ['--where', 'bits.hihg', 'column 6: “bits” has no field “hihg”. Did you mean “high”?'],
  ['--where', 'high', 'Did you mean “bits.high”?'],
  ['--where', 'kind == "RUM"', 'Did you mean “RUN”?'],
  ['--where', 'name == 5', '“name” is text, and cannot be compared with a number.'],
  ['--where', ' ', '--where is empty.'],
  ['--sort', 'bits', 'In the sort, column 1: “bits” is a struct or an array'],
])('%s %s is refused before anything is printed', async (flag, text, message) => {
  const { status, out, err } = await decode('--csv', flag, text);
  expect([status, out]).toEqual([2, '']);
  expect(err).toContain(message);
});

test('the library filters and sorts, and refuses an option that it lacks', async () => {
  const document = fromBytes(dataOf(ROWS));
  const [first, second, third] = await all(document.records(FIXED));
  expect(await all(document.records(FIXED, { where: 'qty > 5', sort: 'qty' }))).toEqual([third, second]);
  expect(await all(document.records(FIXED, { where: 'name == "ab"' }))).toEqual([first]);
  await expect(all(document.records(FIXED, { filter: 'qty' }))).rejects.toThrow('no option “filter”');
  await expect(all(document.records(FIXED, { where: 1 }))).rejects.toThrow('must be a string');
});

test('the table’s rows keep their records’ numbers', async () => {
  const tree = literal(dataOf(ROWS));
  const table = tableOf(FIXED);
  const { blob, count, total } = await orderRecords(tree, {
    ...table,
    query: { where: 'qty > 5', sort: 'qty' },
  });
  const order = wholeFile(fileSource(blob, 'order'));
  const { rows } = orderedRows(tree, table, order, {
    rows: { start: 0, end: 9 },
    columns: { start: 1, end: 2 },
  });
  expect([count, total, rows.map(({ number, cells }) => `${number}: ${cells[0].text}`)]).toEqual([
    2,
    3,
    ['2: 6', '1: 7'],
  ]);
  expect([0, 20, 40].map((offset) => orderedRowAt(tree, table, order, true, offset))).toEqual([
    undefined,
    1,
    0,
  ]);
  await blob.close();
});

test.each([
  [30, false],
  [30, true],
  [3 * MAX_SEPARATE + 30, false],
  [3 * MAX_SEPARATE + 30, true],
])(
  'a field is set in the matching ones of %i records, and in no other (varying: %s)',
  async (length, varies) => {
    const rows = Array.from({ length }, (_, i) => ({ kind: i % 3, qty: i, t: i % 256 }));
    const tree = literal(dataOf(rows, varies));
    const change = { kind: 'set', column: 1, text: '-2', first: 0 };
    const { count, edits } = await setInMatching(
      tree,
      tableOf(varies ? VARYING : FIXED),
      'kind == RUN',
      change,
    );
    const steps = edits.toReversed().map(({ insert, ...range }) => ({
      ...range,
      insert: insert instanceof Uint8Array ? literal(insert) : wholeFile(fileSource(insert, 'changed')),
    }));
    const after = readerOf(applyEdits(tree, steps).tree);
    const wanted = dataOf(
      rows.map((row) => (row.kind === 1 ? { ...row, qty: -2 } : row)),
      varies,
    );
    expect(count).toBe(length / 3);
    expect(wanted.equals(after.read(0, after.length))).toBe(true);
    for (const { insert } of edits) await insert.close?.();
  },
);

test('a search prints the path, address and value of each field that matches', async () => {
  expect((await decode('--records', '--search', 'run')).out).toBe(
    '[0].kind\t0x00000000\tRUN\n[2].name\t0x00000037\tRun\n',
  );
  expect(JSON.parse((await decode('--search', 'bits.low', '--json')).out)).toEqual([
    { path: 'bits.low', address: '0x00000012', offset: 18, length: 1, text: '0' },
  ]);
  expect((await decode('--search', 'absent')).err).toContain('No field has the name or value “absent”');
});

test.each([false, true])('a search finds every hit in a long array (varying: %s)', async (varies) => {
  const rows = Array.from({ length: 1500 }, (_, i) => ({ kind: i % 3, qty: i % 700 }));
  const document = fromBytes(dataOf(rows, varies));
  const paths = async (text) =>
    (await all(document.findFields(varies ? VARYING : FIXED, text, { records: true }))).map(
      ({ path }) => path,
    );
  expect(await paths('0x63')).toEqual(['[99].qty', '[799].qty', '[1499].qty']);
  expect(await paths('QT')).toEqual(rows.map((_, i) => `[${i}].qty`));
});

test('a search goes on past a field that cannot be read, and says so', async () => {
  const warnings = [];
  const document = fromBytes(Uint8Array.of(7, 2, 7), { onWarning: (message) => warnings.push(message) });
  const hits = await all(document.findFields('struct a { u8 a; u8 far @ 99; u8 b; u8 c[9]; };', '7'));
  expect(hits.map(({ path }) => path)).toEqual(['a', 'c[0]']);
  const cut = fromBytes(Uint8Array.of(1, 7, 3, 7), { onWarning() {} });
  const inCut = await all(cut.findFields('struct a { u8 n; u8 v[n]; };', '7', { records: true }));
  expect(inCut.map(({ path }) => path)).toEqual(['[0].v[0]', '[1].v[0]']);
  expect(warnings.join()).toContain('Not every field could be searched. far:');
});
