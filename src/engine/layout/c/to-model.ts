// C's types as the model's, with every offset and all padding made explicit.

import type { EncodingName } from '../../values/encodings';
import type { Order } from '../../values/order';
import { valueType } from '../../values/types';
import { constant, type DataType, type Field, type LeafType, type Meaning, type StructType } from '../model';
import { whole } from '../value';
import { roomOf } from './arrange';
import { refuseFieldAttributes, withFieldAttributes } from './field-attributes';
import { storedType } from './integers';
import type { Target } from './targets';
import { faultAt } from './tokens';
import { type CArray, type CType, type Definition, hasRoom, type Member, type Scalar } from './types';

const padding = (size: number, note?: string, offset?: number): Field => ({
  name: 'padding',
  label: '',
  type: { kind: 'padding', size },
  note,
  offset,
});
const meaningOf = (type: Scalar, { attributes: { scale } }: Member): Meaning | undefined =>
  scale ? { as: 'scaled', ...scale } : type.meaning;

function numberOf(type: Scalar, order: Order, member: Member): LeafType {
  const { size, orders } = valueType(type.value);
  if (orders.length && !orders.includes(order))
    throw faultAt(member.token, `${order} needs whole 16-bit words, and this has ${size} bytes.`);
  return {
    kind: 'number',
    type: type.value,
    order: orders.length ? order : 'big',
    meaning: meaningOf(type, member),
    ...(type.size > size && { spare: type.size - size }),
  };
}

function textOf({ length }: CArray, unit: number, order: Order, { attributes, token }: Member): LeafType {
  const wide = `UTF-${8 * unit}${order === 'big' ? 'BE' : 'LE'}` as EncodingName;
  const encoding = attributes.encoding ?? (unit > 1 ? wide : 'char');
  const step = Number(/^UTF-(16|32)/.exec(encoding)?.[1] ?? 8) / 8;
  const text = { kind: 'bytes', encoding, terminator: { bytes: Array(step).fill(0) } } as const;
  if (length.by === 'condition')
    throw faultAt(token, 'Text cannot end by a condition. Use uint8_t for such an array.');
  if (length.by === 'prefix')
    return {
      kind: 'bytes',
      encoding,
      prefix: { size: length.type.size, order: length.type.order ?? order, unit },
    };
  if (length.by !== 'count')
    return length.by === 'end' ? { ...text, size: { kind: 'name', name: '_left' } } : text;
  const { count } = length;
  if (count.kind === 'constant') return { ...text, size: constant(whole(count.value) * BigInt(unit)) };
  return {
    ...text,
    size: unit > 1 ? { kind: 'binary', operator: '*', left: count, right: constant(BigInt(unit)) } : count,
  };
}

export class Modeller {
  private readonly made = new Map<Definition, Map<string, StructType>>();
  /** The named structs that have no padding because their size varies. */
  readonly unpadded = new Set<string>();

  constructor(
    private readonly names: Map<Definition, string>,
    private readonly target: Target,
  ) {}

  private roomOf(member: Member): number {
    return roomOf(member, this.target.bits !== 'microsoft');
  }

  private typeOf(type: CType, inherited: Order, own: Order, member: Member): DataType {
    if (type.kind === 'opaque') throw type.fault();
    const order = member.attributes.order ?? type.order;
    if (type.kind === 'scalar') return numberOf(type, order ?? own, member);
    if (type.kind === 'struct') return this.structOf(type.definition, order ?? inherited);
    const { element } = type;
    const { countedBy, encoding } = member.attributes;
    const length =
      countedBy && type === member.type ? ({ by: 'count', count: countedBy } as const) : type.length;
    if (element.kind === 'scalar' && (element.isCharacter || encoding))
      return textOf({ ...type, length }, element.size, order ?? element.order ?? own, member);
    const repeat = length.by === 'count' || length.by === 'condition' ? length : ({ by: 'end' } as const);
    return {
      kind: 'array',
      element: this.typeOf(element, order ?? inherited, order ?? own, member),
      label: element.label,
      repeat,
    };
  }

