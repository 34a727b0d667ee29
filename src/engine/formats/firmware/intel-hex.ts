// Intel HEX, with addresses that count bytes or words, and micro:bit's Universal Hex, which has an image for each board.
import { HEX_BYTES } from '../../values/hex';
import { InputError } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { LineList } from '../reading';
import { AddressSteps } from './address-steps';
import { type FirmwareReading, ImageBuilder } from './image';
import { Lines, lengthFault } from './lines';
import { type Firmware, type ImageName, MAX_IMAGES, type ReadChoice } from './model';

const COLON = 58;
export const DATA = 0;
export const END = 1;
export const SEGMENT = 2;
export const START_SEGMENT = 3;
export const LINEAR = 4;
export const START_LINEAR = 5;
export const BLOCK_START = 0x0a;
export const BLOCK_END = 0x0b;
export const PADDING = 0x0c;
export const BOARD_DATA = 0x0d;
export const OTHER_DATA = 0x0e;
/** The data bytes in each of the standard types of record but the first. */
const SIZES = [undefined, 0, 2, 4, 2, 4];
/** Length, address, type and checksum. */
export const FRAME = 5;
/** Saving holds a list of such a file's records. Real ones have about 2 MiB. */
const MAX_UNIVERSAL = 64 << 20;

/** The key of the data that comes before any board is named. */
export const NO_BOARD = 'no board';
const BOARDS: Record<string, string> = {
  '9900': 'micro:bit V1',
  '9901': 'micro:bit V1',
  '9903': 'micro:bit V2',
  '9904': 'micro:bit V2',
};

/** The key of the board that a record of type 0A names. */
export const boardIn = ({ record }: Lines): string =>
  `${HEX_BYTES[record[4] as number]}${HEX_BYTES[record[5] as number]}`;

function nameOfBoard(key: string): ImageName {
  if (key === NO_BOARD) return { key, name: key };
  return { key, name: BOARDS[key] ? `${BOARDS[key]} (0x${key})` : `board 0x${key}` };
}

/** Decodes the current line, and gives its fault. `lengthUnit` is the bytes that a record's length counts. */
export function recordFault(lines: Lines, lengthUnit = 1): string | undefined {
  if (lines.bytes[lines.start] !== COLON) return 'A record must start with a colon.';
  const fault = lines.decode(1);
  if (fault) return fault;
  if (lines.size < FRAME)
    return 'The record is too short: it needs a length, an address, a type and a checksum.';
  const length = lines.field(0, 1) * lengthUnit;
  const type = lines.field(3, 1);
  const framing = lengthFault(length, lines.size - FRAME) ?? lines.checksumFault(0);
  if (framing || type === DATA || SIZES[type] === length) return framing;
  if (type === BLOCK_START && length < 2) return 'A record of type 0A must name a board, in two bytes.';
  if (type >= BLOCK_START && type <= OTHER_DATA) return undefined;
  if (type >= SIZES.length)
    return `${HEX_BYTES[type]} is not a record type; those are 00 to 05, and 0A to 0E in Universal Hex.`;
  return `A record of type ${HEX_BYTES[type]} must have a length of ${SIZES[type]}, not ${length}.`;
}

/** Whether it is INHX16, in which lengths count words too. The first sound record with data tells. */
function countsWords(bytes: Uint8Array): boolean {
  for (const lines = new Lines(bytes, () => {}); lines.next(); ) {
    if (!recordFault(lines, 2) && lines.size > FRAME) return true;
    if (!recordFault(lines) && lines.size > FRAME) return false;
  }
  return false;
}

export function swapPairs(bytes: Uint8Array, from = 0, to = bytes.length): Uint8Array {
  for (let i = from; i + 1 < to; i += 2) {
    const first = bytes[i] as number;
    bytes[i] = bytes[i + 1] as number;
    bytes[i + 1] = first;
  }
  return bytes;
}

