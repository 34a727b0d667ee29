// A document as an image of memory: segments at fixed addresses, with gaps between them.
import { InputError } from '../values/input-error';
import { plural } from '../values/quantity';
import { addressAt, formatAddress, formatOffset, MAX_ADDRESS } from './address';
import { firstEndingAfter } from './changes';
import { applyEdits, type Content, checkLength, type Edit } from './history';
import { gap, type Range, repeat, type Tree } from './piece';
import { concatAll, gapsOf, lengthOf, segmentsOf, slice, spans, splice } from './tree';

/** [from, to) in addresses. */
export type Addresses = readonly [from: bigint, to: bigint];

/** An image starts and ends with data. */
export function trimGaps({ tree, base }: Content): Content {
  const segments = segmentsOf(tree);
  const [start, end] = [segments[0]?.start ?? 0, segments.at(-1)?.end ?? 0];
  return { tree: slice(tree, start, end), base: addressAt(base, start) };
}

export const crop = ({ tree, base }: Content, { start, end }: Range): Content =>
  trimGaps({ tree: slice(tree, start, end), base: addressAt(base, start) });
export const erase = ({ tree, base }: Content, { start, end }: Range): Content =>
  trimGaps({ tree: splice(tree, start, end, gap(end - start)), base });

/** The range with its gaps filled. It may reach outside the document, which counts as a gap. */
export function flatten(tree: Tree, { start, end }: Range, pattern: Tree): Tree {
  // One repeat under it all keeps a longer pattern in step across the gaps.
  const filler = repeat(pattern, end - start);
  const parts: Tree[] = [];
  let at = start;
  for (const segment of segmentsOf(tree, Math.max(0, start), Math.min(end, lengthOf(tree)))) {
    parts.push(slice(filler, at - start, segment.start - start), slice(tree, segment.start, segment.end));
    at = segment.end;
  }
  return concatAll([...parts, slice(filler, at - start, end - start)]);
}

const addressesOf = ({ tree, base }: Content): Addresses[] =>
  segmentsOf(tree).map(({ start, end }) => [addressAt(base, start), addressAt(base, end)]);

/** Where both have data. */
export function overlapsOf(a: Content, b: Content): Addresses[] {
  const [ours, theirs] = [addressesOf(a), addressesOf(b)];
  const overlaps: Addresses[] = [];
  for (let i = 0, j = 0, [x, y] = [ours[0], theirs[0]]; x && y; [x, y] = [ours[i], theirs[j]]) {
    const [from, to] = [x[0] > y[0] ? x[0] : y[0], x[1] < y[1] ? x[1] : y[1]];
    if (from < to) overlaps.push([from, to]);
    if (x[1] === to) i++;
    else j++;
  }
  return overlaps;
}

export function checkPlace({ tree, base }: Content): void {
  const most = MAX_ADDRESS + 1n - BigInt(Math.max(1, lengthOf(tree)));
  if (base < 0n || base > most) throw new InputError(`The address must be from 0 to ${formatAddress(most)}.`);
}

/** Both images in one. Where they overlap, `over` wins. */
export function merge(under: Content, over: Content): Content {
  checkPlace(over);
  if (!under.tree || !over.tree) return under.tree ? under : over;
  const base = under.base < over.base ? under.base : over.base;
  for (const each of [under, over]) checkLength(addressAt(each.base, lengthOf(each.tree)) - base);
  const [lead, shift] = [Number(under.base - base), Number(over.base - base)];
  let tree = concatAll([gap(lead), under.tree, gap(shift + over.tree.length - lead - under.tree.length)]);
  for (const { start, end } of segmentsOf(over.tree))
    tree = splice(tree, shift + start, shift + end, slice(over.tree, start, end));
  return { tree, base };
}

/** The edit, and after it those that let the next gaps take up its change in length: later segments stay put. */
export function absorbedByGaps(tree: Tree, edit: Edit): Edit[] {
  const edits = [edit];
  let result = applyEdits(tree, edits).tree;
  const from = edit.start + lengthOf(edit.insert);
  for (let excess = lengthOf(result) - lengthOf(tree); excess !== 0; ) {
    const [next] = spans(result, from, lengthOf(result), (node) => node.missing > 0);
    if (!next) break;
    const taken = Math.min(excess, next.length);
    const more = { start: next.at, end: next.at + Math.max(0, taken), insert: gap(-taken) };
    edits.push(more);
    result = applyEdits(result, [more]).tree;
    excess -= taken;
  }
  return edits;
}

/**
 * Turns sorted edits that lie within segments into a list that can be applied in order. Each gap takes up what the
 * segment before it gains or loses, and `InputError` is thrown where one is too small.
 */
export function keepingAddresses({ tree, base }: Content, edits: readonly Edit[]): Edit[] {
  const gaps = gapsOf(tree);
  const all: Edit[] = [];
  let growth = 0;
  for (const [i, edit] of edits.entries()) {
    all.push(edit);
    growth += lengthOf(edit.insert) - (edit.end - edit.start);
    const room = gaps[firstEndingAfter(gaps, edit.end)];
    if (!room || (edits[i + 1]?.start ?? room.end) < room.start) continue;
    const excess = growth - (room.end - room.start);
    if (excess > 0)
      throw new InputError(
        `The bytes would run ${plural(excess, 'byte')} into the segment at ${formatOffset(base, room.end)}.`,
      );
    if (growth) all.push({ start: room.start, end: room.start + Math.max(0, growth), insert: gap(-growth) });
    growth = 0;
  }
  // From the last to the first, each is still at its old offset.
  return all.reverse();
}

export const fillGaps = (tree: Tree, range: Range, pattern: Tree): Edit[] =>
  gapsOf(tree, range.start, range.end).length ? [{ ...range, insert: flatten(tree, range, pattern) }] : [];
