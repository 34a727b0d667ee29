// An array as a table: a row for each element, and a column for each value in it.
import { ArrayNode } from './array-node';
import type { FieldNode } from './field-node';
import { fieldExtent, fixedCount, fixedSize } from './fixed-size';
import type { DataType } from './model';
import { StructNode } from './struct-node';
import type { Path } from './survey';

export interface Column {
  name: string;
  label: string;
  type: DataType;
  /** From the element down. Branches that use one name share a column, and a record has one of them at most. */
  paths: Path[];
  /** From the start of the element, where that is the same in all. */
  offset?: number;
  isChecksum?: boolean;
}

/** Past these, an array or struct is one cell, as JSON. */
const MAX_COLUMNS = 1000;
const MAX_SPREAD = 64;
/** Only structs with no fields, nested in each other, reach this. */
const MAX_VISITS = 100_000;

const known = new WeakMap<DataType, Column[]>();

export function columnsOf(element: DataType): Column[] {
  const columns = new Map<string, Column>();
  const around = new Set<DataType>();
  let visits = 0;

  function visit(
    type: DataType,
    name: string,
    label: string,
    path: Path,
    offset?: number,
    isInline = false,
  ): void {
    if (++visits > MAX_VISITS) return;
    const count =
      type.kind === 'array' && type.repeat.by === 'count' ? fixedCount(type.repeat.count) : undefined;
    const hasRoom = columns.size + (count ?? 0) < MAX_COLUMNS;
    if (type.kind === 'struct' && !around.has(type) && (hasRoom || isInline)) {
      around.add(type);
      let end: number | undefined = 0;
      for (const [i, field] of type.fields.entries()) {
        if (field.isHidden && field.isLazy) continue;
        const isApart = field.at || field.isLazy;
        const own: number | undefined = isApart
          ? undefined
          : (field.offset ?? (end && !field.isPacked ? Math.ceil(end) : end));
        const size = field.when ? undefined : fieldExtent(field);
        if (!isApart)
          end =
            own === undefined || size === undefined || end === undefined
              ? undefined
              : Math.max(end, own + size);
        const full = field.inline
          ? name
          : name && !field.name.startsWith('[')
            ? `${name}.${field.name}`
            : name + field.name;
        const isPlaced =
          offset !== undefined &&
          own !== undefined &&
          own % 1 === 0 &&
          !field.when &&
          !field.size &&
          !field.window;
        visit(field.type, full, field.label, [...path, i], isPlaced ? offset + own : undefined, field.inline);
        const column = field.checksum && columns.get(full);
        if (column) column.isChecksum = true;
      }
      around.delete(type);
    } else if (type.kind === 'array' && count && hasRoom && (isInline || count <= MAX_SPREAD)) {
      const stride = type.each?.window ? undefined : fixedSize(type.element);
      for (let i = 0; i < count; i++) {
        visit(
          type.element,
          `${name}[${i + (type.firstIndex ?? 0)}]`,
          type.label,
          [...path, i],
          offset === undefined || stride === undefined ? undefined : offset + i * stride,
        );
      }
    } else if (type.kind !== 'padding') {
      const full = name + (isInline && type.kind === 'array' ? `[${type.firstIndex ?? 0}…]` : '') || 'value';
      const twin = columns.get(full);
      columns.set(full, {
        name: full,
        label,
        type,
        paths: [...(twin?.paths ?? []), path],
        offset: twin ? undefined : offset,
      });
    }
  }

  if (!known.has(element)) {
    visit(element, '', '', [], 0);
    known.set(element, [...columns.values()]);
  }
  return known.get(element) ?? [];
}

/** Nothing where the record lacks the field. */
export function cellOf(record: FieldNode, { paths }: Column): FieldNode | undefined {
  for (const path of paths) {
    let node: FieldNode | undefined = record;
    for (const index of path) {
      if (node instanceof ArrayNode) node.walk(() => (node as ArrayNode).reached > index);
      node = node instanceof StructNode || node instanceof ArrayNode ? node.child(index) : undefined;
    }
    if (node) return node;
  }
  return undefined;
}

/** Finds a column of text or raw bytes in its record's bytes, where that needs no evaluator. */
export function plainBytesOf({
  type,
  offset,
}: Column): ((bytes: Uint8Array, at: number) => Uint8Array) | undefined {
  const size = fixedSize(type);
  if (offset === undefined || size === undefined || type.kind !== 'bytes') return undefined;
  const { prefix, process, pad, terminator } = type;
  if (
    prefix ||
    process ||
    pad !== undefined ||
    terminator?.isIncluded ||
    (terminator?.bytes.length ?? 1) !== 1
  )
    return undefined;
  return (bytes, at) => {
    const own = bytes.subarray(at + offset, at + offset + size);
    const end = terminator ? own.indexOf(terminator.bytes[0] ?? 0) : -1;
    return end < 0 ? own : own.subarray(0, end);
  };
}

/** The distance between records, where a column's `offset` finds its value among the array's own bytes. */
export function plainStride({ stride, lead, type: { each, element } }: ArrayNode): number | undefined {
  const { process, terminator, pad } = each?.window ?? {};
  const overflows = (fixedSize(element) ?? 0) > (stride ?? 0);
  return Number.isInteger(stride) && !lead && !process && !terminator && pad === undefined && !overflows
    ? stride
    : undefined;
}
