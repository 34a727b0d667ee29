// The user's pages of docs/, inside the app.

import { BookOpen } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { openDialog } from '../../workspace/screen';

declare module '../../workspace/screen' {
  interface Dialogs {
    /** `section` is a page, as in `tools`, or a heading in one, as in `tools#find-and-replace`. */
    manual: { section?: string };
  }
}

export const feature: Feature = {
  commands: group('Help', [anywhere('Manual', dialog('manual'), { also: 'help guide docs documentation' })]),
  headerButtons: [{ runs: 'Manual', Icon: BookOpen }],
  showHelp: (section) => openDialog({ kind: 'manual', section }),
  dialogsAnywhere: { manual: onFirstUse(async () => (await import('./ManualDialog')).ManualDialog) },
};
