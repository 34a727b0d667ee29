// Backslash escapes, as Python, C and their relatives write bytes inside quotes.
import { ByteList } from './byte-list';
import { HEX_BYTES, hexDigit } from './hex';
import { InputError, quote } from './input-error';

const WRITTEN: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'", 92: '\\\\' };
const NAMED = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }));
const encoder = new TextEncoder();

/** `b'GIF\x00'`. */
export function bytesLiteral(bytes: Uint8Array): string {
  const show = (byte: number): string =>
    WRITTEN[byte] ??
    (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : `\\x${HEX_BYTES[byte]?.toLowerCase()}`);
  return `b'${Array.from(bytes, show).join('')}'`;
}

/** Reads the escape whose backslash is at `at`, and gives the index after it. */
function readEscape(text: string, at: number, end: number, bytes: ByteList): number {
  const letter = at + 1 < end ? text.charAt(at + 1) : '';
  if (letter === 'x' || letter === 'X') {
    const [high, low] = [hexDigit(text.charCodeAt(at + 2)), hexDigit(text.charCodeAt(at + 3))];
    if (high < 0) throw new InputError('\\x needs hex digits after it.', at, 2);
    bytes.push(low < 0 ? high : high * 16 + low);
    return at + (low < 0 ? 3 : 4);
  }
  const rest = text.slice(at + 1, Math.min(end, at + 11));
  const octal = /^[0-7]{1,3}/.exec(rest)?.[0];
  if (octal) {
    if (parseInt(octal, 8) > 255)
      throw new InputError(`\\${octal} is more than a byte holds (\\377).`, at, 4);
    bytes.push(parseInt(octal, 8));
    return at + 1 + octal.length;
  }
  const unicode = /^(?:(?:u[\da-fA-F]{4})|U[\da-fA-F]{8}|u\{[\da-fA-F]{1,6}\})/.exec(rest)?.[0];
  if (unicode) {
    const pair = /^\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i.exec(text.slice(at, Math.min(end, at + 12)));
    const codes = (pair ? pair.slice(1) : [unicode.replace(/^.\{?/, '')]).map((digits) =>
      parseInt(digits, 16),
    );
    const char = codes.every((code) => code <= 0x10ffff) ? String.fromCodePoint(...codes) : '';
    if (!char?.isWellFormed())
      throw new InputError(`\\${unicode} is not a character.`, at, unicode.length + 1);
    bytes.append(encoder.encode(char));
    return at + (pair ? 12 : unicode.length + 1);
  }
  const lineBreak = /^(\r\n?|\n)/.exec(rest)?.[0];
  if (lineBreak) return at + 1 + lineBreak.length;
  const byte = NAMED.get(letter) ?? (/^[\\'"?/` $#]$/.test(letter) ? letter.charCodeAt(0) : undefined);
  if (byte === undefined) throw new InputError(`${quote(`\\${letter}`)} is not an escape.`, at, 2);
  bytes.push(byte);
  return at + 2;
}

/** Appends the bytes that text[start, end) stands for. Characters that are not escaped become UTF-8. */
export function unescapeInto(bytes: ByteList, text: string, start = 0, end = text.length): void {
  for (let at = start; at < end; ) {
    const code = text.codePointAt(at) ?? 0;
    if (code === 92) {
      at = readEscape(text, at, end, bytes);
    } else if (code < 128) {
      bytes.push(code);
      at++;
    } else {
      bytes.append(encoder.encode(String.fromCodePoint(code)));
      at += code > 0xffff ? 2 : 1;
    }
  }
}

/** What a user means by text typed for a byte string: a literal such as `b'a\x00'`, or else the text as it stands. */
export function parseByteString(text: string): Uint8Array {
  const opening = /^b(['"])/.exec(text);
  if (!opening) return encoder.encode(text);
  if (text.length < 3 || !text.endsWith(opening[1] ?? ''))
    throw new InputError('The closing quote is missing.', text.length);
  const bytes = new ByteList();
  unescapeInto(bytes, text, 2, text.length - 1);
  return bytes.view();
}
