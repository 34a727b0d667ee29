// Which bytes each row of the grid holds.
import { columnOf } from '../../engine/document/address';
import { firstEndingAfter } from '../../engine/document/changes';
import type { Content } from '../../engine/document/history';
import type { Range } from '../../engine/document/piece';
import { gapsOf, lengthOf } from '../../engine/document/tree';

/** A row's offsets, which may reach outside the document. A fold stands for all the rows within `gap`. */
export interface RowSpan extends Range {
  gap?: Range;
}

export class RowMap {
  readonly count: number;
  /** The empty cells before the first byte, which put rows or at least groups at round addresses. */
  private readonly lead: number;
  private readonly folds: (RowSpan & { row: number })[] = [];
  private readonly foldRows: Range[] = [];

  constructor(
    { tree, base }: Content,
    readonly width: number,
    group: number,
  ) {
    this.lead = columnOf(base, Number.isInteger(Math.log2(width)) ? width : group);
    let hidden = 0;
    for (const gap of gapsOf(tree)) {
      const first = Math.ceil((gap.start + this.lead) / width);
      const stop = Math.floor((gap.end + this.lead) / width);
      if (stop <= first) continue;
      const row = first - hidden;
      this.folds.push({ row, start: first * width - this.lead, end: stop * width - this.lead, gap });
      this.foldRows.push({ start: row, end: row + 1 });
      hidden += stop - first - 1;
    }
    // The cursor can stand just past the last byte, which may take one more row.
    this.count = Math.floor((lengthOf(tree) + this.lead) / width) + 1 - hidden;
  }

  spanOf(row: number): RowSpan {
    const index = firstEndingAfter(this.foldRows, row);
    const fold = this.folds[index];
    if (fold?.row === row) return fold;
    const before = this.folds[index - 1];
    const start = before ? before.end + (row - before.row - 1) * this.width : row * this.width - this.lead;
    return { start, end: start + this.width };
  }

  rowOf(offset: number): number {
    const index = firstEndingAfter(this.folds, offset);
    const fold = this.folds[index];
    if (fold && fold.start <= offset) return fold.row;
    const before = this.folds[index - 1];
    if (before) return before.row + 1 + Math.floor((offset - before.end) / this.width);
    return Math.floor((offset + this.lead) / this.width);
  }

  columnOf(offset: number): number {
    return (offset + this.lead) % this.width;
  }
}
