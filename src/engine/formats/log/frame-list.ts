// A log's frames: where each lies among the bytes, and what its line said of it.
import type { Range } from '../../document/piece';

export const MAX_FRAMES = 250_000;
/** Of each frame, in the page's table. */
export const MAX_SHOWN_BYTES = 256;
/** So many bytes at the start tell a log's bytes from others. */
export const PRINTED_SIZE = 1 << 16;

/** Arrows stay as they are written, since programs disagree on which way they point. */
export const DIRECTIONS = ['', 'TX', 'RX', '>>', '<<'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A column for each property, so that a long log is copied and stored quickly. It is stored as it is. */
export interface FrameList {
  version: 1;
  /** The length and the print of the bytes that it was made for. */
  size: number;
  print: number;
  starts: Uint32Array;
  ends: Uint32Array;
  lines: Uint32Array;
  /** Since the first frame that has a time. NaN for one that has none. */
  seconds: Float64Array;
  /** The times as they were written, one after another, and where each ends. */
  stamps: string;
  stampEnds: Uint32Array;
  /** Indexes into `DIRECTIONS`. */
  directions: Uint8Array;
  /** Indexes into `names`, whose first is empty. */
  ids: Uint32Array;
  names: string[];
  /** More than line breaks says that these are frames. */
  isLog: boolean;
  /** What was assumed or left out. */
  remarks: string[];
}

export const printOf = (bytes: Uint8Array): number =>
  bytes.subarray(0, PRINTED_SIZE).reduce((print, byte) => Math.imul(print ^ byte, 0x01000193), 1);

export const stampOf = ({ stamps, stampEnds }: FrameList, index: number): string =>
  stamps.slice(stampEnds[index - 1] ?? 0, stampEnds[index]);

export const directionOf = ({ directions }: FrameList, index: number): Direction =>
  DIRECTIONS[directions[index] ?? 0] ?? '';

export const idOf = ({ ids, names }: FrameList, index: number): string => names[ids[index] ?? 0] ?? '';

export type Places = Record<'starts' | 'ends', ArrayLike<number>>;

export const rangeOfFrame = ({ starts, ends }: Places, index: number): Range => ({
  start: starts[index] ?? 0,
  end: ends[index] ?? 0,
});

export function longestOf({ starts, ends }: Places): number {
  let longest = 0;
  for (let i = 0; i < starts.length; i++) longest = Math.max(longest, (ends[i] ?? 0) - (starts[i] ?? 0));
  return longest;
}

/** For what comes from storage. */
export function isFrameList(given: unknown): given is FrameList {
  const list: Partial<FrameList> = typeof given === 'object' ? { ...given } : {};
  const columns = [
    list.starts,
    list.ends,
    list.lines,
    list.seconds,
    list.stampEnds,
    list.directions,
    list.ids,
  ];
  return (
    list.version === 1 &&
    columns.every((column) => ArrayBuffer.isView(column) && column.length === list.starts?.length) &&
    typeof list.stamps === 'string' &&
    [list.names, list.remarks].every(
      (texts) => Array.isArray(texts) && texts.every((text) => typeof text === 'string'),
    )
  );
}
