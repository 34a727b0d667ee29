// A field that holds the checksum of other bytes: which bytes those are, and what it should hold.
import { crcDigester } from '../analysis/checksums/crc';
import type { Digester } from '../analysis/checksums/digester';
import { crcNamed, HASHES, SUMS } from '../analysis/checksums/names';
import { sumDigester } from '../analysis/checksums/sums';
import type { Range } from '../document/piece';
import { toHex } from '../values/hex';
import { InputError, quote } from '../values/input-error';
import { toBytes, toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { formatCount, plural } from '../values/quantity';
import { evaluate } from './expression';
import type { FieldNode } from './field-node';
import { fieldExtent } from './fixed-size';
import { placeBits } from './leaves';
import { type Checksum, type Expression, NOTHING_BEFORE } from './model';
import { StructNode } from './struct-node';
import { compareBytes, toCount } from './value';

/** A longer range is not checked while the screen waits. */
export const MAX_QUICK_CHECKSUM = 256 << 10;
/** A known format's CRCs are part of the verdict on the file, so more of them is checked at once. */
export const MAX_CRC_FIELD = 64 << 20;
const STEP = 1 << 20;

/** `pending` is a hash, which takes a question of its own; `long` takes a task. */
export interface ChecksumState {
  is: 'right' | 'wrong' | 'unknown' | 'pending' | 'long';
  text: string;
  /** It is wrong, and mending it takes a task. */
  isLong?: boolean;
}

function fieldAround(node: FieldNode, name: string): FieldNode | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    const found = outer.find(name);
    if (found) return found;
  }
  return undefined;
}

function rangeOfField(node: FieldNode, names: string[]): Range {
  const [first = '', ...others] = names;
  const field = others.reduce<FieldNode | undefined>(
    (outer, name) => (outer instanceof StructNode ? outer.find(name) : undefined),
    fieldAround(node, first),
  );
  if (!field) throw new InputError(`Its range names ${quote(names.join('.'))}, which does not exist here.`);
  return { start: field.start, end: field.start + field.size };
}

/** Whether some field before it in its struct is empty in this data only. */
function followsVariable(node: FieldNode): boolean {
  const { parent } = node;
  if (!(parent instanceof StructNode)) return false;
  const before = parent.type.union ? [] : parent.type.fields.slice(0, node.index);
  return (
    before.some((field) => field.when || fieldExtent(field) === undefined) ||
    (parent.field.inline === true && followsVariable(parent))
  );
}

function rangesIn(node: FieldNode, range: Checksum['range']): Range[] {
  switch (range.by) {
    case 'start': {
      let struct = node.parent ?? node;
      while (struct.field.inline && struct.parent) struct = struct.parent;
      if (struct.start === node.start && !followsVariable(node)) throw new InputError(NOTHING_BEFORE);
      return [{ start: struct.start, end: node.start }];
    }
    case 'span': {
      const first = rangeOfField(node, range.first);
      const last = rangeOfField(node, range.last);
      return [{ start: first.start, end: last.start < first.start ? -1 : last.end }];
    }
    case 'fields':
      return range.names
        .flatMap((name) => node.parent?.find(name) ?? [])
        .map(({ start, size }) => ({ start, end: start + size }));
    case 'offset': {
      const countOf = (expression: Expression, what: string): number =>
        toCount(
          evaluate(expression, (name) => fieldAround(node, name)?.value ?? node.lookup(name)),
          what,
        );
      const start = node.root.start + countOf(range.offset, 'offset');
      const end = range.length
        ? start + countOf(range.length, 'length')
        : Math.max(start, node.evaluation.stream.end);
      return [{ start, end }];
    }
  }
}

/** The bytes that are summed, all of which the data holds. */
export function coveredRanges(node: FieldNode, { range }: Checksum): Range[] {
  node.checkFits();
  const { reader } = node.stream;
  return node.blamed(() => {
    const ranges = rangesIn(node, range);
    for (const { start, end } of ranges) {
      if (end < start) throw new InputError('Its range ends before it starts.');
      if (end > reader.length)
        throw new InputError(
          `Its range goes ${plural(end - reader.length, 'byte')} past the end of the data.`,
        );
      if (reader.gaps?.(start, end).length) throw new InputError('Its range has a gap. Fill the gap first.');
    }
    return ranges;
  });
}

