// Headers that come without the files which define their macros and types.
import { expect, test } from 'vitest';
import { attempt } from '../../values/input-error';
import { compile } from '../compile';
import { definingLine } from './defining-line';
import { listStructs } from './listing';

const MEMBERS = '{ uint8_t kind; uint32_t value; }';
const structIn = (text, name = 'a', options = {}) =>
  listStructs({ text, ...options }).findLast(({ names }) => names.includes(name));
const warningsOf = ({ guesses }) => guesses.map(({ message }) => message).join('\n');

test.each([
  [`typedef struct TU_ATTR_PACKED ${MEMBERS} a;`, 'TU_ATTR_PACKED', 5],
  [`struct MY_PACKED a ${MEMBERS};`, 'MY_PACKED', 5],
  [`struct a ${MEMBERS} PACKED;`, 'PACKED', 5],
  [`struct a ${MEMBERS} attr_packed;`, 'attr_packed', 5],
  [`typedef struct ${MEMBERS} __attribute_packed__ a;`, '__attribute_packed__', 5],
  [`typedef ARM_PACKED struct ${MEMBERS} a;`, 'ARM_PACKED', 5],
  [`PACKED_ struct a ${MEMBERS};`, 'PACKED_', 5],
  [`typedef PRE_PACK struct POST_PACK tag ${MEMBERS} a;`, 'PRE_PACK', 5],
  [`PACKED_BEGIN struct a ${MEMBERS};`, 'PACKED_BEGIN', 5],
  [`BEGIN_PACK;\nstruct b { int x; };\nstruct a ${MEMBERS};\nEND_PACK;`, 'BEGIN_PACK', 5],
  [`PACK_PUSH(2)\nstruct a ${MEMBERS};\nPACK_POP()`, 'PACK_PUSH', 6],
  [`PRAGMA_PACK(push, 2)\nstruct a ${MEMBERS};\nPRAGMA_PACK(pop)`, 'PRAGMA_PACK', 6],
  [`MAVPACKED(\ntypedef struct __a_t ${MEMBERS}) a;`, 'MAVPACKED', 5],
  [`PACK(struct a ${MEMBERS});`, 'PACK', 5],
  [`typedef PACKED(struct) ${MEMBERS} a;`, 'PACKED', 5],
  [`PACKED_STRUCT(a) ${MEMBERS};`, 'PACKED_STRUCT', 5],
  [`PACKED_STRUCT(a, ${MEMBERS});`, 'PACKED_STRUCT', 5],
  [`struct a ${MEMBERS} PACKED_ALIGNED(4);`, 'PACKED_ALIGNED', 8],
  [`struct MY_ALIGN(16) a ${MEMBERS};`, 'MY_ALIGN', 16],
  ['struct a { uint8_t kind; uint32_t value FW_PACKED; };', 'FW_PACKED', 5],
  ['struct a { uint8_t kind; ALIGN_8 uint32_t value; };', 'ALIGN_8', 16],
  ['typedef enum FW_PACKED { X } e; struct a { e x; };', 'FW_PACKED', 1],
  [`#include "pack_begin.h"\nstruct a ${MEMBERS};\n#include "pack_end.h"`, 'pack_begin.h', 5],
  [
    `typedef\n#include "vmware_pack_begin.h"\nstruct ${MEMBERS}\n#include "vmware_pack_end.h"\na;`,
    'vmware_pack_begin.h',
    5,
  ],
  [
    'PACK_STRUCT_BEGIN\nstruct a { PACK_STRUCT_FLD_8(u8_t kind); PACK_STRUCT_FIELD(u32_t value); } PACK_STRUCT_STRUCT;\nPACK_STRUCT_END',
    'PACK_STRUCT_BEGIN',
    5,
  ],
  [`BEGIN_NO_PADDING\nstruct b { int x; };\nstruct a ${MEMBERS};\nEND_NO_PADDING`, 'BEGIN_NO_PADDING', 5],
  [`PACK_PUSH_1\nstruct b { int x; };\nstruct a ${MEMBERS};`, 'PACK_PUSH_1', 5],
  [`#include "irrpack.h"\nstruct a ${MEMBERS};\n#include "irrunpack.h"`, 'irrpack.h', 5],
  [`typedef struct packed_attr ${MEMBERS} a;`, 'packed_attr', 5],
  [`struct a ${MEMBERS} __attribute__((my_packed));`, 'my_packed', 5],
  [`struct a ${MEMBERS} __attribute__((pakced));`, 'pakced', 8],
  [`#pragma pakc(1)\nstruct a ${MEMBERS};`, 'pakc', 8],
  [`#include "packed.h"\nstruct a ${MEMBERS};`, 'packed.h', 8],
  [`BYTE_LAYOUT\nstruct b { int x; };\nstruct a ${MEMBERS};`, 'BYTE_LAYOUT', 8],
  [`struct a ${MEMBERS};\n_Static_assert(sizeof(struct a) == 5, "");`, 'sizeof(struct a) == 5', 8],
  [`struct a ${MEMBERS} cache_aligned;`, 'cache_aligned', 8],
  [`#pragma pack(push, PACKING)\nstruct a ${MEMBERS};`, 'PACKING', 8],
  ['struct a { int x; int bitmap(uint32_t); };', 'bitmap', 4],
  ['struct a { uint128_t x; };', 'uint128_t', 16],
  // A name that tells nothing changes nothing, and is named all the same.
  [`struct WIRE a ${MEMBERS};`, 'WIRE', 8],
  [`struct a ${MEMBERS} WIRE;`, 'WIRE', 8],
  [`typedef struct ${MEMBERS} WIRE a;`, 'WIRE', 8],
  [`typedef struct ${MEMBERS} a WIRE;`, 'WIRE', 8],
  [`WIRE struct a ${MEMBERS};`, 'WIRE', 8],
  [`WIRE(struct a ${MEMBERS});`, 'WIRE', 8],
  [`WIRE_BEGIN\nstruct b { int x; };\nstruct a ${MEMBERS};\nWIRE_END`, 'WIRE_BEGIN', 8],
  [`typedef struct WIRE ${MEMBERS} a;\ntypedef struct WIRE { int x; } b;`, 'WIRE', 8],
  ['struct a { REG uint32_t x; char OWNED *p; int y NOTE("y"); };', 'REG', 24],
  [
    'struct a { int (CALL *run)(int); int (call *stop)(void); void (APIENTRYP draw)(void); };',
    'APIENTRYP',
    24,
  ],
  ['typedef struct a a; struct a { a (CALL *run)(int); };', 'CALL', 8],
  ['struct a { int (*run) __P((int)); int after; };', '__P', 16],
  // GCC ignores it in that place.
  [`typedef struct ${MEMBERS} a FW_PACKED;`, 'FW_PACKED', 8],
  // What a struct uses hands its guess on.
  [`struct b ${MEMBERS} FW_PACKED;\nstruct a { struct b two[2]; };`, 'FW_PACKED', 10],
  [
    `struct b ${MEMBERS} FW_PACKED;\nenum { N = sizeof(struct b) };\nstruct a { char x[N]; };`,
    'FW_PACKED',
    5,
  ],
  ['struct a { Uint16 x; png_uint_32 y; FT_UShort z; };', 'png_uint_32', 12],
  ['struct a { read_callback_t read; };', 'read_callback_t', 8],
  ['#include "kinds.h"\nstruct a { enum kind k; };', 'enum kind', 4],
  ['enum e { A = ELSEWHERE, B }; struct a { enum e x; };', 'ELSEWHERE', 4],
  ['struct a { BOOL x; };', 'BOOL', 4],
  ['#error "include b.h first"\nstruct a { int x; };', 'include b.h first', 4],
])('%j names %s as a guess, and takes %i bytes', (text, name, size) => {
  const struct = structIn(text);
  expect([struct.fault, struct.size]).toEqual([undefined, size]);
  expect(warningsOf(struct)).toContain(name);
});

