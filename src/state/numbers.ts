// The number view: which bytes it shows, and as what.
import type { Reading } from '../analysis/guess';
import type { ArraySpec } from '../analysis/numbers/array';
import type { Range, Tree } from '../document/piece';
import { gapsOf, slice } from '../document/tree';
import { type BottomPanel, showPanel, useScreen } from './screen';
import { isWholeTarget, type PinnedRange, rangeOf, sizeOf, type Tab, treeOf } from './tab';
import { updateTab } from './workspace';

export const DEFAULT_ARRAY: ArraySpec = {
  type: 'u8',
  order: 'little',
  skip: 0,
  channels: 1,
  scale: 1,
  offset: 0,
};

/** The selection, or nothing for the whole document, whatever length that comes to have. */
export const pinned = (tab: Tab): Range | undefined =>
  isWholeTarget(tab) ? undefined : rangeOf(tab.selection);

/** The bytes of a pinned range, up to the first gap. */
export function partOf(tree: Tree, range: Range | undefined): { start: number; part: Tree; isCut: boolean } {
  const { start = 0, end = tree?.length ?? 0 } = range ?? {};
  const [gap] = gapsOf(tree, start, end);
  return { start, part: slice(tree, start, gap?.start ?? end), isCut: gap !== undefined };
}

export function changeArray(id: number, change: Partial<ArraySpec>): void {
  updateTab(id, ({ array = DEFAULT_ARRAY }) => ({ array: { ...array, ...change } }));
}

export function showNumbers(id: number, spec: Partial<ArraySpec>, range: Range | undefined): void {
  updateTab(id, { array: { ...DEFAULT_ARRAY, ...spec }, arrayRange: range });
  useScreen.setState({ bottom: 'numbers' });
}

export const showReading = (id: number, { type, order, skip, channels }: Reading, range?: Range): void =>
  showNumbers(id, { type, order, skip, channels }, range);

/** An array's start counts from its range, and does not outlast that. */
export function pin(tab: Tab, of: PinnedRange, range: Range | undefined): void {
  const hasMoved = of === 'arrayRange' && (range?.start ?? 0) !== (tab.arrayRange?.start ?? 0);
  updateTab(tab.id, { [of]: range, ...(hasMoved && tab.array && { array: { ...tab.array, skip: 0 } }) });
}

export function openArrayPanel(tab: Tab, bottom: BottomPanel): void {
  pin(tab, 'arrayRange', pinned(tab));
  useScreen.setState({ bottom });
}

export function startGuessing(tab: Tab): void {
  updateTab(tab.id, { guessRange: pinned(tab) });
  showPanel('guess');
}

export const nameOfReading = ({ type, order, skip }: Reading): string => `${type} ${order} +${skip}`;

/** Whether the selection could be an array other than the one in `range`. */
export function isOtherSelection(tab: Tab, range: Range | undefined, least: number): boolean {
  const { start, end } = rangeOf(tab.selection);
  return (
    end - start > least &&
    (start !== (range?.start ?? 0) || end !== (range?.end ?? sizeOf(tab))) &&
    treeOf(tab) !== null
  );
}
