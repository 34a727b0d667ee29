// Comparing two documents field by field.
//
// The two trees of fields are walked together, so a field is paired with its namesake wherever that lies. A cursor
// follows in both documents. Whatever it passes that no field has told of is compared as bytes, so nothing is dropped.
import type { Range } from '../../document/piece';
import { ArrayNode } from '../../layout/array-node';
import { FieldError, type FieldNode } from '../../layout/field-node';
import { fixedSize } from '../../layout/fixed-size';
import { LeafNode } from '../../layout/leaf-node';
import { leafText } from '../../layout/leaves';
import { pointsElsewhere } from '../../layout/marks';
import { pathName } from '../../layout/nodes';
import { describeField } from '../../layout/rows';
import { StructNode } from '../../layout/struct-node';
import { tolerate } from '../../layout/survey';
import { type BytePairs, emptyAt, type Finding, HOP, type Offsets } from './byte-pairs';
import { elementOf, type Indices, nextPairs } from './record-pairs';
import { masksOf, SpareBits } from './spare-bits';

/** Offsets can lead to the same bytes in endless ways. Past this many, the bytes are compared without their fields. */
export const MAX_FOLLOWED = 10_000;

const rangeOf = (node: FieldNode): Range => ({ start: node.start, end: node.start + node.size });
const startsOf = (a: FieldNode, b: FieldNode): Offsets => ({ a: a.start, b: b.start });
const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;
const isElsewhere = ({ field }: FieldNode): boolean => Boolean(field.at || field.isLazy);
const hasBytes = (node: FieldNode | undefined): node is FieldNode =>
  node !== undefined && node.type.kind !== 'computed' && !node.stream.packedIn && !Number.isNaN(node.start);

/** Where it is known without a walk. */
const knownSize = (node: FieldNode): number | undefined =>
  node.failure || node.lead || (node.imposedSize ?? 0) % 1
    ? undefined
    : (node.imposedSize ?? fixedSize(node.type));

export class FieldComparer {
  /** The first field that could not be read. */
  fault?: { side: 'a' | 'b'; message: string };
  followed = 0;
  private cursor: Offsets = { a: 0, b: 0 };
  private readonly spare: SpareBits;
  /** The fields that offsets have led to. Their bytes are not told of again. */
  private readonly told: { a: Range; b: Range }[] = [];

  constructor(
    private readonly pairs: BytePairs,
    private readonly a: StructNode,
    private readonly b: StructNode,
  ) {
    this.spare = new SpareBits(pairs);
  }

  /** With `head`, those first bytes of either have no partner. */
  *findings(head: Offsets): Generator<Finding> {
    yield* this.bytesUpTo(head);
    yield* this.tolerantly(this.visit(this.a, this.b));
    yield* this.spare.settle();
    yield* this.bytesUpTo({ a: this.pairs.a.length, b: this.pairs.b.length });
  }

  private *tolerantly(work: Generator<Finding>): Generator<Finding> {
    try {
      yield* work;
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      const side = error.node.evaluation === this.a.evaluation ? 'a' : 'b';
      this.fault ??= { side, message: `${pathName(error.node)}: ${error.message}` };
    }
  }

  private pass({ a, b }: Offsets): void {
    this.cursor = {
      a: Math.max(this.cursor.a, Math.min(a, this.pairs.a.length)),
      b: Math.max(this.cursor.b, Math.min(b, this.pairs.b.length)),
    };
  }

  private *bytesUpTo(end: Offsets, node?: FieldNode): Generator<Finding> {
    const from = this.cursor;
    this.pass(end);
    if (from.a === this.cursor.a && from.b === this.cursor.b) return;
    for (const found of this.pairs.changes(from, this.cursor, node && (pathName(node) || undefined)))
      if (typeof found === 'number' || !this.told.some(({ a, b }) => holds(a, found.a) && holds(b, found.b)))
        yield found;
  }

  private *visit(a: FieldNode, b: FieldNode): Generator<Finding> {
    if (a.failure ?? b.failure) throw a.failure ?? b.failure;
    if (a.type.kind === 'bits' && b.type.kind === 'bits')
      return yield* this.bits(a as LeafNode, b as LeafNode);
    const starts = startsOf(a, b);
    yield* this.spare.settle(a.start);
    yield* this.bytesUpTo(starts);
    const sizeA = knownSize(a);
    const sizeB = knownSize(b);
    if (sizeA === undefined || sizeB === undefined) return yield* this.inside(a, b);
    const ends = { a: Math.min(a.start + sizeA, a.limit), b: Math.min(b.start + sizeB, b.limit) };
    const maySkip = sizeA === sizeB && sizeA <= HOP && a.type === b.type && !pointsElsewhere(a.type);
    if (maySkip && this.pairs.agreeing(starts, sizeA) === sizeA) return this.pass(ends);
    yield* this.tolerantly(this.inside(a, b));
    yield* this.bytesUpTo(ends, a instanceof LeafNode || a.field.window?.process ? a : undefined);
  }

  private *inside(a: FieldNode, b: FieldNode): Generator<Finding> {
    if (a instanceof LeafNode && b instanceof LeafNode) return yield* this.values(a, b);
    if (a.field.window?.process?.kind === 'zlib') return;
    if (a instanceof ArrayNode && b instanceof ArrayNode) return yield* this.elements(a, b);
    if (a instanceof StructNode && b instanceof StructNode && a.type === b.type)
      return yield* this.members(a, b);
    // A switch has made them of different types.
    const textOf = (node: FieldNode): string => `${node.field.label} ${describeField(node).text}`.trim();
    yield { field: pathName(a), a: rangeOf(a), b: rangeOf(b), from: textOf(a), to: textOf(b) };
    this.pass({ a: rangeOf(a).end, b: rangeOf(b).end });
  }

