import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { which } from '../../../../scripts/browser.js';
import { casePath, hasCases, readCase, readJsonCase } from '../../../../test/cases';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { attempt, placeOf } from '../../values/input-error';
import { compile } from '../compile';
import { fixedSize } from '../fixed-size';
import { compileC } from './compile';

const sizeOf = (text, options) => fixedSize(compile({ text, ...options }).root);
const valuesOf = (text, hex, options) =>
  JSON.parse(
    JSON.stringify(jsonOf(overlayOn(text, hex, options)), (_, value) =>
      typeof value === 'bigint' ? Number(value) : value,
    ),
  );

describe.skipIf(!hasCases)('the compilers’ answers', () => {
  test.each(hasCases ? readJsonCase('c-layouts.json') : [])(
    '%# on $target',
    ({ source, target, size, hex, values }) => {
      const root = overlayOn(source, hex, { target });
      expect(root.size, source).toBe(size);
      const json = jsonOf(root);
      for (const [path, expected] of Object.entries(values)) {
        const value = path.match(/\w+/g).reduce((within, key) => within[key], json);
        expect(typeof value === 'number' ? value : String(value), `${path} in\n${source}`).toBe(
          typeof value === 'number' ? Number(expected) : expected,
        );
      }
    },
  );
});

test.skipIf(!hasCases || !existsSync('/usr/include/elf.h') || !which('readelf'))(
  'the system’s elf.h reads a header as readelf does',
  () => {
    const name = 'samples/sample_exe64.elf';
    const [text, options] = [readFileSync('/usr/include/elf.h', 'utf8'), { root: 'Elf64_Ehdr' }];
    expect(compile({ text }).warnings).toEqual([]);
    const header = valuesOf(text, readCase(name).toString('hex', 0, 64), options);
    const printed = execFileSync('readelf', ['-h', casePath(name)], {
      env: { ...process.env, LC_ALL: 'C' },
    }).toString();
    const after = (label) => Number(new RegExp(`${label}:\\s+(\\w+)`).exec(printed)[1]);
    expect(printed).toContain(Buffer.from(header.e_ident).toString('hex').replace(/../g, '$& '));
    expect(header).toMatchObject({
      e_entry: after('Entry point address'),
      e_phoff: after('Start of program headers'),
      e_shoff: after('Start of section headers'),
      e_flags: after('Flags'),
      e_ehsize: after('Size of this header'),
      e_phentsize: after('Size of program headers'),
      e_phnum: after('Number of program headers'),
      e_shentsize: after('Size of section headers'),
      e_shnum: after('Number of section headers'),
      e_shstrndx: after('Section header string table index'),
    });
  },
);

test.each([
  ['struct a { char k[-1 < 0u ? 1 : 3]; char j[(1u > 0) - 2 < 0 ? 1 : 9]; };', 4],
  ['#define N (sizeof(int) * 2 + 1)\nstruct a { char x[N]; };', 9],
  ['#define F(t, n) t n##_lo; t n##_hi;\nstruct a { F(short, x) };', 4],
  [
    '#if defined(_WIN32) || 0\nstruct a { char x; };\n#elif __SIZEOF_LONG__ == 8 && !defined X\nstruct a { short x; };\n#else\n#error no\n#endif',
    2,
  ],
  [
    '#ifndef H\n#define H\n#ifdef __cplusplus\nextern "C" {\n#endif\nint f(struct b *p);\nstatic inline int g(void) { struct c { int y; } z; return 1; }\nstruct a { char x; };\nextern struct a one;\n#endif',
    1,
  ],
  ['extern "C" { typedef struct { DWORD a; WORD b; } T, *PT; }', 8],
  [
    '#pragma pack(push, here, 1)\n#pragma pack(push, 4)\n#pragma pack(pop, here)\nstruct a { char c; long x; };',
    16,
  ],
  ['#include <pshpack2.h>\nstruct a { char c; int x; };\n#include <poppack.h>', 6],
  ['#define P(d) __pragma(pack(push, 1)) d __pragma(pack(pop))\nP(struct a { char c; int x; });', 5],
  ['typedef __packed struct { char c; int x; } a;', 5],
  ['struct a { char c; alignas(16) char d; };', 32],
  ['struct a { char c; _Alignas(double) char d; long double e; };', 32],
  [
    'enum __attribute__((packed)) e { A = 255 }; enum f : uint16_t { B }; enum class G : u8 { C }; struct a { enum e x; G z; enum f y; };',
    4,
  ],
  ['enum { K = (1 << 2) | 1, L }; struct a { char x[L], y[(~0u >> 31) + (uint8_t)257]; };', 8],
  ['struct a { void (*f[2])(int); int (*p)[9]; const FILE *volatile g; struct a *next; };', 40],
  [
    'typedef struct b b_t; struct b { int x; }; struct a { b_t y; char z[offsetof(struct b, x) + sizeof(b_t)]; };',
    8,
  ],
  [
    'static const int N = 3; using byte_t = std::uint8_t; struct a { a() : x(1) {} byte_t x = 1, y[N]; int size() const { return 4; } static int n; };',
    4,
  ],
  ['enum e { NONE = -1, TOP = 1 << 31 }; struct a { enum e x; };', 4],
  ['enum e { TOP = 0x80000000, REST = ~TOP }; struct a { enum e x; };', 4],
  ['enum e { ALL = ~0u, TOP = 1 << 31 }; struct a { enum e x; };', 8],
  ['struct a { char pad[-sizeof(int) % 16]; };', 12],
  [
    'static const uint8_t N = -1; const std::uint32_t M = 1 << 31; struct a { char x[N], y[~M >> 30]; };',
    256,
  ],
  ['struct a { char x[(1 << 40 | 1u) >> 38]; };', 4],
  ['struct unused { mystery m; }; struct a { bool b; };', 1],
  ['uint8_t a;\nuint32_t b;', 8],
  ['struct a { uint24_t x; uint8_t y; padding[3]; i40 z; }', 12],
])('%j takes %i bytes', (text, size) => expect(sizeOf(text)).toBe(size));

