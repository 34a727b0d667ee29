// Dumps that equal those of xxd and hexdump -C, character for character.
import { addressAt } from '../../document/address';
import { pictureOf } from '../dump/text-column';
import type { TextOptions } from './options';
import { type Extent, LOWER, sizeOfExtent, type Writer } from './writer';

const ROW = 16;

const addresser =
  ({ base }: Extent, { fromZero }: TextOptions) =>
  (offset: number): string =>
    (fromZero || !base ? offset : addressAt(base, offset)).toString(16).padStart(8, '0');

const XXD_ROW_SIZE = 68;
const [SPACE, COLON, LINE_END] = [32, 58, 10];

/** The four hex digits of a 16-bit number, as the bytes of a 32-bit one. Tables would be slower, since they miss the cache. */
function digitsOf(pair: number): number {
  const bytes = (pair | (pair << 8)) & 0x00ff00ff;
  const nibbles = (bytes | (bytes << 4)) & 0x0f0f0f0f;
  const letters = ((nibbles + 0x06060606) >> 4) & 0x01010101;
  return (nibbles + 0x30303030 + Math.imul(letters, 39)) | 0;
}

/** Four bytes as the text column shows them: themselves from 0x20 to 0x7E, and otherwise as dots. */
function charactersOf(four: number): number {
  const low = four & 0x7f7f7f7f;
  const isPrintable = (low + 0x60606060) & ~(low + 0x01010101) & ~four & 0x80808080;
  const mask = Math.imul(isPrintable >>> 7, 0xff);
  return (four & mask) | (0x2e2e2e2e & ~mask);
}

/** A whole row whose address has eight digits. */
function writeXxdRow(text: DataView, at: number, input: DataView, from: number, address: number): void {
  text.setInt32(at, digitsOf(address >>> 16));
  text.setInt32(at + 4, digitsOf(address & 0xffff));
  text.setUint16(at + 8, (COLON << 8) | SPACE);
  for (let i = 0; i < ROW / 4; i++) {
    const four = input.getInt32(from + 4 * i);
    text.setInt32(at + 10 + 10 * i, digitsOf(four >>> 16));
    text.setUint8(at + 14 + 10 * i, SPACE);
    text.setInt32(at + 15 + 10 * i, digitsOf(four & 0xffff));
    text.setUint8(at + 19 + 10 * i, SPACE);
    text.setInt32(at + 51 + 4 * i, charactersOf(four));
  }
  text.setUint8(at + 50, SPACE);
  text.setUint8(at + 67, LINE_END);
}

export function xxdWriter(extent: Extent, options: TextOptions): Writer {
  const address = addresser(extent, options);
  const base = options.fromZero ? 0 : Number(extent.base);
  return {
    manyRows(out, bytes, offset) {
      const rows = Math.max(0, Math.floor(Math.min(bytes.length, 2 ** 32 - base - offset) / ROW));
      const buffer = out.reserve(rows * XXD_ROW_SIZE);
      const input = new DataView(bytes.buffer, bytes.byteOffset);
      const text = new DataView(buffer.buffer, buffer.byteOffset + out.length);
      for (let row = 0; row < rows; row++)
        writeXxdRow(text, row * XXD_ROW_SIZE, input, row * ROW, (base + offset + row * ROW) | 0);
      out.length += rows * XXD_ROW_SIZE;
      return rows * ROW;
    },
    rowLength: () => ROW,
    row(out, bytes, offset) {
      out.text(`${address(offset)}:`);
      for (let i = 0; i < ROW; i++) {
        if (i % 2 === 0) out.text(' ');
        if (i < bytes.length) out.hex(bytes[i] as number, LOWER);
        else out.text('  ');
      }
      out.text(`  ${pictureOf(bytes)}\n`);
    },
  };
}

export function hexdumpWriter(extent: Extent, options: TextOptions): Writer {
  const address = addresser(extent, options);
  const size = sizeOfExtent(extent);
  let before: Uint8Array | undefined;
  let isStarred = false;
  return {
    rowLength: () => ROW,
    row(out, bytes, offset, endsSegment) {
      // A `*` right before a gap would be read as covering the gap.
      const isBeforeGap = endsSegment && offset + bytes.length < size;
      const repeats = !isBeforeGap && bytes.length === ROW && bytes.every((byte, i) => byte === before?.[i]);
      if (repeats && !isStarred) out.text('*\n');
      isStarred = repeats;
      before = endsSegment ? undefined : bytes;
      if (repeats) return;
      out.text(address(offset));
      for (let i = 0; i < ROW; i++) {
        out.text(i % 8 ? ' ' : '  ');
        if (i < bytes.length) out.hex(bytes[i] as number, LOWER);
        else out.text('  ');
      }
      out.text(`  |${pictureOf(bytes)}|\n`);
    },
    tail: (out) => size && out.text(`${address(size)}\n`),
  };
}
