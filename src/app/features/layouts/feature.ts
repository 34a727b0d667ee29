// Structs that are laid over the bytes: C, Python formats and Kaitai.

import { ListTree } from 'lucide-react';
import type { SurveyedHeader } from '../../../engine/jobs/header-jobs';
import { languageOf } from '../../../engine/layout/source';
import { onFirstUse } from '../../widgets/on-first-use';
import { anywhere, dialog, group, needsSelection, onTab } from '../../workspace/command';
import type { Feature, OpenedFile } from '../../workspace/feature-type';
import { focusPanel } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { hasSelection } from '../../workspace/tab';
import { adoptWaitingLayouts, isHeaderName, isLayoutName, openLayoutFile, takeHeader } from './layout-files';
import { needsAnyLayout, needsLayout, overlayOf } from './overlay';
import {
  addLayout,
  downloadFields,
  moveOverlayToCursor,
  nameFields,
  removeOverlay,
  searchFields,
  startOverlay,
} from './overlays';
import { tabState } from './tab-state';

declare module '../../workspace/screen' {
  interface Dialogs {
    addField: object;
    code: object;
    formats: object;
    savedLayouts: object;
    structs: object;
    pack: object;
    chooseHeader: { headers: SurveyedHeader[] };
  }
  interface Panels {
    layout: 'side';
  }
}

const needsPythonFormat = (tab: Tab): string | false =>
  needsLayout(tab) ||
  (languageOf(overlayOf(tab)?.source.text ?? '') !== 'python' && 'This layout’s fields already have names.');

async function openLayoutFiles(files: OpenedFile[]): Promise<void> {
  const headers = files.filter(({ file }) => isHeaderName(file.name));
  const descriptions = files.filter(({ file }) => /\.ksy$/i.test(file.name));
  for (const each of files)
    if (!headers.includes(each) && !descriptions.includes(each)) await openLayoutFile(each.file, each.handle);
  if (headers.length) await (await import('./header-files')).loadHeaders(headers);
  if (descriptions.length) await (await import('./kaitai-files')).loadDescriptions(descriptions);
}

export const feature: Feature = {
  commands: group('Layout', [
    onTab('Edit layout', () => focusPanel('layout'), {
      also: 'template struct pattern python format c header kaitai ksy overlay fields',
    }),
    onTab('Known formats', dialog('formats'), {
      also: 'template built-in kaitai png jpeg gif bmp tiff wav zip gzip elf pe exe pcap sqlite npy mbr gpt',
    }),
    onTab('Search fields', searchFields, { needs: needsAnyLayout, also: 'find name value' }),
    onTab('Add another layout', startOverlay, { also: 'new overlay' }),
    onTab('Add field', dialog('addField'), { needs: needsSelection, also: 'name struct member' }),
    onTab('Name the fields', nameFields, {
      needs: needsPythonFormat,
      also: 'rewrite python format as c struct',
    }),
    onTab('Move layout to cursor', moveOverlayToCursor, { needs: needsAnyLayout }),
    onTab('Remove layout', removeOverlay, { needs: needsAnyLayout }),
    onTab('Structs and switches', dialog('structs'), {
      needs: (tab) => !overlayOf(tab)?.contents && 'Paste or drop a C header first.',
      also: 'header include folder define ifdef macro errors warnings',
    }),
    onTab('Saved layouts', dialog('savedLayouts'), { also: 'template save name import export library' }),
    anywhere('Pack values', dialog('pack'), { also: 'struct encode build bytes' }),
    onTab('Generate code', dialog('code'), {
      needs: needsLayout,
      also: 'python numpy typescript c reader parser',
    }),
    onTab('Mend all checksums', async (tab) => (await import('./checksum-actions')).mendChecksums(tab), {
      needs: needsLayout,
      also: 'fix repair crc',
    }),
    onTab('Download fields as JSON', downloadFields, { needs: needsAnyLayout, also: 'export values' }),
  ]),
  menus: (tab) => ({
    'grid/read': ['Add field', !hasSelection(tab) && 'Edit layout', 'Move layout to cursor'],
    'save/export': ['Download fields as JSON'],
  }),
  panels: [
    {
      id: 'layout',
      name: 'Layout',
      about: 'Name the bytes with a struct.',
      activity: 'Read',
      Icon: ListTree,
      help: 'layouts',
      options: 'Source',
      awaitsTyping: (tab) => !overlayOf(tab)?.source.text,
      place: 'side',
      Shown: onFirstUse(async () => (await import('./LayoutPanel')).LayoutPanel),
      isRestored: true,
    },
  ],
  dialogs: {
    addField: onFirstUse(async () => (await import('./AddFieldDialog')).AddFieldDialog),
    code: onFirstUse(async () => (await import('./CodeDialog')).CodeDialog),
    formats: onFirstUse(async () => (await import('./FormatsDialog')).FormatsDialog),
    savedLayouts: onFirstUse(async () => (await import('./SavedLayoutsDialog')).SavedLayoutsDialog),
    structs: onFirstUse(async () => (await import('./StructsDialog')).StructsDialog),
  },
  dialogsAnywhere: {
    pack: onFirstUse(async () => (await import('./PackDialog')).PackDialog),
    chooseHeader: onFirstUse(async () => (await import('./ChooseHeaderDialog')).ChooseHeaderDialog),
  },
  tabState,
  opening: {
    ownFiles: { accepts: isLayoutName, open: openLayoutFiles },
    openFolders: async (folders) => (await import('./header-files')).loadFolders(folders),
    takeText: takeHeader,
    onFileOpened: adoptWaitingLayouts,
    recognise: async (tab) => (await import('./known-formats')).offerKnownFormat(tab),
    async applyLink(tabId, keys) {
      const text = keys.get('layout');
      if (text) await addLayout(tabId, { text, target: keys.get('target') ?? undefined }, { start: 0 });
    },
  },
  loadMarks: () => import('./marks'),
};
