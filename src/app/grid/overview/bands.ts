// How the strip beside the scrollbar is drawn, and the bands that have been measured in full.
import { create } from 'zustand';
import type { Band } from '../../../engine/analysis/overview';
import type { Tree } from '../../../engine/document/piece';
import { dataOf, lengthOf } from '../../../engine/document/tree';
import { isPhone } from '../../widgets/media';
import { notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import { recall, remember } from '../../workspace/settings';
import { type Tab, treeOf } from '../../workspace/tab';
import { untilClosed } from '../../workspace/workspace';

const SETTING = 'overview';
const [MOST_BANDS, LEAST_BAND] = [512, 64];

export type OverviewMode = 'kind' | 'entropy' | 'hidden';

/** On a phone it would halve the bytes in a row, and so waits to be asked for. */
export const overviewMode = (): string => recall(SETTING, { mode: isPhone() ? 'hidden' : 'kind' }).mode;
export const setOverviewMode = (mode: OverviewMode): unknown => remember(SETTING, { mode });

export const useRefined = create<{ tree?: Tree; bands: readonly Band[] }>(() => ({ bands: [] }));

export const bandsIn = (length: number): number => Math.min(MOST_BANDS, Math.ceil(length / LEAST_BAND));

export async function refineOverview(tab: Tab): Promise<void> {
  const [tree, data] = [treeOf(tab), dataOf(treeOf(tab))];
  let bands: Band[] = [];
  function add(more: Band[]): void {
    bands = bands.concat(more);
    useRefined.setState({ tree, bands });
  }
  if (overviewMode() === 'hidden') setOverviewMode('kind');
  const size = lengthOf(data);
  await runScan(
    {
      label: 'Refining the overview',
      size,
      run: (call, progress) => call('measureBands', data, bandsIn(size), add, progress),
    },
    untilClosed(tab.id),
  );
  notify('The overview now counts every byte');
}
