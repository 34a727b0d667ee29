import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { pasted } from '../../../../test/readings';
import { attempt } from '../../values/input-error';
import { Marks, NO_MARKS } from '../marks';
import { readPasted } from '../paste';
import { readArrays } from './c-arrays';

const ARRAYS = [
  ['const uint8_t d[2] __attribute__((section(".rom"), aligned(16))) = {0xde, 0xad};', 'dead'],
  ['alignas(16) static const unsigned char d[] = {1, 2,};', '0102'],
  ['[[maybe_unused]] constexpr std::array<std::uint16_t, 2> d{0x1234, 5};', '34120500'],
  ["const uint8_t d[] PROGMEM = {B00000011, 0b100, 010, 'A', '\\n', ',', (uint8_t)-1};", '030408410a2cff'],
  [
    'const uint16_t w = 8; // {1, 2}\nconst uint8_t d[] = {1, /* 9, */ 2};\nconst size_t n = sizeof(d);',
    '0102',
  ],
  ['void send() {\n  uint8_t d[] = {1, 2};\n  int n[2];\n  if (n[0] > 3) { write(4, d, 2); }\n}', '0102'],
  ['short d[] = {1, -2};', '0100feff'],
  ['unsigned d[] = {1u, 0xdeadbeefU};', '01000000efbeadde'],
  ['long d[] = {-2L};', 'feffffffffffffff'],
  ["unsigned long long d[] = {0x0102030405060708ULL, 1'000};", '0807060504030201e803000000000000'],
  ['float d[] = {1.5f, -2, .1, 1e-3F, 0x1.8p1, -0.0};', '0000c03f000000c0cdcccc3d6f12833a0000404000000080'],
  ['double d[] = {0.1, 0.1f};', '9a9999999999b93f000000a09999b93f'],
  ['typedef unsigned short pixel;\npixel d[2][2] = {{1, 2}, {3, 4}};', '0100020003000400'],
  ['#define DATA \\\n  1\nint16_t d[] =\n{\n  -1 ,\n  + 2\n};', 'ffff0200'],
];

test.each([
  ...ARRAYS,
  ['const unsigned long d[] PROGMEM = {1};', '01000000'],
  ['__ALIGN_BEGIN static uint8_t d[LEN] __ALIGN_END = {9, 2};', '0902'],
  ['__declspec(align(16)) DWORD d[] = {1};', '01000000'],
  ['const LV_ATTRIBUTE_MEM_ALIGN u8 d[] ALIGN_TO(4) = {1};\nconst image_t i = {.w = 8, .data = d};', '01'],
  ['uint8_t a[] = {1}, b[] = {2};\nuint16_t c[] = {3};', '01020300'],
  ['uint8_t d[] = {DE, AD};', 'dead'],
  ['Pixel d[2] __attribute__((aligned(4))) = {1, 2};', '0102'],
  ['char d[] __attribute__((section(".rom"))) = "\\x01\\x02";', '0102'],
  ['let n: u16 = 8;\nlet audio_i16 = [1, 2];', '0102'],
])('%j', (text, expected) => {
  expect(pasted(text), readPasted(text).label).toBe(expected);
  expect(readPasted(text).reading.warnings).toEqual([]);
});

test.skipIf(!which('g++') || !which('objcopy') || process.arch !== 'x64')(
  'the arrays are as GCC stores them',
  () => {
    const folder = mkdtempSync(join(tmpdir(), 'nybble-'));
    const globals = ARRAYS.filter(([text]) => !/^void|std::|section/.test(text));
    const source = globals.map(
      ([text], i) =>
        `namespace n${i} {\n${text.replace(/(d(\[\w*\])+)/, `$1 __attribute__((used, section(".d${i}")))`)}\n}`,
    );
    const prelude = '#include <stdint.h>\n#include <stddef.h>\n#define PROGMEM\n#define B00000011 3\n';
    execFileSync('g++', ['-c', '-xc++', '-', '-o', 'a.o'], {
      cwd: folder,
      input: prelude + source.join('\n'),
    });
    for (const [i, [text, expected]] of globals.entries()) {
      execFileSync('objcopy', ['-Obinary', `-j.d${i}`, 'a.o', 'a.bin'], { cwd: folder });
      expect(readFileSync(join(folder, 'a.bin'), 'hex'), text).toBe(expected);
    }
    rmSync(folder, { recursive: true });
  },
);

