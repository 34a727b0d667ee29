import { describe, expect, test } from 'vitest';
import { hasCases, readJsonCase } from '../../../../test/cases';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { definesStruct, isHeader } from '../source';

const rows = hasCases
  ? readJsonCase('reported/text.json').filter(({ kind }) => kind.startsWith('header'))
  : [];

describe.skipIf(!hasCases)('headers that were misread or refused', () => {
  test.each(rows)('$label', ({ input, data, target, expected }) => {
    expect(definesStruct(input)).toBe(true);
    const root = overlayOn(input, data, { target });
    if (expected.size) expect(root.size).toBe(expected.size);
    else {
      const values = Object.entries(jsonOf(root)).map(([name, value]) => [name, Number(value)]);
      expect(Object.fromEntries(values)).toEqual(expected.fields);
    }
  });
});

test.each([
  'struct a { int x = 1; };',
  'typedef struct {\n  // 0 = off; { or }\n  u8 on;\n} t;',
  'struct /* = */ a\n{\n  int v[2] = {1, 2};\n};',
  'class Packet {\npublic:\n  uint16_t id;\n};',
  '__PACKED_STRUCT a { uint8_t x; };',
  'struct a : b { a() : x{0} {} int x; };',
  '#pragma once\n#define SIZE 0x10\n',
  '#include <stdint.h>\nenum kind { A = 0x01, B = 0x02 };',
  'typedef uint32_t id_t;',
  'class Header { static constexpr char MAGIC[2] = {1, 2}; uint32_t a; };',
  'struct a { uint32_t x }',
  'ULONG Signature;\nUSHORT Version;',
  '__IO std::uint32_t magic = 0;',
  'uint16_t width;\nuint16_t height; // 0x1234',
])('%j is a header, and is not pasted as bytes', (text) => expect(isHeader(text)).toBe(true));

test.each([
  '#include <stdint.h>\nconst uint8_t d[] PROGMEM = {0xde, 0xad};\nunsigned int d_len;',
  '#define logo_width 8\nstatic char logo_bits[] = { 0x01 };',
  'class A { byte[] d = {1, 2}; }',
  'DE AD;\nBE EF;',
  'struct pair all[] = {{1, 2}};',
  '$1 = (struct point) {x = 1, y = 2}',
  '// a struct { of 2; } bytes\nde ad',
  '00000000: 7374 7275 6374  struct',
])('%j is data', (text) => expect(isHeader(text)).toBe(false));
