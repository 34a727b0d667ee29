// The table of text formats. Their names and their output are public.
import { InputError, quote } from '../../values/input-error';

export interface TextOptions {
  format: TextFormat;
  upper: boolean;
  /** Between groups of hex. `\n` and `\t` stand for a line break and a tab. */
  separator: string;
  /** The bytes in a group. */
  every: number;
  /** Groups are counted from the last byte. */
  fromRight: boolean;
  /** A dump's addresses start at 0, and not at the document's own. */
  fromZero: boolean;
}

interface Row {
  extension: string;
  takes?: readonly (keyof TextOptions)[];
  /** It has addresses, so it can show gaps. */
  isAddressed?: boolean;
}

const code = (extension: string): Row => ({ extension, takes: ['upper'] });
const dump: Row = { extension: '.txt', takes: ['fromZero'], isAddressed: true };

export const TEXT_FORMATS = {
  Hex: { extension: '.txt', takes: ['upper', 'separator', 'every', 'fromRight'] } as Row,
  '\\x escapes': code('.txt'),
  Python: { extension: '.py' } as Row,
  C: code('.h'),
  Rust: code('.rs'),
  Go: code('.go'),
  Java: code('.java'),
  'C#': code('.cs'),
  JavaScript: code('.js'),
  Base64: { extension: '.b64' } as Row,
  'Base64 for URLs': { extension: '.b64' } as Row,
  xxd: dump,
  'hexdump -C': dump,
};

export type TextFormat = keyof typeof TEXT_FORMATS;
export const DEFAULT_TEXT_OPTIONS: TextOptions = {
  format: 'Hex',
  upper: false,
  separator: ' ',
  every: 1,
  fromRight: false,
  fromZero: false,
};

const MAX_SEPARATOR = 16;

/** Only what cannot be taken for data, so that the text can be pasted back. */
export function checkSeparator(text: string): string {
  if (text.length > MAX_SEPARATOR)
    throw new InputError(`A separator has at most ${MAX_SEPARATOR} characters.`);
  const bad = /[^ ,;:\-_.|/+~*!@^&]/u.exec(text.replace(/\\[nt]/g, '  '));
  if (bad)
    throw new InputError(
      `${quote(bad[0])} cannot be a separator, because it could be mistaken for data. Use spaces, \\n, \\t or , ; : - _ . | / + ~ * ! @ ^ &`,
      bad.index,
    );
  return text;
}
