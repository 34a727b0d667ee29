// What every reader of text or firmware gives.
import type { Part } from '../document/shape';
import { InputError } from '../values/input-error';
import { formatCount, formatSize } from '../values/quantity';
import type { Firmware } from './firmware/model';
import type { FrameList } from './log/frame-list';
import type { Spans } from './log/spans';
import type { Marks } from './marks';

export const MAX_TEXT = 256 << 20;
export const MAX_FIRMWARE = 512 << 20;
/** Runs of data with gaps between them, or of repeats. */
export const MAX_SEGMENTS = 65_536;

/** The bytes in a shared link, before packing. */
export const MAX_SHARED = 1 << 20;

export function checkTextSize(length: number): void {
  if (length > MAX_TEXT)
    throw new InputError(
      `At most ${formatSize(MAX_TEXT)} of text can be read, and this is ${formatSize(length)}.`,
    );
}

export interface Reading {
  bytes: Uint8Array;
  /** How `bytes` make up the document, where they are not simply all of it. */
  parts?: Part[];
  base?: bigint;
  /** What was assumed or passed over. */
  remarks?: string[];
  /** What is missing or contradictory. */
  warnings?: string[];
  /** Something that could be data was left out, or a count in the text disagrees. A warning says what. */
  isDoubtful?: boolean;
  /** The bytes were picked out from among other words, so the user should see which. */
  isPicked?: boolean;
  firmware?: Firmware;
  /** What becomes the firmware's `original`, on the way to the page. */
  original?: Uint8Array;
  /** The bytes in each line, where there are several and all are alike. */
  recordLength?: number;
  /** Where its lines have their bytes. `readPasted` makes `frames` of that. */
  spans?: Spans;
  frames?: FrameList;
  /** The bytes are text that ASCII cannot show. */
  encoding?: 'UTF-8';
}

/** One way to read a text. */
export interface Candidate {
  /** Shown to the user, and names the candidate when they pick it. */
  label: string;
  /** The first likely candidate is assumed. If that cannot be read, the text is refused. */
  likely: boolean;
  /** Tells `marks` which characters it takes for bytes. Throws `InputError`. */
  read(marks: Marks): Reading;
}

export interface Pasted {
  /** As it was given, but for a terminal's colour codes. */
  raw: string;
  /** Of the same length, with typographic spaces, quotes and dashes made plain. */
  text: string;
  /** The start of `text`, which is enough to recognise it by. */
  head: string;
  /** Hears the index that a long loop has reached. */
  reached(at: number): void;
}

export type Reader = (pasted: Pasted) => Candidate[];

export interface Line {
  text: string;
  at: number;
  number: number;
}

/** The start of the next line to read. */
export type Cursor = Omit<Line, 'text'>;

/** Whoever holds the cursor may move it on between lines. */
export function* linesOf(text: string, cursor: Cursor = { at: 0, number: 1 }): Generator<Line> {
  const lineBreak = /\r*\n|\r+/g;
  while (cursor.at < text.length) {
    const { at, number } = cursor;
    lineBreak.lastIndex = at;
    const found = lineBreak.exec(text);
    cursor.at = found ? lineBreak.lastIndex : text.length;
    cursor.number++;
    yield { text: text.slice(at, found?.index), at, number };
  }
}

export const blank = (text: string): string => ' '.repeat(text.length);

const NAMED_LINES = 3;

/** Gathers line numbers for one remark: "line 4", "lines 1, 2, 9 and 30 more". */
export class LineList {
  private readonly first: number[] = [];
  count = 0;

  add(line: number): void {
    if (this.count++ < NAMED_LINES) this.first.push(line);
  }

  /** No sentence when there are no lines. */
  say(sentence: (lines: string) => string): string[] {
    const more = this.count > NAMED_LINES ? ` and ${formatCount(this.count - NAMED_LINES)} more` : '';
    return this.count
      ? [sentence(`line${this.count > 1 ? 's' : ''} ${this.first.map(formatCount).join(', ')}${more}`)]
      : [];
  }
}
