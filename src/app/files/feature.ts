// Opening, saving and closing documents.

import type { Range } from '../../engine/document/piece';
import type { FirmwareFormat } from '../../engine/formats/firmware/model';
import { FIRMWARE_FORMATS } from '../../engine/formats/firmware/model';
import { onFirstUse } from '../widgets/on-first-use';
import { reopenClosedTab } from '../workspace/closed-tabs';
import { anywhere, dialog, group, needsSelection, onTab } from '../workspace/command';
import type { Feature } from '../workspace/feature-type';
import { openDialog } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { moveTab, placeOfTab } from '../workspace/tab-order';
import { moduleWithEditor, partWithEditor } from '../workspace/with-editor';
import { cycleTabs, listedTabs, useWorkspace } from '../workspace/workspace';
import { closeTab } from './closing';
import { newFile, pickFiles } from './opening';
import type { TextToReview } from './pasting/importing';
import { resumeFiles } from './reattaching';
import { canSaveInPlace } from './saving/abilities';

declare module '../workspace/screen' {
  interface Dialogs {
    close: object;
    flatten: { part?: Range & { name: string } };
    tabs: object;
    uf2: object;
    paste: TextToReview;
    /** With `closes`, the tab closes once it is saved. */
    saveAs: { closes?: boolean };
  }
}

const saving = moduleWithEditor(() => import('./saving/saving'));

const selectionFiles = () => import('./selection-files');
const needsOthers = (): string | false => listedTabs().length < 2 && 'No other tab is open.';

async function downloadAs(tab: Tab, format: FirmwareFormat): Promise<void> {
  if (format === 'uf2') await (await import('./saving/uf2-family')).downloadUf2(tab);
  else await saving(({ downloadTo, nameAs }) => downloadTo(tab, format, nameAs(tab, format)));
}

export const feature: Feature = {
  commands: group('File', [
    anywhere('Open', pickFiles, { keys: ['Mod+O'], also: 'file load' }),
    anywhere('New file', newFile, { also: 'empty blank' }),
    anywhere('Open pasted text', () => openDialog({ kind: 'paste', text: '' }), {
      also: 'new import hex dump',
    }),
    onTab('Save', (tab) => saving(({ save }) => save(tab)), { keys: ['Mod+S'] }),
    onTab('Save as', (tab) => saving(({ saveAs }) => saveAs(tab)), { keys: ['Mod+Shift+S'] }),
    onTab('Download', (tab) => saving(({ download }) => download(tab)), { also: 'export binary' }),
    ...Object.entries(FIRMWARE_FORMATS).map(([format, { name }]) =>
      onTab(`Download as ${name}`, (tab) => downloadAs(tab, format as FirmwareFormat), {
        also: 'export convert firmware',
      }),
    ),
    onTab('Download as UF2 for a family', dialog('uf2'), {
      also: 'choose chip board rp2040 rp2350 samd nrf',
    }),
    onTab('Reload from disk', async (tab) => (await import('./reloading')).reloadFromDisk(tab), {
      also: 'revert refresh changed file',
      needs: (tab) => tab.onDisk === undefined && 'This document did not come from a file.',
    }),
    onTab('Open selection in a new tab', async (tab) => (await selectionFiles()).openSelection(tab), {
      needs: needsSelection,
      also: 'extract carve part',
    }),
    onTab('Save selection', async (tab) => (await selectionFiles()).saveSelection(tab), {
      needs: needsSelection,
      also: 'export download extract carve part',
    }),
    onTab('Close tab', closeTab),
    onTab('Close other tabs', async ({ id }) => (await import('./closing-others')).closeOtherTabs(id), {
      needs: needsOthers,
      also: 'all files',
    }),
    {
      ...anywhere('Show all tabs', dialog('tabs'), {
        keys: ['Mod+P'],
        also: 'switch list search files documents',
      }),
      obstacle: () => (listedTabs().length ? undefined : 'No tab is open.'),
    },
    onTab('Move tab left', ({ id }) => moveTab(id, placeOfTab(id) - 1), {
      keys: ['Alt+Shift+PageUp'],
      needs: needsOthers,
      also: 'reorder',
    }),
    onTab('Move tab right', ({ id }) => moveTab(id, placeOfTab(id) + 1), {
      keys: ['Alt+Shift+PageDown'],
      needs: needsOthers,
      also: 'reorder',
    }),
    {
      ...anywhere('Reopen closed tab', () => reopenClosedTab(), { also: 'restore undo close' }),
      obstacle: () => (useWorkspace.getState().closed.length ? undefined : 'No tab has been closed.'),
    },
    onTab('Next tab', () => cycleTabs(1), { keys: ['Alt+PageDown'] }),
    onTab('Previous tab', () => cycleTabs(-1), { keys: ['Alt+PageUp'] }),
  ]),
  menus: (tab) => ({
    'save/file': [
      ...(canSaveInPlace() || tab.firmware ? ['Save', 'Save as'] : []),
      'Download',
      'Save selection',
    ],
    'grid/select': ['Open selection in a new tab', 'Save selection'],
    'save/formats': [
      ...Object.values(FIRMWARE_FORMATS).map(({ name }) => `Download as ${name}`),
      'Download as UF2 for a family',
    ],
    'save/again': ['Reload from disk', 'Reopen closed tab'],
  }),
  dialogs: {
    close: partWithEditor(async () => (await import('./CloseDialog')).CloseDialog),
    flatten: partWithEditor(async () => (await import('./saving/FlattenDialog')).FlattenDialog),
    saveAs: onFirstUse(async () => (await import('./saving/SaveAsDialog')).SaveAsDialog),
    uf2: onFirstUse(async () => (await import('./saving/Uf2Dialog')).Uf2Dialog),
  },
  dialogsAnywhere: {
    tabs: partWithEditor(async () => (await import('./TabListDialog')).TabListDialog),
    paste: partWithEditor(async () => (await import('./pasting/PasteDialog')).PasteDialog),
  },
  tabState: { resume: resumeFiles },
};
