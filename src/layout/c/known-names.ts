// The types and macros that headers take from other headers.
import type { Order } from '../../values/order';
import type { Target } from './targets';
import type { CType, Scalar } from './types';

const MAX_INTEGER_BITS = 1024;

export function scalar(target: Target, value: string, label: string, more: Partial<Scalar> = {}): Scalar {
  const size = more.size ?? Number(/\d+/.exec(value)?.[0]) / 8;
  // An integer of an odd width has no alignment of its own, as in a wire format.
  const natural = value === 'f80' ? 16 : Number.isInteger(Math.log2(size)) && size <= 16 ? size : 1;
  return { kind: 'scalar', value, label, size, align: Math.min(natural, target.align), ...more };
}

export const pointer = (target: Target, label: string): Scalar =>
  scalar(target, `u${8 * target.pointer}`, label, { meaning: { as: 'hex' } });

/** Names by what they stand for. `P` is as wide as a pointer, and `L` as a long. */
const ALIASES: Record<string, string> = {
  u8: 'BYTE UCHAR BOOLEAN byte uchar u_char UINT8 guint8',
  i8: 'INT8',
  u16: 'WORD USHORT ATOM LANGID ushort u_short UINT16 sa_family_t guint16',
  i16: 'SHORT INT16',
  u32: 'DWORD ULONG UINT DWORD32 ULONG32 UINT32 COLORREF LCID FOURCC uid_t gid_t mode_t guint32',
  i32: 'LONG INT BOOL LONG32 INT32 HRESULT NTSTATUS pid_t',
  u64: 'QWORD ULONGLONG DWORDLONG DWORD64 ULONG64 UINT64 ULARGE_INTEGER uintmax_t guint64',
  i64: 'LONGLONG LONG64 INT64 LARGE_INTEGER intmax_t loff_t off64_t',
  f32: 'FLOAT float32_t _Float32',
  f64: 'DOUBLE float64_t _Float64',
  f16: '_Float16 __fp16 float16_t',
  bf16: '__bf16 bfloat16_t',
  f128: '_Float128 __float128',
  uP: 'size_t uintptr_t SIZE_T ULONG_PTR UINT_PTR DWORD_PTR WPARAM',
  iP: 'ssize_t ptrdiff_t intptr_t SSIZE_T LONG_PTR INT_PTR LPARAM LRESULT',
  uL: 'ulong u_long __kernel_ulong_t',
  iL: 'off_t __kernel_long_t',
  uI: 'uint u_int',
  pointer:
    'HANDLE PVOID LPVOID LPCVOID LPSTR LPCSTR PSTR PWSTR LPWSTR LPCWSTR PBYTE LPBYTE HWND HMODULE HINSTANCE',
  bool: 'bool _Bool',
  char8: 'CHAR char8_t',
  char16: 'WCHAR char16_t',
  char32: 'char32_t',
  charW: 'wchar_t',
};
const MEANS = new Map(
  Object.entries(ALIASES).flatMap(([means, names]) => names.split(' ').map((name) => [name, means] as const)),
);

/** `__le16` and `__be32` keep their order even where a header defines them again. */
export const orderInName = (name: string): Order | undefined =>
  ({ le: 'little', be: 'big' })[/^(?:__)?(le|be)\d+(_t)?$/.exec(name)?.[1] ?? ''] as Order | undefined;

export function knownType(name: string, target: Target): CType | undefined {
  const widths: Record<string, number> = {
    P: target.pointer,
    L: target.long,
    I: target.int,
    W: target.wchar,
  };
  const means = MEANS.get(name)?.replace(/[PLIW]$/, (letter) => String(8 * (widths[letter] ?? 0)));
  if (means === 'pointer') return pointer(target, name);
  if (means === 'bool') return scalar(target, 'u8', name, { meaning: { as: 'bool' } });
  if (means?.startsWith('char')) return scalar(target, `u${means.slice(4)}`, name, { isCharacter: true });
  if (means) return scalar(target, means, name);
  if (name === 'time_t')
    return scalar(
      target,
      target.bits === 'microsoft' || target.macros.includes('EABI') ? 'i64' : `i${8 * target.long}`,
      name,
    );
  if (name === 'cstring')
    return {
      kind: 'array',
      label: name,
      element: scalar(target, 'u8', 'char', { isCharacter: true }),
      length: { by: 'terminator' },
      size: 0,
      align: 1,
      isVariable: true,
    };
  if (/^(b?f16|f32|f64|f80|f128)$/.test(name))
    return scalar(target, name, name, name === 'f80' ? { align: 1 } : {});
  const [, kind, bits] =
    /^(?:__)?(u_?int(?:_least)?|int(?:_least)?|[usi]|le|be)([1-9]\d*)(?:_t)?$/.exec(name) ?? [];
  if (!kind || Number(bits) % 8 || Number(bits) > MAX_INTEGER_BITS) return undefined;
  return scalar(target, `${/^[si]/.test(kind) ? 'i' : 'u'}${bits}`, name, { order: orderInName(name) });
}

