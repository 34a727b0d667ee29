// Looks through the fields for the first that is wrong, which may lie in a group that nobody has opened.

import { ArrayNode } from './array-node';
import { mismatchOf } from './checks';
import { quickState } from './checksum-field';
import { FieldError, type FieldNode, Paused } from './field-node';
import { LeafNode } from './leaf-node';
import { StructNode } from './struct-node';
import { tolerate } from './survey';

export const MAX_INSPECTED = 50_000;
const SLICE_MS = 10;
/** Below the count of fields with no bytes at which a walk gives up, since a chain's elements take none. */
const CHAIN_LOOK_AHEAD = 9000;

export interface Inspection {
  fields: number;
  fault?: FieldError;
  /** Some checksum takes too long to be checked here. */
  hasUnchecked?: boolean;
  /** Absent while there is more to do. */
  end?: 'whole' | 'partial';
}

/** A node, and how many of its children have been visited. */
type Frame = [node: FieldNode, visited: number];

const states = new WeakMap<StructNode, Inspection & { stack: Frame[] }>();

/** Throws what is wrong with a node itself. */
function check(node: FieldNode, inspection: Inspection): void {
  if (node.failure) throw node.failure;
  if (node.field.window || node.type.kind === 'bytes') node.checkFits();
  if (node instanceof LeafNode && (node.type.kind !== 'bytes' || node.type.process)) void node.value;
  if (node instanceof StructNode && node.type.isLittle) node.blamed(() => node.member('_is_le'));
  const mismatch = mismatchOf(node);
  if (mismatch) throw node.fault(mismatch);
  const checksum = quickState(node);
  if (checksum?.is === 'wrong') throw node.fault(checksum.text);
  if (checksum && checksum.is !== 'right') inspection.hasUnchecked = true;
}

/** The next child, `null` for a field that does not exist, and nothing after the last. */
function childAt(node: FieldNode, index: number): FieldNode | null | undefined {
  if (node instanceof StructNode)
    return index < node.type.fields.length ? (node.child(index) ?? null) : undefined;
  if (!(node instanceof ArrayNode)) return undefined;
  const { repeat } = node.type;
  // A loop in a chain is looked for first, since it may close after more fields than are inspected.
  const lookAhead = repeat.by === 'condition' && repeat.chain ? CHAIN_LOOK_AHEAD : 0;
  node.walk(() => node.reached > Math.max(index, lookAhead));
  // Plain numbers can be wrong only by not being there.
  const isPlain = node.type.element.kind === 'number' && !node.type.each?.checks;
  if (isPlain && repeat.by !== 'condition')
    return index === 0 && node.reached ? node.child(node.reached - 1) : undefined;
  return index < node.reached ? node.child(index) : undefined;
}

/** Goes on from where the last call stopped. */
export function inspect(root: StructNode): Inspection {
  const state = states.get(root) ?? { fields: 0, stack: [[root, 0] as Frame] };
  states.set(root, state);
  const deadline = Math.max(root.evaluation.deadline, performance.now() + SLICE_MS);
  try {
    while (!state.end && performance.now() < deadline) {
      const top = state.stack.at(-1);
      if (!top || state.fields >= MAX_INSPECTED) {
        state.end = top ? 'partial' : 'whole';
        break;
      }
      const child = childAt(...top);
      if (child) check(child, state);
      top[1]++;
      if (child === undefined) state.stack.pop();
      if (child) state.stack.push([child, 0]);
      if (child) state.fields++;
    }
  } catch (error) {
    if (error instanceof FieldError) Object.assign(state, { fault: error, end: 'partial' });
    else if (!(error instanceof Paused)) throw error;
  }
  return state;
}

const MAX_SOUGHT = 2000;

/** The first field that `wanted` accepts, among those near the start. Faults are passed over. */
export function seek(root: StructNode, wanted: (node: FieldNode) => boolean): FieldNode | undefined {
  const stack: Frame[] = [[root, 0]];
  for (let visits = 0, top = stack.at(-1); top && visits < MAX_SOUGHT; visits++, top = stack.at(-1)) {
    const [node, index] = top;
    const child = tolerate(() => childAt(node, index)).value;
    top[1]++;
    if (child && wanted(child)) return child;
    if (child === undefined) stack.pop();
    else if (child) stack.push([child, 0]);
  }
  return undefined;
}
