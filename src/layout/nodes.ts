// The evaluator. A node is a field placed on bytes; it works out its size and children only when asked.
import type { ByteReader } from '../document/reader';
import { InputError, quote } from '../values/input-error';
import { plural } from '../values/quantity';
import { type Compound, evaluate, isTrue, type Lookup, toCount, type Value } from './expression';
import { fixedSize } from './fixed-size';
import { leafSize, leafValue } from './leaves';
import type { ArrayType, DataType, Field, Layout, LeafType, StructType } from './model';

/** How deep structs and arrays may nest, which is what ends a runaway recursion. */
export const MAX_DEPTH = 100;
/** An array of variable-size elements remembers where every so-manieth starts: half a byte per element. */
const MARK_EVERY = 16;
const CACHED_ELEMENTS = 512;

/** Thrown out of a long walk when its time is up. What was found is kept, so asking again goes on from there. */
export class Paused extends Error {}

/** What all nodes of one evaluation share. */
export interface Evaluation {
  readonly reader: ByteReader;
  readonly origin: number;
  /** When walks pause, by `performance.now()`. */
  deadline: number;
  /** The offset that the latest paused walk had reached. */
  pausedAt?: number;
}

/** What was found in the data, and the field where it was found. */
export class FieldError extends InputError {
  constructor(
    readonly node: FieldNode,
    message: string,
  ) {
    super(message);
  }
}

export type FieldNode = LeafNode | StructNode | ArrayNode;
type Parent = StructNode | ArrayNode | undefined;

abstract class Placed {
  readonly depth: number;
  /** Where the data that this field may read ends. */
  limit: number;
  /** Set when the field could not be placed. Its size and value are then unknown. */
  failure?: FieldError;
  /** The size that the field's `size` gave it. */
  imposedSize?: number;

  constructor(
    readonly evaluation: Evaluation,
    readonly parent: Parent,
    /** Which field of its struct, or element of its array, this is. */
    readonly index: number,
    readonly field: Field,
    public start: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.limit = parent ? parent.limit : evaluation.reader.length;
  }

  protected abstract measure(): number;

  get name(): string {
    return this.parent instanceof ArrayNode
      ? `[${this.index + (this.parent.type.firstIndex ?? 0)}]`
      : this.field.name;
  }

  get size(): number {
    if (this.failure) throw this.failure;
    return this.imposedSize ?? fixedSize(this.field.type) ?? this.blamed(() => this.measure());
  }

  /** Runs `work`, and names this field in a fault that names none yet. */
  blamed<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof FieldError || !(error instanceof InputError)) throw error;
      throw new FieldError(this as Placed as FieldNode, error.message);
    }
  }

  /** The names that this field's expressions see. */
  lookup(name: string): Value {
    if (name === '_left') return BigInt(Math.max(0, this.limit - this.start));
    let structs = 0;
    for (
      let [inner, outer]: [Placed, Parent] = [this, this.parent];
      outer;
      [inner, outer] = [outer, outer.parent]
    ) {
      if (outer instanceof ArrayNode) {
        if (name === '_index') return BigInt(inner.index);
        continue;
      }
      if (name === '_root' && !outer.parent) return outer;
      if (name === '_parent' && !outer.field.inline && ++structs === 2) return outer;
      const found = outer.find(name, inner.index);
      if (found) return found.value;
    }
    throw new InputError(`No field before this one is named ${quote(name)}.`);
  }

  get scope(): Lookup {
    return (name) => this.lookup(name);
  }
}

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

export class ArrayNode extends Placed implements Compound {
  private readonly elements = new Map<number, FieldNode>();
  private readonly elementField: Field = { name: '', type: this.type.element, label: this.type.label };
  private readonly stride = fixedSize(this.type.element);
  private declared?: number;
  /** The walk through elements that cannot be counted by arithmetic: how many it has passed, and where it is. */
  private walked = 0;
  private walkedSize = 0;
  private walkEnded = false;
  private walking?: FieldNode;
  private readonly marks: number[] = [];
  /** The element that was measured last, which saves going back to a mark when reading in order. */
  private recent = { index: 0, offset: 0 };

  get type(): ArrayType {
    return this.field.type as ArrayType;
  }

  get value(): Value {
    return this;
  }

  /** The number of elements, where it is known without looking at them. */
  get declaredCount(): number | undefined {
    if (this.failure) throw this.failure;
    const { repeat } = this.type;
    if (repeat.by === 'count')
      this.declared ??= this.blamed(() => toCount(evaluate(repeat.count, this.scope), 'count'));
    if (repeat.by === 'end' && this.stride)
      this.declared ??= Math.floor(Math.max(0, this.limit - this.start) / this.stride);
    return this.declared;
  }

  private get isRegular(): boolean {
    return this.stride !== undefined && this.declaredCount !== undefined;
  }

  /** The elements that can be shown now: those found so far, and the one that a walk is stuck in. */
  get reached(): number {
    if (!this.isRegular) return this.walked + (this.walking ? 1 : 0);
    // Of the elements past the end of the data, the first is enough to show.
    const present = this.stride
      ? Math.floor(Math.max(0, this.limit - this.start) / this.stride) + 1
      : Number.POSITIVE_INFINITY;
    return Math.min(this.declaredCount ?? 0, present);
  }

