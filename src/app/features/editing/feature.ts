// Undo, the clipboard, and edits that write a pattern.

import { withClipboard } from '../../files/pasting/with-editor';
import { anywhere, dialog, group, needsBytes, onTab } from '../../workspace/command';
import { deleteBytes, travel } from '../../workspace/editing';
import type { Feature } from '../../workspace/feature-type';
import { declared } from '../../workspace/installed';
import type { Tab } from '../../workspace/tab';
import { hasSelection } from '../../workspace/tab';
import { moduleWithEditor, partWithEditor } from '../../workspace/with-editor';
import { updateTab } from '../../workspace/workspace';

declare module '../../workspace/screen' {
  interface Dialogs {
    fill: object;
    insert: object;
    resize: object;
  }
}

const withCells = moduleWithEditor(() => import('../../workspace/cells'));

const tabToTravel = (tab: Tab, stack: 'done' | 'undone'): Tab =>
  declared('tabToTravel').flatMap((find) => find(tab, stack) ?? [])[0] ?? tab;

export const feature: Feature = {
  commands: group('Edit', [
    onTab('Undo', (tab) => travel(tabToTravel(tab, 'done'), 'undo'), {
      keys: ['Mod+Z'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tabToTravel(tab, 'done').history.done && 'Nothing to undo.',
    }),
    onTab('Redo', (tab) => travel(tabToTravel(tab, 'undone'), 'redo'), {
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      repeats: true,
      yieldsKeys: true,
      needs: (tab) => !tabToTravel(tab, 'undone').history.undone && 'Nothing to redo.',
    }),
    onTab('Cut', (tab) => withClipboard(({ cut }) => cut(tab)), {
      keys: ['Mod+X'],
      yieldsKeys: true,
      needs: needsBytes,
    }),
    onTab('Copy', (tab) => withClipboard(({ copy }) => copy(tab)), {
      keys: ['Mod+C'],
      yieldsKeys: true,
      needs: needsBytes,
    }),
    anywhere('Paste', () => withClipboard(({ pasteFromMenu }) => pasteFromMenu()), {
      keys: ['Mod+V'],
      yieldsKeys: true,
    }),
    onTab('Delete', (tab) => withCells(({ selectionOrCell }) => deleteBytes(tab, selectionOrCell(tab))), {
      keys: ['Delete'],
      yieldsKeys: true,
      needs: needsBytes,
      also: 'remove',
    }),
    onTab('Fill', dialog('fill'), { needs: needsBytes, also: 'pattern zero' }),
    onTab('Insert bytes', dialog('insert'), { also: 'add' }),
    onTab('Resize', dialog('resize'), { also: 'truncate extend length pad' }),
    onTab(
      'Switch insert and overwrite',
      (tab) => updateTab(tab.id, { inserting: !tab.inserting, typing: undefined }),
      { keys: ['Insert', 'Mod+I'], yieldsKeys: true, repeats: true, also: 'mode' },
    ),
  ]),
  menus: (tab) => ({
    // With no selection Copy takes the whole document, which a click on one byte does not mean.
    'grid/clipboard': hasSelection(tab) ? ['Copy', 'Cut', 'Paste', 'Delete'] : ['Paste', 'Delete'],
    'grid/change': hasSelection(tab) ? ['Fill'] : ['Insert bytes', 'Resize'],
  }),
  dialogs: {
    fill: partWithEditor(async () => (await import('./EditDialogs')).FillDialog),
    insert: partWithEditor(async () => (await import('./EditDialogs')).InsertDialog),
    resize: partWithEditor(async () => (await import('./EditDialogs')).ResizeDialog),
  },
};