  private *values(a: LeafNode, b: LeafNode): Generator<Finding> {
    const ours = leafText(a);
    const theirs = leafText(b);
    const ends = { a: rangeOf(a).end, b: rangeOf(b).end };
    const isValue = a.type.kind !== 'padding' && ours.text !== theirs.text;
    if (isValue && ((ours.whole && theirs.whole) || a.size !== b.size)) {
      yield { field: pathName(a), a: rangeOf(a), b: rangeOf(b), from: ours.text, to: theirs.text };
      this.pass(ends);
    }
    // Long data, and bytes that the value does not show, such as those after a text's end.
    yield* this.bytesUpTo(ends, a);
  }

  private *bits(a: LeafNode, b: LeafNode): Generator<Finding> {
    if (a.type.kind !== 'bits' || b.type.kind !== 'bits') return;
    const from = leafText(a).text;
    const to = leafText(b).text;
    const ours = masksOf(a.type);
    const theirs = masksOf(b.type);
    const starts = { a: a.start + ours.skip, b: b.start + theirs.skip };
    const ends = { a: starts.a + ours.masks.length, b: starts.b + theirs.masks.length };
    yield* this.spare.settle(a.start);
    yield* this.bytesUpTo(starts);
    this.spare.claim(starts, ours.masks);
    this.pass(ends);
    if (from === to && a.value === b.value) return;
    const places = { a: { start: starts.a, end: ends.a }, b: { start: starts.b, end: ends.b } };
    if (from !== to) yield { field: pathName(a), ...places, from, to };
    else yield* this.pairs.changes(starts, ends, pathName(a));
  }

  private *alone(node: FieldNode, side: 'a' | 'b'): Generator<Finding> {
    node.checkFits();
    const range = rangeOf(node);
    if (range.start === range.end) return;
    // This throws in a gap, whose countless records would each be a difference.
    node.read(1);
    const { text } = describeField(node);
    const field = pathName(node);
    if (!isElsewhere(node)) yield* this.bytesUpTo({ ...this.cursor, [side]: range.start });
    yield side === 'a'
      ? { field, a: range, b: emptyAt(this.cursor.b), from: text }
      : { field, a: emptyAt(this.cursor.a), b: range, to: text };
    if (!isElsewhere(node)) this.pass({ ...this.cursor, [side]: range.end });
  }

  private *pair(a: FieldNode | undefined, b: FieldNode | undefined): Generator<Finding> {
    if (hasBytes(a) && hasBytes(b)) yield* isElsewhere(a) ? this.follow(a, b) : this.visit(a, b);
    else if (hasBytes(a)) yield* this.alone(a, 'a');
    else if (hasBytes(b)) yield* this.alone(b, 'b');
  }

  private *follow(a: FieldNode, b: FieldNode): Generator<Finding> {
    // Many instances hold for some files only.
    if (a.failure || b.failure || ++this.followed > MAX_FOLLOWED) return;
    const { cursor } = this;
    this.cursor = startsOf(a, b);
    yield* this.tolerantly(this.visit(a, b));
    this.told.push({ a: { start: a.start, end: this.cursor.a }, b: { start: b.start, end: this.cursor.b } });
    this.cursor = cursor;
  }

  private *members(a: StructNode, b: StructNode): Generator<Finding> {
    for (const [i, { isLazy }] of a.type.fields.entries()) {
      const work = this.pair(a.child(i), b.child(i));
      yield* isLazy ? this.tolerantly(work) : work;
    }
  }

  /** How many elements from these on lie in equal bytes, or somewhat fewer. */
  private equalElements(a: ArrayNode, x: FieldNode, b: ArrayNode, y: FieldNode): number {
    if (a.type !== b.type || pointsElsewhere(a.type) || isElsewhere(x) || x.lead || y.lead) return 0;
    const same = this.pairs.agreeing(startsOf(x, y), Math.min(HOP, x.limit - x.start, y.limit - y.start));
    tolerate(() => a.walkTo(x.start + same));
    tolerate(() => b.walkTo(y.start + same));
    const count = Math.min(
      a.indexNear(x.start + same) - x.index,
      a.reached - 1 - x.index,
      b.reached - 1 - y.index,
    );
    if (count <= 0) return 0;
    const length = a.child(x.index + count).start - x.start;
    return length <= same && b.child(y.index + count).start - y.start === length ? count : 0;
  }

  /** Goes as far as the last of the pairs, and tells of the records between them as one side's alone. */
  private *records(a: ArrayNode, b: ArrayNode, next: Indices): Generator<Finding> {
    for (const pair of nextPairs(this.pairs, a, b, next)) {
      while (next.a < pair.a) yield* this.alone(a.child(next.a++), 'a');
      while (next.b < pair.b) yield* this.alone(b.child(next.b++), 'b');
      yield* this.pair(a.child(next.a++), b.child(next.b++));
    }
  }

  private *elements(a: ArrayNode, b: ArrayNode): Generator<Finding> {
    if (a.stride === 0) return;
    const next = { a: 0, b: 0 };
    for (;;) {
      const x = elementOf(a, next.a);
      const y = elementOf(b, next.b);
      if (!x && !y) return;
      yield this.cursor.a;
      const equal = x && y ? this.equalElements(a, x, b, y) : 0;
      if (x && y && !equal && this.pairs.isAligned && x.type.kind === 'struct' && !isElsewhere(x)) {
        yield* this.records(a, b, next);
        continue;
      }
      next.a += equal || 1;
      next.b += equal || 1;
      if (x && y && equal) {
        yield* this.bytesUpTo(startsOf(x, y));
        this.pass(startsOf(a.child(next.a), b.child(next.b)));
      } else {
        yield* this.pair(x, y);
      }
    }
  }
}
