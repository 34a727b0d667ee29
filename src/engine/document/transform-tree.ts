import { type Tree, transformed } from './piece';
import type { Transform } from './transforms';
import { lengthOf, mapSegments, slice, splice } from './tree';

/** Words and keys count from the start of `part`, across gaps. Bytes that make no whole word stay as they are. */
export function transformTree(part: Tree, transform: Transform): { tree: Tree; leftOver: number } {
  const word = 'word' in transform ? transform.word : 1;
  let leftOver = 0;
  const tree = mapSegments(part, (segment, at) => {
    const from = Math.min((word - (at % word)) % word, lengthOf(segment));
    const to = lengthOf(segment) - ((lengthOf(segment) - from) % word);
    leftOver += lengthOf(segment) - (to - from);
    const placed =
      transform.kind === 'key' || transform.kind === 'counter' || transform.kind === 'random'
        ? { ...transform, at: at + from }
        : transform;
    return splice(segment, from, to, transformed(slice(segment, from, to), placed));
  });
  return { tree, leftOver };
}
