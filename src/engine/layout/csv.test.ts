import { expect, test } from 'vitest';
import { joinedText } from '../../../test/writing';
import { valuesToBytes } from '../analysis/converting';
import { NumberArray } from '../analysis/numbers/array';
import { listWriter } from '../analysis/numbers/lists';
import { bytesReader } from '../document/reader';
import { fromHex, toHex } from '../values/hex';
import { compile } from './compile';
import { toCsv } from './csv';
import { overlay } from './nodes';
import { pack } from './pack';

function rowsOf(text, hex, options) {
  const records = overlay(compile({ text }), bytesReader(fromHex(hex)), { repeats: true }).child(0);
  return joinedText(toCsv(records, () => {}, options))
    .trim()
    .split('\r\n')
    .slice(1);
}

test.each([
  ['>e', 'FC01', '-NaN(0x1)'],
  ['>fd', '7F800001FFF8000000000000', 'NaN(0x1),-NaN'],
  ['>F', 'FFC000073F800000', '-NaN(0x400007),1'],
  ['struct [[big]] a { float x [[scale(2, 1)]]; };', 'FF800002', '-NaN(0x2)'],
  ['struct [[big, packed]] a { u8 n; float v[n]; };', '02FF8000023F800000', '2,"[""-NaN(0x2)"", 1.0]"'],
])('a NaN in %s keeps its bits through CSV and packing', (text, hex, row) => {
  expect(rowsOf(text, hex)).toEqual([row]);
  const unquoted = row.replace(/"(\[.*\])"/, '$1').replaceAll('""', '"');
  expect(toHex(pack(compile({ text }), text === '>F' ? `[[${row}]]` : unquoted))).toBe(hex);
});

test.each([1, 2])('a NaN among numbers scaled by %i keeps its bits through CSV and Convert', (scale) => {
  const hex = '7F800001FFC00000';
  const array = new NumberArray({ type: 'f32', order: 'big', skip: 0, channels: 1, scale, offset: 0 }, 8);
  const text = listWriter(array, 'CSV').frames(fromHex(hex), 0, 2);
  expect(text).toBe('NaN(0x1)\r\n-NaN');
  expect(toHex(valuesToBytes(text, 'f32', 'big', 'separator').bytes)).toBe(hex);
});

test.each(['struct a { char s[4]; };', 'struct a { cstring s; };'])(
  'the apostrophe can be left out: %s',
  (text) => {
    expect(rowsOf(text, '3D312C00')).toEqual([`"'=1,"`]);
    expect(rowsOf(text, '3D312C00', { guardsText: false })).toEqual(['"=1,"']);
  },
);
