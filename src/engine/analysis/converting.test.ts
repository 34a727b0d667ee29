import { expect, test } from 'vitest';
import { toHex } from '../values/hex';
import { bytesToValues, commaReadings, valuesToBytes } from './converting';

const convert = (text, type = 'automatic', order = 'big') =>
  valuesToBytes(text, type, order, commaReadings(text)[0]);

test.each([
  ['65537', 'automatic', '010001'],
  ['-129', 'automatic', 'FF7F'],
  ['128', 'fewest bytes, signed', '0080'],
  ['[1, 0x100, 0b11]', 'automatic', '000101000003'],
  [String(2n ** 200n), 'fewest bytes', `01${'00'.repeat(25)}`],
  ['1,5\r\n2,25\r\n', 'f16', '3E004080'],
  ['1,234\n5', 'u16', '04D20005'],
  ['1,5', 'u8', '0105'],
  ['168.108.114.22', 'automatic', 'A86C7216'],
  ['1970-01-02 00:00:00', 'Unix 32', '00015180'],
  ['é b', 'automatic', 'C3A92062'],
  ['-0.5', 'Q1.7', 'C0'],
  ['1234', 'bcd16', '1234'],
  ['1.5E+3', 'u16', '05DC'],
  ['1.5f', 'automatic', '3FC00000'],
  ['2001:db8::1', 'automatic', `20010DB8${'00'.repeat(11)}01`],
  ['::ffff:1.2.3.4', 'IPv6', `${'00'.repeat(10)}FFFF01020304`],
])('%j as %s', (text, type, hex) => {
  const converted = convert(text, type);
  expect(toHex(converted.bytes)).toBe(hex);
  if (/fewest/.test(converted.type) && text.includes(',')) return;
  expect(
    toHex(convert(bytesToValues(converted.bytes, converted.type, 'big').text, converted.type).bytes),
  ).toBe(hex);
});

test('an ambiguous comma has all its readings', () => {
  expect(['1,5', '1,234', '1, 5', '1,2,3', '0,5'].map(commaReadings)).toEqual([
    ['separator', 'decimal mark'],
    ['separator', 'thousands mark', 'decimal mark'],
    ['separator'],
    ['separator'],
    ['decimal mark', 'separator'],
  ]);
});

test('a rounded value says what is stored, and an exact one says nothing', () => {
  expect(convert('0.1', 'f32').remarks).toEqual(['0.1 is stored as 0.100000001490116119384765625.']);
  expect(convert('16777217', 'f32').remarks).toEqual(['16777217 is stored as 16777216.']);
  expect(convert('1.50e3', 'f16').remarks).toEqual([]);
});

test('what does not fit is refused at its place, and leftovers are stated', () => {
  expect(() => convert('1, 40000', 'i16')).toThrow(
    expect.objectContaining({ at: 3, message: expect.stringContaining('-32768 to 32767') }),
  );
  expect(() => convert('1', 'Q1.15')).toThrow('-1 to 0.99997');
  expect(bytesToValues(Uint8Array.of(0, 1, 2), 'u16', 'big')).toMatchObject({
    text: '1',
    remarks: [expect.stringContaining('1 byte left over')],
  });
});

test('what was passed over or rounded is said', () => {
  expect(convert('1\n\n3', 'u8').remarks).toContain('Empty cells were skipped.');
  expect(convert('0.1', 'f80').remarks[0]).toMatch(/stored as 0\.1000000000000000000013552527/);
});
