// One value to bytes, and back.

import { Equal } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { focusPanel, openDialog } from '../../workspace/screen';
import { activeTab } from '../../workspace/workspace';

declare module '../../workspace/screen' {
  interface Dialogs {
    convert: object;
  }
  interface Panels {
    convert: 'side';
  }
}

export const feature: Feature = {
  commands: group('Numbers', [
    anywhere('Convert', () => (activeTab() ? focusPanel('convert') : openDialog({ kind: 'convert' })), {
      also: 'encode decode number integer float ip address time to bytes',
    }),
  ]),
  startButtons: [{ runs: 'Convert', label: 'Convert a value' }],
  panels: [
    {
      id: 'convert',
      name: 'Convert',
      about: 'A value to bytes, and back.',
      activity: 'Change',
      Icon: Equal,
      help: 'numbers#convert',
      command: 'Convert',
      isRestored: true,
      place: 'side',
      Shown: onFirstUse(async () => (await import('./Converter')).ConvertPanel),
    },
  ],
  dialogsAnywhere: { convert: onFirstUse(async () => (await import('./ConvertDialog')).ConvertDialog) },
};
