// What is asked about a log's frames.
import { checkerOf, type FrameChecksum, identifyFrameChecksum } from '../analysis/frames/checksum';
import { changedIn, type FrameFilter, framesMatching } from '../analysis/frames/choosing';
import { fieldColumns, isPlottable, numberOf, overFrame, readCell } from '../analysis/frames/fields';
import { placesAfter } from '../analysis/frames/following';
import { type Point, thinned } from '../analysis/frames/thinning';
import type { Shift } from '../document/history';
import type { Range, Tree } from '../document/piece';
import { windowed } from '../document/reader';
import { lengthOf } from '../document/tree';
import {
  type FrameList,
  MAX_SHOWN_BYTES,
  type Places,
  PRINTED_SIZE,
  printOf,
  rangeOfFrame,
} from '../formats/log/frame-list';
import { ignoreProgress, type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { describeField } from '../layout/rows';
import type { LayoutSource } from '../layout/source';
import { toHex } from '../values/hex';
import { InputError } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { layoutOf } from './layout-queries';

const MAX_FRAME = 16 << 20;

export function frameReader(tree: Tree): (range: Range) => Uint8Array {
  const reader = windowed(readerOf(tree));
  return ({ start, end }) => {
    if (end - start > MAX_FRAME)
      throw new InputError(
        `A frame holds at most ${formatSize(MAX_FRAME)}, and one has ${formatSize(end - start)}.`,
      );
    return reader.read(start, end - start);
  };
}

export interface FrameSurvey extends Places {
  checksum?: FrameChecksum;
  /** The checksum is that of the frames that the filter lets through, since none fits the whole log. */
  isOfFiltered: boolean;
  /** Those that the filter lets through, and those of them that fail the checksum. */
  matching: Uint32Array;
  failing: Uint32Array;
}

/** `origin` and `shifts` are from `originOf`. Gives nothing if the frames were made for other bytes. */
export function surveyFrames(
  tree: Tree,
  list: FrameList,
  filter: FrameFilter,
  origin: Tree,
  shifts: readonly Shift[],
  progress: Progress = ignoreProgress,
): FrameSurvey | undefined {
  if (lengthOf(origin) !== list.size || printOf(readerOf(origin).read(0, PRINTED_SIZE)) !== list.print)
    return undefined;
  const places = placesAfter(list, shifts);
  const read = frameReader(tree);
  const frameAt = (index = 0): Uint8Array => read(rangeOfFrame(places, index));
  const count = list.starts.length;
  const matching = framesMatching(list, filter);
  const ofAll = identifyFrameChecksum(count, frameAt);
  const checksum =
    ofAll ??
    (matching.length < count
      ? identifyFrameChecksum(matching.length, (i) => frameAt(matching[i]))
      : undefined);
  const check = checksum && checkerOf(checksum);
  const report = throttled(progress);
  const failing = matching.filter((index) => {
    report(index / count);
    return check?.(frameAt(index))?.isRight === false;
  });
  return { ...places, checksum, isOfFiltered: checksum !== ofAll, matching, failing };
}

export interface FrameCell extends Range {
  text: string;
  fault?: string;
}

export interface FrameRow {
  frame: number;
  /** Its first bytes. */
  bytes: Uint8Array;
  size: number;
  changed: number[];
  /** In hex, where the checksum is wrong. */
  expected?: string;
  isChecked: boolean;
  /** By the index of the column. Those that were not asked for are missing. */
  cells: (FrameCell | undefined)[];
}

export interface FramesPage {
  columns: { name: string; label: string; isNumber: boolean }[];
  rows: FrameRow[];
}

/** `wanted` are the frames on screen, each with the place of the one that it is compared with. */
export function frameRows(
  tree: Tree,
  wanted: { frame: number; range: Range; previous?: Range }[],
  { source, checksum, shown }: { source?: LayoutSource; checksum?: FrameChecksum; shown: Range },
): FramesPage {
  const read = frameReader(tree);
  const layout = source && layoutOf(source);
  const columns = layout ? fieldColumns(layout) : [];
  const check = checksum && checkerOf(checksum);
  const rows = wanted.map(({ frame, range, previous }): FrameRow => {
    const whole = read(range);
    const bytes = whole.slice(0, MAX_SHOWN_BYTES);
    const verdict = check?.(whole);
    const root = layout && overFrame(layout, whole);
    const cells = columns.map((column, i) => {
      if (!root || i < shown.start || i >= shown.end) return undefined;
      const { value: row, fault = row?.fault } = readCell(root, column, describeField);
      if (fault) return { ...range, text: '', fault };
      if (!row) return undefined;
      const start = range.start + row.start;
      return { start, end: start + (row.size ?? 0), text: row.text, fault: row.mismatch };
    });
    return {
      frame,
      bytes,
      size: whole.length,
      changed: changedIn(bytes, previous && read(previous)),
      expected: verdict && !verdict.isRight ? toHex(verdict.expected, ' ') : undefined,
      isChecked: verdict !== undefined,
      cells,
    };
  });
  return {
    columns: columns.map((column) => ({
      name: column.name,
      label: column.label,
      isNumber: isPlottable(column),
    })),
    rows,
  };
}

export interface FrameSeries {
  points: Point[];
  /** The frames that have no such value, or no time. */
  lacking: number;
  hasTimes: boolean;
}

/** `field` is a column's name, or the offset of a byte within each frame. */
export function frameSeries(
  tree: Tree,
  places: Places & Pick<FrameList, 'seconds'>,
  frames: Uint32Array,
  field: string | number,
  source: LayoutSource | undefined,
  progress: Progress = ignoreProgress,
): FrameSeries {
  const read = frameReader(tree);
  const layout = source && layoutOf(source);
  const column = layout && fieldColumns(layout).find(({ name }) => name === field);
  const hasTimes = frames.some((frame) => !Number.isNaN(places.seconds[frame]));
  const report = throttled(progress);
  const points: Point[] = [];
  for (const [i, frame] of frames.entries()) {
    const bytes = read(rangeOfFrame(places, frame));
    const x = hasTimes ? (places.seconds[frame] ?? Number.NaN) : frame;
    const y =
      typeof field === 'number'
        ? bytes[field]
        : column && readCell(overFrame(layout, bytes), column, numberOf).value;
    if (y !== undefined && Number.isFinite(x) && Number.isFinite(y)) points.push({ frame, x, y });
    report(i / frames.length);
  }
  return { points: thinned(points), lacking: frames.length - points.length, hasTimes };
}
