// What every kind of node has: a place, a size, and the names that it can see.
import type { Range } from '../document/piece';
import { InputError, quote } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';
import { evaluate } from './expression';
import { fixedExtent } from './fixed-size';
import type { ArrayType, DataType, Expression, Field, StructType } from './model';
import type { Stream } from './stream';
import type { Compound, Value } from './value';

/** Thrown out of a long walk when its time is up. What was found is kept, so asking again goes on from there. */
export class Paused extends Error {}

/** What all nodes of one evaluation share. */
export interface Evaluation {
  /** The data that the layout lies on. */
  readonly stream: Stream;
  readonly rootType: StructType;
  /** When walks pause, by `performance.now()`. */
  deadline: number;
  /** The offset that the latest paused walk had reached. */
  pausedAt?: number;
  steps: number;
  /** The bytes that have been inflated in all. */
  inflated: number;
  /** How many expressions are waiting for each other. */
  waiting: number;
  /** The field whose expression set the others going. */
  asker?: FieldNode;
  /**
   * Makes the node for a child, or nothing when its condition is false. Structs and arrays hold each other, so neither
   * imports the other: `nodes.ts` knows every kind of node, and sets this.
   */
  readonly place: (parent: GroupNode, index: number, field: Field, position: number) => FieldNode | undefined;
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

const MAX_WAITING = 200;
/** Fields of no size make no progress, so this many more of them than bits end a measurement. */
const MAX_EMPTY = 10_000;
const CLOCK_EVERY = 256;

/** A field that is placed on bytes. It is a `LeafNode`, a `StructNode` or an `ArrayNode`. */
export abstract class FieldNode {
  readonly depth: number;
  /** The stream that it lies in, whose offsets `start` and `limit` are. */
  stream: Stream;
  start: number;
  /** Where the data that this field may read ends. */
  limit: number;
  /** Set when the field could not be placed. Its size and value are then unknown. */
  failure?: FieldError;
  /** The extent that the field's `size` or `window` gave it. */
  imposedSize?: number;
  /** How many fields it took to measure it. */
  weight = 1;
  /** How many instances its expressions have had placed. */
  spawned = 0;

  constructor(
    readonly evaluation: Evaluation,
    readonly parent: GroupNode | undefined,
    /** Which field of its struct, or element of its array, this is. */
    readonly index: number,
    readonly field: Field,
    /** How far the stream has been read before it, in bytes and eighths. */
    readonly position: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.stream = parent ? parent.inner : evaluation.stream;
    this.limit = parent?.field.window ? this.stream.end : (parent?.limit ?? this.stream.end);
    this.start = field.isPacked ? Math.floor(position) : Math.ceil(position);
  }

  abstract get type(): DataType;

  abstract get value(): Value;

  protected abstract measure(): number;

  /** The stream that its children lie in. */
  get inner(): Stream {
    return this.stream;
  }

  /** The part of its first byte that lies before it. */
  get lead(): number {
    return this.field.isPacked ? this.position % 1 : 0;
  }

  get name(): string {
    const outer = this.parent?.field.type;
    return outer?.kind === 'array' ? `[${this.index + (outer.firstIndex ?? 0)}]` : this.field.name;
  }

  /** From `start` to its end, which may lie within a byte. */
  get extent(): number {
    if (this.failure) throw this.failure;
    return (
      this.imposedSize ??
      (this.lead ? undefined : fixedExtent(this.field.type)) ??
      this.blamed(() => this.measure())
    );
  }

  /** The bytes that it touches. */
  get size(): number {
    return Math.ceil(this.extent);
  }

  /** The layout's own struct around this field. Where that is repeated, it is this field's record. */
  get root(): FieldNode {
    const outer = this.parent?.root;
    return outer?.field.type === this.evaluation.rootType ? outer : this;
  }

  /** Its bytes in the document. Inside compressed data, those are all of that. */
  rangeOf(size: number): Range {
    return this.stream.packedIn ?? { start: this.start, end: this.start + size };
  }

