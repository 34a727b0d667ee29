// Recognises firmware by its content, and reads it.
import { attempt } from '../../values/input-error';
import { asUtf8 } from '../text-file';
import { readAtLines } from './at-lines';
import type { FirmwareReading } from './image';
import { readIntelHex } from './intel-hex';
import { Lines } from './lines';
import { type FirmwareFormat, type ReadChoice, withAddressesOf } from './model';
import { readSRecord } from './s-record';
import { isUf2, readUf2 } from './uf2';

/** How much of a file's start, and of its end, is looked at. */
export const HEAD_SIZE = 1 << 14;

/** A line that only this format has, and what its other lines look like even when they are damaged. */
const SIGNS: [FirmwareFormat, sure: RegExp, rough: RegExp][] = [
  ['ihex', /^:[\da-f]{9,}.?[\da-f]*$/i, /^:/],
  ['srec', /^S\d[\da-f]{7,}.?[\da-f]*$/i, /^S\d/i],
  ['vmem', /^@[\da-f]\w*(\s+[\da-fxz_]+)*$/i, /^(@\w+\s*)?(q$|[\da-fxz_]+(\s|$)|$)/i],
];

/** TI-TXT ends with a `q`, which vmem cannot hold outside a comment. Nothing else tells the two apart for certain. */
function hasEndRecord(part: Uint8Array): boolean {
  // A part of a file has no byte-order mark, and without its zeros UTF-16 reads as ASCII.
  const text = new TextDecoder('latin1')
    .decode(part)
    .replace(/[\0\cZ]/g, '')
    .replace(/\/\*[\s\S]*?(\*\/|$)|(\/\/|[;#]).*/g, ' ');
  return /^[\da-f \t\xa0\xc2]*\bq[ \t]*$/im.test(text);
}

/** `tail` is the end of the file, where `head` is only its start. */
export function recogniseFirmware(head: Uint8Array, tail = head): FirmwareFormat | undefined {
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
    if (lines.slice(first).some((line) => /(^|\s)[\da-f]{2,}(\s+q)?$/i.test(line)))
      return [head.subarray(0, HEAD_SIZE), tail.subarray(-HEAD_SIZE)].some(hasEndRecord) ? 'titxt' : 'vmem';
  }
  return undefined;
}

/** Reads every record that it can. `progress` hears the fraction done. */
export function readFirmware(
  file: Uint8Array,
  format: FirmwareFormat,
  progress: (fraction: number) => void = () => {},
  choice: ReadChoice = {},
): FirmwareReading {
  if (format === 'uf2') return readUf2(file, choice.image);
  const bytes = asUtf8(file);
  const lines = new Lines(bytes, (at) => progress(at / bytes.length));
  if (format === 'srec') return readSRecord(lines, choice);
  if (format !== 'ihex') return readAtLines(lines, format);
  const reading = readIntelHex(lines, choice);
  const isGone =
    choice.image !== undefined && !reading.firmware.images?.some(({ key }) => key === choice.image);
  return isGone ? readIntelHex(lines.again(), {}) : reading;
}

/** The other way to count addresses that the start of a pasted text allows, if there is one. */
export function otherAddressUnits(head: string, format: FirmwareFormat): { label: string; unit: number }[] {
  const unit = attempt(() => readFirmware(new TextEncoder().encode(head), format)).value?.otherUnit;
  return unit ? [{ label: withAddressesOf(unit), unit }] : [];
}
