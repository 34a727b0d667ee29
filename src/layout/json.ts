// A layout's values as JSON, in the shape that docs/layouts.md fixes. It is made as it is read, never whole.
import { toHex } from '../values/hex';
import { InputError } from '../values/input-error';
import { ArrayNode } from './array-node';
import { enumName, meaningOf } from './leaves';
import { LeafNode, type StructNode } from './nodes';
import { FieldError, type FieldNode } from './placed';
import { usedBytes } from './strings';

const HEX_BLOCK = 1 << 16;

export function floatJson(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  const text = Object.is(value, -0) ? '-0' : String(value);
  // With a point, a reader that tells integers from floats keeps this a float, and -0.0 negative.
  return /[.e]/.test(text) ? text : `${text}.0`;
}

function* leafJson(node: LeafNode): Generator<string> {
  if (node.type.kind === 'bytes' && !node.type.encoding) {
    const { skip, length } = usedBytes(node);
    yield '"';
    for (let at = 0; at < length; at += HEX_BLOCK)
      yield toHex(node.read(Math.min(HEX_BLOCK, length - at), skip + at)).toLowerCase();
    yield '"';
    return;
  }
  const { value } = node;
  const meaning = meaningOf(node.type);
  const text = typeof value === 'string' ? value : enumName(meaning, value);
  if (typeof value === 'object')
    node.blamed(() => {
      throw new InputError('A computed field must be a number or text.');
    });
  if (text !== undefined) yield JSON.stringify(text);
  else if (meaning?.as === 'bool') yield String(Boolean(value));
  else yield typeof value === 'number' ? floatJson(value) : String(value);
}

/** The values in a struct or array, with inline groups opened and padding left out. Faults are thrown. */
export function* membersOf(node: StructNode | ArrayNode): Generator<FieldNode> {
  const count = node instanceof ArrayNode ? node.count : node.type.fields.length;
  if (node instanceof ArrayNode && node.size === 0 && count > MAX_EMPTY_EXPORT) {
    throw new FieldError(node, `${count} elements take no bytes.`);
  }
  for (let i = 0; i < count; i++) {
    const child = node.child(i);
    if (child?.failure) throw child.failure;
    if (child instanceof LeafNode && child.type.kind === 'padding') continue;
    if (child?.field.inline && !(child instanceof LeafNode)) yield* membersOf(child);
    else if (child) yield child;
  }
}
const MAX_EMPTY_EXPORT = 1_000_000;

/** `visit` hears of each field as it is reached, which gives progress. */
export function* toJson(
  node: FieldNode,
  visit?: (node: FieldNode) => void,
  indent = '\n',
): Generator<string> {
  visit?.(node);
  if (node instanceof LeafNode) {
    yield* leafJson(node);
    return;
  }
  const isList = node instanceof ArrayNode || node.type.tuple;
  const isFlat =
    node instanceof ArrayNode && node.type.element.kind !== 'struct' && node.type.element.kind !== 'array';
  const inner = `${indent}  `;
  let before = isFlat ? '' : inner;
  yield isList ? '[' : '{';
  for (const child of membersOf(node)) {
    yield isList ? before : `${before}${JSON.stringify(child.name)}: `;
    yield* toJson(child, visit, inner);
    before = isFlat ? ', ' : `,${inner}`;
  }
  yield (before.startsWith(',\n') ? indent : '') + (isList ? ']' : '}');
}
