// The bytes that a field's new value puts in the document, and why some cannot go there.
import { InputError } from '../values/input-error';
import { plural } from '../values/quantity';
import type { FieldNode } from './field-node';
import type { LeafNode } from './leaf-node';
import { plainBytes } from './leaves';
import { pointsElsewhere } from './marks';
import { Stream } from './stream';
import { usedBytes } from './string-bounds';
import { encodeProcessed } from './strings';

/** Why a field cannot be written, if it cannot. */
export function obstacleTo({ type, stream }: LeafNode): string | undefined {
  if (type.kind === 'computed') return 'This field is computed, so it has no bytes to write.';
  const isPacked = stream.packedIn || (type.kind === 'bytes' && type.process?.kind === 'zlib');
  return isPacked ? 'This field lies in compressed data, so it cannot be written.' : undefined;
}

function storedBytes(node: LeafNode, text: string): Uint8Array {
  const { type, stream, start } = node;
  const isProcessed = type.kind === 'bytes' && type.process;
  const own = isProcessed ? node.read(node.size) : plainBytes(node, text);
  const bytes = Uint8Array.from(stream.store?.(own, start) ?? own);
  if (isProcessed) bytes.set(encodeProcessed(node, type, text).subarray(0, bytes.length));
  return bytes;
}

/** Stored bytes that look like a terminator or padding would end the field that holds them, or one around it. */
function checkEndings(node: LeafNode, bytes: Uint8Array): void {
  for (let holder: FieldNode | undefined = node; holder; holder = holder.parent) {
    const type = holder.type.kind === 'bytes' && holder.type.process ? holder.type : holder.field.window;
    if (!type || (!type.terminator && type.pad === undefined) || holder.stream.store) continue;
    const { reader, start, end } = holder.stream;
    const read = (from: number, length: number): Uint8Array =>
      Uint8Array.from(reader.read(from, length), (byte, i) => bytes[from + i - node.start] ?? byte);
    const changed = Object.assign(Object.create(holder) as FieldNode, {
      stream: new Stream({ length: reader.length, read }, start, end),
    });
    if (usedBytes(changed, type).length !== usedBytes(holder, type).length)
      throw new InputError(
        `Once encoded, this value would contain the byte that ends or pads ${holder === node ? 'it' : holder.name}.`,
      );
  }
}

const isPointedAt = (node: FieldNode | undefined): boolean =>
  node !== undefined && (node.field.at !== undefined || isPointedAt(node.parent));

/** The document's bytes once the field holds `text`; for text that says its own length, more or fewer than now. */
export function encodeLeaf(node: LeafNode, text: string): Uint8Array {
  const obstacle = obstacleTo(node);
  if (obstacle) throw new InputError(obstacle);
  const bytes = storedBytes(node, text);
  const { stream, rootType } = node.evaluation;
  const isHeld = isPointedAt(node) || (rootType.unit !== undefined && pointsElsewhere(rootType));
  if ((node.stream !== stream || isHeld) && bytes.length !== node.size) {
    const why =
      node.stream === stream
        ? 'Other fields are found by their offsets'
        : 'This field lies in one whose size is fixed';
    throw new InputError(`${why}, so it must keep its ${plural(node.size, 'byte')}.`);
  }
  checkEndings(node, bytes);
  return bytes;
}
