import { ByteList } from '../values/byte-list';
import { fromHex } from '../values/hex';
import { InputError, quote } from '../values/input-error';

/** Pairs of hex digits, with spaces, commas and `0x` allowed between them. */
export function readPlainHex(text: string): Uint8Array {
  const bytes = new ByteList();
  for (const { 0: word, index } of text.matchAll(/[^\s,]+/g)) {
    const digits = word.replace(/^0x/i, '');
    const bad = /[^\da-f]/iu.exec(digits);
    if (bad)
      throw new InputError(
        `${quote(bad[0])} is not a hex digit.`,
        index + word.length - digits.length + bad.index,
        bad[0].length,
      );
    if (!digits || digits.length % 2)
      throw new InputError(
        `A byte takes two hex digits, and ${quote(word)} has ${digits.length}.`,
        index,
        word.length,
      );
    bytes.append(fromHex(digits));
  }
  if (bytes.length === 0) throw new InputError('There are no hex digits here.');
  return bytes.view();
}
