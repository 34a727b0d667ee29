import { addressAt, formatAddress } from '../../document/address';
import { InputError } from '../../values/input-error';
import { DATA, END, LINEAR, SEGMENT, START_LINEAR, START_SEGMENT } from '../firmware/intel-hex';
import { FIRMWARE_FORMATS, type Firmware, type FirmwareFormat } from '../firmware/model';
import { BLOCK, HAS_FAMILY, HEADER, MAGICS } from '../firmware/uf2';
import { type Extent, type Sink, sizeOfExtent, UPPER, type Writer } from './writer';

/** What every format's writer starts from. */
interface Plan extends Firmware {
  base: number;
  /** The last address with data. */
  last: number;
  recordLength: number;
  newline: string;
  segments: Extent['segments'];
}

const bigEndian = (value: number, size: number): number[] =>
  Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** (size - 1 - i)) % 256);
const hexDigits = (value: number, least: number): string =>
  value.toString(16).toUpperCase().padStart(least, '0');

/** Writes the bytes in hex, and gives their sum. */
function summed(out: Sink, bytes: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) {
    out.hex(bytes[i] as number, UPPER);
    sum += bytes[i] as number;
  }
  return sum;
}

function intelHex({ base, last, recordLength, newline, start, startSegment, segmented }: Plan): Writer {
  const bySegments = segmented && last < 0x100000;
  let upper = 0;
  function record(out: Sink, type: number, offset: number, data: ArrayLike<number>): void {
    out.text(':');
    const sum = summed(out, [data.length, offset >> 8, offset & 255, type]) + summed(out, data);
    out.hex(-sum & 255, UPPER);
    out.text(newline);
  }
  return {
    rowLength: (offset) => Math.min(recordLength, 0x10000 - ((base + offset) % 0x10000)),
    row(out, bytes, offset) {
      const high = Math.floor((base + offset) / 0x10000);
      if (high !== upper)
        record(out, bySegments ? SEGMENT : LINEAR, 0, bigEndian(bySegments ? high << 12 : high, 2));
      upper = high;
      record(out, DATA, (base + offset) % 0x10000, bytes);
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
  counted,
}: Plan): Writer {
  const size = [2, 3].find((each) => each >= addressSize && Math.max(last, start) < 256 ** each) ?? 4;
  let count = 0;
  function record(out: Sink, type: number, address: number[], data: ArrayLike<number> = []): void {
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
    rowLength: () => Math.min(recordLength, 254 - size),
    row(out, bytes, offset) {
      record(out, size - 1, bigEndian(base + offset, size), bytes);
      count++;
    },
    tail(out) {
      if (counted !== false && count < 2 ** 24)
        record(out, count < 2 ** 16 ? 5 : 6, bigEndian(count, count < 2 ** 16 ? 2 : 3));
      record(out, 11 - size, bigEndian(start, size));
    },
  };
}

function words(out: Sink, bytes: Uint8Array, size: number, newline: string): void {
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

function vmem({ base, recordLength, newline, header, wordSize = 1, segments }: Plan): Writer {
  const partial = segments
    .flatMap(({ start, end }) => [start, end])
    .find((offset) => (base + offset) % wordSize);
  if (partial !== undefined)
    throw new InputError(
      `This vmem file holds words of ${wordSize} bytes, and the data starts or ends within one, at ${formatAddress(BigInt(base + partial))}.`,
    );
  return {
    head: (out) => header && out.text(`/* ${header.replace(/\*\/|[\r\n]/g, ' ')} */${newline}`),
    rowLength: () => Math.ceil(recordLength / wordSize) * wordSize,
    row(out, bytes, offset) {
      out.text(`@${hexDigits((base + offset) / wordSize, 8)} `);
      words(out, bytes, wordSize, newline);
    },
  };
}

function uf2({ base, recordLength, family, segments }: Plan): Writer {
  const blockOf = (offset: number): number => Math.floor((base + offset) / recordLength);
  const total = segments.reduce((sum, { start, end }) => sum + blockOf(end - 1) - blockOf(start) + 1, 0);
  const block = new Uint8Array(BLOCK);
  const view = new DataView(block.buffer);
  let number = 0;
  return {
    rowLength: (offset) => recordLength - ((base + offset) % recordLength),
    row(out, bytes, offset) {
      const fields = [
        family === undefined ? 0 : HAS_FAMILY,
        base + offset,
        bytes.length,
        number++,
        total,
        family ?? 0,
      ];
      block.fill(0).set(bytes, HEADER);
      for (const [at, value] of MAGICS) view.setUint32(at, value, true);
      for (const [i, value] of fields.entries()) view.setUint32(8 + 4 * i, value, true);
      out.append(block);
    },
  };
}

const WRITERS: Record<FirmwareFormat, (plan: Plan) => Writer> = {
  ihex: intelHex,
  srec: sRecord,
  titxt: tiTxt,
  vmem,
  uf2,
};

export function firmwareWriter(extent: Extent, firmware: Firmware): Writer {
  const { name, recordLength, longestRecord } = FIRMWARE_FORMATS[firmware.format];
  const last = addressAt(extent.base, sizeOfExtent(extent)) - 1n;
  const most = 2n ** (firmware.format === 'vmem' ? 44n : 32n) - 1n;
  if (last > most)
    throw new InputError(
      `${name} holds addresses up to ${formatAddress(most)}, and the data reaches ${formatAddress(last)}. Move or crop it first.`,
    );
  return WRITERS[firmware.format]({
    ...firmware,
    base: Number(extent.base),
    last: Number(last),
    recordLength: Math.min(firmware.recordLength ?? recordLength, longestRecord),
    newline: firmware.crlf ? '\r\n' : '\n',
    segments: extent.segments,
  });
}
