// The parts of a ZIP file. Libraries end the whole archive when one entry fails; here that entry is only left out of the
// directory.
//
// An entry's checksum and sizes are known only at its end, so they follow its data. A program that reads the archive
// from its start can find that end only in deflated data, so the bytes are written as deflate's uncompressed blocks.
import { toBytes } from '../../values/integer';

/** The most that a 32-bit field holds. In a head or in the directory it means that ZIP64 has the value. */
const FULL = 0xffffffff;
/** The sizes follow the data, and the name is UTF-8. */
const FLAGS = 0x0808;
const DEFLATE = 8;

const BLOCK_HEAD = 5;
const BLOCK_DATA = 0xffff;
const BLOCK = BLOCK_HEAD + BLOCK_DATA;
/** Each chunk costs a write or a message, so it holds about 1 MiB. */
const BLOCKS_IN_CHUNK = 16;

export interface ZipEntry {
  name: string;
  time: Date;
  /** The length of its data, where that is known before it is made. */
  knownLength?: number;
}

/** What is known of an entry's data at its end. */
export interface Zipped {
  crc: number;
  length: number;
}

/** Every block but the last is full, and data of no length still takes a block. */
const deflatedLength = (length: number): number =>
  length + BLOCK_HEAD * Math.max(1, Math.ceil(length / BLOCK_DATA));

/** The data as a deflate stream, with no compression. Each chunk is valid until the next is asked for. */
export async function* deflated(data: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const chunk = new Uint8Array(BLOCKS_IN_CHUNK * BLOCK);
  const view = new DataView(chunk.buffer);
  let blockStart = 0;
  let filled = 0;
  function endBlock(isLast: boolean): void {
    view.setUint8(blockStart, Number(isLast));
    view.setUint16(blockStart + 1, filled, true);
    view.setUint16(blockStart + 3, ~filled, true);
    blockStart += BLOCK_HEAD + filled;
    filled = 0;
  }
  for await (const bytes of data) {
    for (let at = 0; at < bytes.length; ) {
      if (filled === BLOCK_DATA) endBlock(false);
      if (blockStart === chunk.length) {
        yield chunk;
        blockStart = 0;
      }
      const part = bytes.subarray(at, at + BLOCK_DATA - filled);
      chunk.set(part, blockStart + BLOCK_HEAD + filled);
      filled += part.length;
      at += part.length;
    }
  }
  endBlock(true);
  yield chunk.subarray(0, blockStart);
}

type Field = [size: number, value: number] | Uint8Array;

const pack = (...fields: Field[]): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(
    fields.flatMap((field) => [
      ...(Array.isArray(field) ? toBytes(BigInt(field[1]), field[0]).reverse() : field),
    ]),
  );

/** From the version that is needed to the date. */
function common({ time }: ZipEntry, usesZip64: boolean): Uint8Array {
  const clock = (time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1);
  const date = (Math.max(0, time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return pack([2, usesZip64 ? 45 : 20], [2, FLAGS], [2, DEFLATE], [2, clock], [2, date]);
}

const zip64 = (values: number[]): Uint8Array =>
  values.length ? pack([2, 1], [2, 8 * values.length], ...values.map((value): Field => [8, value])) : pack();

/**
 * Some readers take the width of the sizes after the data from the head, and Java takes it from the length of the data.
 * So the head announces ZIP64 only when the data is sure to need it.
 */
const hasWideTail = (length: number): boolean => deflatedLength(length) > FULL;

export function entryHead(entry: ZipEntry): Uint8Array<ArrayBuffer> {
  const isWide = hasWideTail(entry.knownLength ?? 0);
  const name = new TextEncoder().encode(entry.name);
  const extra = zip64(isWide ? [0, 0] : []);
  const size: Field = [4, isWide ? FULL : 0];
  const lengths = pack([2, name.length], [2, extra.length]);
  return pack([4, 0x04034b50], common(entry, isWide), [4, 0], size, size, lengths, name, extra);
}

export function entryTail({ crc, length }: Zipped): Uint8Array<ArrayBuffer> {
  const width = hasWideTail(length) ? 8 : 4;
  return pack([4, 0x08074b50], [4, crc], [width, deflatedLength(length)], [width, length]);
}

/** `offset` is where the entry's head is. */
export function directoryRecord(
  entry: ZipEntry,
  { crc, length }: Zipped,
  offset: number,
): Uint8Array<ArrayBuffer> {
  const name = new TextEncoder().encode(entry.name);
  const packed = deflatedLength(length);
  const isWide = packed >= FULL;
  const extra = zip64([...(isWide ? [length, packed] : []), ...(offset >= FULL ? [offset] : [])]);
  const sizes = pack([4, isWide ? FULL : packed], [4, isWide ? FULL : length]);
  const lengths = pack([2, name.length], [2, extra.length], [2, 0]);
  // Made on Unix, as a plain file that all may read: some readers take other systems' names for a code page.
  const attributes = pack([2, 0], [2, 0], [4, 0o100644 * 65536]);
  const start = pack([4, 0x02014b50], [2, 0x0300 + 45], common(entry, extra.length > 0), [4, crc], sizes);
  return pack(start, lengths, attributes, [4, Math.min(offset, FULL)], name, extra);
}

export function directoryEnd(count: number, offset: number, length: number): Uint8Array<ArrayBuffer> {
  const few: Field = [2, Math.min(count, 0xffff)];
  const end = pack(
    [4, 0x06054b50],
    [4, 0],
    few,
    few,
    [4, Math.min(length, FULL)],
    [4, Math.min(offset, FULL)],
    [2, 0],
  );
  if (count < 0xffff && offset + length < FULL) return end;
  const wide = pack(
    [4, 0x06064b50],
    [8, 44],
    [2, 45],
    [2, 45],
    [8, 0],
    [8, count],
    [8, count],
    [8, length],
    [8, offset],
  );
  return pack(wide, [4, 0x07064b50], [4, 0], [8, offset + length], [4, 1], end);
}
