// Values to bytes. The evaluator runs over the bytes as they are made, so counts and branches follow the values.

import { InputError, quote } from '../values/input-error';
import { formatSize, plural } from '../values/quantity';
import { ArrayNode } from './array-node';
import { expectedText } from './checks';
import { evaluate } from './expression';
import type { FieldNode } from './field-node';
import { fixedSize } from './fixed-size';
import { type InputValue, parseInputValues } from './input-values';
import { refuseKaitaiOnly } from './kaitai-only';
import { LeafNode } from './leaf-node';
import { plainBytes } from './leaves';
import type { DataType, Layout } from './model';
import { overlay, pathName } from './nodes';
import { textFor } from './number-literals';
import { complexParts } from './python/complex';
import { encodeString } from './strings';
import { StructNode } from './struct-node';
import { isTrue } from './value';

const MAX_PACKED = 1 << 20;

/** The values that are left for a struct or array. */
class Supply {
  private readonly items: InputValue[];
  readonly isNamed: boolean;

  constructor(
    items: readonly InputValue[],
    /** Where to point when one is missing. */
    readonly end: number,
  ) {
    this.items = items.toReversed();
    this.isNamed = items.some(({ name }) => name !== undefined);
  }

  get left(): number {
    return this.items.length;
  }

  peek(name?: string): InputValue | undefined {
    return this.isNamed ? this.items.findLast((input) => input.name === name) : this.items.at(-1);
  }

  take(name?: string): InputValue | undefined {
    const input = this.peek(name);
    if (input) this.items.splice(this.items.lastIndexOf(input), 1);
    return input;
  }

  /** Refuses values that no field took. */
  finish(owner: string): void {
    const extra = this.items.at(-1);
    const cause = extra?.name
      ? `has no field ${quote(extra.name)} here`
      : `is full, and ${plural(this.left, 'value')} ${this.left === 1 ? 'is' : 'are'} left over`;
    if (extra) throw new InputError(`${owner} ${cause}.`, extra.at, extra.length);
  }
}

class Packer {
  readonly bytes = new Uint8Array(MAX_PACKED);
  size = 0;

  grow(end: number): void {
    if (end > MAX_PACKED) throw new InputError(`Packing makes at most ${formatSize(MAX_PACKED)}.`);
    this.size = Math.max(this.size, end);
  }

