// Recognises firmware by its content, and reads it.
import { asUtf8 } from '../text-file';
import { readAtLines } from './at-lines';
import type { FirmwareReading } from './image';
import { readIntelHex } from './intel-hex';
import { Lines } from './lines';
import type { FirmwareFormat } from './model';
import { readSRecord } from './s-record';
import { isUf2, readUf2 } from './uf2';

/** How much of a file's start is looked at. */
export const HEAD_SIZE = 1 << 14;

/** A line that only this format has, and what its other lines look like even when they are damaged. */
const SIGNS: [FirmwareFormat, sure: RegExp, rough: RegExp][] = [
  ['ihex', /^:[\da-f]{9,}.?[\da-f]*$/i, /^:/],
  ['srec', /^S\d[\da-f]{7,}.?[\da-f]*$/i, /^S\d/i],
  ['vmem', /^@[\da-f]\w*(\s+[\da-fxz_]+)*$/i, /^(@\w+\s*)?(q$|[\da-fxz_]+(\s|$)|$)/i],
];

/** The two differ for certain only in the `q` at the end, which may lie beyond the head. */
function isTiTxt(text: string, lines: string[]): boolean {
  if (lines.some((line) => /^q$/i.test(line))) return true;
  return (
    !/\/[/*]/.test(text) && lines.every((line) => !/^@(\w{8}|\w+\s)|^[\da-f]{3,}( [\da-f]+)*$/i.test(line))
  );
}

export function recogniseFirmware(head: Uint8Array): FirmwareFormat | undefined {
  if (isUf2(head)) return 'uf2';
  const text = new TextDecoder()
    .decode(asUtf8(head.subarray(0, HEAD_SIZE)))
    .replace(/^\0+|[\0\cZ]+\s*$/g, '');
  if (text.includes('\0')) return undefined;
  const lines = text
    .replace(/\/\*[\s\S]*?(\*\/|$)|\/\/.*|^\s*[;#].*/gm, ' ')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  for (const [format, sure, rough] of SIGNS) {
    const first = lines.findIndex((line) => sure.test(line));
    const records = lines.slice(first).filter((line) => rough.test(line)).length;
    // A page of prose or code that quotes a record is not firmware.
    if (first < 0 || first > 10 + 4 * records || records < 0.6 * (lines.length - first)) continue;
    if (format !== 'vmem') return format;
    if (lines.slice(first).some((line) => /(^|\s)[\da-f]{2,}$/i.test(line)))
      return isTiTxt(text, lines) ? 'titxt' : 'vmem';
  }
  return undefined;
}

/** Reads every record that it can. `progress` hears the fraction done. */
export function readFirmware(
  file: Uint8Array,
  format: FirmwareFormat,
  progress: (fraction: number) => void = () => {},
): FirmwareReading {
  if (format === 'uf2') return readUf2(file);
  const bytes = asUtf8(file);
  const lines = new Lines(bytes, (at) => progress(at / bytes.length));
  if (format === 'ihex') return readIntelHex(lines);
  return format === 'srec' ? readSRecord(lines) : readAtLines(lines, format);
}
