// A pasted log, as a table of frames.

import { Rows3 } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel } from '../../workspace/screen';
import { updateTab } from '../../workspace/workspace';

declare module '../../workspace/screen' {
  interface Panels {
    frames: 'bottom';
  }
}

declare module '../../workspace/tab' {
  interface Tab {
    /** The log's `list`, and what is chosen in the panel. It is stored as it is, and `state.ts` checks it. */
    frames?: unknown;
  }
}

const show = (): void => showPanel('frames');

export const feature: Feature = {
  commands: group('Records', [onTab('Show frames', show, { also: 'log serial modbus can bluetooth' })]),
  panels: [
    {
      id: 'frames',
      name: 'Frames',
      about: 'A pasted log, as a table.',
      activity: 'Read',
      Icon: Rows3,
      help: 'frames',
      command: 'Show frames',
      options: 'Options',
      place: 'bottom',
      Shown: onFirstUse(async () => (await import('./FramesPanel')).FramesPanel),
      isRestored: true,
    },
  ],
  tabState: { store: ({ frames }) => ({ frames }), restore: ({ frames }) => ({ frames }) },
  opening: {
    onFramesRead(id, list) {
      updateTab(id, { frames: { list } });
      if (list.isLog && list.starts.length > 1) show();
    },
    offers: (_, { frames }) =>
      frames?.starts[1] && !frames.isLog ? [{ label: 'Show as frames', run: show }] : [],
  },
};
