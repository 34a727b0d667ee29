// Text is looked for at every offset, so its bytes can also turn up as the halves of other characters.
import type { ByteReader } from '../../document/reader';
import { ENCODINGS, type Encoding, type EncodingName } from '../../values/encodings';

/** In Shift-JIS and GBK, a byte below this is a character or the end of one. */
const FIRST_LEAD = 0x81;

export const canMatchInside = (name: EncodingName): boolean =>
  ENCODINGS[name].unit > 1 || name === 'Shift-JIS' || name === 'GBK';

/** How many bytes into a character the offset lies, as the text column reads them. */
export function depthInCharacter(reader: ByteReader, offset: number, name: EncodingName): number {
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
