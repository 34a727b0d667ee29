// One layout over each frame. It sees the frame's bytes and no others.
import { bytesReader } from '../../document/reader';
import { type Column, cellOf, columnsOf } from '../../layout/columns';
import type { FieldNode } from '../../layout/field-node';
import { LeafNode } from '../../layout/leaf-node';
import type { Layout } from '../../layout/model';
import { overlay } from '../../layout/nodes';
import type { StructNode } from '../../layout/struct-node';
import { tolerate } from '../../layout/survey';
import { Tagged } from '../../layout/value';

const OWN_COLUMNS = /^(line|time|seconds|direction|id|identifier|checksum|bytes)$/i;

/** A field that is named as one of the log's own columns gets a prefix. */
export const fieldColumns = ({ root }: Layout): Column[] =>
  columnsOf(root).map((column) =>
    OWN_COLUMNS.test(column.name) ? { ...column, name: `field.${column.name}` } : column,
  );

export const isPlottable = ({ type }: Column): boolean =>
  ['number', 'bits', 'run', 'computed'].includes(type.kind);

export const overFrame = (layout: Layout, frame: Uint8Array): StructNode =>
  overlay(layout, bytesReader(frame));

/** What `read` makes of a column's field. Neither a value nor a fault, where the frame has no such field. */
export function readCell<T>(
  root: StructNode,
  column: Column,
  read: (node: FieldNode) => T,
): { value?: T; fault?: string } {
  const { value, fault } = tolerate(() => {
    const node = cellOf(root, column);
    if (node?.failure) throw node.failure;
    return node && read(node);
  });
  return { value, fault: fault?.message };
}

export function numberOf(node: FieldNode): number {
  if (!(node instanceof LeafNode)) return Number.NaN;
  const value = node.value instanceof Tagged ? node.value.number : node.value;
  return typeof value === 'object' || typeof value === 'string' ? Number.NaN : Number(value);
}
