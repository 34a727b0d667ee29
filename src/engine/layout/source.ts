// A layout as it is typed, stored and shared. This much is known without a compiler.

/** All that decides what a layout is. It is stored, so a key keeps its meaning for good. */
export interface LayoutSource {
  text: string;
  /** For C: the target, the struct that is laid over the bytes, and a packing that replaces the source's. */
  target?: string;
  root?: string;
  pack?: number;
  /** Replaces the target's or the format's byte order. */
  order?: 'little' | 'big';
  /** The text of the files that it imports or includes: for Kaitai by their names, and for C by their paths. */
  imports?: Record<string, string>;
  /** For C: its own path among those files, and the folders in which an #include is looked for. */
  path?: string;
  folders?: string[];
  /** For C: the switches that are on, each as `NAME=value`. */
  defines?: string[];
}

export const MAX_SOURCE = 2 << 20;

export type Language = 'python' | 'c' | 'kaitai';

/** After any comments, it starts with a key of YAML, as neither C nor a Python format can. */
export const isKaitai = (text: string): boolean =>
  /^\ufeff?(?:[ \t]*(?:#.*|---.*|%YAML.*)?\r?\n)*[ \t]*(?:\{\s*)?["']?[a-z-][\w-]*["']?[ \t]*:(?:\s|$|[[{])/.test(
    text.slice(0, 1 << 16),
  );

export function languageOf(text: string): Language {
  if (isKaitai(text)) return 'kaitai';
  return /[;{}#]|\/[/*]|\b(struct|typedef|union|enum|u?int\d*(_t)?)\b/.test(text) ? 'c' : 'python';
}

const withoutComments = (text: string): string => text.replace(/\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g, ' ');

/** An array with its values, or a string of them. */
const holdsValues = (code: string): boolean => /=\s*(new\b|\{|"[^"\n]*\\x)|\]\s*\w*\s*=\s*"/.test(code);
const DIRECTIVE = /^[ \t]*#[ \t]*(include[ \t]*[<"]|define[ \t]+\w|pragma \w|ifndef \w)/m;

/** Whether text that could also be data is a header: it defines a struct. */
export function definesStruct(text: string): boolean {
  if (isKaitai(text) && /\b(seq|instances|types|enums)["']?:/.test(text)) return true;
  const code = withoutComments(text);
  const isJava = /\bbyte\[\]/.test(code);
  const starts =
    /(\bstruct\b|\bunion\b|\bclass\b|_STRUCT\b|_UNION\b)[^{};=]{0,200}\{([^;]{0,2000};|\s*\w+[ *]+\w+\s*\})/g;
  for (const [, keyword] of code.matchAll(starts)) if (keyword !== 'class' || !isJava) return true;
  return false;
}

/** Whether it is a header with no data in it. With `takesMembers`, a struct's members alone count too. */
export function isHeader(text: string, takesMembers = true): boolean {
  if (definesStruct(text)) return true;
  const code = withoutComments(text);
  if (holdsValues(code)) return false;
  const member =
    /^[ \t]*(\w+ +)*(unsigned|signed|char|short|int|long|float|double|bool|[\w:]+_t|[A-Z]*[G-Z][A-Z\d]+|_*[us]\d+)[ \t*][\w \t*,:=[\]]+;/m;
  return (
    DIRECTIVE.test(code) ||
    /^[ \t]*(typedef \w|enum\b[\w :]*\s*\{)/m.test(code) ||
    (takesMembers && member.test(code))
  );
}

/** A header that holds an array may be meant as a layout, or as that array's bytes. */
export const mayBeHeader = (text: string): boolean => DIRECTIVE.test(text);

const isListOfText = (value: unknown): value is string[] =>
  Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === 'string');

/** What of `given` is a source, for data from a link, a file or storage. */
export function sourceFrom({
  text,
  target,
  root,
  pack,
  order,
  imports,
  path,
  folders,
  defines,
}: Record<string, unknown>): LayoutSource | undefined {
  if (typeof text !== 'string') return undefined;
  const files = Object.entries(imports instanceof Object ? imports : {}).filter(
    ([, file]) => typeof file === 'string',
  );
  return {
    text,
    ...(typeof target === 'string' && { target }),
    ...(typeof root === 'string' && { root }),
    ...([1, 2, 4, 8, 16].includes(Number(pack)) && { pack: Number(pack) }),
    ...((order === 'little' || order === 'big') && { order }),
    ...(files.length > 0 && { imports: Object.fromEntries(files) }),
    ...(typeof path === 'string' && { path }),
    ...(isListOfText(folders) && { folders }),
    ...(isListOfText(defines) && { defines }),
  };
}

const SETTINGS = /^(?:\/\/|#) nybble 1:(.*)(\r\n?|\n)/;

/** A plain file. A first line of comment holds the choices that were made beside the text. */
export function sourceToFile({ text, target, root, pack, order, defines }: LayoutSource): {
  text: string;
  extension: string;
} {
  if (isKaitai(text)) return { text, extension: '.ksy' };
  const isC = languageOf(text) === 'c';
  const choices = { target, root, pack, order, defines: defines?.join(',') };
  const settings = Object.entries(choices).flatMap(([key, value]) =>
    value ? [` ${key}=${String(value).replace(/\s/g, '')}`] : [],
  );
  return {
    text: settings.length ? `${isC ? '//' : '#'} nybble 1:${settings.join('')}\n${text}` : text,
    extension: isC ? '.h' : '.struct',
  };
}

export function sourceFromFile(file: string): LayoutSource {
  const [line = '', settings = ''] = SETTINGS.exec(file) ?? [];
  const choices = Object.fromEntries(settings.split(' ').map((pair) => pair.split(/=(.*)/)));
  return sourceFrom({
    ...choices,
    defines: choices.defines?.split(','),
    text: file.slice(line.length),
  }) as LayoutSource;
}
