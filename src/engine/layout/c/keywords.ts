// C's and C++'s own words, by what they do in a declaration.

export const BASIC =
  /^(void|char|short|int|long|float|double|signed|__signed(__)?|unsigned|__int(8|16|32|64|128)|_Complex|__complex__)$/;
export const TAGGED = /^(struct|union|enum|class)$/;
/** They change nothing in a layout. */
export const QUALIFIER =
  /^(const|constexpr|constinit|consteval|explicit|volatile|restrict|register|extern|inline|mutable|typename|thread_local|_Thread_local|__thread|_Noreturn|_Atomic|_Nullable|_Nonnull|__extension__|__(const|volatile|restrict|inline|forceinline|unaligned)(__)?|__cdecl|__stdcall|__fastcall|WINAPI|CALLBACK|FAR|NEAR|CONST)$/;
/** Each is followed by brackets. */
export const ATTRIBUTE = /^(__attribute(__)?|__declspec|alignas|_Alignas|__asm(__)?)$/;

export const isKeyword = (word: string): boolean =>
  [BASIC, TAGGED, QUALIFIER, ATTRIBUTE, /^(typedef|static)$/].some((kind) => kind.test(word));
