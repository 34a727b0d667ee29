import { toHex } from '../../values/hex';
import { InputError } from '../../values/input-error';

/** The lower-case hex of a checksum as people meet it: spaced, after `0x`, in a line of `md5sum`, or in Base64. */
export function readExpected(text: string): string {
  const plain = text.replace(/\b0x|\\x/gi, '').trim();
  const spaced = /^[\da-f\s:,-]+h?$/i.test(plain) ? plain.replace(/[^\da-f]/gi, '') : undefined;
  const hex = spaced || /^\\?([\da-f]{8,})\s/i.exec(plain)?.[1] || /[=:]\s*([\da-f]+)$/i.exec(plain)?.[1];
  if (hex) return hex.toLowerCase().padStart(hex.length + (hex.length % 2), '0');
  const base64 = /^(?:sha\d+-|md5-)?((?:[a-z\d+/]{4})+(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?)$/i.exec(
    text.trim(),
  )?.[1];
  if (!base64 || base64.length < 8) throw new InputError('This is not a checksum in hex or Base64.');
  return toHex(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))).toLowerCase();
}

/** Whether a value is the expected one, as it stands or with its bytes reversed. */
export function agreement(value: string | undefined, expected: string): 'same' | 'reversed' | undefined {
  if (value === expected) return 'same';
  return value?.match(/../g)?.reverse().join('') === expected ? 'reversed' : undefined;
}
