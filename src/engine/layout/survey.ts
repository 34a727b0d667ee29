// Looking at nodes for display: a fault or an unfinished walk limits what is seen, and stops nothing.
import type { ArrayNode } from './array-node';
import { FieldError, type FieldNode, Paused } from './field-node';
import type { StructNode } from './struct-node';

/** The result of `work`, or the fault that it met. Neither, when it paused. */
export function tolerate<T>(work: () => T): { value?: T; fault?: FieldError } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof FieldError) return { fault: error };
    if (error instanceof Paused) return {};
    throw error;
  }
}

/** The fields that exist and can be placed now. */
export function fieldsOf(node: StructNode): FieldNode[] {
  const fields: FieldNode[] = [];
  let isStuck = false;
  for (const [i, { isLazy }] of node.type.fields.entries()) {
    if (isStuck && !isLazy) continue;
    const { value } = tolerate(() => [node.child(i)]);
    if (!value) isStuck = true;
    else if (value[0]) fields.push(value[0]);
  }
  return fields;
}

/** How many elements can be shown now, after walking on for as long as time allows. */
export function elementCount(node: ArrayNode): number {
  tolerate(() => node.walk());
  return tolerate(() => node.reached).value ?? 0;
}

/** One of the elements that are counted. It is missing while there is no time to find it again. */
export const elementAt = (node: ArrayNode, index: number): FieldNode | undefined =>
  tolerate(() => node.child(index)).value;

/** Child indexes from the root down. */
export type Path = readonly number[];

export const pathOf = (node: FieldNode): number[] =>
  node.parent ? [...pathOf(node.parent), node.index] : [];

const PROGRESS_MS = 100;

/** Runs `work`, which may walk far, and tells `progress` how much of the node's data lies behind it. */
export function withProgress<T>(
  { evaluation, start, limit }: FieldNode,
  work: () => T,
  progress: (fraction: number) => void,
): T {
  for (;;) {
    evaluation.deadline = performance.now() + PROGRESS_MS;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Paused)) throw error;
      progress(((evaluation.pausedAt ?? start) - start) / (limit - start));
    } finally {
      evaluation.deadline = Number.POSITIVE_INFINITY;
    }
  }
}
