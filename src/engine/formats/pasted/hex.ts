// Hex digits with any separators and prefixes.
import { hexDigit } from '../../values/hex';
import { InputError, quote } from '../../values/input-error';
import { reverseEach } from '../../values/order';
import { Spans } from '../log/spans';
import type { Marks } from '../marks';
import type { Candidate, Reader, Reading } from '../reading';
import { wordsLabel } from '../words';

const PREFIX = /0x|\\{1,2}x|&h|#x|[x$#%=]/iy;
export const SEPARATORS = new Uint8Array(128);
for (const char of ' \t\r\n\f\v,;:-_.|/+~*!@^&') SEPARATORS[char.charCodeAt(0)] = 1;
const WORDS = /(?:0x|\\{1,2}x|&h|#x|[$#%=])?(?:(?!0x)[^\s,;:\-_.|/+~*!@^&\\$#%=]){1,200}/gi;

/** With `pad`, a word with an odd number of digits gets a zero before it. A prefix says as much. */
export function readHex(text: string, pad = false, marks?: Marks, spans?: Spans): Reading {
  const bytes = new Uint8Array(Math.ceil(text.length / 2));
  let [size, padded] = [0, false];
  let [lineStart, lines, recordLength] = [0, 0, 0];
  let firstWord = 0;
  const endLine = (lineEnd: number): void => {
    spans?.add(firstWord, lineEnd, size);
    if (size > lineStart)
      recordLength = lines++ === 0 || recordLength === size - lineStart ? size - lineStart : -1;
    lineStart = size;
  };
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    const start = at;
    if (code === 10 || code === 13) endLine(at);
    if (hexDigit(code) < 0 || (text.charCodeAt(at + 1) | 32) === 120) {
      PREFIX.lastIndex = at;
      if (code > 32 && PREFIX.test(text)) at = PREFIX.lastIndex;
      else if (SEPARATORS[code]) {
        at++;
        continue;
      }
    }
    let end = at;
    // The zero of a next word's `0x` is no digit of this one.
    while (
      hexDigit(text.charCodeAt(end)) >= 0 &&
      !(end > at && text.charCodeAt(end) === 48 && (text.charCodeAt(end + 1) | 32) === 120)
    )
      end++;
    const following = text.charAt(end);
    const hasSuffix = end > at && (following === 'h' || following === 'H');
    if (end === at || (following > '9' && !hasSuffix && /[^\\x_|~^:;=@]/i.test(following))) {
      const char = String.fromCodePoint(text.codePointAt(end) ?? 32);
      throw char.trim()
        ? new InputError(`${quote(char)} is not a hex digit.`, end, char.length)
        : new InputError('Hex digits are missing here.', start, end - start);
    }
    // An assembler's number starts with a digit, as in 0FFh.
    if (hasSuffix && (end - at) % 2 && end - at > 1 && text[at] === '0') at++;
    marks?.add(at, end);
    if (size === lineStart) firstWord = start;
    if ((end - at) % 2) {
      if (!pad && at === start && !hasSuffix)
        throw new InputError(
          `A byte takes two hex digits, and ${quote(text.slice(at, end))} has ${end - at}.`,
          at,
          end - at,
        );
      padded ||= at === start || end - at > 1;
      bytes[size++] = hexDigit(text.charCodeAt(at++));
    }
    for (; at < end; at += 2)
      bytes[size++] = (hexDigit(text.charCodeAt(at)) << 4) | hexDigit(text.charCodeAt(at + 1));
    if (hasSuffix) at++;
  }
  if (size === 0) throw new InputError('There are no hex digits here.', 0);
  endLine(text.length);
  return {
    bytes: bytes.subarray(0, size),
    ...(spans && { spans }),
    recordLength: lines > 1 && recordLength > 1 ? recordLength : undefined,
    remarks: padded ? ['Added a leading zero to each word with an odd number of digits.'] : [],
  };
}

/** Lines that were wrapped in the middle of a byte. */
const isWrapped = (head: string): boolean => /^\s*([\da-f]{2}){15,}[\da-f]\r?\n[\da-f\r\n]+\s*$/i.test(head);

export const hex: Reader = ({ text, head }) => {
  const words = head.match(WORDS) ?? [];
  const digits = words.map((word) => word.replace(/^(0x|\\+x|&h|#x|[x$#%=])|(?<=[\da-f])h$/gi, ''));
  const good = digits.filter((word) => /^[\da-f]+$/i.test(word));
  if (good.length === 0 && !/^\s*(0x)?[\da-f]{3}/i.test(head)) return [];
  const chars = digits.join('');
  const share = chars.replace(/[^\da-f]/gi, '').length / chars.length;
  const even = good.filter((word) => word.length % 2 === 0).length;
  const isClean = good.length === words.length && !/[^\s\w,;:\-.|/+~*!@^&\\$#%=]/.test(head);
  // Text with a few slips in it is refused as hex, and not taken for something else.
  const isNearly =
    (share >= 0.85 && chars.length >= 6 && (words.length === 1 || (/\d|[A-F]{2}/.test(chars) && even > 0))) ||
    (even >= Math.max(1, words.length / 2) && digits.every((word) => word.length <= 2) && /\d/.test(chars)) ||
    (even >= 3 && even >= 0.7 * words.length) ||
    (/^\s*0x/.test(head) && share >= 0.5);
  if (!isClean && !isNearly) return [];
  if (isWrapped(head)) {
    const read = (marks: Marks): Reading => {
      marks.addMatches(text, /\S+/g);
      return readHex(text.replace(/\s/g, ''));
    };
    return [{ label: 'Hex', likely: true, read }];
  }

  // `1 a ff` is what printf("%x") gives, but a lone digit after pairs is a byte that was cut in half.
  const singles = digits.filter((word) => word.length === 1).length;
  const isUnpadded =
    digits.every((word) => word.length <= 2) && singles > (digits.at(-1)?.length === 1 ? 1 : 0);
  const isNumber = /^\s*\d+\s*$/.test(head) && chars.length % 2 === 1 && chars.length < 20;
  // “beach” and “each” are words before they are numbers with an assembler's h.
  const isWord = /^\s*[A-Fa-f][a-f]{2,}h\s*$/.test(head);
  const candidates: Candidate[] = [
    {
      label: 'Hex',
      likely: !isNumber && !isWord,
      read: (marks) => readHex(text, isUnpadded, marks, new Spans()),
    },
    {
      label: 'Hex, with leading zeros added',
      likely: false,
      read: (marks) => readHex(text, true, marks, new Spans()),
    },
  ];
  const size = (digits[0]?.length ?? 0) / 2;
  if ([2, 4, 8].includes(size) && digits.every((word) => word.length === 2 * size)) {
    candidates.push({
      label: `Hex, ${wordsLabel(size, true)}`,
      likely: false,
      read: (marks) => ({ bytes: reverseEach(readHex(text, false, marks).bytes, size) }),
    });
  }
  return candidates;
};
