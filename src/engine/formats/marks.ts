// Which characters of a text a reading took for bytes.
import type { Range } from '../document/piece';

/** The characters at the start of a text that its preview shows. */
export const PREVIEW_SIZE = 8192;

/** Gathers ranges, in any order. Those past `limit` are dropped, so a long text costs nothing more. */
export class Marks {
  private readonly all: Range[] = [];

  constructor(readonly limit = 0) {}

  add(start: number, end: number): void {
    if (start < this.limit && start < end) this.all.push({ start, end: Math.min(end, this.limit) });
  }

  /** Adds each match of `form`, which is global, in text[start, end). */
  addMatches(text: string, form: RegExp, start = 0, end = text.length): void {
    if (start >= this.limit) return;
    for (const { 0: found, index } of text.slice(start, Math.min(end, this.limit)).matchAll(form))
      this.add(start + index, start + index + found.length);
  }

  overlaps(other: Marks): boolean {
    const isMarked = new Uint8Array(this.limit);
    for (const { start, end } of this.all) isMarked.fill(1, start, end);
    return other.all.some(({ start, end }) => isMarked.subarray(start, end).includes(1));
  }

  /** In order, with those that touch joined. */
  ranges(): Range[] {
    const joined: { start: number; end: number }[] = [];
    for (const { start, end } of this.all.toSorted((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (last && start <= last.end) last.end = Math.max(last.end, end);
      else joined.push({ start, end });
    }
    return joined;
  }
}

/** For a reading that nobody will look at. */
export const NO_MARKS = new Marks();

export interface Preview {
  /** The start of the text, as it was given. */
  text: string;
  /** What was read as bytes. All else was left out. */
  taken: Range[];
  /** The text goes on. */
  isCut: boolean;
}
