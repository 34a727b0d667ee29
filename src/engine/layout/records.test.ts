import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonOf, overlayOn } from '../../../test/layouts';
import { joinedText } from '../../../test/writing';
import { literal, transformed } from '../document/piece';
import { treeReader } from '../document/read';
import { bytesReader } from '../document/reader';
import { FLOAT_FORMATS, formatFloat } from '../values/float';
import { quickFloatText } from '../values/float-text';
import { fromHex, toHex } from '../values/hex';
import { addField } from './add-field';
import { compile } from './compile';
import { toCsv } from './csv';
import { fixedSize } from './fixed-size';
import { toJson } from './json';
import { overlay } from './nodes';
import { pack } from './pack';
import { rewritten, transformFor } from './record-changes';

const recordsOn = (text, bytes, options) =>
  overlay(compile({ text, ...options }), bytesReader(bytes), { repeats: true }).child(0);
const streamed = (records, change) =>
  Buffer.concat(
    Array.from(
      rewritten(records, change, () => {}),
      (chunk) => chunk.slice(),
    ),
  );
const csvOf = (text, hex) => joinedText(toCsv(recordsOn(text, fromHex(hex.replaceAll(' ', ''))), () => {}));
const MIXED =
  'struct p { u24 x; u8 y; }; struct a { u16 a; struct p p[2]; char s[3]; u32 v[2]; char16_t w[2]; u8 lo : 3, hi : 5; } __packed;';
const PLAIN = MIXED.replace('u8 lo : 3, hi : 5;', 'u8 z;');
const threeRecords = fc.uint8Array({ minLength: 78, maxLength: 78 });

test('a lazy change reads, in any part, as rewriting every record does', () => {
  const changes = fc.oneof(
    fc.constant([PLAIN, { kind: 'swap', first: 0 }]),
    fc.constantFrom(0, 1, 5, 7, 9, 10).map((column) => [MIXED, { kind: 'set', first: 0, column, text: '5' }]),
  );
  fc.assert(
    fc.property(threeRecords, changes, fc.nat(77), fc.nat(78), (bytes, [text, change], start, length) => {
      const records = recordsOn(text, bytes);
      const lazy = treeReader(transformed(literal(bytes), transformFor(records, change)), () => {});
      expect(toHex(lazy.read(start, length))).toBe(
        toHex(streamed(records, change).subarray(start, start + length)),
      );
    }),
  );
});

test('swapped records hold the same values in the other order, bit fields too', () => {
  const text = MIXED.replace('u8 lo : 3, hi : 5;', 'u16 lo : 3, mid : 9, hi : 4;').replace('s[3]', 's[2]');
  fc.assert(
    fc.property(threeRecords, (bytes) => {
      const records = recordsOn(text, bytes);
      expect(
        jsonOf(recordsOn(text, streamed(records, { kind: 'swap', first: 0 }), { order: 'big' })),
      ).toEqual(jsonOf(records));
    }),
  );
});

test('records of varying size are changed, and a union with no one way is refused', () => {
  const records = recordsOn('struct a { u16 n; u16 v[n]; cstring s; };', fromHex('010002006100' + '000000'));
  expect(toHex(streamed(records, { kind: 'swap', first: 0 }))).toBe('000100026100000000');
  expect(toHex(streamed(records, { kind: 'set', first: 1, column: 2, text: 'hi' }))).toBe('0000686900');
  expect(() =>
    transformFor(recordsOn('struct a { union { u16 x; u32 y; } u; };', new Uint8Array(4)), {
      kind: 'swap',
      first: 0,
    }),
  ).toThrow('union “u”');
});

test('CSV has every digit, and no formula', () => {
  expect(csvOf('<fQ2s', 'cdcccc3d ffffffffffffffff 3d31')).toBe(
    '[0],[1],[2]\r\n0.1,18446744073709551615,3d31\r\n',
  );
  expect(csvOf('struct a { char s[4]; i8 n; };', '3d312b31ff 22412c0001 0940000002')).toBe(
    `s,n\r\n'=1+1,-1\r\n"""A,",1\r\n"'\t@",2\r\n`,
  );
  expect(csvOf('struct a { u8 k; if (k) cstring s; else u8 v[k + 2]; };', '012d3100 000708')).toBe(
    `k,s,v\r\n1,'-1,\r\n0,,"[7, 8]"\r\n`,
  );
});

test('the quick text of a float is the exact one', () => {
  const view = new DataView(new ArrayBuffer(4));
  const floats = fc.oneof(
    fc.float({ min: 2 ** -40, max: 2 ** 48 }),
    fc.integer().map((n) => Math.fround(n / 1000)),
    fc.integer().map((n) => Math.fround(n * 1000)),
  );
  const agrees = (value) => {
    view.setFloat32(0, value);
    const exact = formatFloat(FLOAT_FORMATS[2], BigInt(view.getUint32(0)));
    return (quickFloatText(value, 4) ?? exact) === exact;
  };
  fc.assert(fc.property(floats, agrees), { numRuns: Number(process.env.RUNS ?? 20_000) });
});

const packed = (text, values, repeats) => toHex(pack(compile({ text }), values, repeats));
const PAIR = 'struct p { u8 a, b; };';
const NESTED = `${PAIR} struct s { struct p p; u8 v[2]; };`;
const MESSAGE =
  'enum k : u8 { A, B }; struct a { char m[2] == "hi"; k kind; if (kind == B) { u8 n; u16 v[n]; } cstring s; u8 lo : 4, hi : 4; };';