export const totalOf = (ranges: Range[]): number =>
  ranges.reduce((sum, { start, end }) => sum + end - start, 0);

/** The field's own bits count as zeros. `bytes` lie at `offset`, and are not changed. */
export function withoutField(node: FieldNode, bytes: Uint8Array, offset: number): Uint8Array {
  const from = Math.max(node.start, offset);
  const to = Math.min(node.start + node.size, offset + bytes.length);
  if (from >= to) return bytes;
  const mask = node.type.kind === 'bits' ? placeBits(node.type, -1n) : undefined;
  const copy = new Uint8Array(bytes);
  for (let at = from; at < to; at++)
    copy[at - offset] = (bytes[at - offset] ?? 0) & ~(mask?.[at - node.start] ?? 0xff);
  return copy;
}

export function digestOf(node: FieldNode, ranges: Range[], digester: Digester): Uint8Array {
  for (const { start, end } of ranges)
    for (let at = start; at < end; at += STEP)
      digester.update(withoutField(node, node.stream.reader.read(at, Math.min(STEP, end - at)), at));
  return digester.digest();
}

/** The field's bytes once it holds `digest`. */
export function bytesHolding(node: FieldNode, digest: Uint8Array): Uint8Array {
  const { type, size } = node;
  if (type.kind === 'number') return reorder(toBytes(toUnsigned(digest), size), type.order);
  if (type.kind !== 'bits') return digest;
  const own = placeBits(type, toUnsigned(digest));
  return withoutField(node, node.read(size), node.start).map((byte, i) => byte | (own[i] ?? 0));
}

export const holds = (node: FieldNode, bytes: Uint8Array): boolean =>
  compareBytes(node.read(node.size), bytes) === 0;

export function stateOf(
  node: FieldNode,
  { algorithm }: Checksum,
  ranges: Range[],
  digest: Uint8Array,
): ChecksumState {
  const wanted = bytesHolding(node, digest);
  if (holds(node, wanted))
    return { is: 'right', text: `Right: the ${algorithm} of ${plural(totalOf(ranges), 'byte')}.` };
  const isNumber = node.type.kind === 'number' || node.type.kind === 'bits';
  const value = isNumber ? `0x${toUnsigned(digest).toString(16).toUpperCase()}` : toHex(digest).toLowerCase();
  const hint =
    node.type.kind === 'number' && holds(node, wanted.toReversed())
      ? ' It is right in the other byte order.'
      : '';
  return {
    is: 'wrong',
    isLong: totalOf(ranges) > MAX_QUICK_CHECKSUM || undefined,
    text: `Wrong ${algorithm.startsWith('CRC') ? 'CRC' : 'checksum'}: should be ${value}.${hint}`,
  };
}

/** The evaluator is synchronous, and the hashes are not. */
function quickDigester(name: string): Digester | undefined {
  if (Object.hasOwn(HASHES, name)) return undefined;
  return Object.hasOwn(SUMS, name) ? sumDigester(name as keyof typeof SUMS) : crcDigester(crcNamed(name));
}

const states = new WeakMap<FieldNode, ChecksumState>();

function checkQuickly(node: FieldNode, checksum: Checksum): ChecksumState {
  const ranges = coveredRanges(node, checksum);
  const total = totalOf(ranges);
  if (total > (checksum.range.by === 'fields' ? MAX_CRC_FIELD : MAX_QUICK_CHECKSUM))
    return { is: 'long', text: `It covers ${formatCount(total)} bytes.` };
  const digester = quickDigester(checksum.algorithm);
  return digester
    ? stateOf(node, checksum, ranges, digestOf(node, ranges, digester))
    : { is: 'pending', text: '' };
}

/** As far as that can be said at once. A range that cannot be found is thrown. */
export function quickState(node: FieldNode): ChecksumState | undefined {
  const { checksum } = node.field;
  if (checksum && !states.has(node)) states.set(node, checkQuickly(node, checksum));
  return checksum && states.get(node);
}
