// What the record table asks, and the jobs that change records.

import { type ArraySpec, MAX_STRIDE } from '../analysis/numbers/array';
import type { Range, Tree } from '../document/piece';
import type { Transform } from '../document/transforms';
import { gapsOf } from '../document/tree';
import { host, type TempPath } from '../io/host';
import { type Progress, throttled } from '../io/progress';
import { ArrayNode } from '../layout/array-node';
import { type Column, cellOf, columnsOf, plainStride } from '../layout/columns';
import { toCsv } from '../layout/csv';
import type { FieldNode } from '../layout/field-node';
import type { Layout } from '../layout/model';
import { pathName, recordsOf } from '../layout/nodes';
import { everyElement, type PresentElements, presentElements } from '../layout/present-elements';
import { extentOf, type RecordChange, rewritten, transformFor } from '../layout/record-changes';
import { follow, type Route, routeOf } from '../layout/route';
import { describeField, type FieldRow } from '../layout/rows';
import type { LayoutSource } from '../layout/source';
import type { StructNode } from '../layout/struct-node';
import { elementAt, type Path, pathOf, tolerate, withProgress } from '../layout/survey';
import { readsSwapped } from '../layout/swapped-order';
import { Tagged, untagged, type Value } from '../layout/value';
import type { CsvOptions } from '../values/csv';
import { attempt, InputError, type Outcome, quote } from '../values/input-error';
import { plural } from '../values/quantity';
import {
  allowTimeForRows,
  layoutOf,
  type Placement,
  rootOf,
  withFieldName,
  withRoot,
} from './layout-queries';

/** The array that is shown as a table: one within the layout, or the layout's own repeats. */
export interface Table {
  placement: Placement;
  path: Route;
}

/** The route to the repeats of a layout that `repeats`. */
export const OWN_REPEATS: Route = [0];

export function recordsIn(root: StructNode, route: Route): ArrayNode {
  const node = follow(root, route);
  if (node instanceof ArrayNode) return node;
  const name = route.at(-1);
  throw new InputError(`The array${typeof name === 'string' ? ` ${quote(name)}` : ''} is no longer there.`);
}

/** The same table by its names, for one that is known by indexes. */
export function tableRoute(tree: Tree, { placement, path }: Table): Promise<Route> {
  return withRoot(tree, placement, (root) => routeOf(recordsIn(root, path)));
}

/** The layout's own repeats go by the name of its struct. */
const nameOf = (records: ArrayNode): string =>
  pathName(records) || (records.evaluation.rootType.name ?? 'the layout');

export interface RecordsPage {
  /** Absent until the array is reached. */
  name?: string;
  count: number;
  columns: {
    name: string;
    label: string;
    isValue: boolean;
    isNumber: boolean;
    hasMark?: boolean;
    array?: Partial<ArraySpec>;
  }[];
  /** The bytes of the whole records that have been found. */
  range: Range;
  /** The rows and columns that `rows` holds. */
  window: { rows: Range; columns: Range };
  /** `number` is the record's own, whatever row shows it. */
  rows: (Range & { number: number; cells: (FieldRow | undefined)[] })[];
  /** Set while records are still being found: the fraction done. */
  indexing?: number;
  /** Why the records end before the data does. */
  remark?: string;
}

