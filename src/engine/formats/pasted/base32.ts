// Base32, in both alphabets of RFC 4648.
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import type { Marks } from '../marks';
import type { Reader, Reading } from '../reading';

const STANDARD = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const EXTENDED_HEX = '0123456789ABCDEFGHIJKLMNOPQRSTUV';
const PADDING = 61;
const DASH = 45;

function readBase32(text: string, alphabet: string, marks: Marks): Reading {
  const values = new Int8Array(128).fill(-1);
  for (const [i, char] of [...alphabet, ...alphabet.toLowerCase()].entries())
    values[char.charCodeAt(0)] = i % 32;
  const bytes = new ByteList();
  let bits = 0;
  let held = 0;
  let last = 0;
  const endGroup = (): void => {
    if (held >= 5) throw new InputError('The Base32 is cut short: its last character makes no byte.', last);
    held = 0;
  };
  marks.addMatches(text, /[^\s-]+/g);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const value = values[code] ?? -1;
    if (value >= 0) {
      bits = (bits << 5) | value;
      held += 5;
      last = at;
      if (held < 8) continue;
      held -= 8;
      bytes.push(bits >> held);
    } else if (code === PADDING) endGroup();
    else if (code > 32 && code !== DASH)
      throw new InputError(`${quote(text.charAt(at))} is not in Base32’s alphabet.`, at);
  }
  endGroup();
  return { bytes: bytes.view() };
}

export const base32: Reader = ({ text, head }) => {
  const words = head.trim().split(/[\s-]+/);
  const run = words.join('');
  const isEven = words.slice(0, -1).every((word) => word.length >= 4 && word.length === words[0]?.length);
  if (run.length < 8 || !isEven || !/^([A-Z\d]+|[a-z\d]+)={0,6}$/.test(run)) return [];
  const padding = run.length - run.replace(/=+$/, '').length;
  const isPadded = [1, 3, 4, 6].includes(padding) && run.length % 8 === 0;
  if (!isPadded && (padding || !/[g-z]/i.test(run))) return [];
  // A name has its digits at the end, and Base64 of small numbers is nearly all `A`.
  const isMixed = /\d[a-z]/i.test(run) && (run.match(/[g-z]/gi)?.length ?? 0) >= run.length / 5;
  const isSparse = (run.match(/A/g)?.length ?? 0) >= 0.4 * run.length;
  const isWhole = head !== text || ![1, 3, 6].includes(run.length % 8);
  const isLong = run.length >= (/[a-z]/.test(run) && words.length === 1 ? 24 : 16);
  const likely =
    padding > 1 ||
    (isPadded && !isSparse) ||
    (isWhole && isLong && isMixed && (!isSparse || run.length > 64));
  if (!/[0189]/.test(run))
    return [{ label: 'Base32', likely, read: (marks) => readBase32(text, STANDARD, marks) }];
  if (/[w-z]/i.test(run)) return [];
  return [{ label: 'Base32, hex alphabet', likely, read: (marks) => readBase32(text, EXTENDED_HEX, marks) }];
};
