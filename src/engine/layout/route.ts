// Finding a field again by its names, which still mean the same field after the source or the data has changed.
import { ArrayNode } from './array-node';
import { FieldError, type FieldNode } from './field-node';
import { StructNode } from './struct-node';

/** From the root down: the name of a field, or the index of an element or a field. So a path is a route too. */
export type Route = readonly (string | number)[];

/** Unlike `tolerate`, this lets a pause through, so that a field that is not reached yet is not taken for missing. */
function unlessFaulty<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FieldError) return undefined;
    throw error;
  }
}

/** The first of that name, also within anonymous members and branches. It places no field that comes later. */
function fieldNamed(struct: StructNode, name: string): FieldNode | undefined {
  for (const [index, field] of struct.type.fields.entries()) {
    if (field.name !== name && !field.inline) continue;
    const child = struct.child(index);
    const found = field.inline ? child instanceof StructNode && fieldNamed(child, name) : child;
    if (found) return found;
  }
  return undefined;
}

function childAt(parent: FieldNode, step: Route[number]): FieldNode | undefined {
  if (parent instanceof StructNode)
    return typeof step === 'string' ? fieldNamed(parent, step) : parent.child(step);
  if (!(parent instanceof ArrayNode) || typeof step === 'string') return undefined;
  unlessFaulty(() => parent.walk(() => parent.reached > step));
  return step < parent.reached ? parent.child(step) : undefined;
}

/** Gives nothing where there is no such field, and throws `Paused` where that is not known yet. */
export function follow(root: StructNode, route: Route): FieldNode | undefined {
  return unlessFaulty(() =>
    route.reduce<FieldNode | undefined>((node, step) => node && childAt(node, step), root),
  );
}

/** It uses an index only for a field that has no name, or that shares its name with one before it. */
export function routeOf(node: FieldNode): Route {
  const { parent, index } = node;
  if (!parent) return [];
  let owner = parent;
  while (owner.field.inline && owner.parent instanceof StructNode) owner = owner.parent;
  const name = parent instanceof StructNode ? parent.type.fields[index]?.name : undefined;
  const isNamed = name && owner instanceof StructNode && fieldNamed(owner, name) === node;
  return isNamed ? [...routeOf(owner), name] : [...routeOf(parent), index];
}
