// The escapes in the strings of STEP (ISO 10303-21) files, such as IFC building models.
import { attempt, InputError, quote } from '../values/input-error';

export const hasStepEscapes = (text: string): boolean =>
  /\\X[24]\\[\dA-F]{4}|\\X\\[\dA-F]{2}|\\S\\[ -~]|\\P[A-I]\\/.test(text);

/** `\PA\` to `\PI\` choose the part of ISO 8859 that `\S\` reads from. */
function upperHalf(char: string, part: number): string {
  const byte = char.charCodeAt(0) + 128;
  return part === 1
    ? String.fromCharCode(byte)
    : new TextDecoder(`iso-8859-${part}`).decode(Uint8Array.of(byte));
}

function wide(digits: string, width: number, at: number): string {
  const codes = (digits.match(new RegExp(`.{1,${width}}`, 'g')) ?? []).map((some) => parseInt(some, 16));
  const text = codes.map((code) => (code <= 0x10ffff ? String.fromCodePoint(code) : '\ud800')).join('');
  if (digits.length % width === 0 && text.isWellFormed()) return text;
  throw new InputError(
    `${quote(digits)} is not whole characters of ${width} hex digits each.`,
    at,
    digits.length + 4,
  );
}

/** `onFault` gives what stands for an escape that is broken; by default that is thrown. */
export function decodeStepText(text: string, onFault?: (escaped: string, message: string) => string): string {
  let part = 1;
  const escapes =
    /\\X([24])\\([\da-fA-F]*)(\\X0\\)?|\\X\\([\da-fA-F]{2})?|\\S\\(''|[ -~])?|\\P([A-I])\\|\\\\|''|'/g;
  return text.replace(
    escapes,
    (
      all: string,
      width?: string,
      digits = '',
      end?: string,
      byte?: string,
      char?: string,
      page?: string,
      at = 0,
    ) => {
      const decode = (): string => {
        if (width && end) return wide(digits, 2 * Number(width), at);
        if (byte) return String.fromCharCode(parseInt(byte, 16));
        if (char) return upperHalf(char, part);
        // A choice of part lasts to the end of its string.
        if (page || all === "'") part = page ? page.charCodeAt(0) - 64 : 1;
        if (page) return '';
        if (/^('|''|\\\\)$/.test(all)) return all.charAt(0);
        throw new InputError(
          width ? `\\X${width}\\ must end with \\X0\\ after its hex digits.` : `${all} is not complete.`,
          at,
          all.length,
        );
      };
      if (!onFault) return decode();
      const { value, fault } = attempt(decode);
      return fault ? onFault(all, fault.message) : value;
    },
  );
}
