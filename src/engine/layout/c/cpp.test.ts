// C++ as it is used for formats, against the compilers that are installed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMPILERS, probe } from '../../../../test/compilers';
import { jsonOf, overlayOn } from '../../../../test/layouts';
import { listStructs } from './listing';

/** Each takes no room, and some change what a derived class may do. `T` is the struct's name. */
const NO_ROOM = [
  'explicit T(int a); T(char a = 0) : last{a} {}',
  '~T();',
  'T &operator=(const T &other);',
  'bool operator==(const T &other) const { return true; }',
  'operator bool() const noexcept { return last; }',
  'constexpr static int N = 3;',
  'static const char *names[];',
  'auto size() const -> int { struct local { int x; } l{1}; return l.x; }',
  'const char *name(int, char = 1) const;',
  'template <typename U> U as() const { return U{}; }',
  'using word = unsigned short;',
  'struct Inner { long long x; };',
  'enum class Kind : char { A, B };',
  'friend struct Other;',
];
const MEMBERS = [
  'char m;',
  'short m = 1;',
  'int m;',
  'long long m;',
  'char m[3]{};',
  'unsigned m : 5;',
  'EARLIER m;',
  'protected: int m; public:',
];
const struct = fc.record({
  keyword: fc.constantFrom('struct', 'class'),
  bases: fc.constantFrom([], [1], [1], [2, 1]),
  pack: fc.constantFrom('', '', '', '1', '2'),
  extras: fc.subarray(NO_ROOM, { maxLength: 3 }),
  members: fc.array(fc.constantFrom(...MEMBERS), { maxLength: 3 }),
});

function sourceOf({ keyword, bases, pack, extras, members }, i) {
  const own = bases.filter((back) => back <= i % 4).map((back) => `public n${i - back}::T${i - back}`);
  const fields = members.map((member, j) =>
    member.replace(/\bm\b/, `m${i}_${j}`).replace('EARLIER', i % 4 ? `n${i - 1}::T${i - 1}` : 'int'),
  );
  const body = [...extras.map((extra) => extra.replace(/\bT\b/g, `T${i}`)), ...fields]
    .join('\n')
    .replace(/\blast\b/g, `last${i}`);
  return `#pragma pack(${pack})\nnamespace n${i} { ${keyword} T${i} ${own.length ? `: ${own.join(', ')}` : ''} { public:\n${body}\nchar last${i}; }; }\n`;
}

for (const judge of COMPILERS) {
  const [target, compiler] = judge;
  test.skipIf(!compiler)(`random classes on ${target}`, () => {
    const structs = fc.sample(struct, Number(process.env.RUNS ?? 80));
    const text = structs.map(sourceOf).join('');
    const probes = structs.map(
      (_, i) =>
        `extern "C" const int probe${i}[] = { sizeof(n${i}::T${i}), __builtin_offsetof(n${i}::T${i}, last${i}) };\n`,
    );
    const { intOf } = probe(judge, text + probes.join(''), 'c++');
    const ours = listStructs({ text, target });
    for (const i of structs.keys()) {
      const { size, fields, fault, guesses } = ours.find(({ name }) => name === `T${i}`);
      const shown = structs
        .map(sourceOf)
        .slice(i - (i % 4), i + 1)
        .join('');
      expect([fault, guesses, size, fields.at(-1)?.offset / 8], shown).toEqual([
        undefined,
        [],
        intOf(`probe${i}`, 0),
        intOf(`probe${i}`, 1),
      ]);
    }
  });
}

const lastOf = (text) => listStructs({ text }).findLast(({ names }) => names.includes('a'));

test.each([
  [
    'namespace x { struct h { char c; }; } namespace y { struct h { int i; }; } struct a { x::h p; x::h q; };',
    2,
  ],
  [
    'struct h { int i; }; namespace x::y { struct h { char c; }; struct b { h p; ::h q; }; } struct a { x::y::b b; };',
    8,
  ],
  ['namespace x { using id = short; constexpr auto N{3}; } using namespace x; struct a { id all[N]; };', 6],
  [
    'struct b { enum { N = 2 }; typedef short id; }; struct c { enum { N = 9 }; }; struct a : b { id all[N]; };',
    4,
  ],
  [
    'enum class k : uint8_t { A, B, Count }; enum class j { Count = 9 }; struct a { k all[static_cast<size_t>(k::Count)], more[size_t(k::B)]; };',
    3,
  ],
  [
    'struct a { static constexpr std::size_t N = 2, M = N + 1; std::array<std::array<std::byte, N>, 1 << M> x; };',
    16,
  ],
  ['struct e {}; struct a { e x; };', 1],
  ['enum T : uint8_t { A }; struct b { enum T : uint32_t { B }; T t; }; struct a { T t; char c; };', 2],
  ['struct a { a() {}\n#ifdef __cplusplus\nint x;\n#endif\n};', 4],
  ['namespace v2 { using id = short; } namespace now = v2; struct a { now::id x; };', 2],
  ['struct e {}; struct a : e { int x; };', 4],
  ['struct e {}; struct a : e { e x; int y; };', 8],
  ['struct b { b() {} int x; }; struct __attribute__((packed)) a { char c; b x; std::uint32_t y; };', 12],
  ['struct a final { std::vector<int> *p; int &r; std::string name() const; uint32_t CRC() const; };', 16],
  [
    'template <class T> struct box { T x; }; template <class T> T twice(T x) { return x; } struct a { box<int> *p; };',
    8,
  ],
])('%j takes %i bytes', (text, size) => expect(lastOf(text)).toMatchObject({ size, guesses: [] }));

test.each([
  ['struct a { virtual ~a(); int x; };', 'virtual'],
  ['struct a { inline virtual void f() {} };', 'virtual'],
  ['struct b { int x; }; struct a : virtual b {};', 'virtual base'],
  ['struct a : elsewhere { int x; };', 'elsewhere'],
  ['struct a { std::string s; };', 'std::string'],
  ['struct a { std::vector<std::pair<int, int>> v; };', 'std::vector'],
  ['template <class T> struct box { T x; }; struct a { box<int> b; };', 'box'],
  ['struct b { int x; }; struct a { int b::*p; };', 'pointer to a member'],
  ['struct e {}; struct a { [[no_unique_address]] e x; std::uint8_t y; };', 'no_unique_address'],
])('%j is refused by name', (text, cause) => expect(lastOf(text).fault?.message).toContain(cause));

test('a base’s members stand first, also where the derived class uses its padding or hides a name', () => {
  const values = (text) => jsonOf(overlayOn(text, '01000000 02 03 0000 04000000'));
  expect(values('struct b { int x = 0; char y; }; struct a : b { char z; };')).toEqual({
    x: 1n,
    y: 2n,
    z: 3n,
  });
  expect(values('struct b { int x; char y; }; struct a : b { int x; };')).toEqual({
    b: { x: 1n, y: 2n },
    x: 4n,
  });
});