test('packing that changes within a struct follows the target’s compiler, and says so', () => {
  const text = 'struct a { char c; int x;\n#pragma pack(1)\nchar d; int y; };';
  for (const [target, size, said] of [
    ['x86_64-linux', 10, 'as at its end'],
    ['x86_64-windows', 16, 'as at its start'],
  ]) {
    expect(sizeOf(text, { target })).toBe(size);
    expect(compile({ text, target }).warnings).toMatchObject([{ message: expect.stringContaining(said) }]);
  }
  const nested =
    'struct a { char c;\n#pragma pack(push, 1)\nstruct { char d; int y; } b;\n#pragma pack(pop)\nint x; };';
  expect([sizeOf(nested), compile({ text: nested }).warnings]).toEqual([12, []]);
});

test('packing and byte order can be overridden', () => {
  const text = '#pragma pack(4)\nstruct a { u8 c; u32 x; __le16 y; };';
  expect(valuesOf(text, '01 00000002 0300', { pack: 1, order: 'big' })).toEqual({ c: 1, x: 2, y: 3 });
});

test.each([
  [
    'struct [[big]] c { u8 op; u24 block; }; struct a { u16 x; struct c c; u16 y [[big]]; } __packed;',
    '0100 08012345 0002',
    { x: 1, c: { op: 8, block: 0x12345 }, y: 2 },
  ],
  ['#pragma endian big\nstruct a { u8 hi : 3, lo : 5; u16 x; };', '2100 0002', { hi: 1, lo: 1, x: 2 }],
  ['struct a { u8 n; u16 v[n * 2]; u8 rest[]; };', '01 0100 0200 0708', { n: 1, v: [1, 2], rest: [7, 8] }],
  ['struct a { u8 n; u16 v[] __counted_by(n); };', '01ff 0200 0300', { n: 1, v: [2] }],
  ['struct a { u8 v[until(_ == 0)]; u8 x : 4, : 4; u8 y : 1; };', '0500 f3 01', { v: [5, 0], x: 3, y: 1 }],
  [
    'struct a { u8 k; if (k == 1) u8 x; else if (k == 2) { u8 y; u8 z; } else u8 w; u8 last; };',
    '02 03 04 05',
    { k: 2, y: 3, z: 4, last: 5 },
  ],
  [
    'enum k : u8 { A, B, C }; struct m { enum k k; switch (k) { case A: case B: u8 x; break; default: u16 x; } }; struct a { m all[]; };',
    '0107 090800',
    {
      all: [
        { k: 'B', x: 7 },
        { k: 9, x: 8 },
      ],
    },
  ],
  ['struct a { u8 where; u8 x @ where + 1 == 9; };', '01 00 09', { where: 1, x: 9 }],
  [
    'struct a { cstring s; char t[]; char p[u8]; char f[4]; char16_t w[2]; };',
    '6100 6200 02c3a9 6300ffff 64000000',
    { s: 'a', t: 'b', p: 'é', f: 'c', w: 'd' },
  ],
  [
    'struct a { cstring s [[encoding("utf-16be")]]; char e[1] [[encoding("EBCDIC")]]; char l[1]; };',
    '01000000 c1 e9',
    { s: 'Ā', e: 'A', l: 'é' },
  ],
  [
    'struct a { i16 t [[scale(0.1, -40)]]; auto f = t * 2; auto half = 7 / 2; };',
    '6502',
    { t: 21.3, f: 42.6, half: 3 },
  ],
  [
    'struct n { u8 k; struct n kids[k]; };',
    '02 00 0100',
    {
      k: 2,
      kids: [
        { k: 0, kids: [] },
        { k: 1, kids: [{ k: 0, kids: [] }] },
      ],
    },
  ],
  [
    'struct b { u8 v[_parent.n]; }; struct a { u8 n; b x [[size(3)]]; u8 y; };',
    '01 020304 05',
    { n: 1, x: { v: [2] }, y: 5 },
  ],
  [
    'struct a { union { u16 w; struct { u8 l, h; }; }; long double d; };',
    `0102${'00'.repeat(14)}00000000000000c0ff3f000000000000`,
    { w: 0x201, l: 1, h: 2, d: 1.5 },
  ],
])('%j reads its data', (text, hex, values) => expect(valuesOf(text, hex)).toEqual(values));

