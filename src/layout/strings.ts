// Fields of bytes or text: of a given size, with a length before them, or ended by a terminator.
import { decodeText, encodeText } from '../values/encodings';
import { bytesLiteral, parseByteString } from '../values/escapes';
import { InputError, quote } from '../values/input-error';
import { toBytes, toUnsigned } from '../values/integer';
import { reorder } from '../values/order';
import { formatSize, plural } from '../values/quantity';
import { evaluate, toCount } from './expression';
import type { BytesType } from './model';
import type { LeafNode } from './nodes';

/** A longer field shows its start, and is edited in the grid. */
export const MAX_SHOWN = 1024;
/** The longest field that is searched for its terminator, compared in an expression, or written from text. */
export const MAX_WHOLE = 1 << 20;
const FIRST_SEARCH = 64;

/** Where the terminator starts, among the field's first `most` bytes. */
function findTerminator(
  node: LeafNode,
  { bytes: mark }: NonNullable<BytesType['terminator']>,
  most: number,
): number | undefined {
  for (let from = 0, size = FIRST_SEARCH * mark.length; from < most; from += size, size *= 2) {
    if (from >= MAX_WHOLE)
      throw new InputError(`Text ends within ${formatSize(MAX_WHOLE)}, and this has no end by then.`);
    const bytes = node.evaluation.reader.read(node.start + from, Math.min(size, most - from));
    for (let at = bytes.indexOf(mark[0] ?? 0); at >= 0; at = bytes.indexOf(mark[0] ?? 0, at + 1)) {
      if (at % mark.length === 0 && mark.every((byte, i) => bytes[at + i] === byte)) return from + at;
    }
    if (bytes.length < size) break;
  }
  return undefined;
}

const prefixOf = (node: LeafNode, { size, order, unit }: NonNullable<BytesType['prefix']>): number =>
  toCount(toUnsigned(reorder(node.read(size), order)), 'length') * unit;

export function bytesSize(node: LeafNode, { size, prefix, terminator }: BytesType): number {
  if (size) return toCount(evaluate(size, node.scope), 'size');
  if (prefix) return prefix.size + prefixOf(node, prefix);
  const found = terminator && findTerminator(node, terminator, node.limit - node.start);
  if (!terminator || found === undefined)
    throw new InputError('The data ends before the NUL that ends this text.');
  return found + terminator.bytes.length;
}

/** The part of a field that is its value. What follows, from `rest` on, is left over. */
export function usedBytes(node: LeafNode): { skip: number; length: number; rest: number } {
  node.checkFits();
  const { type, size } = node;
  if (type.kind === 'bytes' && type.prefix && size >= type.prefix.size) {
    const skip = type.prefix.size;
    const length = Math.min(prefixOf(node, type.prefix), size - skip);
    return { skip, length, rest: skip + length };
  }
  const terminator = type.kind === 'bytes' ? type.terminator : undefined;
  const found = terminator && node.blamed(() => findTerminator(node, terminator, size));
  return {
    skip: 0,
    length: found ?? size,
    rest: found === undefined ? size : found + (terminator?.bytes.length ?? 0),
  };
}

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** Raw bytes come as a character each, and so does a `char` array that is not UTF-8. */
export function decodeField(
  bytes: Uint8Array,
  encoding: BytesType['encoding'],
): { text: string; isClean: boolean } {
  if (!encoding) return { text: latin1(bytes), isClean: false };
  const { text, invalid } = decodeText(bytes, encoding === 'char' ? 'UTF-8' : encoding);
  return { text: invalid && encoding === 'char' ? latin1(bytes) : text, isClean: invalid === 0 };
}

export function stringValue(node: LeafNode): string {
  const { skip, length } = usedBytes(node);
  if (length > MAX_WHOLE) throw new InputError(`A field is read as text up to ${formatSize(MAX_WHOLE)}.`);
  return decodeField(node.read(length, skip), node.type.kind === 'bytes' ? node.type.encoding : undefined)
    .text;
}

/** Text as it stands where that can be typed back; otherwise a literal. */
export function stringText(node: LeafNode): { text: string; whole: boolean; note?: string } {
  const { skip, length, rest } = usedBytes(node);
  const bytes = node.read(Math.min(length, MAX_SHOWN), skip);
  const { text, isClean } = decodeField(bytes, node.type.kind === 'bytes' ? node.type.encoding : undefined);
  const shown = isClean && !/\p{Cc}|^b['"]/u.test(text) ? text : bytesLiteral(bytes);
  const after = node.read(Math.min(node.size - rest, MAX_SHOWN), rest);
  const used = after.findLastIndex(Boolean) + 1;
  const note = used ? `then ${bytesLiteral(after.subarray(0, used))}` : undefined;
  return length > MAX_SHOWN ? { text: `${shown}…`, whole: false } : { text: shown, whole: true, note };
}

/** `size` is the field's, where that does not follow from its content. */
export function encodeString(
  { encoding, prefix, terminator }: BytesType,
  size: number | undefined,
  text: string,
): Uint8Array {
  if ((size ?? 0) > MAX_WHOLE)
    throw new InputError(`A field over ${formatSize(MAX_WHOLE)} is edited in the grid.`);
  const given =
    !encoding || encoding === 'char' || /^b['"]/.test(text)
      ? parseByteString(text)
      : encodeText(text, encoding);
  const skip = prefix && size !== 0 ? prefix.size : 0;
  const room = Math.min(
    (size ?? Number.POSITIVE_INFINITY) - skip,
    prefix ? (256 ** prefix.size - 1) * prefix.unit : Number.POSITIVE_INFINITY,
  );
  if (given.length > room)
    throw new InputError(`${quote(text)} takes ${plural(given.length, 'byte')}. This field holds ${room}.`);
  if (prefix && given.length % prefix.unit)
    throw new InputError(`This field holds whole units of ${prefix.unit} bytes.`);
  const mark = terminator?.bytes ?? [];
  if (
    size === undefined &&
    mark.length &&
    given.some((_, at) => at % mark.length === 0 && mark.every((byte, i) => given[at + i] === byte))
  ) {
    throw new InputError('The text holds the byte that ends it.');
  }
  const bytes = new Uint8Array(size ?? skip + given.length + mark.length);
  if (prefix && skip) bytes.set(reorder(toBytes(BigInt(given.length / prefix.unit), skip), prefix.order));
  bytes.set(given, skip);
  bytes.set(mark.slice(0, bytes.length - skip - given.length), skip + given.length);
  return bytes;
}
