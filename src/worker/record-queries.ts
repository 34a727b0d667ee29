// What the record table asks, and the jobs that change records.

import { type ArraySpec, MAX_STRIDE } from '../analysis/numbers/array';
import type { Range, Tree } from '../document/piece';
import type { Transform } from '../document/transforms';
import { gapsOf } from '../document/tree';
import { ArrayNode } from '../layout/array-node';
import { type Column, cellOf, columnsOf, plainStride } from '../layout/columns';
import { toCsv } from '../layout/csv';

import type { StructNode } from '../layout/nodes';
import { extentOf, type RecordChange, rewritten, transformFor } from '../layout/record-changes';
import { describeField, type FieldRow } from '../layout/rows';
import { nodeAt, type Path, tolerate, withProgress } from '../layout/survey';
import { Tagged, untagged, type Value } from '../layout/value';
import { attempt, InputError, type Outcome } from '../values/input-error';
import { plural } from '../values/quantity';
import { type Placement, rootOf, withFieldName } from './layout-queries';
import { type Progress, throttled } from './progress';
import { spool } from './spool';
import type { TempPath } from './temp-files';

/** The array that is shown as a table: one within the layout, or the layout's own repeats. */
export interface Table {
  placement: Placement;
  path: Path;
}

export function recordsIn(root: StructNode, path: Path): ArrayNode {
  const node = nodeAt(root, path);
  if (node instanceof ArrayNode) return node;
  throw new InputError('This array is no longer there.');
}

export interface RecordsPage {
  count: number;
  columns: { name: string; label: string; isValue: boolean; isNumber: boolean; array?: Partial<ArraySpec> }[];
  /** The bytes of the whole records. */
  range: Range;
  /** The rows and columns that `rows` holds. */
  window: { rows: Range; columns: Range };
  rows: (Range & { cells: (FieldRow | undefined)[] })[];
  /** Set while records are still being found: the fraction done. */
  indexing?: number;
  /** Why the records end before the data does. */
  remark?: string;
}

/** A column of plain numbers in records of one size is an array with a stride. */
function describeColumn(
  { name, label, type, offset }: Column,
  stride?: number,
): RecordsPage['columns'][number] {
  const about = {
    name,
    label,
    isValue: !/struct|array|computed/.test(type.kind),
    isNumber: /number|bits|run|switch|computed/.test(type.kind),
  };
  if (type.kind !== 'number' || offset === undefined || !stride || stride > MAX_STRIDE) return about;
  const { times = 1, plus = 0, over = 1 } = type.meaning?.as === 'scaled' ? type.meaning : {};
  return {
    ...about,
    array: {
      type: type.type,
      order: type.order,
      skip: offset,
      stride,
      scale: times / over,
      offset: plus / over,
    },
  };
}

export function recordRows(
  tree: Tree,
  { placement, path }: Table,
  window: RecordsPage['window'],
): RecordsPage {
  const records = recordsIn(rootOf(tree, placement), path);
  const { fault } = tolerate(() => records.walk());
  const { pausedAt } = records.evaluation;
  const count =
    pausedAt === undefined
      ? (tolerate(() => records.wholeCount).value ?? 0)
      : Math.max(0, records.reached - 1);
  const columns = columnsOf(records.type.element);
  const rows: RecordsPage['rows'] = [];
  for (let index = window.rows.start; index < Math.min(count, window.rows.end); index++) {
    const record = records.child(index);
    const cells = columns.slice(window.columns.start, window.columns.end).map((column) => {
      const node = tolerate(() => cellOf(record, column)).value;
      return node && describeField(node);
    });
    rows.push({ start: record.start, end: record.start + (tolerate(() => record.size).value ?? 0), cells });
  }
  const last = count ? records.child(count - 1) : undefined;
  const left = records.limit - (last ? last.start + (tolerate(() => last.size).value ?? 0) : records.start);
  const leftOver =
    pausedAt === undefined && records.type.repeat.by === 'end' && left > 0
      ? `${plural(left, 'byte')} left over`
      : undefined;
  return {
    count,
    columns: columns.map((column) =>
      describeColumn(column, records.stream.store ? undefined : plainStride(records)),
    ),
    range: { start: records.start, end: records.limit - left },
    window,
    rows,
    indexing:
      pausedAt === undefined ? undefined : (pausedAt - records.start) / (records.limit - records.start),
    remark: fault ? (withFieldName(fault) as Error).message : leftOver,
  };
}

