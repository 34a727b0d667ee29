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
}

export const MAX_SOURCE = 2 << 20;

export type Language = 'python' | 'c';

export const languageOf = (text: string): Language =>
  /[;{}#]|\/[/*]|\b(struct|typedef|union|enum|u?int\d*(_t)?)\b/.test(text) ? 'c' : 'python';

/** Whether text that could also be data is a header: it defines a struct. */
export const definesStruct = (text: string): boolean =>
  /\b(struct|union)\b[^{};=]{0,200}\{[^{}=]*;/.test(text);

/** What of `given` is a source, for data from a link, a file or storage. */
export function sourceFrom({
  text,
  target,
  root,
  pack,
  order,
}: Record<string, unknown>): LayoutSource | undefined {
  if (typeof text !== 'string') return undefined;
  return {
    text,
    ...(typeof target === 'string' && { target }),
    ...(typeof root === 'string' && { root }),
    ...([1, 2, 4, 8, 16].includes(Number(pack)) && { pack: Number(pack) }),
    ...((order === 'little' || order === 'big') && { order }),
  };
}

const SETTINGS = /^(?:\/\/|#) nybble 1:(.*)(\r\n?|\n)/;

/** A plain file. A first line of comment holds the choices that were made beside the text. */
export function sourceToFile({ text, ...choices }: LayoutSource): { text: string; extension: string } {
  const isC = languageOf(text) === 'c';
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
  const choices = Object.fromEntries(settings.split(' ').map((pair) => pair.split('=')));
  return sourceFrom({ ...choices, text: file.slice(line.length) }) as LayoutSource;
}
