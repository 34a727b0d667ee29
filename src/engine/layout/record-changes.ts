// Changes to many records at once: setting a field, and swapping each field by its own size.

import type { FieldRun, Transform } from '../document/transforms';
import { ByteList } from '../values/byte-list';
import { InputError, quote } from '../values/input-error';
import { reverseEach } from '../values/order';
import { formatSize } from '../values/quantity';
import { valueType } from '../values/types';
import { ArrayNode } from './array-node';
import { cellOf, columnsOf, plainStride } from './columns';
import type { FieldNode } from './field-node';
import { fixedSize } from './fixed-size';
import { LeafNode, rawValue } from './leaf-node';
import { encodeBits, placeBits } from './leaves';
import type { DataType } from './model';
import { pathName } from './nodes';
import { StructNode } from './struct-node';
import { encodeLeaf } from './write-back';

/** Applies to the records from `first` to `last`, or with no `last` to the end. */
export type RecordChange = { first: number; last?: number } & (
  | { kind: 'swap' }
  | { kind: 'set'; column: number; text: string }
);

/** A record that has to be rewritten is held whole. */
const MAX_RECORD = 64 << 20;
const MAX_RUNS = 10_000;
const CHUNK = 1 << 20;

function leafRuns(node: LeafNode): FieldRun[] {
  const { type, start } = node;
  if (type.kind === 'number') return [[start, valueType(type.type).size, 1]];
  if (type.kind !== 'bytes' || type.process) return [];
  const unit = Number(/^UTF-(16|32)/.exec(type.encoding ?? '')?.[1] ?? 8) / 8;
  const skip = node.size ? (type.prefix?.size ?? 0) : 0;
  return [
    [start, skip, 1],
    [start + skip, unit, Math.floor((node.size - skip) / unit)],
  ];
}

/** The words to reverse in a field, and its bit fields, which have to be set again one by one. */
function* swapsIn(node: FieldNode): Generator<FieldRun | LeafNode> {
  if (node.failure) throw node.failure;
  if (node.field.window?.process)
    throw new InputError(`${pathName(node)} is processed data, whose fields cannot be swapped in place.`);
  // Runs of bits have an order of their own, whatever that of the bytes.
  if (node.type.kind === 'bits' && node.field.isPacked) return;
  if (!(node instanceof StructNode) && node.field.size === undefined) node.checkFits();
  if (node instanceof LeafNode) {
    yield* node.type.kind === 'bits'
      ? [node]
      : leafRuns(node).filter(([, word, count]) => word > 1 && count > 0);
  } else if (node instanceof ArrayNode) {
    const { element } = node.type;
    const word = element.kind === 'number' && !element.spare ? valueType(element.type).size : 0;
    if (word > 1) yield [node.start, word, node.count];
    for (let i = 0; !word && i < node.count; i++) yield* swapsIn(node.child(i));
  } else if (node instanceof StructNode) {
    const children = node.type.fields.flatMap((field, i) =>
      field.at || field.isLazy ? [] : (node.child(i) ?? []),
    );
    const end = Math.max(node.start, ...children.map(({ start, size }) => start + size));
    const apart =
      node.field.window &&
      node.type.fields.find(
        (field, i) =>
          field.isLazy &&
          field.at &&
          node.child(i)?.stream === node.inner &&
          (node.child(i)?.start ?? 0) >= end,
      );
    if (apart)
      throw new InputError(`${quote(apart.name)} is an instance, and only the fields of seq can be swapped.`);
    if (!node.type.union) for (const child of children) yield* swapsIn(child);
    else yield* unionSwaps(node, children);
  }
}

/** Which member of a union is in use is unknown, so they must agree. Members made of single bytes are raw views. */
function unionSwaps(node: StructNode, members: FieldNode[]): (FieldRun | LeafNode)[] {
  const ways = members.map((member) => [...swapsIn(member)]).filter((way) => way.length);
  const keyOf = (way: (typeof ways)[number]): string =>
    way.map((each) => (each instanceof LeafNode ? `bits at ${each.start}` : each)).join(';');
  if (new Set(ways.map(keyOf)).size <= 1) return ways[0] ?? [];
  const where = pathName(node).replace(/^\[\d+\]\.?/, '');
  throw new InputError(
    `The members of the union${where && ` ${quote(where)}`} have different sizes, so there is no one way to swap it. Keep the member that is in use.`,
  );
}

function swapRecord(record: FieldNode, bytes: Uint8Array): Uint8Array {
  const bits: LeafNode[] = [];
  for (const each of swapsIn(record)) {
    if (each instanceof LeafNode) bits.push(each);
    else
      reverseEach(
        bytes.subarray(each[0] - record.start, each[0] - record.start + each[1] * each[2]),
        each[1],
      );
  }
  for (const node of bits) bytes.fill(0, node.start - record.start, node.start - record.start + node.size);
  for (const node of bits) {
    if (node.type.kind !== 'bits') continue;
    // The other order's compiler fills the same bytes from their other end.
    const { size, shift, width, order } = node.type;
    const mirrored = {
      ...node.type,
      shift: 8 * size - shift - width,
      order: order === 'big' ? 'little' : 'big',
    } as const;
    for (const [i, byte] of placeBits(mirrored, rawValue(node) as bigint).entries())
      bytes[node.start - record.start + i] = (bytes[node.start - record.start + i] ?? 0) | byte;
  }
  return bytes;
}

