import { HEX_BYTES } from '../../values/hex';
import { LineList } from '../reading';
import { type FirmwareReading, ImageBuilder } from './image';
import { type Lines, lengthFault } from './lines';
import type { Firmware } from './model';

const COLON = 58;
export const [DATA, END, SEGMENT, START_SEGMENT, LINEAR, START_LINEAR] = [0, 1, 2, 3, 4, 5];
/** The data bytes in each type of record but the first. */
const SIZES = [undefined, 0, 2, 4, 2, 4];
/** Length, address, type and checksum. */
const FRAME = 5;

function faultOf(lines: Lines): string | undefined {
  const fault = lines.decode(1);
  if (fault) return fault;
  if (lines.size < FRAME)
    return 'The record is too short: it needs a length, an address, a type and a checksum.';
  const length = lines.field(0, 1);
  const type = lines.field(3, 1);
  const framing = lengthFault(length, lines.size - FRAME) ?? lines.checksumFault(0);
  if (framing || type === DATA || SIZES[type] === length) return framing;
  if (type >= SIZES.length) return `${HEX_BYTES[type]} is not a record type; those are 00 to 05.`;
  return `A record of type ${HEX_BYTES[type]} must have a length of ${SIZES[type]}, not ${length}.`;
}

export function readIntelHex(lines: Lines): FirmwareReading {
  const image = new ImageBuilder(lines.bytes.length >>> 1);
  const firmware: Firmware = { format: 'ihex' };
  const late = new LineList();
  /** Unknown after an address record that could not be read. */
  let upper: number | undefined = 0;
  let [wraps, hasBegun, hasEnded] = [false, false, false];

  while (lines.next()) {
    const { number, record } = lines;
    const fault = lines.bytes[lines.start] === COLON ? faultOf(lines) : 'A record starts with a colon.';
    if (fault) {
      if (lines.isProse(!hasBegun || hasEnded)) image.skipped.add(number);
      else image.refuse(number, fault);
      if (/^:?\w{2}00000[24]/.test(lines.text(9))) upper = undefined;
      continue;
    }
    hasBegun = true;
    const type = record[3];
    if (type === DATA && upper === undefined) {
      image.refuse(number, 'Its address is unknown.');
    } else if (type === DATA && upper !== undefined) {
      if (hasEnded) late.add(number);
      const offset = lines.field(1, 2);
      const length = lines.size - FRAME;
      // An offset wraps round within its segment, and a linear address within 4 GiB.
      const fitting = Math.min(length, wraps ? 0x10000 - offset : 2 ** 32 - upper - offset);
      image.add(upper + offset, record, 4, 4 + fitting, number);
      image.add(wraps ? upper : 0, record, 4 + fitting, 4 + length, number);
    } else if (type === END) {
      [hasEnded, upper, wraps] = [true, 0, false];
      // Files for 8-bit processors give the start here.
      if (lines.field(1, 2)) firmware.start ??= lines.field(1, 2);
    } else if (type === SEGMENT || type === LINEAR) {
      wraps = type === SEGMENT;
      upper = lines.field(4, 2) * (wraps ? 16 : 0x10000);
      firmware.segmented = wraps && firmware.segmented !== false;
    } else {
      firmware.startSegment = type === START_SEGMENT ? lines.field(4, 4) : undefined;
      firmware.start =
        type === START_SEGMENT ? lines.field(4, 2) * 16 + lines.field(6, 2) : lines.field(4, 4);
    }
  }
  if (!hasEnded) image.warnings.push('The end record is missing, so the file may be cut short.');
  image.warnings.push(
    ...late.say((some) => `There is data after the end record, in ${some}. It was read too.`),
  );
  return image.finish({ ...firmware, crlf: lines.crlf });
}