const doubling = Array.from({ length: 40 }, (_, i) => `#define M${i + 1} M${i} M${i}\n`).join('');

test.each([
  ['struct a {\n  unit32_t x;\n};', '2:3', 'Did you mean “uint32_t”?'],
  ['struct a {\n  unsinged int x;\n};', '2:3', 'Did you mean “unsigned”?'],
  ['strcut a { int x; };', '1:1', '“struct”'],
  ['struct hdr { int x; };\nstruct a { struct hrd h; };', '2:12', 'Did you mean “hdr”?'],
  ['struct a {\n  int x\n  int y;\n};', '2:7', 'semicolon'],
  ['struct a { int x;', '1:10', 'never closed'],
  ['struct a { u8 count; u8 v[cuont]; };', '1:27', 'Did you mean “count”?'],
  ['struct b { odd x; };\nstruct a { struct b y; };', '1:12', '“odd” is not a known type'],
  ['struct a { struct a x; };', '1:12', 'cannot hold itself'],
  ['struct a { u8 x : 9; };', '1:15', '0 to 8 bits'],
  ['struct a { u8 x[]; u8 y; };', '1:15', 'must be the last'],
  ['struct a { u8 x[1 / 0]; };', '1:16', 'divides by zero'],
  ['struct a { u8 x[1ull << 60]; };', '1:16', '1 PiB'],
  ['struct a { u8 x [[bigg]]; };', '1:19', 'Did you mean “big”?'],
  ['struct a { u8 k; switch (k) { case 1: u8 x; case 2: u8 y; } };', '1:45', 'break'],
  ['struct a { DECLARE_BITMAP(x, 8); };', '1:12', 'DECLARE_BITMAP'],
  ['#if 1\nstruct a { u8 x; };', '1:2', '#endif'],
  [`#define M0 x\n${doubling}struct a { M40 };`, '42:12', '500,000 tokens'],
  [`struct a { u8 x[${'('.repeat(999)}1]; };`, '1:80', 'nest at most'],
])('%#: a mistake is marked at its place', (text, place, cause) => {
  const { fault } = attempt(() => compile({ text }));
  expect(fault?.message).toContain(cause);
  expect(Object.values(placeOf(text, fault.at)).join(':')).toBe(place);
});

test('a fault that the root does not need is a warning', () => {
  const { warnings, contents } = compile({
    text: 'typedef struct { odd x; } b;\ntypedef struct { u8 y; } a __attribute__((packed));',
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('“odd”'),
    expect.stringContaining('ignores “packed”'),
  ]);
  expect(contents.structs.map(({ name }) => name)).toEqual(['b', 'a']);
});

test('runaway recursion and counts end with a message', () => {
  expect(() => valuesOf('struct a { if (1) struct a x; };', '00')).toThrow('nest at most 100');
  expect(() => valuesOf('struct a { u32 n; u64 v[n]; };', 'ffffffff')).toThrow('none is left');
});

test('a field outside any struct is not passed over in silence', () => {
  const warned = (rest) =>
    compileC({ text: `struct msg { u8 a; }; ${rest}` }).warnings.map(({ message }) => message.split(' ')[0]);
  expect(warned('msg rest[]; struct msg one; u8 at @ 4;')).toEqual(['“rest”', '“one”', '“at”']);
  expect(warned('struct b; class c; extern int n; int f(int a, int b); using namespace std;')).toEqual([]);
});

test('a Python format followed by C is told apart', () => {
  expect(() => compileC({ text: '<4si\nif (a) { u8 b; }' })).toThrow('cannot be mixed with C');
});
