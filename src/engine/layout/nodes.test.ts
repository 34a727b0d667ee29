import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonOf } from '../../../test/layouts';
import { bytesReader } from '../document/reader';
import { fromHex, toHex } from '../values/hex';
import { compile } from './compile';
import { Paused } from './field-node';
import { fieldsOn, marksOn } from './marks';
import { constant } from './model';
import { overlay, pathName } from './nodes';
import { follow } from './route';
import { RowList } from './rows';
import { encodeLeaf } from './write-back';

const u8 = { kind: 'number', type: 'u8', order: 'big' };
const name = (name) => ({ kind: 'name', name });
const equals = (left, value) => ({ kind: 'binary', operator: '==', left, right: constant(value) });
const struct = (...fields) => ({
  kind: 'struct',
  fields: fields.map(([name, type, more]) => ({ name, type, label: '', ...more })),
});
const array = (element, repeat) => ({ kind: 'array', element, label: '', repeat });
const on = (root, bytes) =>
  overlay({ root }, bytesReader(typeof bytes === 'string' ? fromHex(bytes) : bytes));
const packet = struct(['n', u8], ['body', array(u8, { by: 'count', count: name('n') })]);
const packets = struct(['all', array(packet, { by: 'end' })]);

test('conditions, counts, positions, sub-streams and computed values', () => {
  const root = struct(
    ['n', u8],
    ['absent', u8, { when: equals(name('n'), 9n) }],
    ['box', struct(['rest', array(u8, { by: 'end' })]), { size: name('n') }],
    ['list', array(u8, { by: 'condition', until: equals(name('_'), 0n) })],
    ['far', u8, { at: name('n') }],
    ['last', { kind: 'computed', value: { kind: 'element', of: name('list'), index: constant(1n) } }],
  );
  const node = on(root, '020A0B070800FF');
  expect(jsonOf(node)).toEqual({ n: 2n, box: { rest: [10n, 11n] }, list: [7n, 8n, 0n], far: 11n, last: 8n });
  expect(node.size).toBe(6);
});

test('a bit field is written without touching its neighbours', () => {
  const meaning = { as: 'enum', names: new Map([['ON', -2n]]) };
  const node = on(
    struct(['mode', { kind: 'bits', size: 2, order: 'little', shift: 6, width: 3, signed: true, meaning }]),
    'FFFF',
  );
  expect(toHex(encodeLeaf(node.child(0), 'ON'))).toBe('BFFF');
  expect(() => encodeLeaf(node.child(0), '4')).toThrow('-4 to 3');
});

test('the last of a hundred billion values is reached by reading only its bytes', () => {
  const reads = [];
  const reader = {
    length: 2 ** 40,
    read: (start, length) => reads.push(start) && new Uint8Array(length).fill(1),
  };
  const list = new RowList(overlay(compile({ text: '<B100000000000H' }), reader), {});
  expect(list.count).toBe(100_000_000_001);
  expect(list.rows(100_000_000_000, 5)).toMatchObject([{ name: '[100000000000]', text: '257' }]);
  expect(new Set(reads)).toEqual(new Set([199_999_999_999]));
});

test('a long walk pauses, and goes on where it stopped', () => {
  const root = on(packets, new Uint8Array(300_000).fill(2));
  root.evaluation.deadline = 0;
  expect(() => root.size).toThrow(Paused);
  const reached = Array.from({ length: 8 }, () => new RowList(root, { 0: true }).count);
  expect(reached[0]).toBeLessThan(100_001);
  expect(reached[7]).toBe(100_001);
});

test('rows, marks and positions agree with a plain walk, whatever is open', () => {
  const input = fc.array(fc.record({ size: fc.nat(4), open: fc.boolean(), inner: fc.boolean() }), {
    maxLength: 50,
    size: 'max',
  });
  fc.assert(
    fc.property(input, fc.nat(), (items, pick) => {
      const bytes = Uint8Array.from(items.flatMap(({ size }) => [size, ...Array(size).fill(7)]));
      const opened = { 0: true };
      const expected = ['0'];
      const owners = [];
      items.forEach(({ size, open, inner }, i) => {
        Object.assign(opened, { [`0.${i}`]: open, [`0.${i}.1`]: inner });
        const elements = Array.from({ length: size }, (_, k) => k);
        expected.push(
          `0.${i}`,
          ...(open ? [`0.${i}.0`, `0.${i}.1`, ...(inner ? elements.map((k) => `0.${i}.1.${k}`) : [])] : []),
        );
        owners.push(`all[${i}].n`, ...elements.map((k) => `all[${i}].body[${k}]`));
      });
      const root = on(packets, bytes);
      const list = new RowList(root, opened);
      const first = pick % expected.length;
      expect(list.count).toBe(expected.length);
      expect(list.rows(first, 9).map(({ path }) => path.join('.'))).toEqual(expected.slice(first, first + 9));
      expect(list.rowOf(follow(root, expected[first].split('.').map(Number)))).toBe(first);
      const start = pick % (bytes.length + 1);
      expect([...fieldsOn(root, { start, end: start + 3 })].map(pathName)).toEqual(
        owners.slice(start, start + 3),
      );
      const covered = marksOn(root, { start: 0, end: bytes.length }).reduce(
        (sum, mark) => sum + mark.end - mark.start,
        0,
      );
      expect(covered).toBe(bytes.length);
    }),
  );
});

test('data that ends early shows what fits, and names what does not', () => {
  const rows = new RowList(on(packets, '01070307'), { 0: true, 0.1: true, '0.1.1': true }).rows(0, 99);
  expect(rows.map((row) => row.fault ?? row.text).slice(1)).toEqual([
    '{1, […]}',
    '{3, […]}',
    '3',
    '[7, ?]',
    '7',
    'Needs 1 byte, and none is left.',
  ]);
});

test('runaway layouts meet a limit', () => {
  const loop = struct();
  loop.fields.push({ name: 'again', type: loop, label: '' });
  expect(() => on(loop, '00').size).toThrow('at most 100 deep');
  expect(() => on(struct(['none', array(struct(), { by: 'end' })]), '00').size).toThrow('take no bytes');
});