function setIn(
  record: FieldNode,
  bytes: Uint8Array,
  cell: FieldNode | undefined,
  text: string,
): Uint8Array[] {
  if (!cell) return [bytes];
  const at = cell.start - record.start;
  if (!(cell instanceof LeafNode) || at < 0 || at + cell.size > bytes.length)
    throw new InputError('Only a single value that lies within its record can be set.');
  return [bytes.subarray(0, at), encodeLeaf(cell, text), bytes.subarray(at + cell.size)];
}

function columnFor(records: ArrayNode, index: number) {
  const column = columnsOf(records.type.element)[index];
  if (!column) throw new InputError('This field is no longer there.');
  return column;
}

/** The range of bytes that a change covers, and how many records that is. It walks all the records. */
export function extentOf(
  records: ArrayNode,
  { first, last }: RecordChange,
): { start: number; end: number; count: number } {
  const count = records.wholeCount;
  const stop = last ?? count - 1;
  if (count === 0) throw new InputError('The data is too short for one whole record.');
  if (first > stop || stop >= count) throw new InputError(`The records are numbered 0 to ${count - 1}.`);
  const final = records.child(stop);
  return { start: records.child(first).start, end: final.start + final.size, count: stop - first + 1 };
}

/** Whether every value of a type has the same fields in the same places. */
function isUniform(type: DataType): boolean {
  if (type.kind === 'array') return !type.each?.window?.process && isUniform(type.element);
  if (type.kind === 'bytes') return !type.process && fixedSize(type) !== undefined;
  if (type.kind !== 'struct') return type.kind !== 'switch' && type.kind !== 'run';
  return (
    fixedSize(type) !== undefined &&
    type.fields.every((field) => field.at || (!field.window && isUniform(field.type)))
  );
}

/** The change as a transform, where every record changes alike. It also refuses a value that does not fit. */
export function transformFor(records: ArrayNode, change: RecordChange): Transform | undefined {
  if (records.stream.store || records.stream.packedIn)
    throw new InputError('These records lie in processed data, so they are edited one value at a time.');
  const period = isUniform(records.type.element) ? plainStride(records) : undefined;
  records.walk(() => records.reached > 0);
  if (records.reached === 0) throw new InputError('The data is too short for one whole record.');
  const record = records.child(0);
  if (change.kind === 'swap') {
    const runs: FieldRun[] = [];
    for (const each of swapsIn(record)) {
      if (
        !period ||
        each instanceof LeafNode ||
        runs.push([each[0] - record.start, each[1], each[2]]) > MAX_RUNS
      )
        return undefined;
    }
    if (period && runs.length === 0)
      throw new InputError('No field here is wider than a byte, so there is nothing to swap.');
    return period ? { kind: 'fields', period, runs: runs.sort((a, b) => a[0] - b[0]) } : undefined;
  }
  const column = columnFor(records, change.column);
  const cell = cellOf(record, column);
  if (cell && !(cell instanceof LeafNode)) throw new InputError('Only a single value can be set.');
  const set =
    cell && (cell.type.kind === 'bits' ? encodeBits(cell.type, change.text) : encodeLeaf(cell, change.text));
  if (!period || !set || column.offset === undefined) return undefined;
  const keep =
    cell.type.kind === 'bits' ? placeBits(cell.type, -1n).map((byte) => ~byte) : new Uint8Array(set.length);
  return { kind: 'stamp', period, at: column.offset, keep, set };
}

/** One record's bytes, in parts. With no change, they are as they were. */
export function changedRecord(records: ArrayNode, index: number, change?: RecordChange): Uint8Array[] {
  const record = records.child(index);
  if (record.lead || record.extent % 1)
    throw new InputError('These records share bytes, so they are edited one value at a time.');
  if (record.size > MAX_RECORD)
    throw new InputError(`A variable-size record larger than ${formatSize(MAX_RECORD)} cannot be changed.`);
  const bytes = record.stream.reader.read(record.start, record.size).slice();
  if (!change) return [bytes];
  return change.kind === 'swap'
    ? [swapRecord(record, bytes)]
    : setIn(record, bytes, cellOf(record, columnFor(records, change.column)), change.text);
}

/** The changed records, for those that `transformFor` cannot do. */
export function* rewritten(
  records: ArrayNode,
  change: RecordChange,
  reached: (fraction: number) => void,
): Generator<Uint8Array> {
  const { count } = extentOf(records, change);
  const out = new ByteList();
  for (let i = 0; i < count; i++) {
    for (const part of changedRecord(records, change.first + i, change)) out.append(part);
    if (out.length < CHUNK && i < count - 1) continue;
    reached(i / count);
    yield out.view();
    out.length = 0;
  }
}
