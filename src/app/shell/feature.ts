// The commands of the frame itself.

import { onFirstUse } from '../widgets/on-first-use';
import { anywhere, dialog, group, onTab } from '../workspace/command';
import type { Feature } from '../workspace/feature-type';
import { useScreen } from '../workspace/screen';
import { focusNextPart } from './focus';
import { Palette } from './Palette';

declare module '../workspace/screen' {
  interface Dialogs {
    palette: object;
    shortcuts: object;
  }
}

export const feature: Feature = {
  commands: [
    ...group('View', [
      onTab(
        'Show or hide the side panel',
        () => useScreen.setState(({ sideOpen }) => ({ sideOpen: !sideOpen, focus: 'grid' })),
        { keys: ['Mod+B'], repeats: true },
      ),
      anywhere('Next part of the screen', () => focusNextPart(1), {
        keys: ['F6'],
        also: 'focus panel keyboard',
      }),
      anywhere('Previous part of the screen', () => focusNextPart(-1), {
        keys: ['Shift+F6'],
        also: 'focus panel keyboard',
      }),
    ]),
    ...group('Help', [
      anywhere('Commands', dialog('palette'), { keys: ['Mod+K'], also: 'palette' }),
      anywhere('Keyboard shortcuts', dialog('shortcuts'), { keys: ['F1'], also: 'help keys' }),
    ]),
  ],
  dialogsAnywhere: {
    palette: Palette,
    shortcuts: onFirstUse(async () => (await import('./ShortcutsDialog')).ShortcutsDialog),
  },
};
