// The names by which the command and the library know each format. They are public.
import type { SaveFormat } from './file-names';
import { FIRMWARE_FORMATS } from './firmware/model';
import type { TextFormat } from './written/options';

export const TEXT_FORMAT_NAMES = {
  hex: 'Hex',
  escapes: '\\x escapes',
  python: 'Python',
  c: 'C',
  rust: 'Rust',
  go: 'Go',
  java: 'Java',
  csharp: 'C#',
  javascript: 'JavaScript',
  base64: 'Base64',
  base64url: 'Base64 for URLs',
  xxd: 'xxd',
  hexdump: 'hexdump -C',
} as const satisfies Record<string, TextFormat>;

export type FormatName = SaveFormat | keyof typeof TEXT_FORMAT_NAMES;

/** With what the page calls each. */
export const FORMAT_NAMES = {
  binary: 'Plain bytes',
  ...Object.fromEntries(Object.entries(FIRMWARE_FORMATS).map(([format, { name }]) => [format, name])),
  ...TEXT_FORMAT_NAMES,
} as Record<FormatName, string>;

export const isSaveFormat = (format: FormatName): format is SaveFormat =>
  !Object.hasOwn(TEXT_FORMAT_NAMES, format);
