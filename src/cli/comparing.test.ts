import { expect, test } from 'vitest';
import { file, nybble } from '../../test/command';
import { fromBytes } from '../hosts/node/library';

const LAYOUT = 'struct s { uint32_t id; float gain; };';
const BYTES = ['010000000000803e', '010000000000003f', '020000000000003f'].map((hex) =>
  Buffer.from(hex, 'hex'),
);
const [a, b, c] = BYTES.map((bytes, i) => file(`${i}.bin`, bytes));
const ROW = { kind: 'changed', field: 'gain', from: '0.25', to: '0.5', a: 4, b: 4, lengthA: 4, lengthB: 4 };
const PLACE = { offset: 4, type: 'f32', order: 'little', values: [0.25, 0.5, 0.5] };

test('compare --layout lists fields', async () => {
  expect(await nybble('compare', a, b, '--layout', LAYOUT)).toMatchObject({
    status: 1,
    out: expect.stringMatching(/^0x0*4 {2}gain: 0\.25 → 0\.5\n$/),
  });
  expect(JSON.parse((await nybble('compare', a, b, '-l', LAYOUT, '--json')).out)).toMatchObject([ROW]);
  expect(await nybble('compare', a, a, '-l', LAYOUT, '--records')).toMatchObject({ status: 0, out: '' });
});

test('narrow lists places, and says how the count fell', async () => {
  const { out, err } = await nybble('narrow', a, b, c, '--steps', 'up,same', '--values', '0.25,,', '--json');
  expect(JSON.parse(out)).toContainEqual(PLACE);
  expect(err).toContain('Places left after each file');
});

test.each([
  [['compare', a, b, '--records'], '--records goes with --layout'],
  [['compare', a, b, '--layout', 'struct s { what x; };'], 'what'],
  [['narrow', a, b, c], 'Say what happened'],
  [['narrow', a, b, c, '--steps', 'up'], '3 files need 2 steps'],
  [['narrow', a, b, '--steps', 'sideways'], '“sideways” is not a step'],
  [['narrow', a, b, '--values', ',300', '--type', 'u8'], 'The value for file 2'],
  [['narrow', a, b, '--values', 'many,'], 'The value for file 1'],
])('bad options are refused: %#', async (args, words) => {
  expect(await nybble(...args)).toMatchObject({ status: 2, out: '', err: expect.stringContaining(words) });
});

async function all(rows) {
  const list = [];
  for await (const row of rows) list.push(row);
  return list;
}

test('the library gives the same', async () => {
  const [first, ...later] = BYTES.map((bytes) => fromBytes(bytes));
  expect(await all(first.compareFields(later[0], LAYOUT))).toMatchObject([ROW]);
  expect(await all(first.compare(first.insert(4, Uint8Array.of(9)), { aligned: true }))).toEqual([
    { kind: 'only in B', a: 4, b: 4, length: 1 },
  ]);
  const narrowed = await first.narrow(later, {
    steps: ['up', 'same'],
    values: [0.25, null, null],
    type: 'f32',
  });
  expect(narrowed).toEqual({ counts: [1, 1, 1], places: [PLACE] });
  await expect(first.narrow([BYTES[1]], { steps: ['up'] })).rejects.toThrow('one that this library made');
});
