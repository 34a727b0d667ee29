// The two sides laid along one line, so that what is paired stands in the same row and column.
import type { CompareMode, Stretch } from '../../../engine/analysis/compare/stretches';
import { firstWhere } from '../../../engine/document/sorted';

export type Side = 'a' | 'b';

/** A stretch, at its place on the line. */
export type Placed = Stretch & { at: number };

export function lineUp(stretches: readonly Stretch[], width: number, lead: number): Placed[] {
  let at = lead;
  return stretches.map((stretch, i) => {
    const before = stretches[i - 1];
    // Where neither has data, a row is left out, and the columns stay true.
    const skipped = before ? Math.min(stretch.a - before.a, stretch.b - before.b) - before.length : 0;
    if (skipped > 0) at += (skipped % width) + (skipped >= width ? width : 0);
    at += stretch.length;
    return { ...stretch, at: at - stretch.length };
  });
}

/** The parts of stretches that lie in [start, end) of the line. */
export function placedWithin(line: readonly Placed[], start: number, end: number): Placed[] {
  const found = line.slice(
    firstWhere(line, ({ at, length }) => at + length > start),
    firstWhere(line, ({ at }) => at >= end),
  );
  return found.map(({ a, b, at, length, only }) => {
    const into = Math.max(0, start - at);
    return { a: a + into, b: b + into, at: at + into, length: Math.min(at + length, end) - at - into, only };
  });
}

/** Where on the line a difference starts. */
export function placeOf(line: readonly Placed[], { a, b, only }: Omit<Stretch, 'length'>): number {
  const side = only === 'b' ? 'b' : 'a';
  const offset = side === 'a' ? a : b;
  const found = line.find((each) => (each.only ?? side) === side && each[side] + each.length > offset);
  return found
    ? found.at + Math.max(0, offset - found[side])
    : (line.at(-1)?.at ?? 0) + (line.at(-1)?.length ?? 0);
}

/**
 * The offset that a side's row is labelled with: that of its first column, even where the side has no byte there.
 * Aligning pads with what has no offset, so there it is that of the first byte.
 */
export function rowStart(
  parts: readonly Placed[],
  side: Side,
  width: number,
  mode: CompareMode,
): number | undefined {
  const first = parts.find(({ only = side }) => only === side);
  const isPadded = mode === 'Aligned' && first !== parts[0];
  return first && first[side] - (isPadded ? 0 : first.at % width);
}
