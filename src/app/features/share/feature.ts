// Links that carry a document.

import { onFirstUse } from '../../widgets/on-first-use';
import { dialog, group, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    share: object;
  }
}

export const feature: Feature = {
  commands: group('File', [onTab('Share link', dialog('share'), { also: 'url send export' })]),
  menus: () => ({ 'save/export': ['Share link'] }),
  dialogs: { share: onFirstUse(async () => (await import('./ShareDialog')).ShareDialog) },
  opening: {
    async openLink(keys) {
      const packed = keys.get('z');
      if (packed !== null) await (await import('./sharing')).openShared(packed);
      return packed !== null;
    },
  },
};
