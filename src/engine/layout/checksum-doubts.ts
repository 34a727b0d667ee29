// Signs that wrong checksums are the layout's fault. Mending them would then write over other data.
import type { Range } from '../document/piece';
import { attempt } from '../values/input-error';
import { formatCount, plural } from '../values/quantity';
import { ArrayNode } from './array-node';
import type { FieldNode } from './field-node';
import { pointsElsewhere } from './marks';
import type { DataType, Field } from './model';
import { StructNode } from './struct-node';

/** One checksum of 8 bits in 256 is right by chance. */
const CHANCE = 1 / 64;
const PACK = 'If the data has none, mark the struct __attribute__((packed)).';

/** Padding that the source asks for has no note. */
const isImplicit = ({ type, note }: Field): boolean => type.kind === 'padding' && note !== undefined;

const known = new WeakMap<DataType, boolean>();

function isPadded(type: DataType): boolean {
  if (type.kind === 'array') return isPadded(type.element);
  if (type.kind !== 'struct') return false;
  if (!known.has(type)) {
    known.set(type, false);
    known.set(
      type,
      type.fields.some((field) => !field.at && (isImplicit(field) || isPadded(field.type))),
    );
  }
  return known.get(type) === true;
}

/** Elements are alike, so the first two that a range meets stand for the others. */
function partsIn(node: FieldNode, range: Range): FieldNode[] {
  if (node instanceof StructNode)
    return node.type.fields.flatMap((field, i) => (field.at ? [] : (node.child(i) ?? [])));
  if (!(node instanceof ArrayNode)) return [];
  const parts: FieldNode[] = [];
  const first = node.indexNear(Math.max(node.start, range.start));
  for (let index = first; index < node.reached && parts.length < 2; index++) {
    const element = node.child(index);
    if (element.start + element.size > range.start) parts.push(element);
  }
  return parts;
}

function paddingIn(node: FieldNode, range: Range): FieldNode | undefined {
  if (node.start >= range.end) return undefined;
  if (isImplicit(node.field)) return node.start + node.size > range.start ? node : undefined;
  if (!isPadded(node.type)) return undefined;
  for (const part of partsIn(node, range)) {
    const found = paddingIn(part, range);
    if (found) return found;
  }
  return undefined;
}

/** Of a checksum whose ranges hold padding that alignment adds. */
export function remarkOnPadding(node: FieldNode, ranges: Range[]): string | undefined {
  for (let outer = node.parent; outer; outer = outer.parent) {
    const around = outer;
    for (const range of ranges) {
      const { value: padding } = attempt(() => paddingIn(around, range));
      if (padding)
        return `The range of ${node.name} holds ${plural(padding.size, 'byte')} of padding (${padding.field.note}). ${PACK}`;
    }
  }
  return undefined;
}

/** Hears of each checksum in turn. */
export class Doubts {
  /** About the first wrong checksum whose range holds padding. */
  padding?: string;
  private checked = 0;
  private wrong = 0;
  private furthest = 0;
  private isFirstRight = false;
  private inPaddedElement = false;
  private readonly seen = new Set<Field>();

  add(node: FieldNode, ranges: Range[], isWrong: boolean): void {
    if (++this.checked === 1) this.isFirstRight = !isWrong;
    for (const { end } of ranges) this.furthest = Math.max(this.furthest, end);
    if (!isWrong) return;
    this.wrong++;
    if (this.seen.has(node.field)) return;
    this.seen.add(node.field);
    this.padding ??= remarkOnPadding(node, ranges);
    for (let outer = node.parent; outer; outer = outer.parent)
      if (outer instanceof ArrayNode && isPadded(outer.type)) this.inPaddedElement = true;
  }

  private leftOver(root: FieldNode): string | undefined {
    if (pointsElsewhere(root.type)) return undefined;
    const { value: size } = attempt(() => root.size);
    if (size === undefined)
      return 'The data does not end where the layout does. Check the sizes of its fields.';
    const end = Math.max(root.start + size, this.furthest);
    if (end >= root.limit) return undefined;
    const gaps = root.stream.reader.gaps?.(end, root.limit) ?? [];
    const left = gaps.reduce((rest, gap) => rest - (gap.end - gap.start), root.limit - end);
    return left > 0
      ? `It leaves ${plural(left, 'byte')} over. Check its start, and the sizes of its fields.`
      : undefined;
  }

  /** Why the layout may not fit, once all have been heard of. */
  misfit(root: FieldNode): string | undefined {
    const { checked, wrong } = this;
    if (wrong < 2) return undefined;
    const areAllWrong = checked - wrong <= checked * CHANCE;
    // Padding at a record's end spares the first record, and each later one that happens to fall into step.
    const isOutOfStep =
      this.inPaddedElement && (areAllWrong || (!this.padding && this.isFirstRight && 2 * wrong > checked));
    const cause =
      (areAllWrong && this.padding) ||
      (isOutOfStep && `Padding makes each record longer than its fields. ${PACK}`) ||
      (areAllWrong && this.leftOver(root));
    if (!cause) return undefined;
    const share = wrong === checked ? 'All' : `${formatCount(wrong)} of`;
    return `${share} ${plural(checked, 'checksum')} are wrong, so the layout may not fit the data. ${cause}`;
  }
}
