// A layout's values as JSON, in the shape that docs/layouts.md fixes. It is made as it is read, never whole.

import { toHex } from '../values/hex';
import { ArrayNode } from './array-node';
import { breachOf } from './checks';
import { FieldError, FieldNode } from './field-node';
import { List } from './functions';
import { LeafNode, leafContent, meaningOf } from './leaf-node';
import { leafText } from './leaves';
import type { Meaning } from './model';
import { isGroup } from './nodes';
import { everyElement, listedElements, presentElements } from './present-elements';
import type { StructNode } from './struct-node';
import { tolerate } from './survey';
import { ABSENT, enumName, Tagged, type Value } from './value';

const HEX_BLOCK = 1 << 16;

export function floatJson(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  const text = Object.is(value, -0) ? '-0' : String(value);
  // With a point, a reader that tells integers from floats keeps this a float, and -0.0 negative.
  return /[.e]/.test(text) ? text : `${text}.0`;
}

type Visit = (node: FieldNode) => void;

function* valueJson(
  value: Value,
  meaning: Meaning | undefined,
  visit: Visit | undefined,
  indent: string,
  writing: Writing,
): Generator<string> {
  if (value instanceof Tagged) return yield* valueJson(value.number, value.meaning, visit, indent, writing);
  if (value instanceof FieldNode && !writing.open.has(value))
    return yield* toJson(value, visit, indent, writing);
  if (value instanceof List) {
    yield '[';
    for (let i = 0; i < value.length; i++) {
      if (i) yield ', ';
      yield* valueJson(value.element(i), undefined, visit, indent, writing);
    }
    return yield ']';
  }
  const text =
    value instanceof Uint8Array
      ? toHex(value).toLowerCase()
      : typeof value === 'string'
        ? value
        : enumName(meaning, value);
  if (text !== undefined) yield JSON.stringify(text);
  else if (typeof value === 'object') yield 'null';
  else if (meaning?.as === 'bool') yield String(Boolean(value));
  else yield typeof value === 'number' ? floatJson(value) : String(value);
}

function* bytesJson(node: LeafNode): Generator<string> {
  const content = leafContent(node);
  yield '"';
  for (let at = 0; at < content.length; at += HEX_BLOCK)
    yield toHex(node.blamed(() => content.read(at, HEX_BLOCK))).toLowerCase();
  yield '"';
}

/** The values in a struct or array, with inline groups opened and padding left out. Faults are thrown. */
export function* membersOf(node: StructNode | ArrayNode, isTable = false): Generator<FieldNode> {
  const count = node instanceof ArrayNode ? node.count : node.type.fields.length;
  if (node instanceof ArrayNode && count > MAX_EMPTY_EXPORT && node.size === 0) {
    throw new FieldError(node, `${count} elements take no bytes.`);
  }
  const listed =
    node instanceof ArrayNode
      ? (isTable ? presentElements : listedElements)(node, count)
      : everyElement(count);
  for (const i of listed.indexes()) {
    const child = node.child(i);
    if (child?.failure && !child.field.isLazy) throw child.failure;
    if (child?.type.kind === 'padding' && !(node instanceof ArrayNode && node.type.element.kind === 'switch'))
      continue;
    if (child?.field.inline && isGroup(child)) yield* membersOf(child);
    else if (child) yield child;
  }
}
const MAX_EMPTY_EXPORT = 1_000_000;

/** Offsets can lead to the same bytes in more ways than could ever be written. */
const [SPARE_INSTANCES, SPARE_FIELDS, FIELDS_PER_BYTE] = [10_000, 20_000, 64];

/** One JSON, as it is being written. */
class Writing {
  /** With `keepsNaNs`, a NaN's text has its sign and payload. */
  constructor(readonly keepsNaNs = false) {}

  /** The nodes that have begun and not ended. A computed field that refers to one of them is null. */
  readonly open = new Set<FieldNode>();
  fields = 0;
  instances = 0;
}

/** Many instances hold for some files only, and Kaitai never reads the others. So one that fails ends nothing. */
function excuseFor(node: FieldNode, writing: Writing): string | undefined {
  const { stream, inflated } = node.evaluation;
  if (node.type.kind === 'struct') writing.instances++;
  if (
    writing.instances > SPARE_INSTANCES + stream.length / 8 ||
    writing.fields > SPARE_FIELDS + FIELDS_PER_BYTE * (stream.length + inflated)
  )
    throw node.fault('The offsets lead to more structs than the data could hold.');
  return tolerate(() => (node.type.kind === 'computed' ? node.value : node.checkFits())).fault?.message;
}

/** `visit` hears of each field as it is reached, which gives progress. */
export function* toJson(
  node: FieldNode,
  visit?: Visit,
  indent = '\n',
  writing = new Writing(),
): Generator<string> {
  visit?.(node);
  writing.fields++;
  const excuse = node.field.isLazy ? excuseFor(node, writing) : undefined;
  if (excuse) return yield `{ "error": ${JSON.stringify(excuse)} }`;
  if (node.field.window) node.checkFits();
  const breach = breachOf(node);
  if (breach) throw node.fault(breach);
  if (node instanceof LeafNode) {
    if (node.type.kind === 'bytes' && !node.type.encoding) yield* bytesJson(node);
    else if (writing.keepsNaNs && node.type.kind === 'number' && Number.isNaN(node.value))
      yield JSON.stringify(leafText(node).text);
    else
      yield* valueJson(
        node.type.kind === 'padding' ? ABSENT : node.value,
        meaningOf(node.type),
        visit,
        indent,
        writing,
      );
  }
  if (!isGroup(node)) return;
  writing.open.add(node);
  // A byte order that no case decides is a fault, even where no field needs it.
  if (!(node instanceof ArrayNode) && node.type.isLittle) node.blamed(() => node.member('_is_le'));
  const isList = node instanceof ArrayNode || node.type.tuple;
  const isFlat = node instanceof ArrayNode && !/struct|array|switch/.test(node.type.element.kind);
  const inner = `${indent}  `;
  let before = isFlat ? '' : inner;
  yield isList ? '[' : '{';
  for (const child of membersOf(node, writing.open.size === 1)) {
    yield isList ? before : `${before}${JSON.stringify(child.name)}: `;
    yield* toJson(child, visit, inner, writing);
    before = isFlat ? ', ' : `,${inner}`;
  }
  writing.open.delete(node);
  yield (before.startsWith(',\n') ? indent : '') + (isList ? ']' : '}');
}

/** On one line, for a cell of a table. */
export const cellJson = (node: FieldNode): string =>
  [...toJson(node, undefined, '\n', new Writing(true))].join('').replace(/\n */g, '');
