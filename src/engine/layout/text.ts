// The encodings of text fields.
import { decodeText, ENCODING_NAMES, type EncodingName } from '../values/encodings';
import { InputError, quote } from '../values/input-error';
import type { BytesType } from './model';

export type Coding = Pick<BytesType, 'encoding' | 'foreign'>;

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** Raw bytes come as a character each, and so does a `char` array that is not UTF-8. `isClean` text can be typed back. */
export function decodeField(
  bytes: Uint8Array,
  { encoding, foreign }: Coding,
): { text: string; isClean: boolean } {
  if (!encoding) return { text: latin1(bytes), isClean: false };
  if (foreign) {
    const text = new TextDecoder(foreign).decode(bytes);
    return { text, isClean: !text.includes('\ufffd') };
  }
  const { text, invalid } = decodeText(bytes, encoding === 'char' ? 'UTF-8' : encoding);
  return { text: invalid && encoding === 'char' ? latin1(bytes) : text, isClean: invalid === 0 };
}

const bare = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
const NAMES = new Map<string, EncodingName>([
  ...ENCODING_NAMES.map((name) => [bare(name), name] as const),
  ['usascii', 'ASCII'],
  ['iso88591', 'Latin-1'],
  ['cp1252', 'Windows-1252'],
  ['ibm437', 'CP437'],
  ['sjis', 'Shift-JIS'],
  ['macintosh', 'Mac Roman'],
  ['ibm037', 'EBCDIC'],
]);

export function encodingNamed(name: string): Coding {
  const encoding = NAMES.get(bare(name));
  if (encoding) return { encoding };
  if (/^utf(16|32)$/.test(bare(name)))
    throw new InputError(`${name} needs its byte order: ${name}LE or ${name}BE.`);
  try {
    // Only ASCII can be typed into such a field.
    return { encoding: 'ASCII', foreign: new TextDecoder(name).encoding };
  } catch {
    throw new InputError(`${quote(name)} is not an encoding that Nybble knows.`);
  }
}