test.each([
  [`struct a ${MEMBERS} __packed;`, 5],
  [`typedef __PACKED_STRUCT ${MEMBERS} a;`, 5],
  [`__PACKED_UNION u { char c; int x; };\nstruct a { char c; union u x; };`, 5],
  [`#define P __attribute__((packed))\nstruct a ${MEMBERS} P;`, 5],
  [
    `#define BEGIN _Pragma("pack(push, 1)")\n#define END _Pragma("pack(pop)")\nBEGIN struct a ${MEMBERS}; END`,
    5,
  ],
  [
    `#define MAVPACKED(d) d __attribute__((packed))\nMAVPACKED(typedef struct {\n#if 1\nchar c;\n#endif\nint x; }) a;`,
    5,
  ],
  [`PACK_BEGIN\nstruct b { int x; };\nPACK_END\nstruct a ${MEMBERS};`, 8],
  [`PACK_BEGIN struct b { odd x; } PACK_END;\nstruct a ${MEMBERS};`, 8],
  [`G_BEGIN_DECLS\nstruct a ${MEMBERS};\nG_END_DECLS`, 8],
  [`typedef struct BATTERY_PACK ${MEMBERS} battery_pack_t, a;`, 8],
  [`typedef struct PACKED_HEADER ${MEMBERS} header, a;`, 8],
  [`struct a ${MEMBERS} __attribute__((packed, gcc_struct));\nstatic_assert(sizeof(struct a) == 5);`, 5],
  ['struct a { uint8_t TU_RESERVED; uint8_t x; uint8_t TU_RESERVED; };', 3],
  ['struct a { uint8_t packed; uint32_t PACKET; struct { char c; int x; } pack; };', 16],
  ['struct b { Uint16 x; };\nstruct a { struct b *p; Uint16 *q; STACK_OF(b) *r; };', 24],
  ['struct a { uint8_t class, template, mutable, operator; CARD8 *new; };', 16],
  ['struct a { __struct_group(, both, , int x; int y;); __DECLARE_FLEX_ARRAY(int, rest); };', 8],
  ['struct a { TAILQ_ENTRY(a) link; int (plain); double _Complex z; };', 40],
  ['typedef int word __attribute__((__mode__(__word__))); struct a { word w; _Atomic(char) c; };', 16],
])('%j takes %i bytes, with no guess', (text, size) => {
  const struct = structIn(text);
  expect([struct.fault, struct.size, warningsOf(struct)]).toEqual([undefined, size, '']);
});

