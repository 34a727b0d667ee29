// What can be told from the name of a macro whose definition is missing.
import type { Packing } from './token-annotations';

const NOT_PACKING = /PACK(ET|AGE|ER)|(MSG|LA|WAV|BACK|\b[HQ])PACK/g;
const BEGINS = /^(BEGIN|START|PUSH|PRE|PREFIX|ON|ENABLE|OPEN|ENTER)$/;
const ENDS = /^(END|STOP|POP|POST|SUFFIX|OFF|DISABLE|RESTORE|RESET|DEFAULT|CLOSE|LEAVE|EXIT|UN|UNDO|NO)$/;
/** Other ways to say PACKED. */
const NO_PADDING = /\b(NO|DISABLE|WITHOUT|UN) ?(PAD(DING|DED)?|ALIGN(ED|MENT)?)\b/g;
/** Words that may follow PACKED in a macro's name. Others make it a name such as `PACKED_HEADER`. */
const ABOUT_MACROS =
  /^(ATTR|ATTRIB|ATTRIBUTE|STRUCT|STRUCTURE|UNION|STRUCTS|SECTION|REGION|TYPE|ENUM|GCC|GNU|ALIGN|ALIGNED|\d+)$/;
const HARMLESS =
  /DECLS?$|(BEGIN|END)_HEADER|EXTERN|NAMESPACE|CPLUSPLUS|CPP|STD_?C|FUNCPROTO|CDECL|WARN|DIAGNOSTIC|NULLAB|NONNULL|VISIB|DEPRECAT|EXPORT|IMPORT|UNUSED|NODISCARD|INLINE|API$/;

/** `tuPackedBegin` and `__TU_PACKEDBEGIN` both give TU, PACKED and BEGIN. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
  return spaced
    .toUpperCase()
    .replace(NOT_PACKING, 'OTHER')
    .replace(NO_PADDING, 'PACKED')
    .replace('UNPACK', ' UN PACK')
    .replace(/PACK(ED|ING)?|ALIGN(ED|MENT|AS)?|\d+/g, ' $& ')
    .split(/\W+/)
    .filter(Boolean);
}

export interface MacroMeaning {
  packs: boolean;
  /** Nothing but packing is named after the word PACK. */
  onlyPacks: boolean;
  aligns: boolean;
  /** A power of two in the name. */
  amount?: number;
  side?: 'begin' | 'end';
  /** It is about linkage, warnings or the like, and is usual between declarations. */
  isHarmless: boolean;
  /** It stands for the keyword too, as CMSIS's `__PACKED_STRUCT` does. */
  keyword?: 'struct' | 'union' | 'enum';
}

function readMeaning(name: string): MacroMeaning {
  const words = wordsOf(name);
  const packAt = words.findLastIndex((word) => word.startsWith('PACK'));
  const alignAt = words.findLastIndex((word) => word.startsWith('ALIGN'));
  const rest = words.slice(packAt + 1);
  const number = words
    .slice(Math.max(packAt, alignAt) + 1)
    .find((word) => /^(1|2|4|8|16|32|64|128)$/.test(word));
  const side = words.some((word) => ENDS.test(word))
    ? 'end'
    : words.some((word) => BEGINS.test(word))
      ? 'begin'
      : undefined;
  return {
    packs: packAt >= 0,
    onlyPacks:
      packAt >= 0 && rest.every((word) => [ABOUT_MACROS, BEGINS, ENDS].some((kind) => kind.test(word))),
    aligns: alignAt >= 0,
    amount: number ? Number(number) : undefined,
    side,
    isHarmless: packAt < 0 && alignAt < 0 && HARMLESS.test(name.toUpperCase().replace(/_+$/, '')),
    keyword: (['struct', 'union', 'enum'] as const).find((keyword) => words.includes(keyword.toUpperCase())),
  };
}

const MAX_REMEMBERED = 20_000;
const remembered = new Map<string, MacroMeaning>();

/** The parser asks this of most names, and several times. */
export function meaningOf(name: string): MacroMeaning {
  const meaning = remembered.get(name) ?? readMeaning(name);
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(name, meaning);
  return meaning;
}

/** Macros are written in capitals, or with an underscore first. */
export const looksLikeMacro = (name: string): boolean =>
  /^(_.*[a-z]|[^a-z]*[A-Z][^a-z]+$|_+[A-Z])/.test(name);

/** These mean the same in every project, so to take them as packing is no guess. */
export const isCertainlyPacked = (name: string): boolean =>
  /^__(packed|PACKED)(__|_STRUCT|_UNION)?$/.test(name);

/**
 * What a file such as Windows's `pshpack2.h`, lwIP's `bpstruct.h` or `pack_end.h` does. A plain `packed.h` packs only
 * where a later file `isEnded` it; by itself, it more likely defines a macro.
 */
export function packingInFileName(path: string, isEnded = false): Packing | undefined {
  const name = path.replace(/^.*[/\\]|\.\w+$/g, '');
  const windows = /^(?:pshpack(\d+)|poppack)$/i.exec(name);
  if (windows)
    return { is: 'pack', action: windows[1] ? 'push' : 'pop', pack: Number(windows[1]) || undefined };
  const { onlyPacks, side, amount } = meaningOf(name);
  if (name === 'epstruct' || (onlyPacks && side === 'end'))
    return { is: 'pack', action: 'pop', isGuessed: true };
  if (name !== 'bpstruct' && !(onlyPacks && (side || amount || isEnded))) return undefined;
  return { is: 'pack', action: 'push', pack: Math.min(16, amount ?? 1), isGuessed: true };
}
