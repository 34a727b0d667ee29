// Where each byte of a row is drawn. Lengths are in characters, from the first number.
import { digitsFor, isReversed, isWholeCell, MAX_ROW_WIDTH, stepOf, type View } from '../workspace/view';

export type Run = [x: number, length: number];

/** Single bytes get a wider space after this many. */
const CLUSTER = 4;
const COLUMN_GAP = 2;

export class Geometry {
  /** The characters of one group. */
  readonly cell: number;
  readonly textX: number;
  readonly total: number;

  constructor(
    readonly view: View,
    readonly width: number,
  ) {
    const { group, radix } = view;
    this.cell = isWholeCell(view) ? digitsFor(group, radix) : digitsFor(1, radix) * group;
    this.textX = this.groupX(width / group - 1) + this.cell + COLUMN_GAP;
    this.total = this.textX + width;
  }

  groupX(index: number): number {
    return index * (this.cell + 1) + (this.view.group === 1 ? Math.floor(index / CLUSTER) : 0);
  }

  /** The group at `x`, or the nearest. */
  groupAt(x: number): number {
    const step = this.cell + 1;
    let index = Math.floor((x + 0.5) / step);
    if (this.view.group === 1) {
      const cluster = Math.floor((x + 1) / (CLUSTER * step + 1));
      const within = Math.floor((x + 0.5 - this.groupX(cluster * CLUSTER)) / step);
      index = cluster * CLUSTER + Math.max(0, Math.min(CLUSTER - 1, within));
    }
    return Math.max(0, Math.min(this.width / this.view.group - 1, index));
  }

  /** A byte's digits. In decimal and octal they are those of its whole group. */
  runOf(column: number): Run {
    const { group } = this.view;
    const x = this.groupX(Math.floor(column / group));
    if (isWholeCell(this.view)) return [x, this.cell];
    const place = isReversed(this.view) ? group - 1 - (column % group) : column % group;
    return [x + (place * this.cell) / group, this.cell / group];
  }

  /** The digits of the columns [from, to). A part of a reversed group lies apart from the rest. */
  runsOf(from: number, to: number): Run[] {
    const { group } = this.view;
    const join = (left: number, right: number): Run => {
      const [[x], [lastX, length]] = [this.runOf(left), this.runOf(right)];
      return [x, lastX + length - x];
    };
    if (!isReversed(this.view) || isWholeCell(this.view)) return [join(from, to - 1)];
    const whole = Math.min(to, Math.ceil(from / group) * group);
    const tail = Math.max(whole, Math.floor(to / group) * group);
    const runs: Run[] = [];
    if (from < whole) runs.push(join(whole - 1, from));
    if (whole < tail) runs.push(join(whole + group - 1, tail - group));
    if (tail < to) runs.push(join(to - 1, tail));
    return runs;
  }

  sideAt(x: number): 'numbers' | 'text' {
    return x < this.textX - COLUMN_GAP / 2 ? 'numbers' : 'text';
  }

  /** The column on `side` that is nearest to `x`. */
  columnAt(x: number, side: 'numbers' | 'text'): number {
    if (side === 'text') return Math.max(0, Math.min(this.width - 1, Math.floor(x - this.textX)));
    const { group } = this.view;
    const index = this.groupAt(x);
    if (stepOf(this.view) > 1) return index * group;
    return (
      index * group +
      Math.max(0, Math.min(group - 1, Math.floor(((x - this.groupX(index)) / this.cell) * group)))
    );
  }
}

/** The widest row that fits in `room` characters, in steps of four bytes where there is room for those. */
export function fittingWidth(view: View, room: number): number {
  const step = Math.max(CLUSTER, view.group);
  let width = view.group;
  for (let next = step; next <= MAX_ROW_WIDTH && new Geometry(view, next).total <= room; next += step)
    width = next;
  return width;
}
