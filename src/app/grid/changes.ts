import { changedRanges } from '../../engine/document/changes';
import type { Range, Tree } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import { ByteState, peek } from '../workspace/pages';

/** Shorter changes were typed, and are marked even where they repeat the old byte. Longer ones would be slow to compare. */
const COMPARED = { least: 17, most: 1 << 14 };

function differing(tree: Tree, saved: Tree, { start, end }: Range): Range[] {
  const now = peek(tree, start, end);
  const before = peek(saved, start, end);
  const ranges: { start: number; end: number }[] = [];
  for (const [i, byte] of now.bytes.entries()) {
    const isKnown = now.states[i] === ByteState.Ready && before.states[i] === ByteState.Ready;
    if (isKnown && byte === before.bytes[i]) continue;
    const last = ranges.at(-1);
    if (last?.end === start + i) last.end++;
    else ranges.push({ start: start + i, end: start + i + 1 });
  }
  return ranges;
}

/** The bytes to mark as changed. Setting a field in every record rewrites all of them, and yet changes few. */
export function changesIn(tree: Tree, saved: Tree, { start, end }: Range): Range[] {
  const ranges = changedRanges(tree, saved, start, end);
  if (lengthOf(tree) !== lengthOf(saved)) return ranges;
  return ranges.flatMap((range) => {
    const length = range.end - range.start;
    return length >= COMPARED.least && length <= COMPARED.most ? differing(tree, saved, range) : range;
  });
}
