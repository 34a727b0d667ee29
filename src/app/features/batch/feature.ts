// The same steps on many files.

import { Files } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    batch: object;
  }
}

export const feature: Feature = {
  commands: group('Check', [anywhere('Batch', dialog('batch'), { also: 'many files folder zip bulk' })]),
  tools: [
    {
      name: 'Batch',
      about: 'The same steps on many files.',
      activity: 'Change',
      Icon: Files,
      command: 'Batch',
    },
  ],
  startButtons: [{ runs: 'Batch', label: 'Batch' }],
  dialogsAnywhere: { batch: onFirstUse(async () => (await import('./BatchDialog')).BatchDialog) },
};
