// The parts of a ZIP file around its entries, which are stored as they are. Libraries end the whole archive when one
// entry fails; here that entry is only left out of the directory.
import { toBytes } from '../../values/integer';

const FULL = 0xffffffff;
/** The sizes follow the data, and the name is UTF-8. */
const FLAGS = 0x0808;

export interface ZipEntry {
  name: string;
  time: Date;
  /** It may reach 4 GiB, which must be known before it starts. */
  isLarge: boolean;
}

type Field = [size: number, value: number] | Uint8Array;

const pack = (...fields: Field[]): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(
    fields.flatMap((field) => [
      ...(Array.isArray(field) ? toBytes(BigInt(field[1]), field[0]).reverse() : field),
    ]),
  );

/** From the version that is needed to the date. */
function common({ time, isLarge }: ZipEntry): Uint8Array {
  const clock = (time.getHours() << 11) | (time.getMinutes() << 5) | (time.getSeconds() >> 1);
  const date = (Math.max(0, time.getFullYear() - 1980) << 9) | ((time.getMonth() + 1) << 5) | time.getDate();
  return pack([2, isLarge ? 45 : 20], [2, FLAGS], [2, 0], [2, clock], [2, date]);
}

const zip64 = (values: number[]): Uint8Array =>
  values.length ? pack([2, 1], [2, 8 * values.length], ...values.map((value): Field => [8, value])) : pack();

export function entryHead(entry: ZipEntry): Uint8Array<ArrayBuffer> {
  const [name, extra] = [new TextEncoder().encode(entry.name), zip64(entry.isLarge ? [0, 0] : [])];
  const size: Field = [4, entry.isLarge ? FULL : 0];
  return pack(
    [4, 0x04034b50],
    common(entry),
    [4, 0],
    size,
    size,
    [2, name.length],
    [2, extra.length],
    name,
    extra,
  );
}

export function entryTail({ isLarge }: ZipEntry, crc: number, length: number): Uint8Array<ArrayBuffer> {
  const size: Field = [isLarge ? 8 : 4, length];
  return pack([4, 0x08074b50], [4, crc], size, size);
}

/** `offset` is where the entry's head is. */
export function directoryRecord(
  entry: ZipEntry,
  crc: number,
  length: number,
  offset: number,
): Uint8Array<ArrayBuffer> {
  const name = new TextEncoder().encode(entry.name);
  const extra = zip64([...(entry.isLarge ? [length, length] : []), ...(offset >= FULL ? [offset] : [])]);
  const size: Field = [4, entry.isLarge ? FULL : length];
  const lengths = pack([2, name.length], [2, extra.length], [2, 0]);
  // Made on Unix, as a plain file that all may read: some readers take other systems' names for a code page.
  const attributes = pack([2, 0], [2, 0], [4, 0o100644 * 65536]);
  const start = pack([4, 0x02014b50], [2, 0x0300 + 45], common(entry), [4, crc], size, size);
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
