// An array's elements are found by arithmetic where their size is fixed, and otherwise by one walk.

import { attempt, InputError } from '../values/input-error';
import { plural } from '../values/quantity';
import { FieldError, type FieldNode, GroupNode } from './field-node';
import { strideOf } from './fixed-size';
import { sequenceMember } from './functions';
import type { ArrayType, Expression, Field } from './model';
import { type Skipper, skipperFor } from './skipping';
import { isTrue, toCount, type Value } from './value';

/** An array of variable-size elements remembers where every so-manieth starts: half a byte per element. */
const MARK_EVERY = 16;
const CACHED_ELEMENTS = 512;
/** Where each element depends on the one before, making one again would mean making them all. */
const CACHED_CHAIN = 65_536;
const MAX_KEPT_INFLATED = 128 << 20;
/** Skipping reads this much at once. It pays from a few elements on. */
const [SKIP_WINDOW, SKIP_AFTER] = [1 << 16, 4];

export class ArrayNode extends GroupNode {
  private readonly elements = new Map<number, FieldNode>();
  private readonly elementField: Field = {
    ...this.type.each,
    name: '',
    type: this.type.element,
    label: this.type.label,
  };
  readonly stride = this.lead && this.type.element.kind !== 'run' ? undefined : strideOf(this.type);
  private declared?: number;
  /** The walk through elements that cannot be counted by arithmetic: how many it has passed, and where it is. */
  private walked = 0;
  private walkedSize = this.lead;
  private walkEnded = false;
  private walking?: FieldNode;
  /** An element that asks about its own array, while that is being walked, sees this many elements. */
  private countSoFar?: number;
  private isSelfAware = false;
  private inflatedBefore = this.evaluation.inflated;
  private skipper?: Skipper | null;
  private readonly marks: number[] = [];
  /** In a chain, the index of the element at each offset. */
  private links?: Map<number, number>;
  /** The element that was measured last, which saves going back to a mark when reading in order. */
  private recent = { index: 0, offset: this.lead };

  get type(): ArrayType {
    return this.field.type as ArrayType;
  }

  /** The number of elements, where it is known without looking at them. */
  get declaredCount(): number | undefined {
    if (this.failure) throw this.failure;
    const { repeat } = this.type;
    if (repeat.by === 'count')
      this.declared ??= this.blamed(() => toCount(this.evaluate(repeat.count), 'count'));
    if (repeat.by === 'end' && this.stride)
      this.declared ??= (repeat.isExact ? Math.ceil : Math.floor)(this.room / this.stride);
    return this.declared;
  }

  private get room(): number {
    return Math.max(0, this.limit - this.start - this.lead);
  }

  private get isRegular(): boolean {
    return this.stride !== undefined && this.declaredCount !== undefined;
  }

  /** The elements that can be shown now: those found so far, and the one that a walk is stuck in. */
  get reached(): number {
    if (!this.isRegular) return this.walked + (this.walking ? 1 : 0);
    // Of the elements past the end of the data, the first is enough to show.
    const present = this.stride ? Math.floor(this.room / this.stride) + 1 : Number.POSITIVE_INFINITY;
    return Math.min(this.declaredCount ?? 0, present);
  }

  isStuckIn(index: number): boolean {
    return this.walking?.index === index;
  }

  /** Elements of varying size that fill the data go on where it does. `offset` is from the array's start. */
  private pastGap(offset: number): number {
    const { gaps } = this.stream.reader;
    const at = this.start + offset;
    if (!gaps || this.type.repeat.by !== 'end' || at >= this.limit) return offset;
    // Asking as far as the limit would list every later gap.
    for (let reach = 1; ; reach *= 16) {
      const end = Math.min(at + reach, this.limit);
      const [gap] = gaps(at, end);
      if (!gap) return offset;
      if (gap.end < end || end === this.limit) return gap.end - this.start;
    }
  }

  /** Passes the elements that a window of bytes tells the sizes of. Says whether there were any. */
  private skip(most: number): boolean {
    if (this.skipper === undefined)
      this.skipper =
        attempt(() => skipperFor(this.elementField, () => isTrue(this.lookup('_is_le')))).value ?? null;
    const { skipper, marks, walked: before, walkedSize: origin } = this;
    if (!skipper || origin % 1) return false;
    const room = this.limit - this.start - origin;
    const bytes = this.stream.reader.read(this.start + origin, Math.max(0, Math.min(room, SKIP_WINDOW)));
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [walked, at] = [before, 0];
    for (; walked < most && at < bytes.length; walked++) {
      const size = skipper(view, at);
      if (!(size > 0 && at + size <= room)) break;
      if (walked === marks.length * MARK_EVERY) marks.push(origin + at);
      at += size;
    }
    [this.walked, this.walkedSize] = [walked, origin + at];
    // Each was little work, but together they are worth a look at the clock.
    if (walked > before) this.hurry();
    return walked > before;
  }

  private refuseLoop(node: FieldNode, chain: Expression): void {
    const offset = node.blamed(() => toCount(node.evaluate(chain, true), 'offset'));
    this.links ??= new Map();
    const first = this.links.get(offset) ?? node.index;
    this.links.set(offset, first);
    if (first === node.index) return;
    const target = first === node.index - 1 ? 'itself' : `${this.name}[${first}]`;
    const place = `0x${offset.toString(16).toUpperCase()}`;
    node.failure = node.fault(
      `The offsets loop: ${this.name}[${node.index - 1}] leads back to ${target}, at offset ${place}.`,
    );
    throw node.failure;
  }

