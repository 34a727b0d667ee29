// Bytes read as an array of numbers: guessing its type, the table, the plot and the picture.

import { ChartLine, Image } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { useScreen } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { moduleWithEditor } from '../../workspace/with-editor';
import { tabState } from './tab-state';

declare module '../../workspace/screen' {
  interface Panels {
    numbers: 'bottom';
    picture: 'bottom';
  }
}

const needsArray = (tab: Tab): string | false =>
  !tab.array && useScreen.getState().bottom !== 'numbers' && 'Open the Numbers panel first.';
const actions = moduleWithEditor(() => import('./numbers'));
const numberExports = () => import('./number-exports');

export const feature: Feature = {
  commands: group('Numbers', [
    onTab('Guess type', (tab) => actions(({ startGuessing }) => startGuessing(tab)), {
      needs: needsBytes,
      also: 'detect endian float array what',
    }),
    onTab('Show numbers', (tab) => actions(({ openArrayPanel }) => openArrayPanel(tab, 'numbers')), {
      also: 'array table plot statistics histogram',
    }),
    onTab('Show picture', (tab) => actions(({ openArrayPanel }) => openArrayPanel(tab, 'picture')), {
      also: 'image bitmap pixels heat map',
    }),
    ...(['Python', 'C', 'JSON'] as const).map((format) =>
      onTab(`Copy numbers for ${format}`, async (tab) => (await numberExports()).copyNumbers(tab, format), {
        needs: needsArray,
        also: 'list',
      }),
    ),
    onTab('Copy the NumPy line', async (tab) => (await numberExports()).copyNumpyLine(tab), {
      needs: needsArray,
      also: 'fromfile code',
    }),
    onTab('Download numbers as CSV', async (tab) => (await numberExports()).downloadNumbers(tab, 'CSV'), {
      needs: needsArray,
      also: 'export',
    }),
    onTab('Download numbers as .npy', async (tab) => (await numberExports()).downloadNumbers(tab, 'npy'), {
      needs: needsArray,
      also: 'export numpy',
    }),
  ]),
  menus: () => ({
    'grid/read': ['Guess type', 'Show numbers'],
  }),
  panels: [
    {
      id: 'numbers',
      name: 'Numbers',
      about: 'The bytes as an array, with a plot.',
      activity: 'Analyse',
      Icon: ChartLine,
      help: 'numbers#the-number-view',
      command: 'Show numbers',
      options: 'Options',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./NumbersPanel')).NumbersPanel),
      range: 'arrayRange',
      isRestored: true,
    },
    {
      id: 'picture',
      name: 'Picture',
      about: 'The bytes as pixels.',
      activity: 'Analyse',
      Icon: Image,
      help: 'numbers#the-number-view',
      command: 'Show picture',
      options: 'Options',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./PicturePanel')).PicturePanel),
      range: 'arrayRange',
      isRestored: true,
    },
  ],
  tabState,
  opening: {
    recognise: async (tab) => (await import('./opening')).offerGuess(tab),
    async applyLink(id, keys) {
      if (keys.get('type') || keys.get('order')) (await import('./opening')).showLinkedNumbers(id, keys);
    },
  },
};
