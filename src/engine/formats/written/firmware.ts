import { addressAt, formatAddress } from '../../document/address';
import { InputError } from '../../values/input-error';
import type { TextBytes } from '../../values/text-bytes';
import { DATA, END, LINEAR, SEGMENT, START_LINEAR, START_SEGMENT, swapPairs } from '../firmware/intel-hex';
import { FIRMWARE_FORMATS, type Firmware, type FirmwareFormat } from '../firmware/model';
import { FIELD, newBlock } from '../firmware/uf2-blocks';
import { addressesOf, countPages, ERASED, pagesFor } from './uf2-pages';
import { type Extent, sizeOfExtent, UPPER, type Writer } from './writer';

/** What every format's writer starts from. */
interface Plan extends Firmware {
  base: number;
  /** The last address with data. */
  last: number;
  recordLength: number;
  addressUnit: number;
  newline: string;
  segments: Extent['segments'];
}

const bigEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** (size - 1 - i)) % 256);
const hexDigits = (value: number, least: number): string =>
  value.toString(16).toUpperCase().padStart(least, '0');

/** Writes the bytes in hex, and gives their sum. */
function summed(out: TextBytes, bytes: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) {
    out.hex(bytes[i] as number, UPPER);
    sum += bytes[i] as number;
  }
  return sum;
}

/** `length` is what the record says, where that is not its bytes. */
export function intelRecord(
  out: TextBytes,
  type: number,
  offset: number,
  data: ArrayLike<number>,
  newline: string,
  length = data.length,
): void {
  out.text(':');
  const sum = summed(out, [length, offset >> 8, offset & 255, type]) + summed(out, data);
  out.hex(-sum & 255, UPPER);
  out.text(newline);
}

/** The most bytes, up to `length`, that are whole words. */
const wholeWords = (length: number, unit: number): number => Math.max(unit, length - (length % unit));

function intelHex(plan: Plan): Writer {
  const { base, last, newline, start, startSegment, segmented, addressUnit, countsWords } = plan;
  const bySegments = segmented && last / addressUnit < 0x100000;
  const recordLength = wholeWords(plan.recordLength, addressUnit);
  const addressOf = (offset: number): number => (base + offset) / addressUnit;
  let upper = 0;
  function record(out: TextBytes, type: number, offset: number, data: ArrayLike<number>): void {
    if (countsWords)
      intelRecord(out, type, offset, swapPairs(Uint8Array.from(data)), newline, data.length / 2);
    else intelRecord(out, type, offset, data, newline);
  }
  return {
    rowLength: (offset) => Math.min(recordLength, addressUnit * (0x10000 - (addressOf(offset) % 0x10000))),
    row(out, bytes, offset) {
      const high = Math.floor(addressOf(offset) / 0x10000);
      if (high !== upper)
        record(out, bySegments ? SEGMENT : LINEAR, 0, bigEndian(bySegments ? high << 12 : high, 2));
      upper = high;
      record(out, DATA, addressOf(offset) % 0x10000, bytes);
    },
    tail(out) {
      if (start !== undefined)
        record(
          out,
          startSegment === undefined ? START_LINEAR : START_SEGMENT,
          0,
          bigEndian(startSegment ?? start, 4),
        );
      record(out, END, 0, []);
    },
  };
}

function sRecord({
  base,
  last,
  recordLength,
  newline,
  start = 0,
  header,
  addressSize = 2,
  addressUnit,
  counted,
}: Plan): Writer {
  const size =
    [2, 3].find((each) => each >= addressSize && Math.max(last / addressUnit, start) < 256 ** each) ?? 4;
  let count = 0;
  function record(out: TextBytes, type: number, address: number[], data: ArrayLike<number> = []): void {
    out.text(`S${type}`);
    const sum = summed(out, [address.length + data.length + 1]) + summed(out, address) + summed(out, data);
    out.hex(~sum & 255, UPPER);
    out.text(newline);
  }
  return {
    head(out) {
      // A file that came with no header goes back with none.
      if (header !== undefined || counted === undefined)
        record(
          out,
          0,
          [0, 0],
          Array.from((header ?? '').slice(0, 252), (char) => char.charCodeAt(0) & 255),
        );
    },
    rowLength: () => wholeWords(Math.min(recordLength, 254 - size), addressUnit),
    row(out, bytes, offset) {
      record(out, size - 1, bigEndian((base + offset) / addressUnit, size), bytes);
      count++;
    },
    tail(out) {
      if (counted !== false && count < 2 ** 24)
        record(out, count < 2 ** 16 ? 5 : 6, bigEndian(count, count < 2 ** 16 ? 2 : 3));
      record(out, 11 - size, bigEndian(start, size));
    },
  };
}

