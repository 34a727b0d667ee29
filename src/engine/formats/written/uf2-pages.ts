// Which blocks a UF2 file needs for some data. A boot loader writes whole pages, so each block holds one.
import type { Range } from '../../document/piece';
import { RP2040 } from '../firmware/families';

/** What erased flash holds, and so what fills a page around the data. */
export const ERASED = 0xff;

const RP2040_FLASH = { start: 0x10000000, end: 0x15000000 };
const RP2040_SECTOR = 4096;

/** Sorts ranges, and joins those that touch. */
export function joined(ranges: readonly Range[]): Range[] {
  const all: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = all.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else if (start < end) all.push({ start, end });
  }
  return all;
}

const widened = ({ start, end }: Range, size: number): Range => ({
  start: start - (start % size),
  end: Math.ceil(end / size) * size,
});

/**
 * The addresses of the whole pages that hold `data`. The RP2040's boot ROM decides what to erase by a block's number,
 * so there each sector of flash but the last must be given whole.
 */
export function pagesFor(data: readonly Range[], size: number, family: number | undefined): Range[] {
  const pages = joined(data.map((range) => widened(range, size)));
  const start = pages[0]?.start ?? 0;
  const end = pages.at(-1)?.end ?? 0;
  const isInFlash = family === RP2040 && start >= RP2040_FLASH.start && end <= RP2040_FLASH.end;
  if (!isInFlash || RP2040_SECTOR % size) return pages;
  const sectors = pages.map((range) => widened(range, RP2040_SECTOR));
  return joined(sectors.map((sector) => ({ start: sector.start, end: Math.min(sector.end, end) })));
}

export const countPages = (pages: readonly Range[], size: number): number =>
  pages.reduce((sum, { start, end }) => sum + Math.ceil((end - start) / size), 0);

export function* addressesOf(pages: readonly Range[], size: number): Generator<number> {
  for (const { start, end } of pages) for (let address = start; address < end; address += size) yield address;
}
