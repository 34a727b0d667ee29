// The evaluator. A node is a field placed on bytes; it works out its size and children only when asked.
import type { ByteReader } from '../document/reader';
import { InputError, quote } from '../values/input-error';
import { plural } from '../values/quantity';
import { ArrayNode } from './array-node';
import { type Compound, evaluate, isTrue, toCount, type Value } from './expression';
import { leafSize, leafValue } from './leaves';
import type { DataType, Field, Layout, LeafType, StructType } from './model';
import { type Evaluation, FieldError, type FieldNode, type Parent, Placed } from './placed';

/** How deep structs and arrays may nest, which is what ends a runaway recursion. */
export const MAX_DEPTH = 100;
export class LeafNode extends Placed {
  private decoded?: Value;

  get type(): LeafType {
    return this.field.type as LeafType;
  }

  protected measure(): number {
    return leafSize(this);
  }

  /** Exactly `length` of the field's bytes, from `skip` bytes in. */
  read(length: number, skip = 0): Uint8Array {
    const from = this.start + skip;
    const bytes = this.evaluation.reader.read(from, Math.max(0, Math.min(length, this.limit - from)));
    if (bytes.length < length) throw this.cutShort(skip + length, skip + bytes.length);
    return bytes;
  }

  /** Throws unless the data holds the whole field. */
  checkFits(): void {
    if (this.size > 0 && this.start + this.size > this.limit)
      throw this.cutShort(this.size, Math.max(0, this.limit - this.start));
  }

  private cutShort(needs: number, has: number): FieldError {
    const left = has ? `only ${has} ${has === 1 ? 'is' : 'are'}` : 'none is';
    return new FieldError(this, `Needs ${plural(needs, 'byte')}, and ${left} left.`);
  }

  get value(): Value {
    this.checkFits();
    this.decoded ??= this.blamed(() => leafValue(this));
    return this.decoded;
  }
}

export class StructNode extends Placed implements Compound {
  /** By field; `undefined` for one whose condition is false. */
  private readonly placed: (FieldNode | undefined)[] = [];
  /** The furthest end of the first `measured` fields. */
  private end = 0;
  private measured = 0;

  get type(): StructType {
    return this.field.type as StructType;
  }

  get value(): Value {
    return this;
  }

  /** The bytes that the first `count` fields take. */
  private extent(count: number): number {
    for (; this.measured < count; this.measured++) {
      const node = this.child(this.measured);
      if (node && !node.field.at) this.end = Math.max(this.end, node.start - this.start + node.size);
    }
    return this.end;
  }

  protected measure(): number {
    return this.extent(this.type.fields.length);
  }

  /** Throws when a field before it has no known size. */
  child(index: number): FieldNode | undefined {
    if (this.failure) throw this.failure;
    while (this.placed.length <= index) {
      const next = this.placed.length;
      const field = this.type.fields[next];
      if (!field) return undefined;
      this.placed[next] = place(
        this.evaluation,
        this,
        next,
        field,
        this.start + (field.offset ?? this.extent(next)),
      );
    }
    return this.placed[index];
  }

  /** A field by name, among the first `count` and the fields that stand in them. */
  find(name: string, count = this.type.fields.length): FieldNode | undefined {
    for (let i = count - 1; i >= 0; i--) {
      const field = this.type.fields[i];
      if (field?.name !== name && !field?.inline) continue;
      const node = this.child(i);
      const found = field.inline ? node instanceof StructNode && node.find(name) : node;
      if (found) return found;
    }
    return undefined;
  }

  member(name: string): Value {
    const found = this.find(name);
    if (!found) throw new InputError(`${this.name} has no field named ${quote(name)} here.`);
    return found.value;
  }

  element(): Value {
    throw new InputError(`${this.name} is not an array.`);
  }
}

function nodeClass(type: DataType): typeof LeafNode | typeof StructNode | typeof ArrayNode {
  return type.kind === 'struct' ? StructNode : type.kind === 'array' ? ArrayNode : LeafNode;
}

/** Makes a field's node, or nothing when its condition is false. A fault is kept in the node, to show there. */
export function place(
  evaluation: Evaluation,
  parent: Parent,
  index: number,
  field: Field,
  start: number,
): FieldNode | undefined {
  const node = new (nodeClass(field.type))(evaluation, parent, index, field, start);
  try {
    if (field.when && !isTrue(evaluate(field.when, node.scope))) return undefined;
    if (node.depth > MAX_DEPTH) throw new InputError(`Structs and arrays nest at most ${MAX_DEPTH} deep.`);
    if (field.at) {
      node.start = node.root.start + toCount(evaluate(field.at, node.scope), 'position');
      node.limit = evaluation.reader.length;
    }
    if (field.size) {
      node.imposedSize = toCount(evaluate(field.size, node.scope), 'size');
      node.limit = Math.min(node.limit, node.start + node.imposedSize);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    node.failure = error instanceof FieldError ? error : new FieldError(node, error.message);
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
  const evaluation = { reader, rootType: root, deadline: Number.POSITIVE_INFINITY };
  const node = new StructNode(
    evaluation,
    undefined,
    0,
    { name: '', type: repeats ? recordsOf(root) : root, label: '' },
    start,
  );
  node.limit = Math.min(node.limit, start + (length ?? node.limit));
  return node;
}

/** "header.items[3].size". */
export function pathName(node: FieldNode): string {
  const outer = node.parent ? pathName(node.parent) : '';
  if (node.field.inline) return outer;
  return outer && !node.name.startsWith('[') ? `${outer}.${node.name}` : outer + node.name;
}
