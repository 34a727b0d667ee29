import { attempt, InputError, quote } from '../values/input-error';
import { formatCount } from '../values/quantity';
import { evaluate } from './expression';
import { type FieldNode, GroupNode } from './field-node';
import { fieldExtent, fixedExtent } from './fixed-size';
import type { Expression, StructType } from './model';
import type { Stream } from './stream';
import { contentOf } from './string-bounds';
import { ABSENT, type Value } from './value';

/** Instances that each need two more would take for ever. */
const MAX_SPAWNED = 20_000;

export class StructNode extends GroupNode {
  /** By field; `undefined` for one whose condition is false. Lazy ones come last, and are kept apart. */
  private readonly placed: (FieldNode | undefined)[] = [];
  private lazy?: Map<number, FieldNode | undefined>;
  /** The furthest end of the first `measured` fields, from `origin`. */
  private end = this.field.window ? 0 : this.lead;
  private measured = 0;
  /** One of its fields is being placed or measured. */
  private isBusy = false;
  private own?: Stream;
  private known?: Map<string, Value>;

  get type(): StructType {
    return this.field.type as StructType;
  }

  override get inner(): Stream {
    const { window } = this.field;
    if (!window) return this.stream;
    if (!this.own) {
      this.own = this.blamed(() => contentOf(this, window));
      this.own.finalCursor = () => this.origin + this.measure();
    }
    return this.own;
  }

  /** Where its first field lies. */
  private get origin(): number {
    return this.field.window ? this.inner.start : this.start;
  }

  /** The bytes that the first `count` fields take. */
  private extentOf(count: number): number {
    for (; this.measured < count; this.measured++) {
      const field = this.type.fields[this.measured];
      const node = field?.isLazy ? undefined : this.child(this.measured);
      if (!node || field?.at) continue;
      this.step(node.start);
      const end = Math.max(this.end, node.start - this.origin + this.whileBusy(() => node.extent));
      this.weigh(node, end);
      this.end = end;
    }
    return this.end;
  }

  protected measure(): number {
    return this.extentOf(this.type.fields.length);
  }

  private whileBusy<T>(work: () => T): T {
    if (this.isBusy)
      throw this.fault('This refers to a later field, whose offset in turn depends on this one.');
    this.isBusy = true;
    try {
      return work();
    } finally {
      this.isBusy = false;
    }
  }

  private lazyChild(index: number): FieldNode | undefined {
    const { inner, type } = this;
    const { cursor } = inner;
    // Such a field keeps what it saw when first used: by a field of this struct, if one uses it, or else after them all.
    const end =
      type.readsPosition && !this.isBusy ? attempt(() => this.origin + this.measure()).value : undefined;
    this.lazy ??= new Map();
    if (this.lazy.has(index)) return this.lazy.get(index);
    const { asker } = this.evaluation;
    if (asker && ++asker.spawned > MAX_SPAWNED)
      throw asker.fault(`This needs more than ${formatCount(MAX_SPAWNED)} instances to work out.`);
    inner.cursor ??= end;
    try {
      const node = this.evaluation.place(
        this,
        index,
        type.fields[index] as StructType['fields'][number],
        Number.NaN,
      );
      this.lazy.set(index, node);
      if (type.readsPosition) attempt(() => node?.type.kind === 'computed' && node.value);
      return node;
    } finally {
      inner.cursor = cursor;
    }
  }

  /** Throws when a field before it has no known size. */
  child(index: number): FieldNode | undefined {
    if (this.failure) throw this.failure;
    if (this.type.fields[index]?.isLazy) return this.lazyChild(index);
    while (this.placed.length <= index) {
      const next = this.placed.length;
      const field = this.type.fields[next];
      if (!field) return undefined;
      const position = this.origin + (field.offset ?? this.extentOf(next));
      this.placed[next] = this.whileBusy(() => this.evaluation.place(this, next, field, position));
    }
    return this.placed[index];
  }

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

  /** In the scope of its own fields. */
  evaluateWithin(expression: Expression): Value {
    return evaluate(expression, (name) => this.member(name));
  }

  private get outer(): StructNode | undefined {
    return (this.parent instanceof StructNode ? this.parent : this.parent?.parent) as StructNode | undefined;
  }

  /** The members that are not fields. */
  private special(name: string): Value | undefined {
    const { type, field, outer } = this;
    const arg = type.parameters?.indexOf(name) ?? -1;
    if (arg >= 0) {
      const given = field.args?.[arg];
      if (!given)
        throw new InputError(
          `${quote(name)} is a parameter, which only a layout that imports this one can give.`,
        );
      return this.evaluate(given);
    }
    if (name === '_io') return this.inner;
    if (name === '_parent') return field.parent ? this.evaluate(field.parent) : (outer ?? ABSENT);
    if (name === '_root') return outer && outer.type.unit === type.unit ? outer.member(name) : this;
    if (name === '_is_le')
      return type.isLittle ? this.evaluateWithin(type.isLittle) : (outer?.member(name) ?? ABSENT);
    if (name === '_sizeof') return BigInt(Math.ceil(fixedExtent(type) ?? this.measure()));
    const [, what, own = ''] = /^_(sizeof|raw)_(.+)/.exec(name) ?? [];
    const named = type.fields.find((each) => each.name === own);
    if (!named) return undefined;
    if (what === 'sizeof') return BigInt(Math.ceil(fieldExtent(named) ?? this.find(own)?.size ?? 0));
    const node = this.find(own);
    return node ? node.read(node.size) : ABSENT;
  }

  member(name: string): Value {
    const { unit, fields, name: own = this.name } = this.type;
    const found = this.find(name)?.value ?? this.known?.get(name);
    if (found !== undefined) return found;
    if (unit !== undefined && fields.some((field) => field.name === name)) return ABSENT;
    const value = unit === undefined ? undefined : this.special(name);
    if (value === undefined)
      throw new InputError(`${unit === undefined ? this.name : own} has no field named ${quote(name)} here.`);
    this.known = (this.known ?? new Map()).set(name, value);
    return value;
  }

  element(): Value {
    throw new InputError(`${this.name} is not an array.`);
  }
}
