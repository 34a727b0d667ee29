// The bytes that a panel works on, which need not be the selection.
import type { Range, Tree } from '../../engine/document/piece';
import { gapsOf, slice } from '../../engine/document/tree';
import type { Tab } from './tab';
import { rangeOf, sizeOf, treeOf } from './tab';

/** The bytes of a panel's range, up to the first gap. */
export function partOf(tree: Tree, range: Range | undefined): { start: number; part: Tree; isCut: boolean } {
  const { start = 0, end = tree?.length ?? 0 } = range ?? {};
  const [gap] = gapsOf(tree, start, end);
  return { start, part: slice(tree, start, gap?.start ?? end), isCut: gap !== undefined };
}

/** Whether the selection could be something to work on other than `range`. */
export function isOtherSelection(tab: Tab, range: Range | undefined, least: number): boolean {
  const { start, end } = rangeOf(tab.selection);
  return (
    end - start > least &&
    (start !== (range?.start ?? 0) || end !== (range?.end ?? sizeOf(tab))) &&
    treeOf(tab) !== null
  );
}