  private fieldOf(member: Member, inherited: Order, own: Order, isLast: boolean): Field {
    const { name, type, width, bitOffset = 0, when, at, expected, computed, attributes } = member;
    if (computed) return { name, label: 'computed', type: { kind: 'computed', value: computed } };
    if (member.isPadding && type.kind === 'array' && type.length.by === 'count')
      return type.isVariable ? { ...padding(0), size: type.length.count } : padding(type.size);
    const field = { name, label: type.label, when, at, expected, size: attributes.size };
    if (width !== undefined && type.kind === 'scalar') {
      const order = own === 'big' || own === 'BADC' ? 'big' : 'little';
      const size = Math.ceil(((bitOffset % 8) + width) / 8);
      const shift = order === 'big' ? 8 * size - (bitOffset % 8) - width : bitOffset % 8;
      return {
        ...field,
        label: `${type.label} : ${width}`,
        type: {
          kind: 'bits',
          size,
          order,
          shift,
          width,
          signed: storedType(type).isSigned,
          meaning: meaningOf(type, member),
        },
      };
    }
    // A base class that gives up the padding at its end is shown without that.
    if (member.isBase && type.kind === 'struct' && this.roomOf(member) < type.definition.size) {
      const definition = { ...type.definition, size: this.roomOf(member) };
      return { ...field, inline: !name, type: this.structOf(definition, type.order ?? inherited) };
    }
    // A flexible struct that has members after it holds no elements.
    if (type.kind === 'struct' && type.definition.isFlexible && !type.definition.isVariable && !isLast && !at)
      field.size ??= constant(BigInt(type.definition.size));
    return { ...field, inline: !name, type: this.typeOf(type, inherited, own, member) };
  }

  /** Each run of bit fields is a struct of its own, since what comes before it has no fixed size. */
  private variableFields({ members, isUnion }: Definition, make: (member: Member) => Field): Field[] {
    const fields: Field[] = [];
    let run: Field[] | undefined;
    for (const member of members) {
      const { width, bitOffset = 0, name } = member;
      if (width === undefined) {
        if (hasRoom(member)) run = undefined;
        fields.push({ ...make(member), offset: isUnion ? 0 : undefined });
        continue;
      }
      if (!run || isUnion) {
        run = [];
        fields.push({
          name: '',
          label: '',
          inline: true,
          offset: isUnion ? 0 : undefined,
          type: { kind: 'struct', fields: run },
        });
      }
      const offset = Math.floor(bitOffset / 8);
      const covered = Math.ceil(bitOffset / 8);
      const rest = Math.ceil((bitOffset + width) / 8) - covered;
      if (name) run.push({ ...make(member), offset });
      else if (rest) run.push(padding(rest, undefined, covered));
    }
    return fields;
  }

  private fixedFields(definition: Definition, make: (member: Member) => Field): Field[] {
    const fields: Field[] = [];
    let end = 0;
    const padTo = (offset: number, note: string): void => {
      if (offset > end) fields.push(padding(offset - end, note, end));
    };
    for (const member of definition.members) {
      const { width, bitOffset = 0, name, type } = member;
      if (width !== undefined && !name) continue;
      const offset = Math.floor(bitOffset / 8);
      if (hasRoom(member)) {
        padTo(offset, `before ${name || type.label}`);
        end = Math.max(
          end,
          width === undefined ? offset + this.roomOf(member) : Math.ceil((bitOffset + width) / 8),
        );
      }
      fields.push({ ...make(member), offset });
    }
    if (!definition.isFlexible) padTo(definition.size, `rounds the size up to ${definition.size}`);
    return fields;
  }

  structOf(definition: Definition, outer: Order): StructType {
    if (definition.fault) throw definition.fault;
    const { attributes, members, isUnion, isVariable } = definition;
    refuseFieldAttributes(attributes);
    const inherited = attributes.order ?? outer;
    const byOrder = this.made.get(definition) ?? new Map<string, StructType>();
    this.made.set(definition, byOrder);
    const known = byOrder.get(inherited);
    if (known) return known;

    const name = this.names.get(definition);
    const struct: StructType = { kind: 'struct', name, fields: [], union: isUnion };
    // Kept before its fields are made, since one of them may hold it.
    byOrder.set(inherited, struct);
    const last = members.findLast(hasRoom);
    const make = (member: Member): Field =>
      withFieldAttributes(
        this.fieldOf(member, inherited, attributes.ownOrder ?? inherited, member === last || isUnion),
        member,
      );
    struct.fields = isVariable ? this.variableFields(definition, make) : this.fixedFields(definition, make);
    if (isVariable && name && !attributes.packed && definition.pack !== 1) this.unpadded.add(name);
    return struct;
  }
}
