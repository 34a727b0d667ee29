// Whether a layout needs more bytes than the selection that it was put on.
import { ArrayNode } from './array-node';
import { FieldError, type FieldNode } from './field-node';
import { fixedSize } from './fixed-size';
import { StructNode } from './struct-node';

/** Past this many, a struct is measured as a whole. */
const MAX_STRUCTS = 1000;

/** An array that runs to the end may stop anywhere after its first element, so only that one is looked at. */
type Verdict = 'fits' | 'runs to the end' | 'overruns';

/** `root` lies on the selection alone. This may throw `Paused`. */
export function overruns(root: StructNode): boolean {
  let structs = 0;

  function judgeFields(struct: StructNode): Verdict {
    for (const [index, { at, isLazy }] of struct.type.fields.entries()) {
      const child = isLazy && !at ? undefined : struct.child(index);
      const verdict = child && (at ? judgeInstance(child) : judge(child));
      if (verdict && verdict !== 'fits') return verdict;
    }
    return 'fits';
  }

  /** Many instances hold for some files only, so a fault in one says nothing. Its place does. */
  function judgeInstance({ stream, start, limit, type }: FieldNode): Verdict {
    const isCut = stream === root.stream && limit === root.limit && start + (fixedSize(type) ?? 0) > limit;
    return isCut ? 'overruns' : 'fits';
  }

  function judge(node: FieldNode): Verdict {
    if (node.failure) return 'overruns';
    const isOpen = node.imposedSize === undefined && (node === root || fixedSize(node.type) === undefined);
    if (isOpen && node instanceof StructNode && ++structs <= MAX_STRUCTS) return judgeFields(node);
    if (isOpen && node instanceof ArrayNode && node.type.repeat.by === 'end') {
      const isCut = node.start < node.limit && judge(node.create(0, node.lead)) === 'overruns';
      return isCut ? 'overruns' : 'runs to the end';
    }
    return node.start + node.size > node.limit ? 'overruns' : 'fits';
  }

  try {
    return judge(root) === 'overruns';
  } catch (error) {
    if (error instanceof FieldError) return true;
    throw error;
  }
}