  /** Exactly `length` of the field's bytes, from `skip` bytes in. */
  read(length: number, skip = 0): Uint8Array {
    const from = this.start + skip;
    const bytes = this.stream.reader.read(from, Math.max(0, Math.min(length, this.limit - from)));
    if (bytes.length < length) throw this.cutShort(skip + length, skip + bytes.length);
    return bytes;
  }

  /** Throws unless the data holds the whole field. */
  checkFits(): void {
    const { size } = this;
    if (size > 0 && this.start + size > this.limit)
      throw this.cutShort(size, Math.max(0, this.limit - this.start));
  }

  private cutShort(needs: number, has: number): FieldError {
    const left = has ? `only ${has} ${has === 1 ? 'is' : 'are'}` : 'none is';
    return this.fault(`Needs ${plural(needs, 'byte')}, and ${left} left.`);
  }

  fault(message: string): FieldError {
    return new FieldError(this, message);
  }

  /** Runs `work`, and names this field in a fault that names none yet. */
  blamed<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (error instanceof RangeError)
        throw this.fault('This is too deeply nested, or too large, to work out.');
      if (error instanceof FieldError || !(error instanceof InputError)) throw error;
      throw this.fault(error.message);
    }
  }

  /** For each step of a long measurement, which has reached the offset `at`. */
  step(at: number): void {
    const { evaluation } = this;
    if (++evaluation.steps % CLOCK_EVERY || performance.now() <= evaluation.deadline) return;
    evaluation.pausedAt = this.stream.packedIn?.start ?? at;
    throw new Paused();
  }

  /** Makes the next step look at the clock. */
  hurry(): void {
    this.evaluation.steps = CLOCK_EVERY - 1;
  }

  /** Counts a child that was measured, and that ends `extent` after this starts. */
  protected weigh(child: FieldNode, extent: number): void {
    if (this.weight + child.weight > MAX_EMPTY + 64 * extent)
      throw child.fault(`More than ${formatCount(MAX_EMPTY)} fields take no bytes.`);
    this.weight += child.weight;
  }

  /** The names that this field's expressions see. */
  lookup(name: string): Value {
    if (name === '_left') return BigInt(Math.max(0, this.limit - this.start));
    let structs = 0;
    for (
      let [inner, outer]: [FieldNode, GroupNode | undefined] = [this, this.parent];
      outer;
      [inner, outer] = [outer, outer.parent]
    ) {
      const { type } = outer;
      if (type.kind === 'array') {
        if (name === '_index') return BigInt(inner.index);
        continue;
      }
      if (type.unit !== undefined) return outer.member(name);
      if (name === '_root' && outer === this.root) return outer;
      if (name === '_parent' && !outer.field.inline && ++structs === 2) return outer;
      const found = outer.find(name, inner.index);
      if (found) return found.value;
    }
    throw new InputError(`No field before this one is named ${quote(name)}.`);
  }

  /** With `isAfter`, the field has been read, and is `_`. A lazy field that has no place leaves its stream's cursor be. */
  evaluate(expression: Expression, isAfter = false): Value {
    if (expression.kind === 'constant') return expression.value;
    const { stream, evaluation } = this;
    const { cursor } = stream;
    if (evaluation.waiting >= MAX_WAITING)
      throw new InputError(`This depends on itself, or on a chain of more than ${MAX_WAITING} fields.`);
    if (!Number.isNaN(this.position)) stream.cursor = isAfter ? this.start + this.extent : this.position;
    const { asker } = evaluation;
    evaluation.asker ??= this;
    evaluation.waiting++;
    try {
      return evaluate(expression, (name) => (isAfter && name === '_' ? this.value : this.lookup(name)));
    } finally {
      evaluation.waiting--;
      evaluation.asker = asker;
      stream.cursor = cursor;
    }
  }
}

/** A struct or an array, as the nodes inside it see it. */
export abstract class GroupNode extends FieldNode implements Compound {
  abstract override get type(): StructType | ArrayType;

  get value(): Value {
    return this;
  }

  /** A field by name, among the first `count` and the fields that stand in them. */
  abstract find(name: string, count?: number): FieldNode | undefined;

  abstract member(name: string): Value;

  abstract element(index: number): Value;
}
