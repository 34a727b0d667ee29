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

export function xxdWriter(extent: Extent, options: TextOptions): Writer {
  const address = addresser(extent, options);
  return {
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
