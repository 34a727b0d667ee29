// Text is looked for at every offset, so its bytes can also turn up as the halves of other characters.

import type { ByteReader } from '../../document/reader';
import { ENCODINGS, type Encoding, type TextEncoding, type TextTable } from '../../values/encodings';
import { codecOf } from '../../values/table-codec';

/** In Shift-JIS and GBK, a byte below this is a character or the end of one. */
const FIRST_LEAD = 0x81;

export const canMatchInside = (name: TextEncoding): boolean =>
  typeof name !== 'string'
    ? codecOf(name).longest > 1
    : ENCODINGS[name].unit > 1 || name === 'Shift-JIS' || name === 'GBK';

function depthInEntry(reader: ByteReader, offset: number, table: TextTable): number {
  const { context, longest, read } = codecOf(table);
  const from = Math.max(0, Math.floor(offset / context - 1) * context);
  const bytes = reader.read(from, offset - from + longest);
  let at = 0;
  while (at < offset - from) at += read(bytes, at)?.size ?? 1;
  return at - (offset - from);
}

/** How many bytes into a character the offset lies, as the text column reads them. */
export function depthInCharacter(reader: ByteReader, offset: number, name: TextEncoding): number {
  if (typeof name !== 'string') return depthInEntry(reader, offset, name);
  const { unit, context, read }: Encoding = ENCODINGS[name];
  if (unit > 1) return offset % unit;
  const from = Math.max(0, offset - context);
  const bytes = reader.read(from, offset - from + 1);
  const end = offset - from;
  // A gap cuts the read short.
  if (bytes.length <= end) return 0;
  let at = end;
  while (at > 0 && (bytes[at - 1] as number) >= FIRST_LEAD) at--;
  while (at < end) at += read(bytes, at)?.size ?? 1;
  return at - end;
}
