import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex, toHex } from './hex';
import { attempt } from './input-error';
import { VALUE_TYPES, valueType } from './types';

describe.each([
  ['u16', 'big', 'D400', '54272'],
  ['u16', 'little', 'D400', '212'],
  ['i24', 'little', 'FEFFFF', '-2'],
  ['u32', 'CDAB', '56781234', '305419896'],
  ['u32', 'BADC', '34127856', '305419896'],
  ['u48', 'big', '010000000000', '1099511627776'],
  ['i128', 'big', `80${'00'.repeat(15)}`, '-170141183460469231731687303715884105728'],
  ['f16', 'big', '7BFF', '65500'],
  ['f16', 'big', '0001', '6e-8'],
  ['bf16', 'big', '4049', '3.14'],
  ['f32', 'big', '3DCCCCCD', '0.1'],
  ['f32', 'big', '7F7FFFFF', '3.4028235e+38'],
  ['f32', 'big', '00000001', '1e-45'],
  ['f32', 'big', '80000000', '-0'],
  ['f32', 'big', 'FF800000', '-Infinity'],
  ['f32', 'big', '7FC00000', 'NaN'],
  ['f32', 'big', 'FF800001', '-NaN(0x1)'],
  ['f32', 'CDAB', '00003F80', '1'],
  ['f64', 'CDAB', '2D18544421FB4009', '3.141592653589793'],
  ['f80', 'big', '400EAC44000000000000', '44100'],
  ['f80', 'big', '4000C90FDAA22168C235', '3.1415926535897932385'],
  ['f80', 'big', '40000000000000000001', 'invalid(0x40000000000000000001)'],
  ['f128', 'big', '3FFB999999999999999999999999999A', '0.1'],
  ['f128', 'big', '4000921FB54442D18469898CC51701B8', '3.1415926535897932384626433832795028'],
  ['binary', 'big', '05', '00000101'],
  ['ULEB128', 'big', 'E58E26', '624485'],
  ['SLEB128', 'big', 'C0BB78', '-123456'],
  ['UTF-8', 'big', 'C3A9', 'é U+00E9'],
  ['UTF-8', 'big', '0A', 'U+000A'],
  ['UTF-16', 'little', '3DD800DE', '😀 U+1F600'],
  ['IPv4', 'big', 'A86C7216', '168.108.114.22'],
  ['GUID', 'little', '28732AC11FF8D211BA4B00A0C93EC93B', 'c12a7328-f81f-11d2-ba4b-00a0c93ec93b'],
  ['Unix 32', 'big', '7FFFFFFF', '2038-01-19 03:14:07Z'],
  ['Unix 32', 'big', 'FFFFFFFF', '1969-12-31 23:59:59Z'],
  ['Unix ms', 'big', 'FFFFFFFFFFFFFFFF', '1969-12-31 23:59:59.999Z'],
  ['FILETIME', 'big', '019DB1DED53E8001', '1970-01-01 00:00:00.0000001Z'],
  ['DOS time', 'little', '7DBF9F27', '1999-12-31 23:59:58'],
])('%s %s %s', (name, order, hex, text) => {
  test('reads', () =>
    expect(valueType(name).read(fromHex(hex), order)).toMatchObject({ text, size: hex.length / 2 }));
  test('writes', () => expect(toHex(valueType(name).write(text, order))).toBe(hex));
});

test.each([
  ['i16', '40000', '-32768 to 32767'],
  ['u16', '1.5', '0 to 65535'],
  ['u8', '-1', '0 to 255'],
  ['u8', '', 'not a whole number'],
  ['f16', '65520', '6e-8 to 65500'],
  ['f32', '1e-46', '1e-45 to 3.4028235e+38'],
  ['f64', '1e999999999', 'does not fit'],
  ['f64', '1,5', 'not a number'],
  ['Unix 32', '2040-01-01', '1901-12-13 20:45:52Z to 2038-01-19 03:14:07Z'],
  ['Unix 32', '2023-02-30', 'not in the calendar'],
  ['Unix 32', '2023-02-03 00:00:00.5', 'steps of 1 s'],
  ['DOS time', '1999-12-31 23:59:59', 'even seconds'],
  ['IPv4', '1.2.3.256', '0 to 255'],
  ['UTF-8', 'U+D800', 'U+10FFFF'],
  ['UTF-8', 'B U+0041', 'is not U+0041'],
])('%s refuses %j', (name, text, message) => {
  expect(() => valueType(name).write(text, 'big')).toThrow(message);
});

test('a time zone moves the time to UTC', () => {
  expect(toHex(valueType('Unix 32').write('1970-01-01T02:30:00+02:30', 'big'))).toBe('00000000');
});

test.each(VALUE_TYPES.filter((type) => !type.name.endsWith('LEB128')))(
  '$name text writes the same bytes',
  (type) => {
    const orders = fc.constantFrom(...(type.orders.length ? type.orders : ['big']));
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x21, 0x7f, 0x80, 0xff), fc.constant(0));
    let read = 0;
    fc.assert(
      fc.property(fc.array(byte, { minLength: 16, maxLength: 16 }), orders, (list, order) => {
        const bytes = Uint8Array.from(list);
        const { value } = attempt(() => type.read(bytes, order));
        if (!value) return;
        read++;
        expect(type.write(value.text, order)).toEqual(bytes.slice(0, value.size));
      }),
      { numRuns: 400 },
    );
    expect(read).toBeGreaterThan(5);
  },
);

test('f64 prints and rounds as JavaScript does', () => {
  const f64 = valueType('f64');
  const bytesOf = (number) => new Uint8Array(Float64Array.of(number).buffer);
  fc.assert(
    fc.property(fc.double({ noNaN: true }), (number) => {
      expect(f64.read(bytesOf(number), 'little')).toEqual({
        text: Object.is(number, -0) ? '-0' : String(number),
        number,
        size: 8,
      });
    }),
    { numRuns: 3000 },
  );
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 30n), fc.integer({ min: -320, max: 270 }), (digits, scale) => {
      expect(f64.write(`${digits}e${scale}`, 'little')).toEqual(bytesOf(Number(`${digits}e${scale}`)));
    }),
    { numRuns: 1000 },
  );
});

test('no f32 has a shorter text than the one printed', () => {
  fc.assert(
    fc.property(fc.float({ noNaN: true, noDefaultInfinity: true, min: 2 ** -149 }), (number) => {
      const { text } = valueType('f32').read(new Uint8Array(Float32Array.of(number).buffer), 'little');
      const digits = text.replace(/e.*|\./g, '').replace(/^0+|0+$/g, '').length;
      expect(Math.fround(Number(text))).toBe(number);
      if (digits > 1) expect(Math.fround(Number(number.toPrecision(digits - 1)))).not.toBe(number);
    }),
    { numRuns: 3000 },
  );
});

test('a decimal is rounded once, not by way of a double', () => {
  expect(toHex(valueType('f32').write('1.00000005960464477539062500000001', 'big'))).toBe('3F800001');
});
