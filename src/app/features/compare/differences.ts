// The differences that the Compare panel has found, for the grid and the overview to mark.
import { create } from 'zustand';
import type { DifferenceCell } from '../../../engine/analysis/compare/differences';
import type { Content } from '../../../engine/document/history';
import type { Tree } from '../../../engine/document/piece';
import { useScreen } from '../../workspace/screen';
import { contentOf, type Tab } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';

export interface ShownDifferences {
  tabId: number;
  a: Tree;
  b: Tree;
  cells: readonly DifferenceCell[];
}

interface Differences {
  /** Set only while that panel is open. */
  differing?: ShownDifferences;
  /** Asks the panel to go to the next or the previous difference. It clears this once it has. */
  step?: 1 | -1;
}

export const useDifferences = create<Differences>(() => ({}));

/** For each state that copying a difference to the right has made: the left document as it was then. */
export const copiedFrom = new WeakMap<Content, Content>();

/** Whose step Undo or Redo takes. In a comparison, that is the right document's if the last change was a copy to it. */
export function tabToTravel(tab: Tab, stack: 'done' | 'undone'): Tab | undefined {
  const rival = useScreen.getState().bottom === 'compare' ? tabById(Number(tab.compare?.with)) : undefined;
  const step = rival?.history[stack]?.top;
  return rival && step && copiedFrom.get(step.after) === contentOf(tab) ? rival : undefined;
}
