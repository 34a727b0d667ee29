// Bytes as text for other programs.

import { Braces } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { dialog, group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';

declare module '../../workspace/screen' {
  interface Dialogs {
    copyAs: object;
  }
}

export const feature: Feature = {
  commands: group('Edit', [
    onTab('Copy as', dialog('copyAs'), {
      needs: needsBytes,
      also: 'export hex escapes python c rust go java c# javascript base64 xxd hexdump array literal',
    }),
  ]),
  tools: [
    {
      name: 'Copy as',
      about: 'The bytes as hex, Base64 or source code.',
      activity: 'Read',
      Icon: Braces,
      command: 'Copy as',
    },
  ],
  menus: () => ({ 'grid/clipboard': ['Copy as'], 'save/export': ['Copy as'] }),
  dialogs: { copyAs: onFirstUse(async () => (await import('./CopyAsDialog')).CopyAsDialog) },
};
