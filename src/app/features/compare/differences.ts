// The differences that the Compare panel has found, for the grid and the overview to mark.
import { create } from 'zustand';
import type { DifferenceCell } from '../../../engine/analysis/compare/differences';
import type { Content } from '../../../engine/document/history';
import type { Tree } from '../../../engine/document/piece';
import { useScreen } from '../../workspace/screen';
import { contentOf, type Tab } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';

export interface Differing {
  tabId: number;
  a: Tree;
  b: Tree;
  cells: readonly DifferenceCell[];
}

/** Set only while that panel is open. */
export const useDiffering = create<{ differing?: Differing }>(() => ({}));

/** For each state that copying a difference to the right has made: the left document as it was then. */
export const copiedFrom = new WeakMap<Content, Content>();

/** Whose step Undo or Redo takes. In a comparison, that is the right document's if the last change was a copy to it. */
export function tabToTravel(tab: Tab, stack: 'done' | 'undone'): Tab {
  const rival = useScreen.getState().bottom === 'compare' ? tabById(Number(tab.compare?.with)) : undefined;
  const step = rival?.history[stack]?.top;
  return rival && step && copiedFrom.get(step.after) === contentOf(tab) ? rival : tab;
}
