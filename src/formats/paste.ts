import { ByteList } from '../values/byte-list';
import { fromHex } from '../values/hex';
import { InputError, quote } from '../values/input-error';

export function readPasted(text: string): Uint8Array {
  const bytes = new ByteList();
  for (const match of text.matchAll(/[^\s,]+/g)) {
    const digits = match[0].replace(/^0x/i, '');
    if (!/^([\da-f]{2})+$/i.test(digits))
      throw new InputError(`${quote(match[0])} is not hex.`, match.index, match[0].length);
    bytes.append(fromHex(digits));
  }
  return bytes.view();
}