/** A column of plain numbers in records of one size is an array with a stride. */
function describeColumn(
  { name, label, type, offset, isChecksum }: Column,
  stride?: number,
): RecordsPage['columns'][number] {
  const about = {
    name,
    label,
    hasMark: isChecksum,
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

function rangeOfRecord(record: FieldNode): Range {
  return { start: record.start, end: record.start + (tolerate(() => record.size).value ?? 0) };
}

/** Set once any walk has paused, since a part of the answer is then missing. */
function progressIn({ evaluation: { pausedAt }, start, limit }: FieldNode): number | undefined {
  return pausedAt === undefined ? undefined : Math.max(0, pausedAt - start) / Math.max(1, limit - start);
}

function rowsOf(
  records: ArrayNode,
  present: PresentElements,
  window: RecordsPage['window'],
  numbers?: number[],
): RecordsPage['rows'] {
  const columns = columnsOf(records.type.element).slice(window.columns.start, window.columns.end);
  const rows: RecordsPage['rows'] = [];
  for (let row = window.rows.start; row < window.rows.end; row++) {
    const number = numbers ? numbers[row - window.rows.start] : row;
    if (number === undefined || number >= present.count) break;
    const record = elementAt(records, present.indexAt(number));
    if (!record) break;
    const cells = columns.map((column) => {
      const node = tolerate(() => cellOf(record, column)).value;
      return node && describeField(node);
    });
    rows.push({ ...rangeOfRecord(record), number, cells });
  }
  return rows;
}

/** With `numbers`, the window's rows are those records. */
export function recordRows(
  tree: Tree,
  { placement, path }: Table,
  window: RecordsPage['window'],
  time?: number,
  numbers?: number[],
): RecordsPage {
  const root = rootOf(tree, placement, time);
  const isReached = tolerate(() => follow(root, path)).value !== undefined;
  // An array counts as gone only once no walk is waiting, since it may lie past a selection that turns out too short.
  if (!isReached && progressIn(root) !== undefined) {
    const range = { start: root.start, end: root.start };
    return { count: 0, columns: [], range, window, rows: [], indexing: progressIn(root) };
  }
  const records = recordsIn(root, path);
  const { fault } = tolerate(() => records.walk());
  const isWalked = progressIn(records) === undefined;
  allowTimeForRows(root);
  const found = tolerate(() => (isWalked ? records.wholeCount : Math.max(0, records.reached - 1))).value ?? 0;
  const present = tolerate(() => presentElements(records, found)).value ?? everyElement(0);
  const { count } = present;
  const rows = rowsOf(records, present, window, numbers);
  const last = found ? elementAt(records, found - 1) : undefined;
  const end = last ? rangeOfRecord(last).end : records.start;
  const indexing = progressIn(records);
  const missingIn = (from: number, to: number): number =>
    (records.stream.reader.gaps?.(from, to) ?? []).reduce((sum, gap) => sum + gap.end - gap.start, 0);
  const hasGaps = missingIn(records.start, end) > 0;
  const isToEnd = indexing === undefined && records.type.repeat.by === 'end';
  const leftOver = isToEnd ? records.limit - end - missingIn(end, records.limit) : 0;
  const remarks = [
    hasGaps &&
      `gaps are left out${present.cut ? `, with ${plural(present.cut, 'record')} that they cut` : ''}`,
    present.cut > 0 && records.stride && 'records after a gap keep the spacing of the first',
    fault ? (withFieldName(fault) as Error).message : leftOver > 0 && `${plural(leftOver, 'byte')} left over`,
  ];
  return {
    name: nameOf(records),
    count,
    columns: columnsOf(records.type.element).map((column) =>
      describeColumn(column, records.stream.store || hasGaps ? undefined : plainStride(records)),
    ),
    range: { start: records.start, end },
    window,
    rows,
    indexing,
    remark: remarks.filter(Boolean).join('; ') || undefined,
  };
}

/** The row of the record that holds a byte, among those found so far. */
export function recordAt(tree: Tree, { placement, path }: Table, offset: number): number | undefined {
  const root = rootOf(tree, placement);
  return tolerate(() => {
    const records = recordsIn(root, path);
    for (let index = records.indexNear(offset); offset >= records.start && index < records.reached; index++) {
      const { start, size } = records.child(index);
      if (offset >= start + size) continue;
      const present = presentElements(records, records.reached);
      return present.has(index) && (offset >= start || !records.stream.reader.gaps)
        ? present.countBefore(index)
        : undefined;
    }
    return undefined;
  }).value;
}

/** The records that a change covers. */
export interface Covered extends Range {
  name: string;
  count: number;
  /** The array's path, where they are all of its records. */
  wholeArray?: Path;
}

function coveredBy(tree: Tree, records: ArrayNode, change: RecordChange): Covered {
  const extent = extentOf(records, change);
  if (gapsOf(tree, extent.start, extent.end).length)
    throw new InputError('There is a gap among these records. Fill it, or change those on one side.');
  const wholeArray = extent.count === records.wholeCount ? pathOf(records) : undefined;
  return { ...extent, name: nameOf(records), wholeArray };
}

/** No plan where the records have to be rewritten one by one. */
export function planChange(
  tree: Tree,
  { placement, path }: Table,
  change: RecordChange,
): Promise<Outcome<(Covered & { transform: Transform }) | undefined>> {
  return withRoot(tree, placement, (root) =>
    attempt(() => {
      const records = recordsIn(root, path);
      // Going through a record's fields would start over after each pause.
      root.evaluation.deadline = Number.POSITIVE_INFINITY;
      const transform = transformFor(records, change);
      return transform && { ...coveredBy(tree, records, change), transform };
    }),
  );
}

/**
 * The choice of order with which `source` gives the values that `swapped` gave before the array at `path` was
 * swapped, if there is one. The present choice comes first, and then having none.
 */
export function orderAfterSwap(
  swapped: Placement,
  path: Path,
  source: LayoutSource,
): { choice: LayoutSource['order']; order: Layout['order'] } | undefined {
  const typeOf = ({ root }: Layout) => (swapped.repeats ? recordsOf(root) : root);
  for (const choice of new Set([source.order, undefined, 'little', 'big'] as const)) {
    const layout = attempt(() => layoutOf({ ...source, order: choice })).value;
    if (layout && readsSwapped(typeOf(layoutOf(swapped.source)), path, typeOf(layout)))
      return { choice, order: choice ?? layout.order };
  }
  return undefined;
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
      () => coveredBy(tree, records, change),
      (fraction) => report(fraction / 4),
    );
    const blob = await host().spool(
      rewritten(records, change, (fraction) => report((1 + 3 * fraction) / 4)),
      0,
      temp,
    );
    if (blob) return { ...extent, blob };
    throw new Error(
      'The browser has no room for the changed records. Change fewer at a time, or use a window that is not private.',
    );
  } catch (error) {
    throw withFieldName(error);
  }
}

