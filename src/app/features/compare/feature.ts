// The differences between two documents.

import { Columns2, ListFilter } from 'lucide-react';
import type { CompareMode } from '../../../engine/analysis/compare/stretches';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel, useScreen } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { tabToTravel, useDifferences } from './differences';

declare module '../../workspace/screen' {
  interface Panels {
    compare: 'bottom';
    narrow: 'bottom';
  }
}

declare module '../../workspace/tab' {
  interface Tab {
    compare?: { with?: number | 'saved'; mode?: CompareMode };
    /** As it is stored, and so unchecked: `choices.ts` reads it. */
    comparing?: unknown;
  }
}

const stepThrough = (step: 1 | -1) => (): void => {
  useDifferences.setState({ step });
  useScreen.setState({ bottom: 'compare' });
};

function startComparing(tab: Tab, choice = tab.compare): void {
  updateTab(tab.id, { compare: choice });
  // Two documents need the width.
  useScreen.setState({ bottom: 'compare', side: undefined });
}

export const feature: Feature = {
  commands: group('Check', [
    onTab('Compare', (tab) => startComparing(tab), { also: 'diff differences bit errors' }),
    onTab('Compare with the saved state', (tab) => startComparing(tab, { with: 'saved' }), {
      also: 'diff changes',
    }),
    onTab('Narrow down across files', () => showPanel('narrow'), { also: 'scanmem' }),
    onTab('Next difference', stepThrough(1), { keys: ['F7'], repeats: true }),
    onTab('Previous difference', stepThrough(-1), { keys: ['Shift+F7'], repeats: true }),
  ]),
  panels: [
    {
      id: 'compare',
      name: 'Compare',
      about: 'The differences from another document.',
      activity: 'Search',
      Icon: Columns2,
      help: 'tools#compare',
      command: 'Compare',
      options: 'Options',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./ComparePanel')).ComparePanel),
    },
    {
      id: 'narrow',
      name: 'Narrow down',
      about: 'Where a value changed across files.',
      activity: 'Search',
      Icon: ListFilter,
      help: 'tools#narrow-down',
      options: 'Options',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./NarrowPanel')).NarrowPanel),
    },
  ],
  tabState: { store: ({ comparing }) => ({ comparing }), restore: ({ comparing }) => ({ comparing }) },
  loadMarks: () => import('./marks'),
  tabToTravel,
};