test.each([
  ['int d[] = {1, 2};', ['0000000100000002', '01000200', '00010002', '0102']],
  ['long d[] = {1};', ['0000000000000001', '01000000', '00000001']],
  ['float d[] = {1.5};', ['3fc00000']],
  ['char a[] = {1};\nchar b[] = {2};', ['01', '02']],
  ['char d[3] = {1};', ['010000']],
])('%j has other readings', (text, expected) => {
  const others = readPasted(text).others.map((label) => pasted(text, { label }));
  expect(others).toEqual(expect.arrayContaining(expected));
});

test.each([
  ['char d[] = {1,\n#if A\n2,\n#else\n3,\n#endif\n};', '#if'],
  ['char d[] = {1};\nGlyph g[] = {{1, 2}};', '“g” was left out'],
  ['char d[] = {1, 2};\nunsigned int d_len = 3;', 'says 3 bytes'],
  ['1, 2, 3, 4};\nchar d[] = {1, 2};', 'outside the arrays'],
  ['char d[] = {1, 2, ...};', 'incomplete'],
])('%j warns', (text, warning) => expect(readPasted(text).reading.warnings.join()).toContain(warning));

test.each([
  ['uint8_t d[] = {1, 1 << 3};', 18, 'expression'],
  ['uint8_t d[] = {1, 2 - 1};', 18, 'expression'],
  ['uint8_t d[] = {[4] = 1};', 15, 'expression'],
  ['uint8_t d[] = {1, LOW(2)};', 18, 'not a number'],
  ['uint16_t d[] = {0x10000};', 16, 'does not fit'],
  ['int d[] = {1.5};', 11, 'whole number'],
])('%j is refused', (text, at, cause) =>
  expect(readPasted(text).fault).toMatchObject({ at, message: expect.stringContaining(cause) }),
);

test('the fast way equals the general way', () => {
  const values = fc.oneof(
    {
      weight: 20,
      arbitrary: fc
        .nat(255)
        .chain((n) => fc.constantFrom(`${n}`, `0x${n.toString(16)}`, `0X0${n.toString(16)}`)),
    },
    {
      weight: 2,
      arbitrary: fc.constantFrom(
        '017',
        '00',
        '-1',
        '1u',
        "'a'",
        '{1}',
        '/* 1, */ 2',
        '1 + 2',
        '0x',
        '',
        'é',
        '1e1',
        '08',
      ),
    },
    {
      weight: 1,
      arbitrary: fc
        .bigInt(0n, 2n ** 64n)
        .chain((n) => fc.constantFrom(`${n}`, `0x${(n >> 12n).toString(16)}`)),
    },
  );
  const items = fc.array(fc.tuple(values, fc.constantFrom(',', ', ', ',\r\n\t', ' ,', ', // 3,\n')), {
    maxLength: 12,
  });
  const types = fc.constantFrom('char', 'short', 'int', 'long', 'float');
  const isSame = (type, all, little, end) => {
    const text = `${type} d[] = {${all.flat().join('')}${end}`;
    const read = (marks) =>
      attempt(() =>
        readArrays(
          { raw: text, text, head: text, reached() {} },
          { little, sizeOf: ({ size }) => size },
          marks,
        ),
      );
    expect(read(NO_MARKS)).toEqual(read(new Marks(Infinity)));
  };
  fc.assert(fc.property(types, items, fc.boolean(), fc.constantFrom('};', '1};', '1', ''), isSame), {
    seed: 14,
    numRuns: 400,
  });
});
