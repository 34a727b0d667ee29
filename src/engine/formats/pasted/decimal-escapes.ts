// Lua's escapes, where `\ddd` is decimal. In C and Python the same digits are octal.
import type { ByteList } from '../../values/byte-list';
import { unescapeInto } from '../../values/escapes';
import { InputError } from '../../values/input-error';

const ESCAPE = /\\(?:(\d{1,3})|(z\s*)|(\r\n?|\n)|.)/g;

const digitsIn = (text: string): string[] => [...text.matchAll(ESCAPE)].flatMap((found) => found[1] ?? []);

export const hasDigitEscapes = (text: string): boolean => digitsIn(text).length > 0;

/** Whether the escapes in `inside` are more likely decimal than octal. `around` is the code outside the quotes. */
export function areDecimal(inside: string, around: string): boolean {
  const all = digitsIn(inside);
  if (all.some((digits) => Number(digits) > 255)) return false;
  // strace, known by each call's result, writes the byte 1 and the character 8 as `\18`.
  if (/\) += -?\d/.test(around)) return false;
  // `\08` may well be a zero byte and the character 8.
  return (
    all.some((digits) => /[89]/.test(digits) && !/^0[89]$/.test(digits)) ||
    /\blocal\s+\w+\s*=|\bstring\.(byte|unpack)\b|\bloadstring\b|(?<!\.)\.\.(?!\.)/.test(around)
  );
}

/** Appends the bytes that text[start, end) stands for. */
export function unescapeDecimalInto(bytes: ByteList, text: string, start = 0, end = text.length): void {
  let from = start;
  for (const { 0: all, 1: digits, 2: skipped, 3: lineBreak, index } of text
    .slice(start, end)
    .matchAll(ESCAPE)) {
    if (!digits && !skipped && !lineBreak) continue;
    unescapeInto(bytes, text, from, start + index);
    if (Number(digits) > 255)
      throw new InputError(`${all} is more than a byte holds (\\255).`, start + index, all.length);
    if (!skipped) bytes.push(digits ? Number(digits) : 10);
    from = start + index + all.length;
  }
  unescapeInto(bytes, text, from, end);
}
