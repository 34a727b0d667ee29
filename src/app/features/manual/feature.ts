// The user's pages of docs/, inside the app.

import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    /** `section` is a page, as in `tools`, or a heading in one, as in `tools#find-and-replace`. */
    manual: { section?: string };
  }
}

export const feature: Feature = {
  commands: group('Help', [anywhere('Manual', dialog('manual'), { also: 'help guide docs documentation' })]),
  dialogsAnywhere: { manual: onFirstUse(async () => (await import('./ManualDialog')).ManualDialog) },
};
