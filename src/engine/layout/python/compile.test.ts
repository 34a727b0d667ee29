import { describe, expect, test } from 'vitest';
import { hasCases, readJsonCase } from '../../../../test/cases';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { fromHex, toHex } from '../../values/hex';
import { attempt } from '../../values/input-error';
import { alternativesOf } from '../compile';
import { fitOf } from '../fit';
import { membersOf } from '../json';
import { leafText } from '../leaves';
import { encodeLeaf } from '../write-back';
import { compilePython } from './compile';

describe.skipIf(!hasCases)('formats checked against CPython', () => {
  const { valid, invalid } = hasCases ? readJsonCase('python-struct.json') : { valid: [], invalid: [] };
  const FLOATS = { nan: 'NaN', inf: 'Infinity', '-inf': '-Infinity' };

  test.each(valid)('$format', ({ format, size, hex, values }) => {
    const root = overlayOn(format, hex);
    expect(root.size).toBe(size);
    const expected = values.map((value) => {
      if (typeof value !== 'string') return value.hex ?? value;
      return FLOATS[value] ?? (/^-?\d+$/.test(value) ? BigInt(value) : Number(value));
    });
    expect(jsonOf(root)).toEqual(expected);

    // Writing back the text that a field shows leaves its value as it was.
    const bytes = fromHex(hex);
    for (const node of membersOf(root)) bytes.set(encodeLeaf(node, leafText(node).text), node.start);
    expect(jsonOf(overlayOn(format, toHex(bytes)))).toEqual(expected);
  });

  test.each(invalid)('%j is refused', (format) => {
    expect(attempt(() => compilePython(format)).fault.at).toBeLessThan(format.length);
  });
});

test.each([
  ['>i3I', '00000003000000010000000200000003', [3n, 1n, 2n, 3n]],
  ['bl', 'FF00000000000000FEFFFFFFFFFFFFFF', [-1n, -2n]],
  ['<l?c2s0s3p', 'FEFFFFFF02414243054445', [-2n, true, '41', '4243', '', '4445']],
  ['<efd', '003C00000080000000000000F87F', [1, -0, 'NaN']],
  ['<f x', 'CDCCCC3D00', [Math.fround(0.1)]],
])('%s', (format, hex, values) => expect(jsonOf(overlayOn(format, hex))).toEqual(values));

test.each([
  ['<HZ', 2, 'not a format code'],
  ['<2 H', 2, 'no space'],
  ['<H12', 2, 'needs a code'],
  ['H>H', 1, 'first character'],
  ['<P', 1, 'native mode'],
  [`<${'9'.repeat(400)}H`, 1, 'at most 1 PiB'],
  ['B'.repeat(2001), 2000, '2,000 codes'],
])('a bad format is marked where it is wrong (%#)', (format, at, message) => {
  expect(attempt(() => compilePython(format)).fault).toMatchObject({
    at,
    message: expect.stringContaining(message),
  });
});

test('a size mismatch is explained, with the format that fits', () => {
  expect(
    fitOf(overlayOn('BHf', '01020304050607'), undefined, () => alternativesOf({ text: 'BHf' })),
  ).toMatchObject({
    text: 'Needs 8 bytes, with 1 of padding, but the data has 7. The field [2] is cut off.',
    alternatives: [{ label: '<BHf' }],
  });
});

test('a string that is too long is refused, and a shorter one is padded', () => {
  const [field] = membersOf(overlayOn('<4s', '01020304'));
  expect(() => encodeLeaf(field, 'myapp-0.0.1')).toThrow('takes 11 bytes. This field holds 4');
  expect(toHex(encodeLeaf(field, "b'A\\xff'"))).toBe('41FF0000');
});
