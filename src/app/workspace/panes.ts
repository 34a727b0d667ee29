// How the user has arranged the panes. It is remembered between visits.
import { recall, remember, useSetting } from './settings';

/** Sizes are in pixels, and 0 stands for the usual one. `single` is the height of a phone's only panel. */
export const USUAL_PANES = {
  side: 0,
  bottom: 0,
  pinned: 0,
  single: 0,
  isPinnedOpen: true,
  isToolListFolded: false,
};

export type Panes = typeof USUAL_PANES;

export const usePanes = (): Panes => useSetting('panes', USUAL_PANES);
export const panes = (): Panes => recall('panes', USUAL_PANES);

export function changePanes(change: Partial<Panes>): void {
  const isNews = Object.entries(change).some(([key, value]) => panes()[key as keyof Panes] !== value);
  if (isNews) remember('panes', { ...panes(), ...change });
}
