// TI-TXT and Verilog vmem. Both are hex words, with `@` before each new address.
import { ByteList } from '../../values/byte-list';
import { hexDigit } from '../../values/hex';
import { quote } from '../../values/input-error';
import { blank } from '../reading';
import { wordsLabel } from '../words';
import { type FirmwareReading, ImageBuilder } from './image';
import { Lines } from './lines';
import type { Firmware } from './model';

const MAX_WORD = 64;
/** Keeps an address in bytes exact as a number. */
const MAX_ADDRESS_DIGITS = 11;

/** Each line's words, without comments. */
function* wordsOf(lines: Lines, firmware: Firmware): Generator<string[]> {
  let inComment = false;
  while (lines.next()) {
    const text: string = (inComment ? '/*' : '') + lines.text();
    if (lines.number === 1) firmware.header = /^\/\*(.*?)\*\/$/.exec(text)?.[1]?.trim();
    inComment = false;
    const bare = text.replace(/\/\/.*|\/\*.*?(\*\/|$)/g, (comment, end) => {
      inComment = end === '';
      return blank(comment);
    });
    yield bare.match(/\S+/g) ?? [];
  }
}

/** The bytes in the widest word. Narrower ones have left out their leading zeros. */
function wordSizeOf(bytes: Uint8Array): number {
  let digits = 2;
  let hasBegun = false;
  for (const words of wordsOf(new Lines(bytes.subarray(0, 1 << 20), () => {}), { format: 'vmem' })) {
    hasBegun ||= Boolean(words[0]?.startsWith('@'));
    for (const word of hasBegun ? words : []) {
      if (/^[\da-f_]+$/i.test(word)) digits = Math.max(digits, word.replaceAll('_', '').length);
    }
  }
  return Math.min(MAX_WORD, Math.ceil(digits / 2));
}

function pushDigits(row: ByteList, word: string, size: number, isStrict: boolean): boolean {
  const digits = isStrict ? word : word.replaceAll('_', '').padStart(2 * size, '0');
  if (digits.length !== 2 * size) return false;
  for (let i = 0; i < digits.length; i += 2) {
    const byte = (hexDigit(digits.charCodeAt(i)) << 4) | hexDigit(digits.charCodeAt(i + 1));
    if (byte < 0) return false;
    row.push(byte);
  }
  return true;
}

/** Whether it is laid out as TI's tools do it: a short address on a line of its own, and then sixteen bytes a line. */
function looksLikeTiTxt(bytes: Uint8Array): boolean {
  const head = new TextDecoder().decode(bytes.subarray(0, 1 << 12));
  const opening =
    /^\s*@([\da-f]{4,8})[ \t]*[\r\n]\s*(([\da-f]{2} ){15}[\da-f]{2}\b|([\da-f]{2}\b *)+\s*(@|$))/i;
  const [, address = ''] = opening.exec(head) ?? [];
  return address.length === 4 || /^[^0]/.test(address);
}

export function readAtLines(lines: Lines, format: 'titxt' | 'vmem'): FirmwareReading {
  const isTi = format === 'titxt';
  const size = isTi ? 1 : wordSizeOf(lines.bytes);
  const image = new ImageBuilder(lines.bytes.length >>> 2);
  const firmware: Firmware = { format, wordSize: size };
  const row = new ByteList();
  /** Unknown after an address that could not be read. */
  let address: number | undefined;
  let [hasBegun, hasEnded] = [false, false];

  function flush(): void {
    if (address !== undefined) {
      image.add(address, row.view(), 0, row.length, lines.number);
      address += row.length;
    }
    row.length = 0;
  }

  for (const words of wordsOf(lines, firmware)) {
    const isData = words.every((word) => /^[\da-f_]+$/i.test(word));
    if (words.length && (!hasBegun || hasEnded) && !words[0]?.startsWith('@') && !isData) {
      image.skipped.add(lines.number);
      continue;
    }
    let fault: string | undefined;
    for (const word of words) {
      // Verilog starts at 0 when no address has been given.
      if (!hasBegun && !isTi) address = 0;
      hasBegun = true;
      if (word.startsWith('@')) {
        flush();
        const digits = word.slice(1).replace(/_|^0+(?=.)/g, '');
        const isHex = /^[\da-f]+$/i.test(digits);
        address = isHex && digits.length <= MAX_ADDRESS_DIGITS ? parseInt(digits, 16) * size : undefined;
        if (address === undefined)
          fault ??= `The address ${quote(word)} ${isHex ? `has more than ${MAX_ADDRESS_DIGITS} digits` : 'is not hex'}.`;
        hasEnded = false;
      } else if (isTi && /^q$/i.test(word)) {
        hasEnded = true;
      } else if (address === undefined) {
        fault ??= 'These bytes have no address.';
      } else {
        const before = row.length;
        if (pushDigits(row, word, size, isTi)) continue;
        row.length = before;
        flush();
        address += size;
        // An unknown value is a gap.
        if (isTi || !/^[xz_]+$/i.test(word))
          fault ??= `${quote(word)} is not ${size === 1 ? 'a byte' : `a word of ${size} bytes`} in hex.`;
      }
    }
    flush();
    if (fault) image.refuse(lines.number, fault);
  }
  if (isTi && !hasEnded)
    image.warnings.push('The end record, “q”, is missing, so the file may be cut short.');
  if (!isTi && looksLikeTiTxt(lines.bytes))
    image.warnings.push(
      'With no “q” at its end, this was read as vmem. If it is TI-TXT, that end record is missing, so the file may be cut short.',
    );
  if (size > 1) image.remarks.push(`Read as ${wordsLabel(size, false)}, with addresses that count words.`);
  return image.finish({ ...firmware, crlf: lines.crlf });
}
