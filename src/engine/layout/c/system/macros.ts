// The macros that a header can count on: its compiler's, its C library's, and those of well-known headers.
import { linesOf } from '../preprocessor/lines';
import type { Target } from '../targets';
import type { Token } from '../tokens';

/** Each definition is what would follow `#define`. */
const tokensOf = (definitions: string[]): Token[][] =>
  linesOf(definitions.map((definition) => `#define ${definition}\n`).join('')).lines.map(
    ({ tokens }) => tokens,
  );

/** The integer types by their sizes, as GCC names them in `__INT32_TYPE__` and its kin. */
function integerMacros({ int, long, pointer, wchar, library }: Target): string[] {
  const words: Record<number, string> = {
    1: 'char',
    2: 'short',
    8: 'long long',
    [long]: 'long',
    [int]: 'int',
  };
  const signedType = (name: string, size: number): string[] => [
    `__${name}_TYPE__ signed ${words[size]}`,
    `__${name}_MAX__ ${2n ** BigInt(8 * size - 1) - 1n}`,
  ];
  const unsignedType = (name: string, size: number): string[] => [
    `__${name}_TYPE__ unsigned ${words[size]}`,
    `__${name}_MAX__ ${2n ** BigInt(8 * size) - 1n}u`,
  ];
  const both = (name: string, size: number): string[] => [
    ...signedType(name, size),
    ...unsignedType(`U${name}`, size),
  ];
  const fastSize = (size: number): number => {
    if (size === 1) return library === 'newlib' ? int : 1;
    return Math.max(size, library === 'glibc' ? long : int);
  };
  const sizes = {
    SHORT: 2,
    INT: int,
    LONG: long,
    LONG_LONG: 8,
    POINTER: pointer,
    SIZE_T: pointer,
    WCHAR_T: wchar,
  };
  return [
    ...[1, 2, 4, 8].flatMap((size) => [
      ...both(`INT${8 * size}`, size),
      ...both(`INT_LEAST${8 * size}`, size),
      ...both(`INT_FAST${8 * size}`, fastSize(size)),
    ]),
    ...both('INTPTR', pointer),
    ...both('INTMAX', 8),
    ...signedType('PTRDIFF', pointer),
    ...unsignedType('SIZE', pointer),
    ...unsignedType('WCHAR', wchar),
    ...unsignedType('WINT', wchar),
    ...Object.entries({ SCHAR: 1, SHRT: 2, INT: int, LONG: long, LONG_LONG: 8 }).flatMap(([name, size]) =>
      signedType(name, size),
    ),
    ...Object.entries(sizes).map(([name, size]) => `__SIZEOF_${name}__ ${size}`),
  ];
}

/** What glibc turns on when a program asks for nothing. */
const GLIBC = [
  '__GLIBC__ 2',
  '__GLIBC_MINOR__ 36',
  ...'MISC ATFILE ISOC95 ISOC99 ISOC11 POSIX POSIX2 POSIX199309 POSIX199506 XOPEN2K XOPEN2K8'
    .split(' ')
    .map((feature) => `__USE_${feature} 1`),
];
const NEWLIB = [
  '__BSD_VISIBLE 1',
  '__MISC_VISIBLE 1',
  '__SVID_VISIBLE 1',
  '__POSIX_VISIBLE 200809',
  '__ISO_C_VISIBLE 2011',
];

export function predefinedMacros(target: Target, order: 'little' | 'big', isCpp: boolean): Token[][] {
  const { macros, pointer, long, double, longDouble, library, isCharSigned } = target;
  return tokensOf([
    ...macros.split(' ').map((macro) => (macro.includes('=') ? macro.replace('=', ' ') : `${macro} 1`)),
    ...integerMacros(target),
    ...(isCpp ? ['__cplusplus 201703L'] : ['__STDC_VERSION__ 201710L']),
    ...(isCharSigned ? [] : ['__CHAR_UNSIGNED__ 1']),
    ...(library === 'glibc' ? GLIBC : []),
    ...(library === 'newlib' ? NEWLIB : []),
    ...(library === 'glibc' && pointer === 8 ? ['__SIZEOF_INT128__ 16'] : []),
    ...[8, 16, 32, 64].flatMap((bits) => [
      `UINT${bits}_C(x) x`,
      `INT${bits}_C(x) x`,
      `UINT${bits}_MAX __UINT${bits}_MAX__`,
      `INT${bits}_MAX __INT${bits}_MAX__`,
    ]),
    '__STDC__ 1',
    '__STDC_HOSTED__ 1',
    '__CHAR_BIT__ 8',
    `__SIZEOF_DOUBLE__ ${double}`,
    `__SIZEOF_LONG_DOUBLE__ ${longDouble[1]}`,
    '__ORDER_LITTLE_ENDIAN__ 1234',
    '__ORDER_BIG_ENDIAN__ 4321',
    '__ORDER_PDP_ENDIAN__ 3412',
    `__BYTE_ORDER__ __ORDER_${order.toUpperCase()}_ENDIAN__`,
    '__FLOAT_WORD_ORDER__ __BYTE_ORDER__',
    `__WORDSIZE ${8 * pointer}`,
    'UINTPTR_MAX __UINTPTR_MAX__',
    `BITS_PER_LONG ${8 * long}`,
  ]);
}

