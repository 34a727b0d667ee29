// The differences that the Compare panel has found, for the grid and the overview to mark.
import { create } from 'zustand';
import type { DifferenceCell } from '../analysis/compare/differences';
import type { Tree } from '../document/piece';

export interface Differing {
  tabId: number;
  a: Tree;
  b: Tree;
  cells: readonly DifferenceCell[];
}

/** Set only while that panel is open. */
export const useDiffering = create<{ differing?: Differing }>(() => ({}));
