// An immutable AVL tree of pieces. `concat` and `slice` cost O(log pieces), and every edit is made of them.
import { type Node, nextId, type Piece, piece, type Range, type Tree } from './piece';

export const lengthOf = (tree: Tree): number => tree?.length ?? 0;

export function branch(left: Node, right: Node): Node {
  return {
    kind: 'branch',
    id: nextId(),
    length: left.length + right.length,
    missing: left.missing + right.missing,
    height: Math.max(left.height, right.height) + 1,
    left,
    right,
  };
}

/** Joins two trees whose heights differ by two at most. */
function balanced(left: Node, right: Node): Node {
  if (left.height > right.height + 1 && left.kind === 'branch') {
    const inner = left.right;
    return inner.height > left.left.height && inner.kind === 'branch'
      ? branch(branch(left.left, inner.left), branch(inner.right, right))
      : branch(left.left, branch(inner, right));
  }
  if (right.height > left.height + 1 && right.kind === 'branch') {
    const inner = right.left;
    return inner.height > right.right.height && inner.kind === 'branch'
      ? branch(branch(left, inner.left), branch(inner.right, right.right))
      : branch(branch(left, inner), right.right);
  }
  return branch(left, right);
}

function join(left: Node, right: Node): Node {
  if (left.height > right.height + 1 && left.kind === 'branch')
    return balanced(left.left, join(left.right, right));
  if (right.height > left.height + 1 && right.kind === 'branch')
    return balanced(join(left, right.left), right.right);
  return branch(left, right);
}

export function concat(left: Tree, right: Tree): Tree {
  return left && right ? join(left, right) : (left ?? right);
}

export function concatAll(trees: readonly Tree[], from = 0, to = trees.length): Tree {
  if (to - from <= 1) return trees[from] ?? null;
  const middle = Math.floor((from + to) / 2);
  return concat(concatAll(trees, from, middle), concatAll(trees, middle, to));
}

/** The part of `tree` in [start, end). Either may lie outside it. */
export function slice(tree: Tree, start: number, end: number): Tree {
  if (!tree || start >= end || end <= 0 || start >= tree.length) return null;
  if (start <= 0 && end >= tree.length) return tree;
  if (tree.kind === 'piece') {
    const from = Math.max(start, 0);
    return piece(tree.source, tree.start + from, Math.min(end, tree.length) - from);
  }
  const middle = tree.left.length;
  return concat(slice(tree.left, start, end), slice(tree.right, start - middle, end - middle));
}

/** Replaces [start, end) with `inserted`. It copies one path through the tree, which keeps history small. */
export function splice(tree: Tree, start: number, end: number, inserted: Tree): Tree {
  if (tree?.kind === 'branch') {
    const middle = tree.left.length;
    if (end <= middle) return concat(splice(tree.left, start, end, inserted), tree.right);
    if (start >= middle) return concat(tree.left, splice(tree.right, start - middle, end - middle, inserted));
  }
  return concat(concat(slice(tree, 0, start), inserted), slice(tree, end, lengthOf(tree)));
}

/** The part of one piece that lies in a range: `length` bytes of `source` from `start`, at offset `at`. */
export interface Span extends Pick<Piece, 'source' | 'start' | 'length'> {
  readonly at: number;
}

/** The pieces in [start, end), in order. Subtrees that fail `enter` are passed over. */
export function* spans(
  tree: Tree,
  start = 0,
  end = lengthOf(tree),
  enter?: (node: Node) => boolean,
): Generator<Span> {
  const stack: [Node, number][] = tree && start < end ? [[tree, 0]] : [];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, offset] = top;
    if (offset >= end || offset + node.length <= start || (enter && !enter(node))) continue;
    if (node.kind === 'branch') {
      stack.push([node.right, offset + node.left.length], [node.left, offset]);
    } else {
      const at = Math.max(offset, start);
      yield {
        source: node.source,
        start: node.start + at - offset,
        length: Math.min(offset + node.length, end) - at,
        at,
      };
    }
  }
}

/** The gaps in [start, end), with neighbours merged. */
export function gapsOf(tree: Tree, start = 0, end = lengthOf(tree)): Range[] {
  const gaps: { start: number; end: number }[] = [];
  for (const { at, length } of spans(tree, start, end, (node) => node.missing > 0)) {
    const last = gaps.at(-1);
    if (last?.end === at) last.end += length;
    else gaps.push({ start: at, end: at + length });
  }
  return gaps;
}

/** The runs of data between the gaps in [start, end). */
export function segmentsOf(tree: Tree, start = 0, end = lengthOf(tree)): Range[] {
  const stop = Math.min(end, lengthOf(tree));
  const segments: Range[] = [];
  let at = start;
  for (const gap of [...gapsOf(tree, start, stop), { start: stop, end: stop }]) {
    if (gap.start > at) segments.push({ start: at, end: gap.start });
    at = gap.end;
  }
  return segments;
}

/** Replaces each run of data with what `change` makes of it, and leaves the gaps where they are. */
export function mapSegments(tree: Tree, change: (segment: Tree, at: number) => Tree): Tree {
  const parts: Tree[] = [];
  let at = 0;
  for (const { start, end } of segmentsOf(tree)) {
    parts.push(slice(tree, at, start), change(slice(tree, start, end), start));
    at = end;
  }
  return concat(concatAll(parts), slice(tree, at, lengthOf(tree)));
}

/** The bytes that exist, with the gaps between them left out. */
export const dataOf = (tree: Tree): Tree =>
  tree?.missing ? concatAll(segmentsOf(tree).map(({ start, end }) => slice(tree, start, end))) : tree;
