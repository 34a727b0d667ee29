import type { Range } from './piece';

/** The index of the first item that `isPast` holds for. It holds for all that follow. */
export function firstWhere<T>(items: readonly T[], isPast: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of cells that each hold `count` things, numbered from `first`, those that hold the `wanted` ones. */
export const cellsHolding = <T extends { first: number; count: number }>(
  cells: readonly T[],
  wanted: Range,
): T[] =>
  cells.slice(
    firstWhere(cells, ({ first, count }) => first + count > wanted.start),
    firstWhere(cells, ({ first }) => first >= wanted.end),
  );