const EMPTY = [
  // glibc, the kernel and Windows
  '__BEGIN_DECLS __END_DECLS __THROW __bitwise __user __iomem __force __rcu __nonstring',
  'DUMMYUNIONNAME DUMMYUNIONNAME1 DUMMYUNIONNAME2 DUMMYUNIONNAME3 DUMMYSTRUCTNAME DUMMYSTRUCTNAME2 DUMMYSTRUCTNAME3',
  // CMSIS
  '__IO __I __O __IM __OM __IOM',
  // TinyUSB, under GCC
  'TU_ATTR_PACKED_BEGIN TU_ATTR_PACKED_END TU_ATTR_BIT_FIELD_ORDER_BEGIN TU_ATTR_BIT_FIELD_ORDER_END',
].flatMap((names) => names.split(' '));

/** The links and heads of BSD's lists are one pointer or two. */
const LISTS = [
  ...['SLIST', 'STAILQ', 'SIMPLEQ'].map((list) => `${list}_ENTRY(type) struct { struct type *next; }`),
  ...['LIST', 'TAILQ', 'CIRCLEQ'].map(
    (list) => `${list}_ENTRY(type) struct { struct type *next; void *previous; }`,
  ),
  ...['SLIST', 'LIST'].map((list) => `${list}_HEAD(name, type) struct name { struct type *first; }`),
  ...['STAILQ', 'SIMPLEQ', 'TAILQ', 'CIRCLEQ'].map(
    (list) => `${list}_HEAD(name, type) struct name { struct type *first; void *last; }`,
  ),
];

/** These stand in for headers that are missing. The source's own definition of one wins. */
export const usualMacros = ({ library }: Target): Token[][] =>
  tokensOf([
    ...EMPTY,
    ...LISTS,
    ...['__aligned', '__ALIGNED', 'DECLSPEC_ALIGN'].map((name) => `${name}(n) __attribute__((aligned(n)))`),
    ...['__counted_by', '__counted_by_le', '__counted_by_be'].map(
      (name) => `${name}(n) __attribute__((counted_by(n)))`,
    ),
    'BIT(n) (1ull << (n))',
    '_BITUL(n) (1ul << (n))',
    '_BITULL(n) (1ull << (n))',
    '__KERNEL_DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))',
    'IS_ENABLED(option) option',
    '__flexarr []',
    '__ELF_NATIVE_CLASS __WORDSIZE',
    '__SOCKADDR_COMMON(prefix) sa_family_t prefix##family',
    '__SOCKADDR_COMMON_SIZE 2',
    '__struct_group(tag, name, attributes, ...) union { struct { __VA_ARGS__ } attributes; struct tag { __VA_ARGS__ } attributes name; }',
    'struct_group(name, ...) __struct_group(, name, , __VA_ARGS__)',
    ...['__DECLARE_FLEX_ARRAY', 'DECLARE_FLEX_ARRAY'].map(
      (name) => `${name}(type, name) struct { struct {} __empty_##name; type name[]; }`,
    ),
    ...(library === 'Windows'
      ? []
      : ['__GNUC_PREREQ(major, minor) (__GNUC__ * 100 + __GNUC_MINOR__ >= (major) * 100 + (minor))']),
  ]);

const OTHER_SYSTEMS =
  'APPLE MACH ANDROID CYGWIN CYGWIN32 MINGW32 MINGW64 MSDOS DOS OS2 QNX QNXNTO HAIKU BEOS EMSCRIPTEN FreeBSD NetBSD OpenBSD DragonFly VMS MVS AIX WIN16 WIN32 WIN64 WIN32_WCE WINDOWS SVR4 GNU';
const OTHER_COMPILERS =
  'GNUC GNUG MSC_VER MSC_FULL_VER MSVC_LANG BORLANDC TURBOC WATCOMC MWERKS INTEL_COMPILER SUNPRO_C SUNPRO_CC IBMC IBMCPP CC_ARM ARMCC_VERSION ICCARM IAR_SYSTEMS_ICC TI_COMPILER_VERSION TI_ARM TASKING CSMC CCRX OBJC ASSEMBLER ASSEMBLY STRICT_ANSI STDC_VERSION CHAR_UNSIGNED SIZEOF_INT128';
const OTHER_PROCESSORS =
  'LP64 ILP32 AVR XTENSA MIPSEB MIPSEL ARMEB ARMEL AARCH64EB ARM_EABI PPC PPC64 SH4 MSP430';
const FOREIGN = new Set([OTHER_SYSTEMS, OTHER_COMPILERS, OTHER_PROCESSORS].join(' ').split(' '));

/** Whether only a compiler defines this name. Where the target has not, it is certain to be undefined. */
export const isCompilersName = (name: string): boolean =>
  /^(__[a-z][a-z\d_]*|_M_[A-Z\d_]+)$/.test(name) ||
  (name.startsWith('_') && FOREIGN.has(name.replace(/^_+|_+$/g, '')));
