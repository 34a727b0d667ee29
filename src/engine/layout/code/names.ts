// Names for generated code, which must collide neither with each other nor with what the code already uses.

export const identifier = (name: string): string =>
  name.replace(/[^A-Za-z\d_]/g, '_').replace(/^(?=\d)/, '_');

/** `wanted`, or where that is taken, the same with the first number that makes it free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}_${number}`;
  return name;
}

const wordsIn = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** C's keywords up to C23 and GNU's, and the plain words that compilers and the usual headers define as macros. */
const C_WORDS = wordsIn(`
  alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern false float
  for goto if inline int long nullptr register restrict return short signed sizeof static static_assert struct switch
  thread_local true typedef typeof typeof_unqual union unsigned void volatile while
  _Alignas _Alignof _Atomic _Bool _Complex _Generic _Imaginary _Noreturn _Static_assert _Thread_local
  NULL EOF errno stdin stdout stderr linux unix i386 mips sparc sun
`);
const C_LIMIT =
  /^(U?INT(_LEAST|_FAST)?\d+|U?INT(MAX|PTR)|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)_(MIN|MAX|WIDTH)$/;

/** Whether a member cannot have this name. The last kind is that of the padding that is written out. */
export const isReservedInC = (name: string): boolean =>
  C_WORDS.has(name) || C_LIMIT.test(name) || /^padding\d+_$/.test(name);

/** Those that C and POSIX end in `_t`. */
const C_TYPES = wordsIn(`
  size ssize rsize ptrdiff wchar wint max_align nullptr locale errno mbstate char8 char16 char32 float double
  fpos off off64 loff div ldiv lldiv time clock clockid timer useconds suseconds sigset sig_atomic siginfo stack
  mode dev ino nlink id pid uid gid key blkcnt blksize fsblkcnt fsfilcnt fsid caddr daddr quad u_quad register pthread
`);

/** Whether the usual headers may define a type of this name and `_t`. */
export const isTypeInC = (name: string): boolean =>
  C_TYPES.has(name) || /^(u_?)?int((_least|_fast)?(8|16|24|32|64)|max|ptr)$/.test(name);