  private pass(): void {
    const { repeat } = this.type;
    if (this.walked === this.marks.length * MARK_EVERY) this.marks.push(this.walkedSize);
    this.walking ??= this.create(this.walked, this.walkedSize);
    const node = this.walking;
    const { size } = node;
    if (size > 0 && node.start + size > this.limit)
      throw node.fault(`Needs ${plural(size, 'byte')}, and the data ends first.`);
    const end = Math.max(this.walkedSize, node.start - this.start + node.extent);
    this.countSoFar = this.walked + 1;
    if (repeat.by === 'condition' && repeat.chain) this.refuseLoop(node, repeat.chain);
    const isLast = repeat.by === 'condition' && node.blamed(() => isTrue(node.evaluate(repeat.until, true)));
    this.weigh(node, end);
    if (this.isSelfAware) this.keep(node);
    [this.walking, this.walkEnded, this.walkedSize] = [undefined, isLast, end];
    this.walked++;
  }

  /** Walks until `enough` holds or the array ends. */
  walk(enough?: () => boolean): void {
    this.isSelfAware ||= this.countSoFar !== undefined;
    if (this.countSoFar !== undefined || this.isRegular) return;
    const {
      declaredCount = Number.POSITIVE_INFINITY,
      type: { repeat },
    } = this;
    // A walk is long by right, and pauses. Each element answers for its own work.
    const { asker } = this.evaluation;
    this.evaluation.asker = undefined;
    try {
      while (!this.walkEnded && !enough?.()) {
        this.walkedSize = this.pastGap(this.walkedSize);
        const start = this.start + this.walkedSize;
        this.walkEnded = this.walked === declaredCount || (repeat.by === 'end' && start >= this.limit);
        if (this.walkEnded) break;
        this.step(start);
        this.countSoFar = this.walked;
        const maySkip = repeat.by !== 'condition' && this.walked >= SKIP_AFTER && !this.walking;
        if (!maySkip || !this.skip(declaredCount)) this.pass();
      }
    } finally {
      this.countSoFar = undefined;
      this.evaluation.asker = asker;
    }
  }

  /** Walks as far as the offset, and no further. */
  walkTo(offset: number): void {
    this.walk(() => this.start + this.walkedSize >= offset);
  }

  get count(): number {
    this.walk();
    return this.countSoFar ?? this.declaredCount ?? this.walked;
  }

  /** The elements that the data holds whole: a walk that meets a fault or the data's end stops before it. */
  get wholeCount(): number {
    try {
      this.walk();
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
    }
    if (!this.isRegular) return this.walked;
    return Math.min(this.count, Math.floor(this.room / (this.stride || Number.MIN_VALUE)));
  }

  protected measure(): number {
    const { count } = this;
    if (this.countSoFar !== undefined)
      throw this.fault('This refers to a later field, whose offset in turn depends on this one.');
    return this.isRegular ? this.lead + count * (this.stride ?? 0) : this.walkedSize;
  }

  create(index: number, offset: number): FieldNode {
    return this.evaluation.place(this, index, this.elementField, this.start + offset) as FieldNode;
  }

  private offsetOf(index: number): number {
    if (this.stride !== undefined) return this.lead + index * this.stride;
    const mark = Math.floor(index / MARK_EVERY);
    const isNear = this.recent.index <= index && this.recent.index > mark * MARK_EVERY;
    let { index: at, offset } = isNear
      ? this.recent
      : { index: mark * MARK_EVERY, offset: this.marks[mark] ?? 0 };
    for (; at < index; at++) {
      // It is kept, so that a measurement that pauses goes on from there.
      const node = this.elements.get(at) ?? this.recreate(at, offset);
      offset = this.pastGap(Math.max(offset, node.start - this.start + node.extent));
    }
    this.recent = { index, offset };
    return offset;
  }

  /** `index` is below `reached`. The elements before it may have to be measured again, which can pause. */
  child(index: number): FieldNode {
    if (this.walking?.index === index) return this.walking;
    return this.elements.get(index) ?? this.recreate(index, this.offsetOf(index));
  }

  private recreate(index: number, offset: number): FieldNode {
    const node = this.keep(this.create(index, offset));
    const { repeat, element } = this.type;
    // Its instances keep the position that they saw first, which was for the condition.
    if (repeat.by === 'condition' && element.kind === 'struct' && element.readsPosition)
      attempt(() => node.evaluate(repeat.until, true));
    return node;
  }

  private keep(node: FieldNode): FieldNode {
    // What an element inflates stays with it.
    const { inflated } = this.evaluation;
    if (
      this.elements.size >= (this.isSelfAware ? CACHED_CHAIN : CACHED_ELEMENTS) ||
      inflated - this.inflatedBefore > MAX_KEPT_INFLATED
    ) {
      this.elements.clear();
      this.inflatedBefore = inflated;
    }
    this.elements.set(node.index, node);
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

  /** Elements have no names. */
  find(): undefined {
    return undefined;
  }

  element(index: number): Value {
    this.walk(() => this.walked > index);
    if (index >= (this.isRegular ? this.count : (this.countSoFar ?? this.walked)))
      throw new InputError(`${this.name} has no element ${index}.`);
    return this.child(index).value;
  }

  member(name: string): Value {
    return sequenceMember(
      name,
      () => this.count,
      (index) => this.element(index),
    );
  }
}