  /** Walks until `enough` holds or the array ends. */
  walk(enough?: () => boolean): void {
    if (this.isRegular) return;
    const { evaluation, declaredCount } = this;
    const { repeat } = this.type;
    for (let steps = 1; !this.walkEnded && !enough?.(); steps++) {
      const start = this.start + this.walkedSize;
      if (this.walked === declaredCount || (repeat.by === 'end' && start >= this.limit)) {
        this.walkEnded = true;
        break;
      }
      if (steps % 256 === 0 && performance.now() > evaluation.deadline) {
        evaluation.pausedAt = start;
        throw new Paused();
      }
      if (this.walked === this.marks.length * MARK_EVERY) this.marks.push(this.walkedSize);
      this.walking ??= this.create(this.walked, this.walkedSize);
      const node = this.walking;
      const { size } = node;
      if (size > 0 && start + size > this.limit)
        throw new FieldError(node, `Needs ${plural(size, 'byte')}, and the data ends first.`);
      if (repeat.by === 'condition') {
        const scope: Lookup = (name) => (name === '_' ? node.value : node.lookup(name));
        this.walkEnded = node.blamed(() => isTrue(evaluate(repeat.until, scope)));
      }
      if (size === 0 && !this.walkEnded && this.walked > this.walkedSize + MAX_EMPTY) {
        throw new FieldError(node, `More than ${plural(MAX_EMPTY, 'element')} take no bytes.`);
      }
      this.walking = undefined;
      this.walked++;
      this.walkedSize += size;
    }
  }

  get count(): number {
    this.walk();
    return this.declaredCount ?? this.walked;
  }

  protected measure(): number {
    const { count } = this;
    return this.isRegular ? count * (this.stride ?? 0) : this.walkedSize;
  }

  private create(index: number, offset: number): FieldNode {
    return place(this.evaluation, this, index, this.elementField, this.start + offset) as FieldNode;
  }

  private offsetOf(index: number): number {
    if (this.stride !== undefined) return index * this.stride;
    const mark = Math.floor(index / MARK_EVERY);
    const isNear = this.recent.index <= index && this.recent.index > mark * MARK_EVERY;
    let { index: at, offset } = isNear
      ? this.recent
      : { index: mark * MARK_EVERY, offset: this.marks[mark] ?? 0 };
    for (; at < index; at++) offset += (this.elements.get(at) ?? this.create(at, offset)).size;
    this.recent = { index, offset };
    return offset;
  }

  /** `index` is below `reached`. */
  child(index: number): FieldNode {
    if (this.walking?.index === index) return this.walking;
    let node = this.elements.get(index);
    if (!node) {
      node = this.create(index, this.offsetOf(index));
      if (this.elements.size >= CACHED_ELEMENTS) this.elements.clear();
      this.elements.set(index, node);
    }
    return node;
  }

  /** An element at or shortly before the one that holds `offset`, among those reached. */
  indexNear(offset: number): number {
    const into = Math.max(0, offset - this.start);
    if (this.stride !== undefined) return this.stride ? Math.floor(into / this.stride) : 0;
    let [low, high] = [0, this.marks.length];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if ((this.marks[middle] ?? 0) <= into) low = middle;
      else high = middle;
    }
    return low * MARK_EVERY;
  }

  element(index: number): Value {
    this.walk(() => this.walked > index);
    if (index >= (this.isRegular ? this.count : this.walked))
      throw new InputError(`${this.name} has no element ${index}.`);
    return this.child(index).value;
  }

  member(name: string): Value {
    if (name !== 'length')
      throw new InputError(`${this.name} is an array: it has elements and a length, but no ${quote(name)}.`);
    return BigInt(this.count);
  }
}

/** Elements of no size make no progress, so this many more of them than bytes end a walk. */
const MAX_EMPTY = 10_000;

function nodeClass(type: DataType): typeof LeafNode | typeof StructNode | typeof ArrayNode {
  return type.kind === 'struct' ? StructNode : type.kind === 'array' ? ArrayNode : LeafNode;
}

/** Makes a field's node, or nothing when its condition is false. A fault is kept in the node, to show there. */
function place(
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
      node.start = evaluation.origin + toCount(evaluate(field.at, node.scope), 'position');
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

/** Lays `layout` over the bytes from `origin`. Nothing is read yet. */
export function overlay(layout: Layout, reader: ByteReader, origin = 0): StructNode {
  const evaluation = { reader, origin, deadline: Number.POSITIVE_INFINITY };
  return new StructNode(evaluation, undefined, 0, { name: '', type: layout.root, label: '' }, origin);
}

/** "header.items[3].size". */
export function pathName(node: FieldNode): string {
  const outer = node.parent ? pathName(node.parent) : '';
  if (node.field.inline) return outer;
  return outer && !node.name.startsWith('[') ? `${outer}.${node.name}` : outer + node.name;
}
