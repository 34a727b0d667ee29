// Checks the counts that a log states against the bytes that were found.
import { formatCount, plural } from '../../values/quantity';
import type { Count } from './fields';

interface Stated {
  values: number[];
  line: number;
  found: number;
  /** Its own line has bytes, so only lines of nothing but bytes can add to them. */
  hasOwn: boolean;
}

/** A count may speak of its own line, of that and the lines after it, or of the lines before it. */
export class CountCheck {
  private open?: Stated;
  /** The bytes since the last count. */
  private uncounted = 0;
  private lastSize = 0;
  private first?: Stated;
  private wrong = 0;

  addLine(line: number, counts: Count[], size: number, isBare: boolean): void {
    const named = counts.filter((count) => count.isNamed);
    const agrees = (total: number): boolean => counts.some(({ values }) => values.includes(total));
    if (named.length || (size && agrees(size))) {
      this.close();
      const isSettled = size ? agrees(size) : false;
      const isSum = this.uncounted > 0 && (agrees(this.uncounted + size) || (!size && agrees(this.lastSize)));
      if (!isSettled && !isSum)
        this.open = { values: named.flatMap(({ values }) => values), line, found: size, hasOwn: size > 0 };
      this.uncounted = 0;
    } else if (this.open?.hasOwn && !isBare) {
      this.close();
      this.uncounted = size;
    } else if (this.open) {
      this.open.found += size;
      if (this.open.values.includes(this.open.found)) this.open = undefined;
    } else this.uncounted += size;
    this.lastSize = size || this.lastSize;
  }

  /** A count with no bytes after it speaks of something that the log does not show. */
  private close(): void {
    if (this.open?.found) {
      this.first ??= this.open;
      this.wrong++;
    }
    this.open = undefined;
  }

  warnings(): string[] {
    this.close();
    if (!this.first) return [];
    const { line, values, found } = this.first;
    const more = this.wrong > 1 ? ` The same goes for ${plural(this.wrong - 1, 'more count')}.` : '';
    return [
      `Line ${formatCount(line)} says ${plural(values[0] ?? 0, 'byte')}, but ${formatCount(found)} ${found === 1 ? 'was' : 'were'} found.${more}`,
    ];
  }
}
