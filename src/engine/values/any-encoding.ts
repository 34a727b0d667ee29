// Text in a named encoding or by a table, whichever the user chose.
import {
  type DecodedText,
  decodeText,
  ENCODINGS,
  type Encoding,
  encodeText,
  type TextEncoding,
} from './encodings';
import { codecOf, type Token } from './table-codec';

export interface TextReader extends Pick<Encoding, 'unit' | 'context'> {
  longest?: number;
  read(bytes: Uint8Array, at: number): (Pick<Token, 'code' | 'size'> & Partial<Token>) | undefined;
}

export const encodingLabel = (encoding: TextEncoding): string =>
  typeof encoding === 'string' ? encoding : encoding.name;

export const textReader = (encoding: TextEncoding): TextReader =>
  typeof encoding === 'string' ? ENCODINGS[encoding] : codecOf(encoding);

export const encodeIn = (text: string, encoding: TextEncoding): Uint8Array =>
  typeof encoding === 'string' ? encodeText(text, encoding) : codecOf(encoding).encode(text);

export const decodeIn = (bytes: Uint8Array, encoding: TextEncoding, hasMore = false): DecodedText =>
  typeof encoding === 'string'
    ? decodeText(bytes, encoding, hasMore)
    : codecOf(encoding).decode(bytes, hasMore);
