// A text file's bytes, however an editor or a shell saved them.
import { decodeText, recogniseUnicode } from '../values/encodings';

const UTF8_BOM = [0xef, 0xbb, 0xbf];

/** Without a byte-order mark, and converted if it was UTF-16 or UTF-32. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  if (UTF8_BOM.every((byte, i) => bytes[i] === byte)) return bytes.subarray(UTF8_BOM.length);
  const encoding = recogniseUnicode(bytes);
  if (!encoding) return bytes;
  const text = encoding.startsWith('UTF-16')
    ? new TextDecoder(encoding).decode(bytes)
    : decodeText(bytes, encoding).text;
  return new TextEncoder().encode(text.replace(/^\ufeff/, ''));
}

/** What is not UTF-8 is taken for Latin-1, which keeps a dump's text column one character to a byte. */
export function textOfFile(bytes: Uint8Array): string {
  const utf8 = asUtf8(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(utf8, { stream: true });
  } catch {
    return new TextDecoder('latin1').decode(utf8);
  }
}