const widths = (make: (bits: number) => string[]): string[] => [8, 16, 24, 32, 48, 64].flatMap(make);

/** For completion and suggestions. */
export const TYPE_NAMES = [
  ...'char short int long float double signed unsigned void cstring time_t f32 f64'.split(' '),
  ...widths((bits) => [`uint${bits}_t`, `int${bits}_t`, `u${bits}`, `s${bits}`, `__u${bits}`]),
  ...[16, 32, 64].flatMap((bits) => [`__le${bits}`, `__be${bits}`]),
  ...MEANS.keys(),
];

/** Source that is read before the user's. */
export function prelude(
  { macros, pointer: pointerSize, long, int }: Target,
  order: 'little' | 'big',
): string {
  const own = order.toUpperCase();
  const defines = [
    ...macros.split(' ').map((macro) => (macro.includes('=') ? macro.replace('=', ' ') : `${macro} 1`)),
    ...['__ORDER_@_ENDIAN__', '__@_ENDIAN', '@_ENDIAN'].flatMap((name) => [
      `${name.replace('@', 'LITTLE')} 1234`,
      `${name.replace('@', 'BIG')} 4321`,
    ]),
    ...['__BYTE_ORDER__', '__BYTE_ORDER', 'BYTE_ORDER'].map((name) => `${name} __ORDER_${own}_ENDIAN__`),
    `__${own}_ENDIAN_BITFIELD 1`,
    ...[8, 16, 32, 64].flatMap((bits) => [
      `UINT${bits}_MAX ${2n ** BigInt(bits) - 1n}u`,
      `INT${bits}_MAX ${2n ** BigInt(bits - 1) - 1n}`,
      `UINT${bits}_C(x) x`,
    ]),
    ...Object.entries({
      __SIZEOF_POINTER__: pointerSize,
      __SIZEOF_LONG__: long,
      __SIZEOF_INT__: int,
      __WORDSIZE: 8 * pointerSize,
      BITS_PER_LONG: 8 * long,
      __BITS_PER_LONG: 8 * long,
      INT_MAX: 2 ** (8 * int - 1) - 1,
      UINT_MAX: 2 ** (8 * int) - 1,
      UINTPTR_MAX: 2n ** BigInt(8 * pointerSize) - 1n,
    }).map((pair) => pair.join(' ')),
    ...[
      '__STDC__ 1',
      '__STDC_VERSION__ 201710L',
      'CHAR_BIT 8',
      'MAX_PATH 260',
      'ANYSIZE_ARRAY 1',
      'ETH_ALEN 6',
      'BIT(n) (1ull << (n))',
    ],
    ...['__packed', '__PACKED', 'PACKED', 'ATTRIBUTE_PACKED'].map(
      (name) => `${name} __attribute__((packed_anywhere))`,
    ),
    ...['__aligned', '__ALIGNED', 'DECLSPEC_ALIGN'].map((name) => `${name}(n) __attribute__((aligned(n)))`),
    ...['__counted_by', '__counted_by_le', '__counted_by_be'].map(
      (name) => `${name}(n) __attribute__((counted_by(n)))`,
    ),
    '__aligned_u64 __u64 __attribute__((aligned(8)))',
    ...[
      '__BEGIN_DECLS',
      '__END_DECLS',
      '__IO',
      '__I',
      '__O',
      '__IM',
      '__OM',
      '__IOM',
      '__bitwise',
      '__user',
      '__iomem',
      'DUMMYUNIONNAME',
      'DUMMYSTRUCTNAME',
    ],
  ];
  return `${defines.map((define) => `#define ${define}\n`).join('')}
typedef struct { DWORD Data1; WORD Data2; WORD Data3; BYTE Data4[8]; } GUID;
typedef struct { DWORD dwLowDateTime; DWORD dwHighDateTime; } FILETIME;
`;
}
