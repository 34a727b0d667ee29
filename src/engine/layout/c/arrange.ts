// Gives each member its offset, and the struct its size and alignment, as the target's compiler does.
import type { Target } from './targets';
import { type CType, type Definition, hasRoom, type Member, sizesOf } from './types';

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

const definitionIn = (type: CType): Definition | undefined =>
  type.kind === 'array' ? definitionIn(type.element) : type.kind === 'struct' ? type.definition : undefined;

/** The bytes that a member keeps others out of. A base class gives up its last padding, or all of it if it is empty. */
export function roomOf({ type, isBase }: Member, reusesPadding: boolean): number {
  const { size } = sizesOf(type);
  if (!isBase || type.kind !== 'struct') return size;
  const { dataSize = size, isNotPlain } = type.definition;
  return dataSize === 0 || (isNotPlain && reusesPadding) ? dataSize : size;
}

/** The empty structs that start where a value of this type does. Two of one type may not share an address. */
function emptyStructsAtStart(type: CType): Definition[] {
  const definition = definitionIn(type);
  if (!definition?.isCpp) return [];
  const inner = definition.members.filter(({ bitOffset }) => bitOffset === 0);
  return [
    ...(definition.dataSize === 0 ? [definition] : []),
    ...inner.flatMap((member) => emptyStructsAtStart(member.type)),
  ];
}

/** GCC and clang. Offsets are in bits. */
function arrangeGnu(definition: Definition, members: Member[], target: Target): void {
  const { isUnion, pack = Number.POSITIVE_INFINITY } = definition;
  let [end, align] = [0, 1];
  const emptyBases =
    members[0]?.isBase && roomOf(members[0], true) === 0 ? emptyStructsAtStart(members[0].type) : [];
  for (const member of members) {
    const { width, attributes, name } = member;
    const type = sizesOf(member.type);
    // `packed` on a struct reaches neither its bases, nor a member that is more than a C struct and not packed itself.
    const inner = definitionIn(member.type);
    const resists = member.isBase || (inner?.isNotPlain && !inner.attributes.packed);
    const isPacked = attributes.packed || (definition.attributes.packed && !resists);
    const asked = attributes.align ?? 0;
    let offset = isUnion ? 0 : end;
    let own = Math.min(pack, Math.max(isPacked ? 1 : type.align, asked));
    if (width === undefined) {
      const collides =
        offset === 0 &&
        member !== members[0] &&
        emptyStructsAtStart(member.type).some((each) => emptyBases.includes(each));
      offset = roundUp(offset + Number(collides), 8 * own);
    } else if (width === 0) {
      // No packing touches it.
      own = Math.max(type.align, asked);
      offset = roundUp(offset, 8 * own);
    } else {
      const isLoose = !isPacked && !definition.pack && target.bits !== 'tight';
      if (asked) offset = roundUp(offset, 8 * Math.min(asked, pack));
      if (isLoose && (offset % (8 * type.align)) + width > 8 * type.size)
        offset = roundUp(offset, 8 * type.align);
      if (definition.pack) own = Math.min(pack, Math.max(type.align, asked));
    }
    if (width === undefined || name || target.bits === 'aapcs') align = Math.max(align, own);
    member.bitOffset = offset;
    end = Math.max(end, offset + (width ?? 8 * roomOf(member, true)));
  }
  definition.align = Math.max(align, definition.attributes.align ?? 1);
  definition.dataSize = Math.ceil(end / 8);
  definition.size = roundUp(definition.dataSize, definition.align);
}

/** Microsoft's compiler. Packing lowers what is natural, and never what was asked for. */
function arrangeMicrosoft(definition: Definition, members: Member[], target: Target): void {
  const { isUnion, attributes: whole } = definition;
  const pack = whole.packed
    ? 1
    : definition.pack && definition.pack <= target.pointer
      ? definition.pack
      : Number.POSITIVE_INFINITY;
  let [size, align, required] = [0, 1, whole.align ?? 1];
  /** The unit that the last bit field lies in. */
  let unit: { size: number; left: number } | undefined;
  for (const member of members) {
    const { width, attributes } = member;
    const type = sizesOf(member.type);
    const asked = Math.max(attributes.align ?? 1, type.required ?? 1);
    const capped = attributes.packed
      ? 1
      : Math.min(pack, width === undefined ? type.align : Math.max(type.align, asked));
    const own = Math.max(capped, asked);
    if (width === undefined) required = Math.max(required, asked);
    if (width && unit && !isUnion && unit.size === type.size && width <= unit.left) {
      member.bitOffset = 8 * size - unit.left;
      unit.left -= width;
      continue;
    }
    const offset = isUnion ? 0 : width === 0 && !unit ? size : roundUp(size, own);
    member.bitOffset = 8 * offset;
    if (width === 0 && !unit) continue;
    size = Math.max(size, offset + (width === 0 && !isUnion ? 0 : roomOf(member, false)));
    if (width === undefined || !isUnion) align = Math.max(align, own);
    unit = width ? { size: type.size, left: 8 * type.size - width } : undefined;
  }
  definition.align = Math.max(align, required);
  definition.dataSize = size;
  definition.size = roundUp(size, definition.align);
  definition.required = whole.align ? definition.align : required;
}

/** With no padding. Only bit fields get an offset: from the first of their run. */
function arrangeVariable(definition: Definition, members: Member[]): void {
  let bit = 0;
  for (const member of members) {
    if (member.width === undefined || definition.isUnion) bit = 0;
    if (member.width === undefined) continue;
    member.bitOffset = member.width ? bit : roundUp(bit, 8);
    bit = member.bitOffset + member.width;
  }
  definition.align = 1;
}

export function arrange(definition: Definition, target: Target): void {
  const members = definition.members.filter(hasRoom);
  definition.isVariable ||= members.some(
    ({ type, when, attributes }) => when || attributes.size || sizesOf(type).isVariable,
  );
  if (definition.isVariable) arrangeVariable(definition, members);
  else (target.bits === 'microsoft' ? arrangeMicrosoft : arrangeGnu)(definition, members, target);
  definition.isNotPlain ||= members.some(({ type }) => definitionIn(type)?.isNotPlain);
  if (definition.isCpp && !definition.isVariable && members.every(({ isBase }) => isBase))
    definition.size ||= definition.align;
}
