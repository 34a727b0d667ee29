import type { Selection } from '../../engine/document/history';
import type { Range } from '../../engine/document/piece';
import { caret, rangeOf, sizeOf, type Tab } from './tab';
import { updateTab } from './workspace';

/** A move by key that goes further than this, as to the end, is a jump too. */
const FAR = 1 << 14;
const MAX_JUMPS = 100;

/** Any move of the cursor ends a run of typing. `show` is the offset to bring into view, if any. */
export function select(tab: Tab, selection: Selection, show?: Tab['reveal']): void {
  const clamp = (offset: number): number => Math.max(0, Math.min(offset, sizeOf(tab)));
  const isJump = show && (show.centre || Math.abs(selection.head - tab.selection.head) > FAR);
  const hasMoved = rangeOf(selection).start !== rangeOf(tab.selection).start;
  updateTab(tab.id, {
    ...(isJump &&
      hasMoved && { jumps: { back: [...tab.jumps.back, tab.selection].slice(-MAX_JUMPS), forward: [] } }),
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

export function retrace(tab: Tab, way: 'back' | 'forward'): void {
  const [target, other] = [tab.jumps[way].at(-1), way === 'back' ? 'forward' : 'back'] as const;
  if (!target) return;
  select(tab, target, { offset: rangeOf(target).start, centre: true });
  updateTab(tab.id, {
    jumps: {
      ...tab.jumps,
      [way]: tab.jumps[way].slice(0, -1),
      [other]: [...tab.jumps[other], tab.selection],
    },
  });
}