/** The record that holds a byte, among those found so far. */
export function recordAt(tree: Tree, { placement, path }: Table, offset: number): number | undefined {
  const records = recordsIn(rootOf(tree, placement), path);
  return tolerate(() => {
    for (let index = records.indexNear(offset); offset >= records.start && index < records.reached; index++) {
      const { start, size } = records.child(index);
      if (offset < start + size) return index;
    }
    return undefined;
  }).value;
}

export type PlannedChange = ReturnType<typeof extentOf> & { transform: Transform };

function checkedExtent(tree: Tree, records: ArrayNode, change: RecordChange): ReturnType<typeof extentOf> {
  const extent = extentOf(records, change);
  if (gapsOf(tree, extent.start, extent.end).length)
    throw new InputError('There is a gap among these records. Fill it, or change those on one side.');
  return extent;
}

/** No plan where the records have to be rewritten one by one. */
export function planChange(
  tree: Tree,
  { placement, path }: Table,
  change: RecordChange,
): Outcome<PlannedChange | undefined> {
  return attempt(() => {
    const records = recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path);
    const transform = transformFor(records, change);
    return transform && { ...checkedExtent(tree, records, change), transform };
  });
}

export async function rewriteRecords(
  tree: Tree,
  { placement, path }: Table,
  change: RecordChange,
  temp: TempPath,
  progress: Progress,
) {
  const report = throttled(progress);
  try {
    const records = recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path);
    const extent = withProgress(
      records,
      () => checkedExtent(tree, records, change),
      (fraction) => report(fraction / 4),
    );
    const blob = await spool(
      rewritten(records, change, (fraction) => report((1 + 3 * fraction) / 4)),
      0,
      temp,
    );
    if (blob) return { ...extent, blob };
    throw new Error(
      'The browser has no room for the changed records. Change fewer at a time, or leave the private window.',
    );
  } catch (error) {
    throw withFieldName(error);
  }
}

export function* csvTexts(tree: Tree, { placement, path }: Table, progress: Progress): Generator<string> {
  try {
    const records = recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path);
    withProgress(
      records,
      () => records.wholeCount,
      (fraction) => progress(fraction / 4),
    );
    yield* toCsv(records, (offset) =>
      progress((1 + (3 * (offset - records.start)) / (records.limit - records.start)) / 4),
    );
  } catch (error) {
    throw withFieldName(error);
  }
}

/** Any other column as doubles, with NaN where a record lacks it. */
export async function extractColumn(
  tree: Tree,
  { placement, path }: Table,
  index: number,
  temp: TempPath,
  progress: Progress,
): Promise<{ blob: Blob; remark: string }> {
  const [records, report] = [
    recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path),
    throttled(progress),
  ];
  const column = columnsOf(records.type.element)[index] as Column;
  const count = withProgress(
    records,
    () => records.wholeCount,
    (fraction) => report(fraction / 2),
  );
  function* chunks(): Generator<Uint8Array> {
    for (let first = 0; first < count; first += 1 << 16) {
      const values = new Float64Array(Math.min(1 << 16, count - first));
      yield new Uint8Array(
        values.map((_, i) => plotted(tolerate(() => cellOf(records.child(first + i), column)?.value).value))
          .buffer,
      );
      report((1 + first / count) / 2);
    }
  }
  const blob = await spool(chunks(), 8 * count, temp);
  if (!blob) throw new Error('The browser has no room for the column.');
  await blob.slice(-1).arrayBuffer();
  return { blob, remark: 'Each record’s value is one f64 here.' };
}

function plotted(value: Value | undefined): number {
  return value instanceof Tagged || typeof value !== 'object' ? Number(value && untagged(value)) : Number.NaN;
}
