// Finds every checksum field of a layout on its data, and visits nothing that cannot hold one.
import { InputError } from '../values/input-error';
import { ArrayNode } from './array-node';
import { FieldError, type FieldNode } from './field-node';
import type { DataType, Field } from './model';
import { presentElements } from './present-elements';
import { StructNode } from './struct-node';
import { tolerate, withProgress } from './survey';

/** Offsets can lead to the same bytes in more ways than could ever be visited. */
const SPARE_VISITS = 20_000;
const VISITS_PER_BYTE = 64;

type Progress = (fraction: number) => void;
type Part = Pick<Field, 'type' | 'checksum'>;

function partsOf(type: DataType): Part[] {
  if (type.kind === 'struct') return type.fields;
  if (type.kind === 'array') return [{ ...type.each, type: type.element }];
  return type.kind === 'switch' ? [...type.cases.values(), ...(type.otherwise ? [type.otherwise] : [])] : [];
}

const known = new WeakMap<DataType, boolean>();

export function hasChecksums(type: DataType): boolean {
  if (!known.has(type)) {
    const reached = new Set([type]);
    for (const each of reached) for (const part of partsOf(each)) reached.add(part.type);
    known.set(
      type,
      [...reached].some((each) => partsOf(each).some(({ checksum }) => checksum)),
    );
  }
  return known.get(type) === true;
}

function* childrenOf(node: FieldNode, progress: Progress): Generator<FieldNode> {
  if (node instanceof StructNode) {
    for (const [index, { checksum, type }] of node.type.fields.entries()) {
      const child = (checksum || hasChecksums(type)) && node.child(index);
      if (child) yield child;
    }
  } else if (node instanceof ArrayNode) {
    // A walk tells how far it is, but that is no share of the summing which follows it.
    const { fault } = tolerate(() =>
      withProgress(
        node,
        () => node.walk(),
        () => progress(0),
      ),
    );
    for (const index of presentElements(node, node.reached).indexes()) yield node.child(index);
    if (fault) throw fault;
  }
}

/** The fields in the layout's order. A fault stands for those that could not be reached. */
export function checksumFields(root: FieldNode, progress: Progress): Generator<FieldNode | FieldError> {
  let visits = 0;
  function* visit(node: FieldNode): Generator<FieldNode | FieldError> {
    const { stream, inflated } = root.evaluation;
    if (++visits > SPARE_VISITS + VISITS_PER_BYTE * (stream.length + inflated))
      throw new InputError('The offsets lead to more structs than the data could hold.');
    if (node.failure) yield node.failure;
    else if (node.field.checksum) yield node;
    else if (hasChecksums(node.type)) {
      try {
        for (const child of childrenOf(node, progress)) yield* visit(child);
      } catch (error) {
        if (!(error instanceof FieldError)) throw error;
        yield error;
      }
    }
  }
  return visit(root);
}
