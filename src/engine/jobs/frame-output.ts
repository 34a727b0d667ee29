// A log's frames, one at a time, for a download, the command and the library.
import { checkerOf } from '../analysis/frames/checksum';
import { changedIn, identifiersNamed, previousFrames } from '../analysis/frames/choosing';
import { fieldColumns, overFrame, readCell } from '../analysis/frames/fields';
import type { Frame } from '../api';
import type { Tree } from '../document/piece';
import {
  directionOf,
  type FrameList,
  idOf,
  MAX_FRAMES,
  rangeOfFrame,
  stampOf,
} from '../formats/log/frame-list';
import type { Progress } from '../io/progress';
import { slowCell } from '../layout/csv';
import type { FieldNode } from '../layout/field-node';
import type { LayoutSource } from '../layout/source';
import { tolerate } from '../layout/survey';
import { type CsvOptions, csvText } from '../values/csv';
import { toHex } from '../values/hex';
import { InputError, messageOf } from '../values/input-error';
import { formatCount } from '../values/quantity';
import { type FrameSurvey, frameReader, surveyFrames } from './frame-jobs';
import { layoutOf, withFieldName } from './layout-queries';
import type { OpenedFile } from './opening';

/** The frames in `survey.matching`. */
export interface FrameTable {
  list: FrameList;
  survey: FrameSurvey;
  source?: LayoutSource;
}

export type FramesOutput = { kind: 'frames'; csv: CsvOptions } & FrameTable;

/** For a text that was just read. `ids` are identifiers as a user writes them. */
export function tableOfLog(
  { content: { tree }, frames: list }: OpenedFile,
  { ids, direction }: { ids?: readonly string[]; direction?: string },
  progress?: Progress,
): FrameTable {
  const filter = list && { ids: ids && identifiersNamed(list, ids), direction };
  const survey = list && filter && surveyFrames(tree, list, filter, tree, [], progress);
  if (!survey)
    throw new InputError(
      `No frames were found. They come from the unedited text of a log, or of up to ${formatCount(MAX_FRAMES)} lines of hex with a frame on each.`,
    );
  return { list, survey };
}

/** Each frame without its fields. */
export function* framesIn(tree: Tree, { list, survey }: FrameTable): Generator<Frame> {
  const read = frameReader(tree);
  const previous = previousFrames(list);
  const { checksum, matching } = survey;
  const check = checksum && checkerOf(checksum);
  for (const index of matching) {
    const range = rangeOfFrame(survey, index);
    const bytes = read(range).slice();
    const before = previous[index] ?? -1;
    const seconds = list.seconds[index] ?? Number.NaN;
    const verdict = check?.(bytes);
    yield {
      line: list.lines[index] ?? 0,
      time: stampOf(list, index) || null,
      seconds: Number.isNaN(seconds) ? null : seconds,
      direction: directionOf(list, index) || null,
      id: idOf(list, index) || null,
      offset: range.start,
      bytes,
      changed: changedIn(bytes, before < 0 ? undefined : read(rangeOfFrame(survey, before))),
      checksum: checksum && verdict ? { algorithm: checksum.name, isRight: verdict.isRight } : null,
    };
  }
}

/** What `read` makes of the layout over a frame, or why that does not fit. */
export function fieldsOfFrame<T>(
  source: LayoutSource,
  read: (root: FieldNode) => T,
): (frame: Frame) => { fields?: T; error?: string } {
  const layout = layoutOf(source);
  return ({ bytes }) => {
    const { value, fault } = tolerate(() => read(overFrame(layout, bytes)));
    return fault ? { error: messageOf(withFieldName(fault)) } : { fields: value };
  };
}

export const verdictText = ({ checksum }: Frame): string =>
  checksum ? (checksum.isRight ? 'right' : 'wrong') : '';

/** The names of the layout's columns, and what gives a frame's cells as CSV has them. One that does not fit is empty. */
export function cellsOfFrame(
  source: LayoutSource | undefined,
  csv: CsvOptions,
): { names: string[]; cellsOf(frame: Frame): string[] } {
  if (!source) return { names: [], cellsOf: () => [] };
  const layout = layoutOf(source);
  const columns = fieldColumns(layout);
  return {
    names: columns.map(({ name }) => name),
    cellsOf({ bytes }) {
      const root = overFrame(layout, bytes);
      return columns.map((column) => readCell(root, column, (node) => slowCell(node, csv)).value ?? '');
    },
  };
}

const CHUNK = 1 << 16;
const HEADS = ['line', 'time', 'seconds', 'direction', 'id', 'bytes', 'checksum'];

export function* frameChunks(tree: Tree, output: FramesOutput, progress: Progress): Generator<Uint8Array> {
  const { source, csv, survey } = output;
  const { names, cellsOf } = cellsOfFrame(source, csv);
  const encoder = new TextEncoder();
  let text = `${[...HEADS, ...names].map((name) => csvText(name, csv)).join(',')}\r\n`;
  let done = 0;
  for (const frame of framesIn(tree, output)) {
    const { line, time, seconds, direction, id, bytes } = frame;
    const own = [
      line,
      csvText(time ?? '', csv),
      seconds,
      direction,
      csvText(id ?? '', csv),
      toHex(bytes, ' '),
    ];
    text += `${[...own, verdictText(frame), ...cellsOf(frame)].join(',')}\r\n`;
    done++;
    if (text.length < CHUNK) continue;
    yield encoder.encode(text);
    text = '';
    progress(done / survey.matching.length);
  }
  yield encoder.encode(text);
}
