// The commands of the frame itself.

import { onFirstUse } from '../widgets/on-first-use';
import { anywhere, dialog, group, onTab } from '../workspace/command';
import type { Feature } from '../workspace/feature-type';
import { changePanes, panes, USUAL_PANES } from '../workspace/panes';
import { useScreen } from '../workspace/screen';
import { focusNextPart } from './focus';
import { Palette } from './Palette';

declare module '../workspace/screen' {
  interface Dialogs {
    palette: object;
    shortcuts: object;
  }
}

function toggleSide(): void {
  const { side, sideOpen } = useScreen.getState();
  const isShown = sideOpen && (side !== undefined || panes().isPinnedOpen);
  if (!isShown && !side) changePanes({ isPinnedOpen: true });
  useScreen.setState({ sideOpen: !isShown, focus: 'grid' });
}

export const feature: Feature = {
  commands: [
    ...group('View', [
      onTab('Show or hide the side panel', toggleSide, { keys: ['Mod+B'], repeats: true, also: 'collapse' }),
      onTab('Hide the bottom panel', () => useScreen.setState({ bottom: undefined, focus: 'grid' }), {
        needs: () => !useScreen.getState().bottom && 'No panel is open at the bottom.',
        also: 'close collapse',
      }),
      onTab(
        'Fold or unfold the list of tools',
        () => changePanes({ isToolListFolded: !panes().isToolListFolded }),
        {
          repeats: true,
          also: 'sidebar collapse icons',
        },
      ),
      onTab('Reset the panes', () => changePanes(USUAL_PANES), { also: 'sizes default layout' }),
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
  menus: () => ({ 'grid/view': [{ label: 'More commands…', run: dialog('palette') }] }),
  dialogsAnywhere: {
    palette: Palette,
    shortcuts: onFirstUse(async () => (await import('./ShortcutsDialog')).ShortcutsDialog),
  },
};
