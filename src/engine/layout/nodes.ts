// The evaluator. A node is a field placed on bytes; it works out its size and children only when asked.

import type { ByteReader } from '../document/reader';
import { attempt, InputError } from '../values/input-error';
import { ArrayNode } from './array-node';
import { type Evaluation, FieldError, type FieldNode, GroupNode } from './field-node';
import { LeafNode } from './leaf-node';
import type { DataType, Field, Layout, LeafType, StructType } from './model';
import { Stream } from './stream';
import { bytesSize } from './string-bounds';
import { StructNode } from './struct-node';
import { isTrue, keyOf, toCount, type Value } from './value';

/** How deep structs and arrays may nest, which is what ends a runaway recursion. */
export const MAX_DEPTH = 100;

/** Whether it has children. This tells the type checker the two kinds that do. */
export const isGroup = (node: FieldNode): node is StructNode | ArrayNode => node instanceof GroupNode;

function nodeClass(type: DataType): typeof LeafNode | typeof StructNode | typeof ArrayNode {
  return type.kind === 'struct' ? StructNode : type.kind === 'array' ? ArrayNode : LeafNode;
}

/** A run of bits, as the bit field that it is from `lead` bits into a byte. */
function bitField(
  field: Field,
  { width, order, meaning }: Extract<LeafType, { kind: 'run' }>,
  lead: number,
): Field {
  const size = Math.ceil((lead + width) / 8);
  return {
    ...field,
    type: {
      kind: 'bits',
      size,
      order,
      width,
      meaning,
      signed: false,
      shift: order === 'big' ? 8 * size - lead - width : lead,
    },
  };
}

/** The same place, for another field or in another stream. */
function moved(
  node: FieldNode,
  field: Field,
  position = node.position,
  { stream, limit }: Pick<FieldNode, 'stream' | 'limit'> = node,
): FieldNode {
  return Object.assign(
    new (nodeClass(field.type))(node.evaluation, node.parent, node.index, field, position),
    { stream, limit },
  );
}

function atItsPosition(node: FieldNode): FieldNode {
  const { field, evaluation } = node;
  if (!field.at) return node;
  const stream = field.stream ? node.evaluate(field.stream) : evaluation.stream;
  if (!(stream instanceof Stream)) throw new InputError('io must be a stream, such as _root._io.');
  const position = (field.stream ? stream : node.root).start + toCount(node.evaluate(field.at), 'position');
  return moved(node, field, position, { stream, limit: field.stream ? stream.end : stream.reader.length });
}

function haveSameArguments(a: FieldNode, b: FieldNode): boolean {
  const valuesOf = (node: FieldNode): Value[] => node.field.args?.map((arg) => node.evaluate(arg)) ?? [];
  const { value } = attempt(() => {
    const others = valuesOf(b);
    return valuesOf(a).every((each, i) => each === others[i]);
  });
  return value === true;
}

/** A struct may meet itself once and still end, by what its parents say. */
function checkLoop(node: FieldNode): void {
  const { type, parent, start, stream } = node;
  if (type.kind !== 'struct') return;
  let twins = 0;
  for (let outer = parent; outer; outer = outer.parent) {
    const isHere = outer.type === type && outer.start === start && outer.stream === stream;
    if (isHere && haveSameArguments(node, outer) && ++twins === 2)
      throw new InputError('Its offset leads back to a field around it, so the offsets loop.');
  }
}

/** Stands in an array for an element that no case makes. */
const NOTHING: Field = { name: '', label: 'nothing', isPacked: true, type: { kind: 'padding', size: 0 } };

/**
 * Makes a field's node, or nothing when its condition is false. A fault is kept in the node, to show there.
 * `position` is NaN for a lazy field.
 */
function place(parent: GroupNode, index: number, field: Field, position: number): FieldNode | undefined {
  let node: FieldNode = new (nodeClass(field.type))(parent.evaluation, parent, index, field, position);
  if (field.isLazy) node.start = parent.field.window ? node.stream.start : parent.start;
  try {
    if (field.when && !isTrue(node.evaluate(field.when))) return undefined;
    if (node.depth > MAX_DEPTH) throw new InputError(`Structs and arrays nest at most ${MAX_DEPTH} deep.`);
    node = atItsPosition(node);
    while (node.type.kind === 'switch') {
      const { on, cases, otherwise } = node.type;
      const chosen = cases.get(keyOf(node.evaluate(on))) ?? otherwise;
      if (!chosen && parent instanceof StructNode) return undefined;
      node = moved(node, chosen ?? NOTHING);
    }
    if (field.at) checkLoop(node);
    if (node.type.kind === 'run') {
      const extent = node.lead + node.type.width / 8;
      node = Object.assign(moved(node, bitField(node.field, node.type, 8 * node.lead)), {
        imposedSize: extent,
      });
    }
    const { size, window } = node.field;
    if (window) node.imposedSize = bytesSize(node, window);
    if (size) {
      node.imposedSize = toCount(node.evaluate(size), 'size');
      node.limit = Math.min(node.limit, node.start + node.imposedSize);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    node.failure = error instanceof FieldError ? error : node.fault(error.message);
  }
  return node;
}

export interface Extent {
  start?: number;
  /** By default the layout may reach to the end of the data. */
  length?: number;
  /** The layout is one record of as many as there is room for. */
  repeats?: boolean;
}

const repeated = new WeakMap<StructType, StructType>();

/** A list of records, whose array is its only field. */
export function recordsOf(element: StructType): StructType {
  const label = element.name ?? 'record';
  const type: StructType = repeated.get(element) ?? {
    kind: 'struct',
    tuple: true,
    fields: [
      { name: '', label, inline: true, type: { kind: 'array', element, label, repeat: { by: 'end' } } },
    ],
  };
  repeated.set(element, type);
  return type;
}

/** Lays `layout` over bytes. Nothing is read yet. */
export function overlay(
  { root }: Layout,
  reader: ByteReader,
  { start = 0, length, repeats }: Extent = {},
): StructNode {
  const stream = new Stream(
    reader,
    start,
    Math.max(start, Math.min(reader.length, start + (length ?? reader.length))),
  );
  const evaluation: Evaluation = {
    stream,
    rootType: root,
    deadline: Number.POSITIVE_INFINITY,
    steps: 0,
    inflated: 0,
    waiting: 0,
    place,
  };
  const node = new StructNode(
    evaluation,
    undefined,
    0,
    { name: '', type: repeats ? recordsOf(root) : root, label: '' },
    start,
  );
  stream.finalCursor = () => start + node.extent;
  return node;
}

/** "header.items[3].size". */
export function pathName(node: FieldNode): string {
  const outer = node.parent ? pathName(node.parent) : '';
  if (node.field.inline) return outer;
  return outer && !node.name.startsWith('[') ? `${outer}.${node.name}` : outer + node.name;
}
