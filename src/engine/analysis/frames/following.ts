// Where a log's frames lie after edits. The history says so, and so undo needs nothing more.
import { moveAnchors } from '../../document/anchors';
import type { History, Shift } from '../../document/history';
import type { Tree } from '../../document/piece';
import { lengthOf } from '../../document/tree';
import type { FrameList, Places } from '../../formats/log/frame-list';

/** The bytes as they were when they last were all new, and how they have moved since. */
export function originOf({ content, done }: History): { tree: Tree; shifts: Shift[] } {
  const steps = [];
  let { tree } = content;
  for (let stack = done; stack; stack = stack.rest) {
    const { before, shifts } = stack.top;
    if (shifts[0]?.removed === lengthOf(before.tree)) break;
    steps.push(shifts);
    tree = before.tree;
  }
  return { tree, shifts: steps.reverse().flat() };
}

/** Bytes that are inserted between two frames join the second. Offsets may pass 2^32 here. */
export function placesAfter({ starts, ends, size }: FrameList, shifts: readonly Shift[]): Places {
  if (shifts.length === 0) return { starts, ends };
  const anchors = Array.from(starts, (start, id) => ({ id, start, end: ends[id] ?? start }));
  const moved = moveAnchors(anchors, size, shifts);
  return {
    starts: Float64Array.from(moved, ({ start }) => start),
    ends: Float64Array.from(moved, ({ end }) => end),
  };
}

/** The place among `frames` of the one that has the byte at `offset`. */
export function rowAt({ starts, ends }: Places, frames: Uint32Array, offset: number): number | undefined {
  let low = 0;
  for (let high = frames.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((ends[frames[middle] ?? 0] ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return (starts[frames[low] ?? -1] ?? Infinity) <= offset ? low : undefined;
}