test.each([
  ['PyObject_HEAD\n  int x;', 'PyObject_HEAD'],
  ['COMMON_FIELDS\n  other_t *x;', 'COMMON_FIELDS'],
  ['COMMON_FIELDS\n  int size();', 'COMMON_FIELDS'],
  ['int x;\n  COMMON_FIELDS;', 'COMMON_FIELDS'],
  ['int x;\n  tc_gen;', 'tc_gen'],
  ['int x;\n  TRAILER\n', 'TRAILER'],
  ['int x; common_fields(x, y);', 'common_fields'],
  ['int x; common_fields();', 'common_fields'],
  ['int x; int FIELD(y);', 'FIELD'],
  ['int x; int field(y);', 'field'],
  ['int x; int _EXFNPTR(read, (int));', '_EXFNPTR'],
  ['int x; RB_ENTRY(a) link;', 'RB_ENTRY'],
  ['int x; DEBUG_ONLY(int y;)', 'DEBUG_ONLY'],
  ['int x;\n#include "members.inc"\n', 'members.inc'],
  ['int x;\n#if 1\n#error no order\n#endif\n', 'no order'],
  ['int x = 1\n  int y;', 'semicolon'],
  ['int x\n  DWORD Y;', 'semicolon'],
  ['int x\n  int size();', 'semicolon'],
  ['int size() const BODY\n  int x;', 'semicolon'],
  ['static const int N = 4\n  int x;', 'semicolon'],
  ['int x = 1\n  other *y;', 'semicolon'],
  ['COMMON_FIELDS\n  static int f();', 'COMMON_FIELDS'],
  ['MY_T x GUARDED_BY(lock) = 0;', 'MY_T'],
])('members %j are refused, and none vanishes', (members, cause) => {
  const [bad, good] = listStructs({ text: `struct a {\n  ${members} };\nstruct b { int x; };` });
  expect(bad.fault?.message).toContain(cause);
  expect(good.size).toBe(4);
});

test.each([
  'struct b { int x; }\nstruct a { int x; };',
  'class b : public missing { struct a { int x; }; };',
  'class b { virtual void f() {} std::string s; struct a { int x; }; };',
])('in %j, the fault hides no other struct', (text) => {
  expect([
    Boolean(structIn(text, 'b').fault),
    listStructs({ text }).find(({ name }) => name === 'a').size,
  ]).toEqual([true, 4]);
});

test('a struct that lacks a name makes way for the last sound one, and one with a slip does not', () => {
  const { root, contents } = compile({ text: 'struct a { int x; };\nstruct b { foo_t x; };' });
  expect([root.name, contents.passedOver]).toEqual(['a', 'b']);
  for (const source of [
    { text: 'struct a { int x; };\nstruct b { unit8_t x; };' },
    { text: 'struct a { int x; };\nstruct b { port_handle_t x; };', root: 'b' },
  ])
    expect(() => compile(source)).toThrow('is not a known type');
});

test.each([
  ['handle_t x;', 'uint16_t', 2],
  ['handle_t x;', 'void *', 8],
  ['handle_t x;', 'uint8_t[3][2];', 6],
  ['handle_t x;', 'typedef short handle_t', 2],
  ['lib::handle_t x;', 'char', 1],
  ['struct handle x[2];', 'uint32_t[4]', 32],
  ['union handle x;', 'double', 8],
  ['enum mode x;', 'uint8_t', 1],
  ['char x[NAME_LENGTH * 2];', '2 + 1', 6],
  ['HEAD\n int x;', 'long first;', 16],
  ['int x; NO_COPY(a);', '', 4],
])('what %j lacks is given in one line as %j', (members, answer, size) => {
  const text = `struct a { ${members} };`;
  const { missing } = structIn(text).fault;
  expect(structIn(`${definingLine(missing, answer)}\n${text}`).size).toBe(size);
});

test('a damaged header is refused as input, or is read', () => {
  const words =
    `#include "a.h"\n#if X > 1\nnamespace n { PACK_BEGIN typedef struct T_PACKED : b { static const int N = 2; enum class e : u8 { A, B = N }; t() : x{0} {} std::array<u8, N> x; int (CALL *f)(int); } t; PACK_END }\n#else\nPACK(struct c { int x : 3; });\n#endif\n`.split(
      /(?=[^\w])/,
    );
  for (let i = 0; i < words.length; i++)
    for (const damaged of [words.slice(0, i), words.toSpliced(i, 1), words.toSpliced(i, 0, words[i])])
      expect(() => attempt(() => compile({ text: damaged.join(''), defines: ['X=2'] }))).not.toThrow();
});