export function readIntelHex(lines: Lines, choice: ReadChoice): FirmwareReading {
  const image = new ImageBuilder(lines.bytes.length >>> 1);
  const isInhx16 = countsWords(lines.bytes);
  const unit = isInhx16 ? 2 : (choice.addressUnit ?? 1);
  const firmware: Firmware = { format: 'ihex', addressUnit: unit, countsWords: isInhx16 };
  const steps = new AddressSteps();
  const late = new LineList();
  const boards = new Set<string>();
  /** Unknown after an address record that could not be read. */
  let upper: number | undefined = 0;
  /** Unknown after the start of a block that could not be read. */
  let board: string | undefined = NO_BOARD;
  let chosen = choice.image;
  let isUniversal = false;
  let wraps = false;
  let hasBegun = false;
  let hasEnded = false;

  function addData(): void {
    const { number, record } = lines;
    if (upper === undefined || board === undefined) {
      image.refuse(number, `Its ${upper === undefined ? 'address' : 'board'} is unknown.`);
      return;
    }
    boards.add(board);
    chosen ??= board;
    if (board !== chosen) return;
    if (hasEnded) late.add(number);
    const offset = lines.field(1, 2);
    const length = lines.size - FRAME;
    steps.add(upper + offset, length);
    // An offset wraps round within its segment, and a linear address within 4 GiB.
    const fitting = Math.min(length, unit * (wraps ? 0x10000 - offset : 2 ** 32 - upper - offset));
    image.add(unit * (upper + offset), record, 4, 4 + fitting, number);
    image.add(wraps ? unit * upper : 0, record, 4 + fitting, 4 + length, number);
  }

  while (lines.next()) {
    const { number, record } = lines;
    const fault = recordFault(lines, isInhx16 ? 2 : 1);
    if (fault) {
      if (lines.isProse(!hasBegun || hasEnded)) image.skipped.add(number);
      else image.refuse(number, fault);
      if (/^:?\w{2}00000[24]/.test(lines.text(9))) upper = undefined;
      if (/^:?\w{2}00000A/i.test(lines.text(9))) board = undefined;
      continue;
    }
    hasBegun = true;
    if (isInhx16) swapPairs(record, 4, lines.size - 1);
    const type = record[3] as number;
    isUniversal ||= type >= BLOCK_START;
    if (type === DATA || type === BOARD_DATA) {
      addData();
    } else if (type === END) {
      hasEnded = true;
      upper = 0;
      wraps = false;
      // Files for 8-bit processors give the start here.
      if (lines.field(1, 2)) firmware.start ??= unit * lines.field(1, 2);
    } else if (type === SEGMENT || type === LINEAR) {
      wraps = type === SEGMENT;
      upper = lines.field(4, 2) * (wraps ? 16 : 0x10000);
      firmware.segmented = wraps && firmware.segmented !== false;
    } else if (type === BLOCK_START) {
      board = boardIn(lines);
    } else if (type === START_SEGMENT || type === START_LINEAR) {
      const isSegmented = type === START_SEGMENT;
      firmware.startSegment = isSegmented ? lines.field(4, 4) : undefined;
      firmware.start = unit * (isSegmented ? lines.field(4, 2) * 16 + lines.field(6, 2) : lines.field(4, 4));
    }
  }
  const likely = !isUniversal && !isInhx16 && choice.addressUnit === undefined ? steps.unitFor(image) : 1;
  if (likely > 1) return readIntelHex(lines.again(), { addressUnit: likely });
  if (!hasEnded) image.warnings.push('The end record is missing, so the file may be cut short.');
  image.warnings.push(
    ...late.say((some) => `There is data after the end record, in ${some}. It was read too.`),
  );
  image.remarks.push(...steps.remarks(unit));
  if (isInhx16)
    image.remarks.push(
      'Its lengths count words too (INHX16), and each word is shown with its low byte first.',
    );
  firmware.crlf = lines.crlf;
  if (!isUniversal) return { ...image.finish(firmware), otherUnit: isInhx16 ? undefined : steps.other(unit) };

  if (lines.bytes.length > MAX_UNIVERSAL)
    throw new InputError(`A Universal Hex file can be at most ${formatSize(MAX_UNIVERSAL)}.`);
  if (boards.size > MAX_IMAGES) throw new InputError(`A file holds at most ${MAX_IMAGES} images.`);
  const images = [...boards].map(nameOfBoard);
  const only = images.length === 1 && chosen !== NO_BOARD ? ` for ${images[0]?.name}` : '';
  image.remarks.push(`It is Universal Hex${only}. Saving keeps its other records.`);
  return image.finish({ ...firmware, image: chosen ?? NO_BOARD, images }, lines.bytes);
}
