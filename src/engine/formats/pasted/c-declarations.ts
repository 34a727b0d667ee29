// What a C or C++ declaration says of an array: its name, its length and the type of its elements.
import { ATTRIBUTE, parseLiteral } from './source';

export interface Element {
  /** In bytes, on the usual 32-bit and 64-bit targets. */
  size: number;
  isFloat?: boolean;
  /** The type's name, where other targets give it another size. */
  varies?: 'int' | 'long' | 'double';
}

export interface Declaration {
  name: string;
  /** Missing where the type is none that Nybble knows, such as a struct. */
  element?: Element;
  /** The number of elements in all, where it is written in numbers. */
  length?: number;
}

/** The first that fits a word of the declaration counts, so `long long` and `long int` are not `int`. */
const TYPES: [form: RegExp, element: Element | undefined][] = [
  [/\b(struct|union|enum|long double)\b|\*/, undefined],
  [/\b(double|DOUBLE|float64_t|f64|gdouble|GLdouble)\b/, { size: 8, isFloat: true, varies: 'double' }],
  [/\b(float|FLOAT|float32_t|f32|gfloat|GLfloat)\b/, { size: 4, isFloat: true }],
  [/\b(long long|QWORD|U?LONGLONG|__int64)\b/, { size: 8 }],
  [/\b(long|u_?long)\b/, { size: 8, varies: 'long' }],
  [/\b(short|u_?short|U?SHORT|WORD|word|char16_t|q15_t|GLu?short)\b/, { size: 2 }],
  [/\b((prog_|[gu]|u_|gu)?u?char|U?CHAR|[Bb]yte|BYTE|bool|_Bool|char8_t|q7_t|GLu?byte)\b/, { size: 1 }],
  [/\b(DWORD|dword|U?LONG|U?INT|char32_t|q31_t|GLu?int)\b/, { size: 4 }],
  [/\b(int|u_?int|unsigned|signed)\b/, { size: 4, varies: 'int' }],
];
/** `uint16_t`, `u16`, `UINT16`, `__le16`, `guint16`, `u16_t`, `uint_least16_t` and their kin. */
const SIZED = /\b(?:__|prog_|rt_|[gq])?(?:[us]_?)?(?:int(?:_least)?|[usi]|le)(8|16|32|64)(?:_t|u|s)?\b/i;

function elementOf(words: string, aliases: Map<string, Element>): Element | undefined {
  const type = words.replace(/\s+/g, ' ');
  const known = TYPES.find(([form]) => form.test(type));
  if (known && !known[1]) return undefined;
  const alias = type.split(' ').find((word) => aliases.has(word));
  if (alias) return aliases.get(alias);
  const bits = SIZED.exec(type)?.[1];
  return bits ? { size: Number(bits) / 8 } : known?.[1];
}

/** The names that `typedef` gives to the types above. */
export function aliasesIn(code: string): Map<string, Element> {
  const aliases = new Map<string, Element>();
  for (const [, type = '', name = ''] of code.matchAll(/\btypedef\s([\w\s]{1,80})\s(\w+)\s*;/g)) {
    const element = elementOf(type, aliases);
    if (element) aliases.set(name, element);
  }
  return aliases;
}

/** `statement` has no comments, and ends where the initializer's brace opens. `before` is for `int a[] = {1}, b[] = {2}`. */
export function declarationOf(
  statement: string,
  aliases: Map<string, Element>,
  before?: Declaration,
): Declaration | undefined {
  // A macro's arguments, as in `ALIGN_TO(4)`, say nothing of the type.
  const bare = statement.replace(ATTRIBUTE, ' ').replace(/\b[A-Z_][A-Z\d_]*\s*\([^()]*\)/g, ' ');
  const template = /\b(?:array|vector)\s*<\s*([\w\s:]+)(?:,\s*(\w+)\s*)?>\s*(\w+)[\w\s]*=?\s*$/.exec(bare);
  const plain = /\b(\w+)\s*((?:\[[^[\]]*\]\s*)+)(?:[A-Z_]\w*\s*|@\s*\S+\s*)*=?\s*$/.exec(bare);
  if (!template && !plain) return undefined;
  const lead = bare.slice(0, plain?.index);
  // In Java's `new int[] {`, what stands before the brackets is no name.
  if (!template && /\bnew\s*$|[=(][^\n]*$/.test(lead)) return undefined;
  const lengths = template ? [template[2] ?? ''] : (plain?.[2]?.match(/(?<=\[)[^\]]*/g) ?? []);
  const length = lengths.reduce((all, each) => all * Number(parseLiteral(each.trim(), 10)?.value), 1);
  return {
    name: template?.[3] ?? plain?.[1] ?? '',
    element: /^\s*,\s*$/.test(lead) ? before?.element : elementOf(template?.[1] ?? lead, aliases),
    length: length || undefined,
  };
}
