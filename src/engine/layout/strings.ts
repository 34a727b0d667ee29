// Fields of bytes or text, as they are shown and as they are typed.

import { encodeText } from '../values/encodings';
import { bytesLiteral, parseByteString } from '../values/escapes';
import { fromHex, toHex } from '../values/hex';
import { InputError, quote } from '../values/input-error';
import { toBytes } from '../values/integer';
import { reorder } from '../values/order';
import { formatSize, plural } from '../values/quantity';
import type { LeafNode } from './leaf-node';
import { bytesTypeOf, leafContent } from './leaf-node';
import type { BytesType } from './model';
import type { Stream } from './stream';
import { contentOf, usedBytes } from './string-bounds';
import { decodeField } from './text';
import { MAX_WHOLE } from './value';

/** A longer field shows its start, and is edited in the grid. */
export const MAX_SHOWN = 1024;

function inflatedStart(node: LeafNode, type: BytesType): Stream {
  node.checkFits();
  return node.blamed(() => contentOf(node, { ...type, process: undefined }).inflate(MAX_SHOWN));
}

/** Text as it stands where that can be typed back; otherwise a literal. */
export function stringText(node: LeafNode): { text: string; whole: boolean; note?: string } {
  const type = bytesTypeOf(node);
  const content =
    node.content || type.process?.kind !== 'zlib' ? leafContent(node) : inflatedStart(node, type);
  const bytes = node.blamed(() => content.read(0, MAX_SHOWN));
  const { text, isClean } = decodeField(bytes, type);
  const isHex = type.isHex && !type.encoding;
  const shown = isHex
    ? toHex(bytes, ' ')
    : isClean && !/\p{Cc}|^b['"]/u.test(text)
      ? text
      : bytesLiteral(bytes);
  if (content.length > MAX_SHOWN) return { text: `${shown}…`, whole: false };
  if (type.otherEncoding) {
    const other = quote(decodeField(bytes, { encoding: type.otherEncoding }).text);
    const note = `Read as ${type.encoding}; in ${type.otherEncoding} it is ${other}`;
    return { text: shown, whole: true, note };
  }
  if (isHex && /^[ -~]{3,}\0*$/.test(text))
    return { text: shown, whole: true, note: quote(text.replaceAll('\0', '')) };
  const { rest } = usedBytes(node, type);
  const after = node.read(Math.min(node.size - rest, MAX_SHOWN), rest);
  const used = after.findLastIndex((byte) => byte && byte !== type.pad) + 1;
  return {
    text: shown,
    whole: true,
    note: used ? `then ${bytesLiteral(after.subarray(0, used))}` : undefined,
  };
}

/** Python's `s` keeps every byte. Where they are text and a NUL, the screen shows the text, and the rest apart. */
export function asCString(node: LeafNode): { text: string; note: string } | undefined {
  const { type } = node;
  const isRaw =
    type.kind === 'bytes' && !(type.encoding || type.isHex || type.prefix || type.terminator || type.process);
  if (!isRaw || node.size > MAX_SHOWN) return undefined;
  const bytes = node.read(node.size);
  const [text] = /^(?!b['"])[ -~]{2,}(?=\0)/.exec(String.fromCharCode(...bytes)) ?? [];
  if (!text) return undefined;
  const rest = bytes.subarray(text.length, bytes.findLastIndex(Boolean) + 1);
  const zeros = bytes.length - text.length - rest.length;
  const parts = [rest.length > 0 && bytesLiteral(rest), zeros > 0 && plural(zeros, 'NUL')];
  return { text, note: `then ${parts.filter(Boolean).join(' and ')}` };
}

function hexIn(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '');
  if (/^([\da-f]{2})*$/i.test(digits)) return fromHex(digits);
  throw new InputError(`${quote(text)} is not whole bytes of hex. For text, write b'…'.`);
}

/** `size` is the field's, where that does not follow from its content. */
export function encodeString(
  { encoding, prefix, terminator, pad, isHex }: BytesType,
  size: number | undefined,
  text: string,
): Uint8Array {
  if ((size ?? 0) > MAX_WHOLE)
    throw new InputError(
      `A field over ${formatSize(MAX_WHOLE)} cannot be edited as one value. Edit its bytes instead.`,
    );
  const isLiteral = /^b['"]/.test(text);
  const given =
    isHex && !encoding && !isLiteral
      ? hexIn(text)
      : !encoding || encoding === 'char' || isLiteral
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
  const ending = terminator?.bytes ?? [];
  const isMark = (at: number): boolean =>
    at % ending.length === 0 && ending.every((byte, i) => given[at + i] === byte);
  // A C array may hold more after its NUL, which is shown apart.
  const mayHoldItsEnd = size !== undefined && pad === undefined && !ending.some(Boolean);
  const first = !mayHoldItsEnd && ending.length ? given.findIndex((_, at) => isMark(at)) : -1;
  const last = given.length - ending.length;
  const hasItsEnd = Boolean(terminator?.isIncluded) && last >= 0 && isMark(last);
  if (first >= 0 && !(hasItsEnd && first === last))
    throw new InputError('The text contains this field’s terminator byte, which would cut it short.');
  if (pad !== undefined && given.at(-1) === pad && (!ending.length || given.length === size) && !hasItsEnd)
    throw new InputError('The value ends in this field’s padding byte, which would be lost.');
  // An ending that is left for the next field is that field's byte.
  const isLeft = terminator?.isLeft && size === undefined;
  const own = hasItsEnd && isLeft ? given.subarray(0, last) : given;
  const mark = hasItsEnd || isLeft ? [] : ending;
  const bytes = new Uint8Array(size ?? skip + own.length + mark.length).fill(pad ?? 0);
  if (prefix && skip) bytes.set(reorder(toBytes(BigInt(own.length / prefix.unit), skip), prefix.order));
  bytes.set(own, skip);
  bytes.set(mark.slice(0, bytes.length - skip - own.length), skip + own.length);
  return bytes;
}

/** The stored bytes of a field whose value is ciphered. That keeps its length. */
export function encodeProcessed(node: LeafNode, { encoding, isHex }: BytesType, text: string): Uint8Array {
  const content = leafContent(node);
  const given = encodeString({ kind: 'bytes', encoding, isHex }, undefined, text);
  if (given.length !== content.length)
    throw new InputError(`This field holds exactly ${plural(content.length, 'byte')}.`);
  return content.store?.(given, content.start) ?? given;
}
