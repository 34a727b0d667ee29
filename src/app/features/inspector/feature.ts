// The values at the cursor.

import { onFirstUse } from '../../widgets/on-first-use';
import { group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { showPanel } from '../../workspace/screen';

declare module '../../workspace/screen' {
  interface Panels {
    inspect: 'side';
  }
}

export const feature: Feature = {
  commands: group('View', [
    onTab('Inspect values', () => showPanel('inspect'), { also: 'integer float time' }),
  ]),
  panels: [
    {
      id: 'inspect',
      name: 'Inspect',
      place: 'side',
      Shown: onFirstUse(async () => (await import('./Inspector')).Inspector),
      isRestored: true,
    },
  ],
};
