import { InputError } from '../values/input-error';
import { toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { formatSize } from '../values/quantity';
import { deflateLength } from './deflate-length';
import type { FieldNode } from './field-node';
import type { BytesType } from './model';
import { MAX_INFLATED_FIELD, type Stream } from './stream';
import { MAX_WHOLE, toCount } from './value';

/** Padding is looked through from its end, this many bytes at a time. */
const PAD_BLOCK = 1024;
const FIRST_SEARCH = 64;

/** Where the terminator starts, among the field's first `most` bytes. */
function findTerminator(
  node: FieldNode,
  { bytes: mark }: NonNullable<BytesType['terminator']>,
  most: number,
): number | undefined {
  for (let from = 0, size = FIRST_SEARCH * mark.length; from < most; from += size, size *= 2) {
    if (from >= MAX_WHOLE)
      throw new InputError(
        `This text has no terminator in its first ${formatSize(MAX_WHOLE)}, which is the limit.`,
      );
    const bytes = node.stream.reader.read(node.start + from, Math.min(size, most - from));
    for (let at = bytes.indexOf(mark[0] ?? 0); at >= 0; at = bytes.indexOf(mark[0] ?? 0, at + 1)) {
      if (at % mark.length === 0 && mark.every((byte, i) => bytes[at + i] === byte)) return from + at;
    }
    if (bytes.length < size) break;
  }
  return undefined;
}

const prefixOf = (node: FieldNode, { size, order, unit }: NonNullable<BytesType['prefix']>): number =>
  toCount(toUnsigned(reorder(node.read(size), order)), 'length') * unit;

const unendedDeflate = new WeakSet<FieldNode>();

function deflateSize(node: FieldNode): number | undefined {
  node.step(node.start);
  const size = deflateLength(node.stream.part(node.start, Math.max(node.start, node.limit)));
  node.hurry();
  if (size === undefined) unendedDeflate.add(node);
  return size;
}

/** Says so where a deflate stream has only the size that its description falls back on. */
export function deflateNote(node: FieldNode): string | undefined {
  if (!unendedDeflate.has(node)) return undefined;
  return `The end of this compressed data is a guess: it is damaged, or inflates to more than ${formatSize(MAX_INFLATED_FIELD)}.`;
}

export function bytesSize(node: FieldNode, { size, prefix, terminator, isDeflate }: BytesType): number {
  const deflated = isDeflate ? deflateSize(node) : undefined;
  if (deflated !== undefined) return deflated;
  if (size) return toCount(node.evaluate(size), 'size');
  if (prefix) return prefix.size + prefixOf(node, prefix);
  const found = terminator && findTerminator(node, terminator, node.limit - node.start);
  if (found !== undefined) return found + (terminator?.isLeft ? 0 : (terminator?.bytes.length ?? 0));
  if (terminator?.isOptional) return Math.max(0, node.limit - node.start);
  throw new InputError(
    `The data ends before the ${terminator?.bytes.some(Boolean) ? 'byte' : 'NUL'} that ends this text.`,
  );
}

function unpadded(node: FieldNode, size: number, pad: number): number {
  for (let end = size; end > 0; end -= PAD_BLOCK) {
    if (size - end > MAX_WHOLE)
      throw new InputError(
        `This field has more than ${formatSize(MAX_WHOLE)} of padding, which is the limit.`,
      );
    const from = Math.max(0, end - PAD_BLOCK);
    const last = node.read(end - from, from).findLastIndex((byte) => byte !== pad);
    if (last >= 0) return from + last + 1;
  }
  return 0;
}

/** The part of a field that is its value, as far as the data reaches. What follows, from `rest` on, is left over. */
export function usedBytes(
  node: FieldNode,
  { prefix, terminator, pad, size: given }: BytesType,
): { skip: number; length: number; rest: number } {
  const room = Math.max(0, node.limit - node.start);
  const size = Math.min(node.size, room);
  if (prefix && size >= prefix.size) {
    const length = Math.min(prefixOf(node, prefix), size - prefix.size);
    return { skip: prefix.size, length, rest: prefix.size + length };
  }
  const mark = terminator?.bytes.length ?? 0;
  const found =
    terminator &&
    findTerminator(node, terminator, terminator.isLeft && !given ? Math.min(room, size + mark) : size);
  if (found === undefined)
    return { skip: 0, length: pad === undefined || !given ? size : unpadded(node, size, pad), rest: size };
  return { skip: 0, length: found + (terminator?.isIncluded ? mark : 0), rest: Math.min(size, found + mark) };
}

/** The bytes of the value. */
export function contentOf(node: FieldNode, type: BytesType): Stream {
  const { skip, length } = usedBytes(node, type);
  const stored = node.stream.part(node.start + skip, node.start + skip + length);
  if (!type.process) return stored;
  if (type.process.kind !== 'zlib') return stored[type.process.kind](node.evaluate(type.process.by, true));
  node.step(node.start);
  const inflated = stored.inflate();
  node.hurry();
  node.evaluation.inflated += inflated.length;
  return inflated;
}
