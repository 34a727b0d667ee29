// The values at the cursor.

import { Binary } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel } from '../../workspace/screen';

declare module '../../workspace/screen' {
  interface Panels {
    inspect: 'pinned';
  }
}

export const feature: Feature = {
  commands: group('View', [
    onTab('Inspect values', () => showPanel('inspect'), {
      also: 'inspector data integer float time endian pin hide rows',
    }),
  ]),
  panels: [
    {
      id: 'inspect',
      name: 'Inspector',
      about: 'Click a value to edit it.',
      activity: 'Read',
      Icon: Binary,
      help: 'editing#the-inspector',
      options: 'Options',
      place: 'pinned',
      Shown: onFirstUse(async () => (await import('./Inspector')).Inspector),
    },
  ],
};
