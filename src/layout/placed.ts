// What every kind of node has: a place, a size, and the names that it can see.
import type { ByteReader } from '../document/reader';
import { InputError, quote } from '../values/input-error';
import type { ArrayNode } from './array-node';
import type { Lookup, Value } from './expression';
import { fixedSize } from './fixed-size';
import type { Field, StructType } from './model';
import type { LeafNode, StructNode } from './nodes';

/** Thrown out of a long walk when its time is up. What was found is kept, so asking again goes on from there. */
export class Paused extends Error {}

/** What all nodes of one evaluation share. */
export interface Evaluation {
  readonly reader: ByteReader;
  readonly rootType: StructType;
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
export type Parent = StructNode | ArrayNode | undefined;

const isArray = (node: Parent): node is ArrayNode => node?.field.type.kind === 'array';

export abstract class Placed {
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
    return isArray(this.parent) ? `[${this.index + (this.parent.type.firstIndex ?? 0)}]` : this.field.name;
  }

  get size(): number {
    if (this.failure) throw this.failure;
    return this.imposedSize ?? fixedSize(this.field.type) ?? this.blamed(() => this.measure());
  }

  /** The layout's own struct around this field. Where that is repeated, it is this field's record. */
  get root(): Placed {
    const outer = this.parent?.root;
    return outer?.field.type === this.evaluation.rootType ? outer : this;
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
      if (isArray(outer)) {
        if (name === '_index') return BigInt(inner.index);
        continue;
      }
      if (name === '_root' && outer === this.root) return outer;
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
