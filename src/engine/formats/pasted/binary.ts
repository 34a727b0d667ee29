// Binary digits, in whole bytes or as `bin()` and `Serial.print(x, BIN)` write them, with no leading zeros.
import { ByteList } from '../../values/byte-list';
import { InputError, quote } from '../../values/input-error';
import type { Marks } from '../marks';
import type { Candidate, Reader, Reading } from '../reading';
import { SEPARATORS } from './hex';

const notBinary = (text: string, at: number): InputError =>
  new InputError(`${quote(text.charAt(at))} is not a binary digit.`, at);

function readBits(text: string, marks: Marks): Reading {
  const bytes = new ByteList();
  let byte = 0;
  let bits = 0;
  let last = 0;
  marks.addMatches(text, /[01]+/g);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (SEPARATORS[code]) continue;
    if (code !== 48 && code !== 49) throw notBinary(text, at);
    byte = (byte << 1) | (code & 1);
    last = at;
    if (++bits % 8 === 0) bytes.push(byte);
  }
  if (bits % 8) throw new InputError(`A byte takes 8 bits, and the last has ${bits % 8}.`, last);
  return { bytes: bytes.view() };
}

/** Each word is filled to whole bytes with leading zeros. */
function readWords(text: string, marks: Marks): Reading {
  const bytes = new ByteList();
  for (const { 0: word, index } of text.matchAll(/[^\s,;.:-]+/g)) {
    if (/[^01]/.test(word)) throw notBinary(text, index + word.search(/[^01]/));
    marks.add(index, index + word.length);
    for (let end = word.length % 8 || 8; end <= word.length; end += 8)
      bytes.push(parseInt(word.slice(Math.max(0, end - 8), end), 2));
  }
  return { bytes: bytes.view() };
}

export const binary: Reader = ({ text, head }) => {
  if (/[^01\s,;_.:-]/.test(head)) return [];
  const words = head.match(/[01]+/g)?.slice(0, head === text ? undefined : -1) ?? [];
  const digits = head.replace(/\D/g, '');
  // Small numbers in hex, such as 01000000, are all 00 and 01.
  const isSparse =
    !/^(..)*?1/.test(digits.slice(0, 2000)) &&
    (digits.match(/.{8}/g) ?? []).every((byte) => byte.replaceAll('0', '').length <= 1);
  const isGrouped =
    words.slice(0, -1).every((word) => word.length % 4 === 0) &&
    (digits.length % 8 === 0 || digits.length > 64);
  // No byte in decimal has four digits, and hex comes in pairs.
  const isUnpadded =
    words.length > 1 &&
    words.every((word) => word.length <= 8) &&
    words.some((word) => word.length > 4) &&
    (words.every((word) => word.length === 7) ||
      (words.every((word) => !/^0./.test(word)) && words.some((word) => word.length < 8)));
  const whole: Candidate = {
    label: 'Binary digits',
    likely: isGrouped && !isSparse && !/^[01]{2}\D/.test(head) && !(isUnpadded && digits.length % 8),
    read: (marks) => readBits(text, marks),
  };
  const unpadded: Candidate = {
    label: 'Binary numbers, with leading zeros added',
    likely: isUnpadded,
    read: (marks) => readWords(text, marks),
  };
  return [whole, unpadded].filter((each) =>
    each === whole ? digits.length >= 8 : words.some((word) => word.length > 2),
  );
};
