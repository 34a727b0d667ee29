// Where in a text a reader found each run of bytes. Frames are made of these.
import { MAX_FRAMES } from './frame-list';

export interface Span {
  /** Places in the text. */
  from: number;
  to: number;
  /** Offsets in the bytes. */
  start: number;
  end: number;
}

export class Spans {
  readonly all: Span[] = [];
  isCut = false;

  /** `end` is the count of all the bytes so far. */
  add(from: number, to: number, end: number): void {
    const start = this.all.at(-1)?.end ?? 0;
    if (end === start) return;
    if (this.all.length < MAX_FRAMES) this.all.push({ from, to, start, end });
    else this.isCut = true;
  }
}
