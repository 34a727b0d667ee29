// A layout for each construct of C that generated code has to read, with data for it.
import { ENCODING_NAMES } from '../src/engine/values/encodings';
import { ORDERS } from '../src/engine/values/order';

const noise = (length, seed = 1) => {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return (state >> 8) & 255;
  };
  return Buffer.from(Array.from({ length }, next)).toString('hex');
};

const NUMBERS =
  'u8 u16 i16 u32 i32 i48 u64 i64 u128 f16 bf16 f32 f64 f80 f128 Q1_7 Q8_8 UQ8_8 Q16_16 Q32_32'.split(' ');
const wide = (encoding) => encoding !== 'Shift-JIS' && encoding !== 'GBK';

export const CONSTRUCTS = [
  ...ORDERS.map((order, i) => [
    `struct [[${order}]] a { ${NUMBERS.map((type) => `${type} ${type}_values[6];`).join(' ')} u16 b : 3, c : 11; } __packed;`,
    noise(800, i + 1),
  ]),
  ...ORDERS.map((order) => [
    `struct [[${order}]] a { bcd8 a; bcd16 b; bcd32 c; bcd64 d; u8 v[a]; } __packed;`,
    '02 1234 56789012 9988776655443322 0102',
  ]),
  [
    'struct a { f80 v[7] [[big]]; f128 w[2] [[big]]; long double x; u8 y; } __packed;',
    `3fff8000000000000001 c000c90fdaa22168c235 7fff8000000000000000 80000000000000000000 3bcd8000000000000000 43ff8000000000000000 3fff0000000000000000
     4000921fb54442d18469898cc51701b8 3c00ffffffffffffffffffffffffffff 00000000000000a00040 ffffffffffff 07`,
  ],
  [
    'struct a { i16 t [[scale(0.1, -40), unit("°C")]]; u64 big [[scale(0.003)]]; f16 h [[scale(2)]]; Q8_8 q [[scale(0.5, 1)]]; u8 f [[hex]]; i32 r [[scale(1.0 / 3)]]; u16 crc [[checksum("CRC-16/MODBUS")]]; } __packed;',
    noise(21, 9),
  ],
  [
    'struct in { u8 v[_parent.n + _index]; auto w = _root.scale * _index; }; struct mid { u8 n; in all[2]; auto i = _index; }; struct a { f16 scale; mid m[2]; };',
    '003e 01 aa bbcc 00 dd',
  ],
  [
    'struct a { u8 n; struct { u8 v[n]; struct { u8 w[n]; u8 n; u8 z[n]; } deep; } in; };',
    '02 0102 0304 01 05',
  ],
  ['struct a { u8 n; struct { u8 k; if (k) u8 n; u8 v[n]; } in[2]; };', '01 00 aa 01 02 bbcc'],
  [
    'struct e { u8 n; if (_index) u8 v[_root.all[_index - 1].n]; }; struct a { e all[3]; };',
    '01 02aa 00bbcc',
  ],
  ['struct in { u8 v[_root.h.n]; }; struct h { u8 n; in x; }; struct a { h h; };', '02 0102'],
  [
    'struct a { u8 rows[3][_index + 1]; u8 e[until(_index == 1)]; u8 f[until(_left == 2)]; u8 g; };',
    noise(12),
  ],
  [
    'enum k : u8 { A, B }; struct in { if (_parent.kind == B) u16 x; }; struct p { k kind; in i; }; struct q { u16 kind; in i; }; struct a { p p; q q; };',
    '01 0102 0000',
  ],
  ['struct n { u8 k; auto depth = _root.k + k; struct n kids[k]; };', '02 01 00 00'],
  [
    'union u { u8 n; cstring s; u16 w; }; struct a { u u; union { char p[u8]; u8 q; }; u8 last; };',
    '61626300 026869 07',
  ],
  [
    'struct e { u8 k; switch (k) { case 0: f16 x; auto h = x / 2; break; case 1: u8 x; auto h = x / 2; break; default: cstring x; auto h = x + "!"; } }; struct a { e all[]; };',
    '00 0042 01 03 02 6100',
  ],
  [
    'struct e { u8 k; if (k) f16 x; else u8 x; auto y = x * 2 + 1; auto z = k ? 1 : 2.5; auto s = -z; }; struct a { e all[]; };',
    '01 003e 00 03',
  ],
  [
    'struct a { i8 v[4]; bool b; char s[4]; auto a = v.first + v.last * v.min - v.max + v.size; auto l = s.length; auto c = b + b; auto d = (a > 0) & (l > 0); auto e = s < "b"; auto m = v[1] % 3; auto w = (u8)v[1]; auto n = ~b; };',
    '05 f9 7f 02 01 61c3a900',
  ],
  [
    'struct a { f16 z, n, t; auto a = t / z; auto b = z / z; auto c = n ? 1 : 2; auto d = t % 2 + (t << 1); auto e = !n; u8 v[t]; };',
    '0000 007e 0042 010203',
  ],
  [
    'struct a { u8 x; auto l = _left; u32 y; u8 z @ _left - 1; u8 v[_left - 6] @ 2; auto m = _left; };',
    noise(10),
  ],
  [
    'struct a { cstring s [[size(3)]]; char p[u8] [[size(3)]]; char t[2] [[size(4)]]; u8 x [[size(2)]]; u16 v[] [[size(5)]]; u8 last; };',
    '616263 096465 66676800 0102 0300040005 06',
  ],
  [
    'struct a { char s[u16] [[BADC]]; char t[u32] [[CDAB]]; padding[2]; u8 n; padding[n]; u8 x; };',
    '0100 61 00020000 6263 0000 01 00 07',
  ],
  ['struct f { u8 n; u8 v[]; }; union u { u32 w; u8 rest[]; }; struct a { f f; u8 x; u u; };', noise(11)],
  ...ENCODING_NAMES.filter(wide).map((name, i) => [
    `struct a { char s[255] [[encoding("${name}")]]; };`,
    noise(255, i + 3).replaceAll('00', '41'),
  ]),
  [
    'struct a { cstring j [[encoding("Shift-JIS")]]; cstring g [[encoding("GBK")]]; cstring u [[encoding("UTF-8")]]; };',
    '82a0b141822000 c4e3bac38100 e282 41 f09f9880 00',
  ],
  ['struct a { u8 n; auto i = _index; u8 first @ 0; };', '050607', true],
].map(([text, hex, repeats]) => ({ text, hex: hex.replace(/\s/g, ''), repeats }));
