// Finding and replacing.

import { Search } from 'lucide-react';
import type { Query } from '../../../engine/analysis/search/query';
import type { Range } from '../../../engine/document/piece';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import { runCommand } from '../../workspace/commands';
import type { Feature } from '../../workspace/feature-type';
import { focusPanel } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { changeQuery, useSearch } from './matches';

declare module '../../workspace/screen' {
  interface Panels {
    find: 'bottom';
  }
}

declare module '../../workspace/tab' {
  interface PanelRanges {
    findRange?: Range;
  }
}

const actions = () => import('./actions');

function startFinding(kind?: Query['kind']): void {
  useSearch.setState(({ query }) => {
    const next = kind ?? (query.kind === 'Strings' ? 'Hex' : query.kind);
    return next === query.kind ? {} : { query: { ...query, kind: next, text: '' }, fault: undefined };
  });
  focusPanel('find');
}

async function findStrings(tab: Tab): Promise<void> {
  startFinding('Strings');
  (await actions()).listStrings(tab);
}

export const feature: Feature = {
  commands: group('Find', [
    onTab('Find', () => startFinding(), {
      keys: ['Mod+F'],
      also: 'search replace hex text regex number relative',
    }),
    onTab('Find next', async (tab) => (await actions()).goToMatch(tab, 1), { keys: ['F3'], repeats: true }),
    onTab('Find previous', async (tab) => (await actions()).goToMatch(tab, -1), {
      keys: ['Shift+F3'],
      repeats: true,
    }),
    onTab('Find strings', findStrings, { also: 'ascii unicode readable text' }),
    onTab('Replace', () => startFinding(), { keys: ['Mod+H'], also: 'substitute patch' }),
    ...(['one', 'all'] as const).map((which) =>
      onTab(`Replace ${which}`, async (tab) => (await actions()).replace(tab, which)),
    ),
  ]),
  panels: [
    {
      id: 'find',
      name: 'Find',
      about: 'Find and replace bytes, text or numbers.',
      activity: 'Search',
      Icon: Search,
      help: 'tools#find-and-replace',
      command: 'Find',
      options: 'Options',
      isRestored: true,
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./FindPanel')).FindPanel),
      range: 'findRange',
      earlyKeys: {
        onText: (text) => changeQuery({ text }),
        onEnter: (withShift) => runCommand(withShift ? 'Find previous' : 'Find next'),
      },
    },
  ],
  tabState: { ranges: ['findRange'] },
  loadMarks: () => import('./marks'),
};
