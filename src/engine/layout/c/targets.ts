// What differs between compilers' targets. A new target is a new row.

export interface Target {
  order: 'little' | 'big';
  int: number;
  long: number;
  pointer: number;
  double: number;
  /** The value type that a `long double` starts with, and its whole size. */
  longDouble: [type: string, size: number];
  wchar: number;
  /** The strictest alignment that an integer or a float gets in a struct. */
  align: number;
  isCharSigned: boolean;
  /** The fewest bytes in an enum. */
  enum: number;
  /**
   * How bit fields are placed. `sysv`: each within a unit of its type. `aapcs`: the same, and unnamed ones align
   * the struct too. `microsoft`: a new unit wherever the type's size changes. `tight`: with no regard to units.
   */
  bits: 'sysv' | 'aapcs' | 'microsoft' | 'tight';
  /** The C library whose types, such as `off_t`, are assumed. */
  library: 'glibc' | 'newlib' | 'avr-libc' | 'Windows';
  macros: string;
}

const GCC = '__GNUC__=12 __GNUC_MINOR__=2 __ELF__';
const GNU_LINUX = `${GCC} __linux__ __linux __gnu_linux__ __unix__ __unix`;

// biome-ignore format: one row per target
export const TARGETS = {
  'x86_64-linux': { order: 'little', int: 4, long: 8, pointer: 8, double: 8, longDouble: ['f80', 16], wchar: 4, align: 16, isCharSigned: true, enum: 4, bits: 'sysv', library: 'glibc', macros: `${GNU_LINUX} __x86_64__ __x86_64 __amd64__ __amd64 __LP64__ _LP64` },
  'i386-linux': { order: 'little', int: 4, long: 4, pointer: 4, double: 8, longDouble: ['f80', 12], wchar: 4, align: 4, isCharSigned: true, enum: 4, bits: 'sysv', library: 'glibc', macros: `${GNU_LINUX} __i386__ __i386` },
  'x86_64-windows': { order: 'little', int: 4, long: 4, pointer: 8, double: 8, longDouble: ['f64', 8], wchar: 2, align: 16, isCharSigned: true, enum: 4, bits: 'microsoft', library: 'Windows', macros: '_MSC_VER=1930 _WIN32 _WIN64 _M_X64 _M_AMD64' },
  'arm-eabi': { order: 'little', int: 4, long: 4, pointer: 4, double: 8, longDouble: ['f64', 8], wchar: 4, align: 8, isCharSigned: false, enum: 1, bits: 'aapcs', library: 'newlib', macros: `${GCC} __arm__ __ARM_EABI__ __ARMEL__` },
  'powerpc-linux': { order: 'big', int: 4, long: 4, pointer: 4, double: 8, longDouble: ['f64', 16], wchar: 4, align: 16, isCharSigned: false, enum: 4, bits: 'sysv', library: 'glibc', macros: `${GNU_LINUX} __powerpc__ __powerpc _ARCH_PPC __PPC__ __BIG_ENDIAN__` },
  avr: { order: 'little', int: 2, long: 4, pointer: 2, double: 4, longDouble: ['f32', 4], wchar: 2, align: 1, isCharSigned: true, enum: 2, bits: 'tight', library: 'avr-libc', macros: '__GNUC__=5 __GNUC_MINOR__=4 __AVR__ __AVR' },
  'aarch64-linux': { order: 'little', int: 4, long: 8, pointer: 8, double: 8, longDouble: ['f128', 16], wchar: 4, align: 16, isCharSigned: false, enum: 4, bits: 'aapcs', library: 'glibc', macros: `${GNU_LINUX} __aarch64__ __AARCH64EL__ __LP64__ _LP64` },
  'i386-windows': { order: 'little', int: 4, long: 4, pointer: 4, double: 8, longDouble: ['f64', 8], wchar: 2, align: 8, isCharSigned: true, enum: 4, bits: 'microsoft', library: 'Windows', macros: '_MSC_VER=1930 _WIN32 _M_IX86' },
  'riscv32-elf': { order: 'little', int: 4, long: 4, pointer: 4, double: 8, longDouble: ['f128', 16], wchar: 4, align: 16, isCharSigned: false, enum: 4, bits: 'sysv', library: 'newlib', macros: `${GCC} __riscv __riscv_xlen=32` },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
export const DEFAULT_TARGET: TargetName = 'x86_64-linux';
export const PACKINGS = [1, 2, 4, 8, 16];
