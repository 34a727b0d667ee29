import { useIsPhone } from '../widgets/media';
import type { Panel } from './feature-type';
import { allPanels, panelById } from './installed';
import { usePanes } from './panes';
import { useScreen } from './screen';

/** The panels that are on screen, by their places. A phone has room for one. */
export function useShownPanels(): Partial<Record<Panel['place'], Panel>> {
  const sideOpen = useScreen((state) => state.sideOpen);
  const side = panelById(useScreen((state) => state.sideOpen && state.side));
  const bottom = panelById(useScreen((state) => state.bottom));
  const { isPinnedOpen } = usePanes();
  const pinned = allPanels().find(({ place }) => place === 'pinned' && sideOpen && isPinnedOpen);
  if (!useIsPhone()) return { pinned, side, bottom };
  if (bottom) return { bottom };
  return side ? { side } : { pinned };
}