  private leaf(node: LeafNode, supply: Supply): void {
    const { type } = node;
    if (type.kind === 'padding' || type.kind === 'computed') {
      if (supply.isNamed && type.kind === 'computed') supply.take(node.name);
      return;
    }
    const input = supply.take(node.name);
    const text = input ? textFor(type, input) : supply.isNamed ? expectedText(node) : undefined;
    try {
      if (text === undefined)
        throw new InputError(input ? 'This takes one value, not a list.' : 'A value is missing.');
      const isOpen =
        type.kind === 'bytes' &&
        type.size?.kind === 'name' &&
        type.size.name === '_left' &&
        node.limit === MAX_PACKED;
      const own = isOpen
        ? encodeString({ ...type, terminator: undefined }, undefined, text)
        : plainBytes(node, text);
      this.grow(node.start + own.length);
      this.bytes.set(own, node.start);
      node.imposedSize ??= own.length;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${pathName(node)}: ${error.message}`, input?.at ?? supply.end, input?.length);
    }
  }

  private struct(node: StructNode, supply: Supply): void {
    for (let i = 0; i < node.type.fields.length; i++) {
      const child = node.child(i);
      // A union takes its first member, or those that are named.
      if (
        child &&
        (!node.type.union || (supply.isNamed ? supply.peek(child.name) || child.field.inline : i === 0))
      )
        this.field(child, supply);
    }
  }

  /** As Python takes it: `1+2j`, `(1+2j)`, `complex(1, 2)` or a real number. Also both parts in brackets. */
  private complex(node: StructNode, supply: Supply): void {
    if (supply.peek(node.name)?.text === 'complex') supply.take(node.name);
    const input = supply.take(node.name);
    if (!input) throw new InputError(`${pathName(node)}: A value is missing.`, supply.end);
    const items = input.items ?? [input];
    const [only] = items;
    const isWord = items.length === 1 && only?.text !== undefined && (only === input || !only.name);
    const parts = new Supply(isWord ? complexParts(only) : items, input.at);
    this.struct(node, parts);
    parts.finish(pathName(node));
  }

  private array(node: ArrayNode, supply: Supply): void {
    const { repeat } = node.type;
    const count = repeat.by === 'count' ? node.declaredCount : undefined;
    let offset = 0;
    for (let i = 0; count === undefined ? supply.left || repeat.by === 'condition' : i < count; i++) {
      const element = node.create(i, offset);
      const before = supply.left;
      this.field(element, supply);
      offset += element.size;
      if (i > MAX_PACKED || (count === undefined && supply.left === before))
        throw new InputError(`${pathName(node)}: its elements take no values.`);
      if (
        repeat.by === 'condition' &&
        isTrue(evaluate(repeat.until, (name) => (name === '_' ? element.value : element.lookup(name))))
      )
        break;
    }
    node.imposedSize ??= offset;
  }

  field(node: FieldNode, supply: Supply): void {
    if (node.failure) throw new InputError(`${pathName(node)}: ${node.failure.message}`);
    this.grow(node.start + (fixedSize(node.type) ?? 0));
    if (node instanceof LeafNode) {
      this.leaf(node, supply);
    } else if (node instanceof StructNode && node.type.isComplex) {
      this.complex(node, supply);
    } else {
      // Without brackets of its own, a struct or array goes on in its parent's values.
      const input = node.field.inline ? undefined : supply.peek(node.name);
      if (supply.isNamed && node.parent && !node.field.inline && !input?.items)
        throw new InputError(`${pathName(node)} needs its values in brackets.`, input?.at ?? supply.end);
      const own = input?.items && supply.take(node.name) ? new Supply(input.items, input.at) : supply;
      if (node instanceof ArrayNode) this.array(node, own);
      else if (node instanceof StructNode) this.struct(node, own);
      if (own !== supply) own.finish(pathName(node) || 'The layout');
    }
    this.grow(node.start + node.size);
  }
}

function fieldNamesIn(root: DataType): Set<string> {
  const names = new Set<string>();
  const types = new Set([root]);
  for (const type of types) {
    if (type.kind === 'array') types.add(type.element);
    for (const field of type.kind === 'struct' ? type.fields : []) {
      names.add(field.name);
      types.add(field.type);
    }
  }
  return names;
}

/** With `repeats`, values for several records make several. */
export function pack(layout: Layout, text: string, repeats = false): Uint8Array {
  refuseKaitaiOnly(layout.root, 'Packing');
  const packer = new Packer();
  const reader = {
    length: MAX_PACKED,
    read: (start: number, length: number) => packer.bytes.slice(start, start + length),
  };
  const inputs = parseInputValues(text, fieldNamesIn(layout.root));
  const [only] = inputs;
  const isOneItem = inputs.length === 1 && only?.name === undefined;
  const isList = repeats && isOneItem && only?.items?.every((item) => item.items && !item.name);
  const root = overlay(layout, reader, { repeats });
  // Names with no brackets around them are those of one record.
  const records = repeats && only?.name !== undefined ? [{ at: 0, length: 1, items: inputs }] : inputs;
  const supply = new Supply((isList && only?.items) || records, text.trimEnd().length);
  if (repeats) packer.field(root.child(0) as FieldNode, supply);
  else
    packer.field(
      root,
      isOneItem ? supply : new Supply([{ at: supply.end, length: 1, items: inputs }], supply.end),
    );
  if (repeats || isOneItem) supply.finish('The layout');
  return packer.bytes.slice(0, packer.size);
}
