import type { Selection } from '../document/history';
import type { Range } from '../document/piece';
import { caret, sizeOf, type Tab } from './tab';
import { updateTab } from './workspace';

/** Any move of the cursor ends a run of typing. `show` is the offset to bring into view, if any. */
export function select(tab: Tab, selection: Selection, show?: Tab['reveal']): void {
  const clamp = (offset: number): number => Math.max(0, Math.min(offset, sizeOf(tab)));
  updateTab(tab.id, {
    selection: { anchor: clamp(selection.anchor), head: clamp(selection.head) },
    typing: undefined,
    ...(show && { reveal: { ...show, offset: clamp(show.offset) } }),
  });
}

export function moveCursor(tab: Tab, offset: number, extend = false): void {
  select(tab, extend ? { anchor: tab.selection.anchor, head: offset } : caret(offset), { offset });
}

export const jumpTo = (tab: Tab, offset: number): void =>
  select(tab, caret(offset), { offset, centre: true });

export function selectRange(tab: Tab, { start, end }: Range): void {
  select(tab, { anchor: start, head: end }, { offset: start, centre: true });
}
