// Where differences lie in the first document.
import type { Range } from '../../document/piece';
import { firstWhere } from '../../document/sorted';
import type { Stretch } from './stretches';

/** Empty for bytes that only the second has. */
export const spanInFirst = ({ a, length, only }: Stretch): Range => ({
  start: a,
  end: a + (only === 'b' ? 0 : length),
});

/** Those that have bytes of the first document within the range. */
export const cellsOver = <T extends Stretch>(cells: readonly T[], { start, end }: Range): T[] =>
  cells
    .slice(
      firstWhere(cells, (cell) => spanInFirst(cell).end > start),
      firstWhere(cells, ({ a }) => a >= end),
    )
    .filter(({ only }) => only !== 'b');

/** Whether it lies at the first document's `offset`, or after that. */
export const reaches = (stretch: Stretch, offset: number): boolean =>
  stretch.a >= offset || spanInFirst(stretch).end > offset;
