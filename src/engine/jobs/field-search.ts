// Searching every field of a layout by name or value. It goes in slices, each of which says where the next starts.
import type { Tree } from '../document/piece';
import { ArrayNode } from '../layout/array-node';
import { plainStride } from '../layout/columns';
import { FieldError, type FieldNode, Paused } from '../layout/field-node';
import { LeafNode } from '../layout/leaf-node';
import { isGroup, pathName } from '../layout/nodes';
import { listedElements } from '../layout/present-elements';
import { FieldMatcher } from '../layout/query/field-matcher';
import { follow, type Route } from '../layout/route';
import { describeField } from '../layout/rows';
import type { StructNode } from '../layout/struct-node';
import { type Path, pathOf } from '../layout/survey';
import { InputError } from '../values/input-error';
import { type Placement, rootOf, withRoot } from './layout-queries';

export interface FieldHit {
  path: Path;
  /** "header.items[3].size". */
  name: string;
  start: number;
  size?: number;
  /** As the tree shows it. */
  text: string;
}

/** Where a search has got to. */
export interface SearchPlace {
  /** From the searched field down: the child that is visited next, or is being visited. */
  next: Path;
  visits: number;
  /** The first field that could not be read. */
  fault?: string;
}

export interface SearchSlice {
  hits: FieldHit[];
  place: SearchPlace;
  fraction: number;
  isDone: boolean;
}

export interface FieldSearch {
  placement: Placement;
  text: string;
  /** Only what is within this field is searched. */
  within?: Route;
}

export const SEARCH_START: SearchPlace = { next: [0], visits: 0 };

const SLICE_MS = 15;
const MAX_SLICE_HITS = 500;
const SIEVED_BYTES = 1 << 14;
/** Offsets can lead to the same bytes in more ways than could ever be searched. */
const SPARE_VISITS = 1_000_000;
const VISITS_PER_BYTE = 64;

interface Frame {
  node: StructNode | ArrayNode;
  index: number;
}

/** How many elements from `index` on are sure to hold no match, as far as one read tells. */
function unmatchedFrom(array: ArrayNode, index: number, matcher: FieldMatcher): number {
  const stride = plainStride(array);
  const sieve = stride && stride <= SIEVED_BYTES ? matcher.sieveFor(array.type.element) : undefined;
  if (!stride || !sieve) return 0;
  const start = array.start + index * stride;
  const size = Math.min(SIEVED_BYTES, (array.reached - index) * stride, array.limit - start);
  const bytes = array.stream.reader.read(start, Math.max(0, size));
  let count = 0;
  while ((count + 1) * stride <= bytes.length && !sieve(bytes, count * stride)) count++;
  return count;
}

/** An element that ends the walk with a fault is still searched. The fault is thrown for the one after it. */
function walkPast(array: ArrayNode, index: number): void {
  try {
    array.walk(() => array.reached > index);
  } catch (error) {
    if (!(error instanceof FieldError) || array.reached <= index) throw error;
  }
}

/** The frame's child; `null` where the frame has to be asked again, and nothing after the last. */
function childOf(frame: Frame, matcher: FieldMatcher): FieldNode | null | undefined {
  const { node, index } = frame;
  if (!(node instanceof ArrayNode)) {
    if (index >= node.type.fields.length) return undefined;
    const child = node.child(index);
    if (child && !child.field.isHidden && child.type.kind !== 'padding') return child;
    frame.index++;
    return null;
  }
  walkPast(node, index);
  if (index >= node.reached) return undefined;
  if (node.stream.reader.gaps) {
    const listed = listedElements(node, Math.max(node.wholeCount, node.reached));
    const position = listed.countBefore(index);
    if (position === listed.count) return undefined;
    frame.index = listed.indexAt(position);
  }
  frame.index += unmatchedFrom(node, frame.index, matcher);
  return frame.index === index ? node.child(index) : null;
}

function framesAt(top: FieldNode, next: Path): Frame[] {
  const frames: Frame[] = [];
  for (const index of next) {
    const outer = frames.at(-1);
    const node = outer ? outer.node.child(outer.index) : top;
    if (node && isGroup(node)) frames.push({ node, index });
  }
  return frames;
}

function hitOf(node: FieldNode): FieldHit {
  const { start, size, text } = describeField(node);
  return { path: pathOf(node), name: pathName(node), start, size, text };
}

function sliceFrom(top: FieldNode, matcher: FieldMatcher, from: SearchPlace): SearchSlice {
  const frames = framesAt(top, from.next);
  const { evaluation } = top;
  const deadline = performance.now() + SLICE_MS;
  const hits: FieldHit[] = [];
  let { visits, fault } = from;
  let reached = top.start;

  function leave(): void {
    frames.pop();
    const outer = frames.at(-1);
    if (outer) outer.index++;
  }

  for (let frame = frames.at(-1); frame && hits.length < MAX_SLICE_HITS; frame = frames.at(-1)) {
    let child: FieldNode | null | undefined;
    try {
      child = childOf(frame, matcher);
      if (child === undefined) leave();
      if (child && !child.field.inline && matcher.accepts(child)) hits.push(hitOf(child));
      if (child?.failure) throw child.failure;
      if (child && isGroup(child)) frames.push({ node: child, index: 0 });
      if (child instanceof LeafNode) frame.index++;
    } catch (error) {
      if (error instanceof Paused) break;
      if (!(error instanceof FieldError)) throw error;
      fault ??= `${pathName(error.node)}: ${error.message}`;
      // A struct's later fields may have places of their own. An array's later elements have none.
      if (child || !(frame.node instanceof ArrayNode)) frame.index++;
      else leave();
    }
    if (child?.stream === top.stream) reached = child.start;
    else if (frame.node instanceof ArrayNode && frame.node.stride)
      reached = frame.node.start + frame.index * frame.node.stride;
    if (++visits > SPARE_VISITS + VISITS_PER_BYTE * (evaluation.stream.length + evaluation.inflated))
      throw new InputError('The layout has more fields than the data could hold, so the search stopped.');
    if ((child === null || visits % 64 === 0) && performance.now() > deadline) break;
  }
  return {
    hits,
    place: { next: frames.map(({ index }) => index), visits, fault },
    fraction: Math.max(0, Math.min(1, (reached - top.start) / Math.max(1, top.limit - top.start))),
    isDone: frames.length === 0,
  };
}

export function searchFields(tree: Tree, search: FieldSearch, from = SEARCH_START): Promise<SearchSlice> {
  const matcher = new FieldMatcher(search.text);
  return withRoot(tree, search.placement, (root) => sliceFrom(root, matcher, from));
}

/** Every hit, for those who have no screen to serve. `onRemark` hears if some fields could not be searched. */
export function* fieldHits(
  tree: Tree,
  { placement, text, within = [] }: FieldSearch,
  onRemark: (remark: string) => void,
): Generator<SearchSlice> {
  const matcher = new FieldMatcher(text);
  let place = SEARCH_START;
  for (let isDone = false; !isDone; ) {
    const root = rootOf(tree, placement, Number.POSITIVE_INFINITY);
    const slice = sliceFrom(follow(root, within) ?? root, matcher, place);
    ({ place, isDone } = slice);
    yield slice;
  }
  if (place.fault) onRemark(`Not every field could be searched. ${place.fault}`);
}
