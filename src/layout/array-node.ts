// An array's elements are found by arithmetic where their size is fixed, and otherwise by one walk.
import { InputError, quote } from '../values/input-error';
import { plural } from '../values/quantity';
import { type Compound, evaluate, isTrue, type Lookup, toCount, type Value } from './expression';
import { fixedSize } from './fixed-size';
import type { ArrayType, Field } from './model';
import { place } from './nodes';
import { FieldError, type FieldNode, Paused, Placed } from './placed';

/** An array of variable-size elements remembers where every so-manieth starts: half a byte per element. */
const MARK_EVERY = 16;
const CACHED_ELEMENTS = 512;
/** Elements of no size make no progress, so this many more of them than bytes end a walk. */
const MAX_EMPTY = 10_000;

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

  /** The elements that the data holds whole: a walk that meets a fault or the data's end stops before it. */
  get wholeCount(): number {
    try {
      this.walk();
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
    }
    if (!this.isRegular) return this.walked;
    return Math.min(
      this.count,
      Math.floor(Math.max(0, this.limit - this.start) / (this.stride || Number.MIN_VALUE)),
    );
  }

  protected measure(): number {
    const { count } = this;
    return this.isRegular ? count * (this.stride ?? 0) : this.walkedSize;
  }

  create(index: number, offset: number): FieldNode {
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