test.each([
  ['>i3I', '3, 1, 2, 3', '00000003000000010000000200000003'],
  ['>i3I', '(3, 1, 2, 3)', '00000003000000010000000200000003'],
  ['B?4sf', "1 True b'\\xffa' -0.5", '0101FF6100000000000000BF'],
  ['<H', '7', '0700'],
  [MESSAGE, 'hi, B, 2, [1, 2], "a b", 1, 2', '686901020100020061206200' + '21'],
  [MESSAGE, '{ .s = "", kind: A, "lo":15, hi = 0 }', '686900000F'],
  ['struct a { u8 v[until(_ == 0)]; union { u8 x; u16 y; }; char rest[]; };', '5 0 7 end', '05000700656E64'],
  [PAIR, '{"a": 1, "b": 2}', '0102'],
  [PAIR, "{'b':2,'a':1}", '0102'],
  [PAIR, '{a:1,b:2}', '0102'],
  [PAIR, 'b:2 a:1', '0102'],
  [PAIR, 'a=1, b=2', '0102'],
  [PAIR, '{ .b = 2, /* first */ .a = 1, // done\n};', '0102'],
  ['struct s { u8 L, u, constructor, größe; };', '{L:1, "u":2, constructor: 3, größe:4}', '01020304'],
  [NESTED, '{ .p.b = 2, .v[1] = 4, .p.a = 1, .v[0] = 3 }', '01020304'],
  [NESTED, '{ p:{a:1, b:2}, .v = { [1] = 4, [0] = 3 } }', '01020304'],
  ['>5B', '0x10u, 7UL, 0b11llu, 010u, 010', '100703080A'],
  ['>Iq', "1'000'000, -1LL", '000F4240FFFFFFFFFFFFFFFF'],
  ['>4f', '1.5f, -0.F, 1e1L, 0x1.8p-1f', '3FC0000080000000412000003F400000'],
  ['>3e', '0x1f, 2u, inf', '4FC040007C00'],
  ['6B', String.raw`'A' '\n' '\0' '\x80' '\'' '7'`, '410A00802737'],
  ['>bHB', String.raw`'\377', L'€', "7"`, 'FF20AC07'],
  ['>?BI', 'false, True, NULL', '000100000000'],
  ['enum k : u8 { A }; struct s { k x, y; u8 z : 7; };', "'A', 'B', 'C'", '004243'],
  ['struct s { char16_t t[1]; cstring u, v; };', '"b", host:80, "b\'"', '6200686F73743A383000622700'],
])('%j packs %j', (text, values, hex) => expect(packed(text, values)).toBe(hex));

test.each([
  ['<s', 'myapp-0.0.1', 0, 'takes 11 bytes. This field holds 1'],
  ['<Hh', '1, 40000', 3, '[1]: '],
  ['<HH', '1', 1, '[1]: A value is missing'],
  ['<H', '1, 2', 3, '1 value is left over'],
  [MESSAGE, '{kind: A, s: x, lo: 0, hi: 0, n: 1}', 33, 'no field “n” here'],
  ['BB', '1, 0x100u', 3, 'does not fit'],
  ['BB', '1, 1uu', 3, '“1uu” is not a whole number'],
  ['BB', '1, 09u', 3, '“09u” is not a whole number'],
  ['BB', '1, 1.0f', 3, '“1.0f” is not a whole number'],
  ['BB', "1, 'AB'", 3, 'not a whole number'],
  ['BB', '1, "A"', 3, 'not a whole number'],
  ['BB', "1, '€'", 3, 'does not fit'],
  ['BB', "1, 'A", 3, 'never closed'],
  ['Bf', '1, 1.5u', 3, 'not a number'],
  [PAIR, '{a: 1, b: }', 10, 'A value is missing'],
  [PAIR, '{a: 1, = 2}', 7, 'name is missing'],
  [PAIR, '{a:1, b:2, c:3}', 13, 'no field “c” here'],
  ['<9999999H', '1', undefined, '1 MiB'],
])('%j refuses %j', (text, values, at, cause) => {
  expect(() => packed(text, values)).toThrow(
    expect.objectContaining({ at, message: expect.stringContaining(cause) }),
  );
});

test('names with no brackets around them make one record', () => {
  expect(packed(PAIR, 'a = 1, b = 2', true)).toBe('0102');
});

test('exported JSON packs to the same bytes', () => {
  fc.assert(
    fc.property(threeRecords, (bytes) => {
      const text = MIXED.replace('char s[3]', 'i8 s[3]').replace('char16_t', 'i16');
      expect(packed(text, [...toJson(recordsOn(text, bytes))].join(''), true)).toBe(toHex(bytes));
    }),
  );
});

test('fields added in any order lie where they were put', () => {
  fc.assert(
    fc.property(
      fc.shuffledSubarray([0, 3, 5, 9, 11, 20], { minLength: 1 }),
      fc.boolean(),
      (offsets, isGiven) => {
        let source = isGiven ? { text: 'struct a { u8 first; };' } : undefined;
        let start = isGiven ? -1 : offsets[0];
        for (const at of offsets) {
          const end = source ? fixedSize(compile(source).root) : 0;
          source = addField(
            source,
            { name: `f${at}`, declaration: `uint16_t f${at}`, offset: at - start, size: 2 },
            end,
          );
          start = Math.min(start, at);
        }
        const root = overlayOn(source.text, '00'.repeat(30));
        for (const at of offsets) expect(root.find(`f${at}`).start + start, source.text).toBe(at);
        if (!isGiven) expect(source.text).not.toContain('@');
      },
    ),
  );
});
