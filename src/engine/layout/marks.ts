// Which fields lie on which bytes.

import type { Range } from '../document/piece';
import { ArrayNode } from './array-node';
import type { FieldNode } from './field-node';
import { fixedSize } from './fixed-size';
import { LeafNode } from './leaf-node';
import type { Expression } from './model';
import { StructNode } from './struct-node';
import { elementAt, fieldsOf, tolerate } from './survey';

export interface Mark extends Range {
  /** Any whole number: the grid cycles through its palette. Padding has none. */
  colour?: number;
  name: string;
}

/** Bounds one query, since fields that point at each other can lead on for ever. */
const MAX_VISITS = 20_000;
const [MAX_TABLE, MAX_INNER_TABLE] = [1000, 32];

export function colourOf(node: FieldNode): number | undefined {
  if (node.type.kind === 'padding') return undefined;
  let colour = 0;
  for (let at: FieldNode = node; at.parent; at = at.parent) {
    const { parent, index } = at;
    // Elements share their array's colour, unless they stand in its parent as fields of their own.
    if (parent instanceof StructNode)
      colour += parent.type.fields.slice(0, index).filter(({ type }) => type.kind !== 'padding').length;
    else if (parent instanceof ArrayNode && parent.field.inline && at === node)
      return index + (parent.type.firstIndex ?? 0);
  }
  const tupleIndex =
    node.parent instanceof StructNode && node.parent.type.tuple ? Number(node.name.slice(1, -1)) : undefined;
  return tupleIndex ?? colour;
}

const pointing = new WeakMap<object, boolean>();

const isLookAhead = (at: Expression): boolean => at.kind === 'member' && at.name === 'pos';

/** Whether a type holds a field at a position, which may lie outside it. */
export function pointsElsewhere(type: FieldNode['type']): boolean {
  if (type.kind === 'array') return pointsElsewhere(type.element);
  if (type.kind === 'switch')
    return [...type.cases.values(), type.otherwise].some((field) => field && pointsElsewhere(field.type));
  if (type.kind !== 'struct') return false;
  if (!pointing.has(type)) {
    pointing.set(type, false);
    pointing.set(
      type,
      type.fields.some((field) => (field.at && !isLookAhead(field.at)) || pointsElsewhere(field.type)),
    );
  }
  return pointing.get(type) ?? false;
}

/** The fields on [start, end) that have no children, or that `whole` accepts as one. */
export function* fieldsOn(
  root: StructNode,
  { start, end }: Range,
  whole?: (node: FieldNode) => boolean,
): Generator<FieldNode> {
  let visits = 0;
  /** `tables` counts those around the node that are being followed whole. */
  function* visit(node: FieldNode, tables: number): Generator<FieldNode> {
    if (
      ++visits > MAX_VISITS ||
      node.failure ||
      node.field.isHidden ||
      node.stream.packedIn ||
      node.type.kind === 'computed'
    )
      return;
    const isOne = node instanceof LeafNode || whole?.(node) || node.field.window?.process?.kind === 'zlib';
    const size =
      isOne || node.field.window
        ? (tolerate(() => node.size).value ?? 0)
        : ((node.lead ? undefined : fixedSize(node.type)) ?? Number.POSITIVE_INFINITY);
    const overlaps = size > 0 && node.start < end && node.start + size > start;
    if (!overlaps && (isOne || !pointsElsewhere(node.type))) return;
    if (isOne) {
      yield node;
    } else if (node instanceof StructNode) {
      for (const child of fieldsOf(node)) yield* visit(child, tables);
    } else if (node instanceof ArrayNode) {
      // A short table of entries that point elsewhere is followed from its first entry.
      const points = pointsElsewhere(node.type);
      const most = tables ? MAX_INNER_TABLE : MAX_TABLE;
      tolerate(() => (points ? node.walk(() => node.reached > most) : undefined));
      tolerate(() => node.walkTo(end));
      const count = tolerate(() => node.reached).value ?? 0;
      const all = points && count <= most;
      for (let i = all ? 0 : node.indexNear(start); i < count && visits <= MAX_VISITS; i++) {
        const child = elementAt(node, i);
        if (!child || (!all && child.start >= end)) break;
        yield* visit(child, tables + Number(all));
      }
    }
  }
  yield* visit(root, 0);
}

const isByteArray = (node: FieldNode): boolean =>
  node instanceof ArrayNode &&
  !node.field.inline &&
  node.type.element.kind === 'number' &&
  fixedSize(node.type.element) === 1;

export function marksOn(root: StructNode, range: Range): Mark[] {
  const marks: Mark[] = [];
  for (const node of fieldsOn(root, range, isByteArray)) {
    const end = Math.min(node.start + node.size, node.limit);
    const last = marks.at(-1);
    // Bit fields and union members share bytes. The first of them colours those.
    const start = last && last.start <= node.start ? Math.max(node.start, last.end) : node.start;
    if (start < end) marks.push({ start, end, colour: colourOf(node), name: node.name });
  }
  return marks;
}
