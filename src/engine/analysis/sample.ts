import type { Range } from '../document/piece';
import type { ByteReader } from '../document/reader';

const PROBES = 12;

/**
 * Up to `count` windows of `size` bytes, from all over the data. They start at multiples of `step`, and are those
 * that change the most, since silence and erased flash say nothing. Small data is one window.
 */
export function sampleWindows(
  reader: ByteReader,
  size: number,
  count: number,
  step = 1,
): { start: number; bytes: Uint8Array }[] {
  if (reader.length <= size * count) return [{ start: 0, bytes: reader.read(0, reader.length) }];
  const probes = Math.min(PROBES, Math.floor(reader.length / size));
  const windows = Array.from({ length: probes }, (_, i) => {
    const start = Math.floor(((reader.length - size) * (i + 0.5)) / probes / step) * step;
    return { start, bytes: reader.read(start, size) };
  });
  const lively = windows.filter(({ bytes }) => new Set(bytes).size > 2);
  const from = lively.length ? lively : windows;
  return from.length <= count
    ? from
    : Array.from(
        { length: count },
        (_, i) => from[Math.floor(((i + 0.5) * from.length) / count)] as (typeof from)[number],
      );
}

export const partOfReader = (reader: ByteReader, { start, end }: Range): ByteReader => ({
  length: end - start,
  read: (offset, length) => reader.read(start + offset, Math.min(length, end - start - offset)),
});
