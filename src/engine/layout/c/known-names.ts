// The plain types that are known by their names alone.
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
  u8: 'BYTE UCHAR BOOLEAN byte uchar u_char UINT8 guint8 guchar __u_char',
  i8: 'INT8 CCHAR gint8',
  u16: 'WORD USHORT ATOM LANGID ushort u_short UINT16 guint16 gushort __u_short',
  i16: 'SHORT CSHORT INT16 VARIANT_BOOL gint16',
  u32: 'DWORD ULONG UINT DWORD32 ULONG32 UINT32 COLORREF LCID FOURCC ACCESS_MASK guint32',
  i32: 'LONG INT BOOL LONG32 INT32 HRESULT NTSTATUS gint32',
  u64: 'QWORD ULONGLONG DWORDLONG DWORD64 ULONG64 UINT64 ULARGE_INTEGER uintmax_t guint64',
  i64: 'LONGLONG LONG64 INT64 LARGE_INTEGER intmax_t loff_t off64_t USN gint64',
  f32: 'FLOAT float32_t _Float32',
  f64: 'DOUBLE float64_t _Float64',
  f16: '_Float16 __fp16 float16_t',
  bf16: '__bf16 bfloat16_t',
  f128: '_Float128 __float128',
  uP: 'size_t uintptr_t SIZE_T ULONG_PTR UINT_PTR DWORD_PTR WPARAM UINTN gsize',
  iP: 'ssize_t ptrdiff_t intptr_t SSIZE_T LONG_PTR INT_PTR LPARAM LRESULT INTN',
  uL: 'ulong u_long __u_long __kernel_ulong_t gulong',
  iL: '__kernel_long_t glong',
  uI: 'uint u_int __u_int guint',
  iI: 'gint gboolean',
  pointer:
    'HANDLE PVOID LPVOID LPCVOID LPSTR LPCSTR PSTR PWSTR LPWSTR LPCWSTR PBYTE LPBYTE HWND HMODULE HINSTANCE HKEY HDC HICON HBITMAP HMENU PCSTR PCWSTR PCHAR PUCHAR PULONG PDWORD LPDWORD gpointer',
  bool: 'bool _Bool',
  char8: 'CHAR CHAR8 char8_t gchar',
  char16: 'WCHAR CHAR16 char16_t',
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
  if (/^bcd(8|16|32|64)$/.test(name)) return scalar(target, name, name);
  const [, whole, fraction] = /^U?Q(\d\d?)_(\d\d?)$/.exec(name) ?? [];
  const size = (Number(whole) + Number(fraction)) / 8;
  if (Number.isInteger(size) && size >= 1 && size <= 8)
    return scalar(target, name.replace('_', '.'), name, { size });
  const [, kind, bits] =
    /^(?:__)?(u_?int(?:_least)?|int(?:_least)?|[usi]|le|be)([1-9]\d*)(?:_t)?$/.exec(name) ?? [];
  if (!kind || Number(bits) % 8 || Number(bits) > MAX_INTEGER_BITS) return undefined;
  return scalar(target, `${/^[si]/.test(kind) ? 'i' : 'u'}${bits}`, name, { order: orderInName(name) });
}

const widths = (make: (bits: number) => string[]): string[] => [8, 16, 24, 32, 48, 64].flatMap(make);

/** For completion and suggestions. */
export const TYPE_NAMES = [
  ...'char short int long float double signed unsigned void cstring time_t off_t f32 f64'.split(' '),
  ...widths((bits) => [`uint${bits}_t`, `int${bits}_t`, `u${bits}`, `s${bits}`, `__u${bits}`]),
  ...[16, 32, 64].flatMap((bits) => [`__le${bits}`, `__be${bits}`]),
  ...'f16 bf16 f80 f128 bcd8 bcd16 bcd32 bcd64 Q1_7 Q1_15 Q8_8 UQ8_8 Q1_31 Q16_16'.split(' '),
  ...MEANS.keys(),
];

/** Windows's names that other projects use too, for types of other sizes. */
export const isWindowsHomonym = (name: string, { library, int }: Target): boolean =>
  library !== 'Windows' && (/^(BOOL|U?LONG|WCHAR|HANDLE)$/.test(name) || (int < 4 && /^U?INT$/.test(name)));

/** A lone letter counts only as a word of its own: `FT_U32` has a width in it, and `status32` has none. */
const WIDTH_IN_NAME =
  /(?<kind>u_?int|s?int|card|float|(?<![a-z])(?:bits|[usi]|be|le))_?(?<bits>8|16|32|64)(?:_?t)?$/;
const POINTER_IN_NAME = /_(cb|fn|func|function|callback|proc|ptr|pointer|voidp|charp|bytep)(_t)?$/;
/** Such as `FT_UShort`, `png_byte` and `PRIntn`. */
const PLAIN_TYPE_IN_NAME = /(?:^|_)(?<unsigned>u_?)?(?<word>byte|char|short|int|long|size)n?(?:_t)?$/;

/** `FT_UInt32` gives `ft_u_int32`. */
const inLowerCase = (name: string): string =>
  name.replace(/([a-z])([A-Z])|([A-Z])(?=[A-Z][a-z])/g, '$1$3_$2').toLowerCase();

/** The name of a value type, such as `u16`, that a type's own name spells out. */
function valueTypeIn(words: string, { int, long, pointer: pointerSize }: Target): string | undefined {
  const sized = /point/.test(words) ? undefined : WIDTH_IN_NAME.exec(words)?.groups;
  if (sized?.kind === 'float') return Number(sized.bits) < 32 ? undefined : `f${sized.bits}`;
  if (sized) return `${/^[si]/.test(sized.kind ?? '') ? 'i' : 'u'}${sized.bits}`;
  const { unsigned, word } = PLAIN_TYPE_IN_NAME.exec(words)?.groups ?? {};
  // `font_size` names something else.
  if (!word || (word === 'size' && !words.endsWith('_size_t'))) return undefined;
  const size = { short: 2, int, long, size: pointerSize }[word] ?? 1;
  return `${unsigned || word === 'byte' || word === 'size' ? 'u' : 'i'}${8 * size}`;
}

/** For a name that is not defined and says what it is, such as `Uint32`, `png_uint_16` or `read_callback_t`. */
export function typeSuggestedBy(
  name: string,
  target: Target,
): { type: CType; description: string } | undefined {
  const words = inLowerCase(name);
  if (POINTER_IN_NAME.test(words)) return { type: pointer(target, name), description: 'a pointer' };
  const value = valueTypeIn(words, target);
  if (!value) return undefined;
  const order = orderInName(/[a-z]+\d+(_t)?$/.exec(words)?.[0] ?? '');
  const kind = { f: 'float', i: 'signed integer' }[value[0] ?? ''] ?? 'unsigned integer';
  const description = `${value.endsWith('8') ? 'an' : 'a'} ${value.slice(1)}-bit ${kind}`;
  return { type: scalar(target, value, name, { order }), description };
}