function words(out: TextBytes, bytes: Uint8Array, size: number, newline: string): void {
  for (let i = 0; i < bytes.length; i++) {
    if (i && i % size === 0) out.text(' ');
    out.hex(bytes[i] as number, UPPER);
  }
  out.text(newline);
}

function tiTxt({ base, recordLength, newline }: Plan): Writer {
  let isNew = true;
  return {
    rowLength: () => recordLength,
    row(out, bytes, offset, endsSegment) {
      if (isNew) out.text(`@${hexDigits(base + offset, 4)}${newline}`);
      words(out, bytes, 1, newline);
      isNew = endsSegment;
    },
    tail: (out) => out.text(`q${newline}`),
  };
}

function vmem({ base, recordLength, newline, header, wordSize = 1 }: Plan): Writer {
  return {
    head: (out) => header && out.text(`/* ${header.replace(/\*\/|[\r\n]/g, ' ')} */${newline}`),
    rowLength: () => Math.ceil(recordLength / wordSize) * wordSize,
    row(out, bytes, offset) {
      out.text(`@${hexDigits((base + offset) / wordSize, 8)} `);
      words(out, bytes, wordSize, newline);
    },
  };
}

function uf2({
  base,
  family,
  segments,
  payloadSize: size = FIRMWARE_FORMATS.uf2.recordLength,
}: Plan): Writer {
  const data = segments.map(({ start, end }) => ({ start: base + start, end: base + end }));
  const pages = pagesFor(data, size, family);
  const addresses = addressesOf(pages, size);
  const block = newBlock(0, size, family);
  const { payload } = block;
  block.setWord(FIELD.total, countPages(pages, size));
  payload.fill(ERASED);
  let page = addresses.next();
  let number = 0;
  /** Writes the pages that end at or below `address`. Several segments may share one. */
  function finishPages(out: TextBytes, address: number): void {
    for (; !page.done && page.value + size <= address; page = addresses.next()) {
      block.setWord(FIELD.address, page.value);
      block.setWord(FIELD.number, number++);
      out.append(block.bytes);
      payload.fill(ERASED);
    }
  }
  return {
    rowLength: (offset) => size - ((base + offset) % size),
    row(out, bytes, offset) {
      finishPages(out, base + offset);
      payload.set(bytes, (base + offset) % size);
    },
    tail: (out) => finishPages(out, Number.POSITIVE_INFINITY),
  };
}

const WRITERS: Record<FirmwareFormat, (plan: Plan) => Writer> = {
  ihex: intelHex,
  srec: sRecord,
  titxt: tiTxt,
  vmem,
  uf2,
};

/** Throws `InputError` unless the format can give every address. */
export function checkAddresses(extent: Extent, { format, addressUnit = 1, wordSize = 1 }: Firmware): void {
  const { name } = FIRMWARE_FORMATS[format];
  const last = addressAt(extent.base, sizeOfExtent(extent)) - 1n;
  const most = (format === 'vmem' ? 2n ** 44n : BigInt(addressUnit) * 2n ** 32n) - 1n;
  if (last > most)
    throw new InputError(
      `${name} holds addresses up to ${formatAddress(most)}, and the data reaches ${formatAddress(last)}. Give it a lower base address, or take only a part of it.`,
    );
  const word = format === 'vmem' ? wordSize : addressUnit;
  const partial = extent.segments
    .flatMap(({ start, end }) => [start, end])
    .map((offset) => addressAt(extent.base, offset))
    .find((address) => address % BigInt(word));
  if (partial !== undefined)
    throw new InputError(
      `This ${name} file holds words of ${word} bytes, and the data starts or ends within one, at ${formatAddress(partial)}.`,
    );
}

/** The start address, as the file gives it. */
function startIn({ format, start, addressUnit = 1 }: Firmware): number | undefined {
  if (start === undefined || (format !== 'ihex' && format !== 'srec')) return undefined;
  if (start % addressUnit === 0 && start / addressUnit < 2 ** 32) return start / addressUnit;
  const fault = start % addressUnit ? `lies within a word of ${addressUnit} bytes` : 'has more than 32 bits';
  throw new InputError(
    `The start address, ${formatAddress(BigInt(start))}, ${fault}. Change the start address, or write another format.`,
  );
}

export function firmwareWriter(extent: Extent, firmware: Firmware): Writer {
  const { recordLength, longestRecord } = FIRMWARE_FORMATS[firmware.format];
  checkAddresses(extent, firmware);
  return WRITERS[firmware.format]({
    ...firmware,
    base: Number(extent.base),
    last: Number(extent.base) + sizeOfExtent(extent) - 1,
    start: startIn(firmware),
    addressUnit: firmware.addressUnit ?? 1,
    recordLength: Math.min(firmware.recordLength ?? recordLength, longestRecord),
    newline: firmware.crlf ? '\r\n' : '\n',
    segments: extent.segments,
  });
}