export function* csvChunks(
  tree: Tree,
  { placement, path }: Table,
  progress: Progress,
  csv?: CsvOptions,
): Generator<Uint8Array> {
  try {
    const records = recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path);
    withProgress(
      records,
      () => records.wholeCount,
      (fraction) => progress(fraction / 4),
    );
    yield* toCsv(
      records,
      (offset) => progress((1 + (3 * (offset - records.start)) / (records.limit - records.start)) / 4),
      csv,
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
  const present = withProgress(
    records,
    () => presentElements(records, records.wholeCount),
    (fraction) => report(fraction / 2),
  );
  const { count } = present;
  function* chunks(): Generator<Uint8Array> {
    for (let first = 0; first < count; first += 1 << 16) {
      const values = new Float64Array(Math.min(1 << 16, count - first));
      yield new Uint8Array(
        values.map((_, i) =>
          plotted(tolerate(() => cellOf(records.child(present.indexAt(first + i)), column)?.value).value),
        ).buffer,
      );
      report((1 + first / count) / 2);
    }
  }
  const blob = await host().spool(chunks(), 8 * count, temp);
  if (!blob) throw new Error('The browser has no room for the column.');
  return { blob, remark: 'This tab holds the column’s values, as one 64-bit float (f64) for each record.' };
}

export function plotted(value: Value | undefined): number {
  return value instanceof Tagged || typeof value !== 'object' ? Number(value && untagged(value)) : Number.NaN;
}
