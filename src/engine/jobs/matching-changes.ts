// Setting a field in the records that a filter accepts.
import type { Range, Tree } from '../document/piece';
import { gapsOf } from '../document/tree';
import { spoolWhole, type TempPath } from '../io/host';
import type { Progress } from '../io/progress';
import { changedRecord, type RecordChange, transformFor } from '../layout/record-changes';
import { ByteList } from '../values/byte-list';
import { attempt, InputError, type Outcome } from '../values/input-error';
import { formatCount } from '../values/quantity';
import { withFieldName, withRoot } from './layout-queries';
import { recordsIn, type Table } from './record-queries';
import { parsePart, type RecordScan } from './record-scan';
import { scanOf } from './record-selection';

type SetField = RecordChange & { kind: 'set' };

/** Up to these, each record is an edit of its own. More are rewritten as one, from the first of them to the last. */
export const MAX_SEPARATE = 2000;
const MAX_SEPARATE_BYTES = 4 << 20;
const CHUNK = 1 << 20;

export interface MatchingChange {
  count: number;
  edits: (Range & { insert: Uint8Array | Blob })[];
}

export function countMatching(
  tree: Tree,
  table: Table,
  where: string,
  progress: Progress = () => {},
): { count: number; total: number } {
  const scan = scanOf(tree, { ...table, query: { where } }, progress);
  let count = 0;
  while (scan.advance()) if (scan.matches()) count++;
  return { count, total: scan.present.count };
}

/** What can be refused before a long scan: a faulty filter, and a value that does not fit. */
export function checkMatchingChange(
  tree: Tree,
  { placement, path }: Table,
  where: string,
  change: SetField,
): Promise<Outcome<void>> {
  return withRoot(tree, placement, (root) =>
    attempt(() => {
      const records = recordsIn(root, path);
      parsePart({ where }, 'where', records);
      transformFor(records, change);
    }),
  );
}

function rangeOf({ records, stride, index }: RecordScan): Range {
  if (stride) return { start: records.start + index * stride, end: records.start + (index + 1) * stride };
  const { start, size } = records.child(index);
  return { start, end: start + size };
}

/** Appends the scan's record, changed or as it is. */
function writerFor(scan: RecordScan, change: SetField): (out: ByteList, isChanged: boolean) => void {
  const stamp = transformFor(scan.records, change);
  return (out, isChanged) => {
    if (stamp?.kind !== 'stamp' || scan.at < 0) {
      for (const part of changedRecord(scan.records, scan.index, isChanged ? change : undefined))
        out.append(part);
      return;
    }
    const at = out.length + stamp.at;
    out.append(scan.bytes.subarray(scan.at, scan.at + scan.stride));
    const bytes = out.reserve(0);
    for (let i = 0; isChanged && i < stamp.set.length; i++)
      bytes[at + i] = ((bytes[at + i] as number) & (stamp.keep[i] as number)) | (stamp.set[i] as number);
  };
}

function* rewrittenWithin(
  scan: RecordScan,
  change: SetField,
  first: number,
  last: number,
): Generator<Uint8Array> {
  const write = writerFor(scan, change);
  const out = new ByteList();
  scan.resume();
  while (scan.advance() && scan.index <= last) {
    if (scan.index >= first) write(out, scan.matches());
    if (out.length < CHUNK) continue;
    yield out.view();
    out.length = 0;
    scan.resume();
  }
  yield out.view();
}

/** The least edit that turns a record’s bytes into the changed ones. */
function narrowed({ start, end }: Range, before: Uint8Array, after: Uint8Array): MatchingChange['edits'] {
  const shared = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (head === before.length && head === after.length) return [];
  return [{ start: start + head, end: end - tail, insert: after.slice(head, after.length - tail) }];
}

export async function setInMatching(
  tree: Tree,
  table: Table,
  where: string,
  change: SetField,
  temp: TempPath,
  progress: Progress = () => {},
): Promise<MatchingChange> {
  const queried = { ...table, query: { where } };
  try {
    const scan = scanOf(tree, queried, (fraction) => progress(fraction / 2));
    const write = writerFor(scan, change);
    const edits: MatchingChange['edits'] = [];
    const out = new ByteList();
    let count = 0;
    let held = 0;
    let first: { index: number; start: number } | undefined;
    let last = { index: 0, end: 0 };
    const areFew = (): boolean => count <= MAX_SEPARATE && held <= MAX_SEPARATE_BYTES;
    while (scan.advance()) {
      if (!scan.matches()) continue;
      const range = rangeOf(scan);
      first ??= { index: scan.index, start: range.start };
      last = { index: scan.index, end: range.end };
      count++;
      if (!areFew()) continue;
      out.length = 0;
      write(out, true);
      const before = scan.records.stream.reader.read(range.start, range.end - range.start);
      for (const edit of narrowed(range, before, out.view())) {
        held += (edit.insert as Uint8Array).length;
        edits.push(edit);
      }
    }
    if (!first) throw new InputError('No record matches the filter, so nothing was changed.');
    if (areFew()) return { count, edits };
    if (gapsOf(tree, first.start, last.end).length)
      throw new InputError(
        `There is a gap among these records, and at most ${formatCount(MAX_SEPARATE)} can be set across one. Fill it, or narrow the filter.`,
      );
    const again = scanOf(tree, queried, (fraction) => progress((1 + fraction) / 2));
    const insert = await spoolWhole(rewrittenWithin(again, change, first.index, last.index), temp);
    return { count, edits: [{ start: first.start, end: last.end, insert }] };
  } catch (error) {
    throw withFieldName(error);
  }
}
