// The records that a filter accepts, in a sort's order: for the table, for export, and for a plot.
import type { Range, Tree } from '../document/piece';
import { lengthOf } from '../document/tree';
import { spoolWhole, type TempPath } from '../io/host';
import { type Progress, throttled } from '../io/progress';
import { readerOf } from '../io/random-access';
import { type Column, cellOf, columnsOf } from '../layout/columns';
import { csvWriter } from '../layout/csv';
import { toJson } from '../layout/json';
import { parseQuery } from '../layout/query/parse';
import { plainReaderOf } from '../layout/query/plain-cells';
import { tolerate } from '../layout/survey';
import type { ByteList } from '../values/byte-list';
import type { CsvOptions } from '../values/csv';
import { attempt, type Fault } from '../values/input-error';
import type { TextBytes } from '../values/text-bytes';
import { rootOf, withFieldName, withRoot } from './layout-queries';
import { plotted, type RecordsPage, recordAt, recordRows, recordsIn, type Table } from './record-queries';
import { type QueryPart, type RecordQuery, RecordScan } from './record-scan';

export interface QueriedTable extends Table {
  query: RecordQuery;
  /** Where a long sort may put its runs. */
  scratch?: TempPath;
}

export interface QueriedOutput extends QueriedTable {
  kind: 'queried';
  format: 'csv' | 'json';
  csv?: CsvOptions;
  /** Hears of records for which an expression failed. It cannot cross to a worker. */
  onRemark?(remark: string): void;
}

/** An order is the numbers of the shown records, as doubles. */
const NUMBER_SIZE = 8;
/** A longer sorted order is not searched for the cursor's record. */
const MAX_SEARCHED = 1 << 18;

const double = new Float64Array(1);
const doubleBytes = new Uint8Array(double.buffer);

function writeDouble(out: ByteList, value: number): void {
  double[0] = value;
  out.append(doubleBytes);
}

export function scanOf(tree: Tree, { placement, path, query }: QueriedTable, progress: Progress): RecordScan {
  const records = recordsIn(rootOf(tree, placement, Number.POSITIVE_INFINITY), path);
  return new RecordScan(records, query, throttled(progress));
}

/** An export of some records refuses the data that an export of all would. */
export function checkWhole({ records }: RecordScan): void {
  const mayLeaveBytes = records.type.repeat.by === 'end' && records.stride;
  if (!mayLeaveBytes && records.count > records.wholeCount) records.checkFits();
}

export type QueryFaults = Partial<Record<QueryPart, Fault>>;

export function checkRecordQuery(tree: Tree, { placement, path, query }: QueriedTable): Promise<QueryFaults> {
  return withRoot(tree, placement, (root) => {
    const records = recordsIn(root, path);
    const faultIn = (part: QueryPart, text = query[part]): Fault | undefined =>
      text?.trim() ? attempt(() => parseQuery(text, records, part)).fault : undefined;
    return { where: faultIn('where'), sort: faultIn('sort') };
  });
}

export async function orderRecords(
  tree: Tree,
  table: QueriedTable,
  temp: TempPath,
  progress: Progress = () => {},
): Promise<{ blob: Blob; count: number; total: number; remarks: string[] }> {
  const scan = scanOf(tree, table, progress);
  const blob = await spoolWhole(
    scan.chunks((out) => writeDouble(out, scan.position), table.scratch),
    temp,
  );
  return { blob, count: blob.size / NUMBER_SIZE, total: scan.present.count, remarks: scan.remarks };
}

function numbersIn(order: Tree, { start, end }: Range): Float64Array {
  const count = Math.max(0, Math.min(end, lengthOf(order) / NUMBER_SIZE) - start);
  const bytes = count ? readerOf(order).read(start * NUMBER_SIZE, count * NUMBER_SIZE) : [];
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export const orderedRows = (
  tree: Tree,
  table: Table,
  order: Tree,
  window: RecordsPage['window'],
): RecordsPage => recordRows(tree, table, window, undefined, [...numbersIn(order, window.rows)]);

/** The shown row of the record that holds a byte. */
export function orderedRowAt(
  tree: Tree,
  table: Table,
  order: Tree,
  isSorted: boolean,
  offset: number,
): number | undefined {
  const number = recordAt(tree, table, offset);
  if (number === undefined) return undefined;
  let start = 0;
  let end = lengthOf(order) / NUMBER_SIZE;
  while (!isSorted && end - start > 1) {
    const middle = Math.floor((start + end) / 2);
    if ((numbersIn(order, { start: middle, end: middle + 1 })[0] as number) <= number) start = middle;
    else end = middle;
  }
  const row = end - start > MAX_SEARCHED ? -1 : numbersIn(order, { start, end }).indexOf(number);
  return row < 0 ? undefined : start + row;
}

async function* csvOf(scan: RecordScan, { csv, scratch }: QueriedOutput): AsyncGenerator<Uint8Array> {
  const { header, writeRow } = csvWriter(scan.records, csv);
  yield new TextEncoder().encode(header);
  yield* scan.chunks((out) => writeRow(out, scan.index, scan.bytes, scan.view, scan.at), scratch);
}

/** Which record comes first is not known as it is written, so each has a comma before it, and the first loses that. */
async function* jsonOf(scan: RecordScan, { scratch }: QueriedOutput): AsyncGenerator<Uint8Array> {
  const write = (out: TextBytes): void => {
    out.text(',\n  ');
    for (const part of toJson(scan.record, undefined, '\n  ')) out.text(part);
  };
  const encoder = new TextEncoder();
  let isEmpty = true;
  yield encoder.encode('[');
  for await (const chunk of scan.chunks(write, scratch)) {
    yield isEmpty ? chunk.subarray(1) : chunk;
    isEmpty &&= chunk.length === 0;
  }
  yield encoder.encode(isEmpty ? ']\n' : '\n]\n');
}

export async function* queriedChunks(
  tree: Tree,
  output: QueriedOutput,
  progress: Progress,
): AsyncGenerator<Uint8Array> {
  try {
    const scan = scanOf(tree, output, progress);
    checkWhole(scan);
    for await (const chunk of (output.format === 'csv' ? csvOf : jsonOf)(scan, output))
      if (chunk.length) yield chunk;
    for (const remark of scan.remarks) output.onRemark?.(remark);
  } catch (error) {
    throw withFieldName(error);
  }
}

/** A column of the shown records as doubles, with NaN where a record lacks it. */
export async function extractShownColumn(
  tree: Tree,
  table: QueriedTable,
  index: number,
  temp: TempPath,
  progress: Progress,
): Promise<{ blob: Blob; remark: string }> {
  const scan = scanOf(tree, table, progress);
  const column = columnsOf(scan.records.type.element)[index] as Column;
  const plain = plainReaderOf(column);
  const valueNow = () =>
    plain && scan.at >= 0
      ? plain(scan.bytes, scan.at)
      : tolerate(() => cellOf(scan.record, column)?.value).value;
  const blob = await spoolWhole(
    scan.chunks((out) => writeDouble(out, plotted(valueNow())), table.scratch),
    temp,
  );
  if (blob.size === 0) throw new Error('No record matches the filter, so there is nothing to plot.');
  return {
    blob,
    remark:
      'This tab holds the column’s values in the table’s order, as one 64-bit float (f64) for each shown record.',
  };
}
