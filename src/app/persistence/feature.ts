// What is kept on this device.

import { onFirstUse } from '../widgets/on-first-use';
import { anywhere, dialog, group } from '../workspace/command';
import type { Feature } from '../workspace/feature-type';

declare module '../workspace/screen' {
  interface Dialogs {
    storage: object;
    forget: object;
  }
}

export const feature: Feature = {
  commands: group('Help', [
    anywhere('What is kept on this device', dialog('storage'), {
      also: 'storage privacy keep nothing settings',
    }),
    anywhere('Forget everything', dialog('forget'), { also: 'clear delete storage privacy' }),
  ]),
  dialogsAnywhere: {
    storage: onFirstUse(async () => (await import('./StorageDialogs')).StorageDialog),
    forget: onFirstUse(async () => (await import('./StorageDialogs')).ForgetDialog),
  },
};
