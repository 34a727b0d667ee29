// From bytes that nobody understands to a line of code that reads them.
import { Lightbulb } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { focusPanel } from '../../workspace/screen';
import { selectedPart, type Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { tabState } from './tab-state';

declare module '../../workspace/screen' {
  interface Panels {
    guess: 'side';
  }
}

/** The most that a click on a result selects. That must not become the bytes to search. */
const VALUE_SIZE = 8;

function startExplaining(tab: Tab): void {
  const range = selectedPart(tab);
  if (!range || range.end - range.start > VALUE_SIZE || !tab.knownValue)
    updateTab(tab.id, { guessRange: range });
  focusPanel('guess');
}

export const feature: Feature = {
  commands: group('Numbers', [
    onTab('Find a known value', startExplaining, {
      needs: needsBytes,
      also: 'explain expect where scale sample decode sensor',
    }),
  ]),
  panels: [
    {
      id: 'guess',
      name: 'Explain',
      about: 'Find out what the bytes hold.',
      activity: 'Analyse',
      Icon: Lightbulb,
      help: 'explain',
      command: 'Find a known value',
      isRestored: true,
      place: 'side',
      Shown: onFirstUse(async () => (await import('./ExplainPanel')).ExplainPanel),
      range: 'guessRange',
    },
  ],
  tabState,
};
