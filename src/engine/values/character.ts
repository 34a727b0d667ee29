// One Unicode character as a value.
import { InputError, quote } from './input-error';

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

export interface Character {
  code: number;
  size: number;
}

/** The character that starts at `at`, if a well-formed one does. */
export function readUtf8(bytes: Uint8Array, at = 0): Character | undefined {
  const first = bytes[at];
  if (first === undefined) return undefined;
  if (first < 0x80) return { code: first, size: 1 };
  if (first < 0xc2 || first > 0xf4) return undefined;
  const size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  let code = first & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    const next = bytes[at + i] ?? 0;
    if (next >> 6 !== 2) return undefined;
    code = (code << 6) | (next & 0x3f);
  }
  const overlong = code < (size === 3 ? 0x800 : size === 4 ? 0x10000 : 0);
  return overlong || isSurrogate(code) || code > 0x10ffff ? undefined : { code, size };
}

export function readUtf16(bytes: Uint8Array, little: boolean, at = 0): Character | undefined {
  const unit = (i: number): number => {
    const [a, b] = [bytes[i], bytes[i + 1]];
    return a === undefined || b === undefined ? -1 : little ? a + b * 256 : a * 256 + b;
  };
  const first = unit(at);
  if (first < 0) return undefined;
  if (!isSurrogate(first)) return { code: first, size: 2 };
  const second = unit(at + 2);
  if (first >= 0xdc00 || second < 0xdc00 || second > 0xdfff) return undefined;
  return { code: 0x10000 + (first - 0xd800) * 0x400 + (second - 0xdc00), size: 4 };
}

export function writeUtf16(text: string, little: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), little);
  return new Uint8Array(view.buffer);
}

export const codePointName = (code: number): string =>
  `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** Whether a character draws something by itself. */
export const isVisible = (char: string): boolean => /^[\p{L}\p{N}\p{P}\p{S}]$/u.test(char);

/** "é U+00E9", or only the code point for a character that cannot be seen. */
export function formatCharacter(code: number): string {
  const char = String.fromCodePoint(code);
  return isVisible(char) ? `${char} ${codePointName(code)}` : codePointName(code);
}

/** Takes a character, a code point such as `U+E9`, or both as `formatCharacter` writes them. */
export function parseCharacter(text: string): string {
  const [, char, digits] = /^(?:(.) )?\s*U\+([\da-f]{1,8})\s*$/isu.exec(text) ?? [];
  if (digits === undefined) {
    if ([...text].length === 1 && text.isWellFormed()) return text;
    throw new InputError(`${quote(text)} is not one character. Type one, or a code point such as U+00E9.`);
  }
  const code = parseInt(digits, 16);
  if (code > 0x10ffff || isSurrogate(code)) {
    throw new InputError('Code points run from U+0000 to U+10FFFF, without U+D800 to U+DFFF.');
  }
  if (char !== undefined && char.codePointAt(0) !== code) {
    throw new InputError(`${quote(char)} is not ${codePointName(code)}. Give just one of the two.`);
  }
  return String.fromCodePoint(code);
}
