// Searching keeps no list of matches. It keeps, for each cell of the document that has some, how to find them again.

import type { Range } from '../../document/piece';
import type { ByteReader } from '../../document/reader';
import { CELL_SIZE, workArea } from '../../kernels/scanning';
import { expressionFinder } from './expression';
import { numberFinder } from './numbers';
import { maskedFinder, readMasked, textFinder } from './patterns';
import type { Details, Finder, Hit, OpenEnds, Query } from './query';
import { relativeFinder } from './relative';
import { stringFinder } from './strings';
import { tableStringFinder } from './table-text';

/** Its range runs from the start of its first match to the end of its last. */
export interface MatchCell extends Range {
  /** How many matches come before it, and how many it has. */
  first: number;
  count: number;
  /** The bytes that must be read to find them again. */
  window: Range;
  open: OpenEnds;
  /** A match in it or before it may have been cut or missed, so its own may be parts of a longer one. */
  isCut: boolean;
  /** In a small document, the starts of enough of them to draw the overview. */
  marks?: number[];
}

const MARKS = 1000;

const FINDERS: Record<Query['kind'], (query: Query) => Finder> = {
  Hex: ({ text, align }) => maskedFinder(readMasked(text), align),
  Text: textFinder,
  Regex: expressionFinder,
  Number: numberFinder,
  Strings: (query) =>
    typeof query.strings === 'string' ? stringFinder(query) : tableStringFinder(query, query.strings),
  Relative: relativeFinder,
};

export class Search {
  readonly finder: Finder;
  private readonly period: number;
  private readonly phase: number;
  count = 0;
  /** Some match, or some try at one, ran to an open end of its window. */
  isCut = false;

  /** Throws `InputError` for a bad query. */
  constructor(query: Query, base: bigint) {
    this.finder = FINDERS[query.kind](query);
    this.period = 2 * query.align;
    this.phase = Number(base % BigInt(this.period));
  }

  /** `bytes` says what is in the work area. */
  private find(bytes: Range, open: OpenEnds, from: number, stop: number, hit: Hit, onCut?: () => void): void {
    const { start, end } = bytes;
    const phase = (this.phase + start) % this.period;
    this.finder.find(
      { length: end - start, from: from - start, stop: stop - start, phase, open },
      hit,
      onCut,
    );
  }

  /** Gives a function that takes the blocks of a segment in turn, and gives the cells that each completes. `total` is the size of the document's data. */
  through(segment: Range, total: number): (block: Uint8Array) => MatchCell[] {
    const { ahead, behind, overlaps } = this.finder;
    const grain = total / MARKS;
    let kept = new Uint8Array(0);
    let [fed, from] = [segment.start, segment.start];
    const carried = new Uint8Array(Math.min(ahead + behind, segment.end - segment.start));
    const onCut = (): void => {
      this.isCut = true;
    };
    return (block) => {
      const cells: MatchCell[] = [];
      for (let at = 0; at < block.length; at += CELL_SIZE) {
        const part = block.subarray(at, at + CELL_SIZE);
        const window = { start: fed - kept.length, end: fed + part.length };
        const length = window.end - window.start;
        workArea.set(kept);
        workArea.set(part, kept.length);
        fed = window.end;
        const open = { start: window.start > segment.start, end: fed < segment.end };
        const stop = open.end ? fed - ahead : fed;
        let [count, start, end] = [0, 0, 0];
        const marks = grain < CELL_SIZE ? ([] as number[]) : undefined;
        const hit: Hit = (place, size) => {
          if (count++ === 0) start = place;
          end = place + size;
          if (marks && window.start + place >= (marks.at(-1) ?? -grain) + grain)
            marks.push(window.start + place);
        };
        this.find(window, open, from, stop, hit, this.isCut ? undefined : onCut);
        [start, end] = [window.start + start, window.start + end];
        this.isCut ||= open.end && end === fed;
        // What looks behind itself, or can end anywhere, must see the same window again.
        if (count)
          cells.push({
            first: this.count,
            count,
            start,
            end,
            marks,
            open,
            isCut: this.isCut,
            window: behind ? window : { start, end },
          });
        this.count += count;
        from = Math.max(from, stop, overlaps ? 0 : end);
        kept = carried.subarray(0, Math.min(length, carried.length));
        kept.set(workArea.subarray(length - kept.length, length));
      }
      return cells;
    };
  }

  /** Finds a cell's matches again, at their offsets in the document. */
  again(
    reader: ByteReader,
    cell: MatchCell,
    hit: (index: number, range: Range, details?: Details) => void,
  ): void {
    const { window } = cell;
    workArea.set(reader.read(window.start, window.end - window.start));
    let index = cell.first;
    this.find(window, cell.open, cell.start, cell.end, (at, length, details) => {
      const start = window.start + at;
      if (index < cell.first + cell.count) hit(index++, { start, end: start + length }, details);
    });
  }
}
