// Named places in a document.

import { Bookmark } from 'lucide-react';
import { onFirstUse } from '../../widgets/on-first-use';
import { group, needsBytes, onTab } from '../../workspace/command';
import type { Feature } from '../../workspace/feature-type';
import { openDialog, showPanel } from '../../workspace/screen';
import type { Tab } from '../../workspace/tab';
import { tabState } from './tab-state';

declare module '../../workspace/screen' {
  interface Dialogs {
    /** With `id`, it changes that bookmark. */
    bookmark: { id?: number };
  }
  interface Panels {
    bookmarks: 'side';
  }
}

const actions = () => import('./bookmarks');
const needsBookmarks = (tab: Tab): string | false =>
  tab.bookmarks.length === 0 && 'There are no bookmarks yet.';

export const feature: Feature = {
  commands: group('Places', [
    onTab('Add bookmark', () => openDialog({ kind: 'bookmark' }), {
      keys: ['Mod+D'],
      needs: needsBytes,
      also: 'mark note comment',
    }),
    onTab('Show bookmarks', () => showPanel('bookmarks'), { also: 'import' }),
    onTab('Next bookmark', async (tab) => (await actions()).goToBookmark(tab, 1), {
      keys: ['F2'],
      needs: needsBookmarks,
    }),
    onTab('Previous bookmark', async (tab) => (await actions()).goToBookmark(tab, -1), {
      keys: ['Shift+F2'],
      needs: needsBookmarks,
    }),
    onTab('Export bookmarks', async (tab) => (await actions()).exportBookmarks(tab), {
      needs: needsBookmarks,
    }),
  ]),
  menus: () => ({ 'grid/read': ['Add bookmark'] }),
  panels: [
    {
      id: 'bookmarks',
      name: 'Bookmarks',
      about: 'Places that you have named.',
      activity: 'Search',
      Icon: Bookmark,
      help: 'tools#overview-bookmarks-and-jumps',
      place: 'side',
      Shown: onFirstUse(async () => (await import('./BookmarksPanel')).BookmarksPanel),
      isRestored: true,
    },
  ],
  dialogs: { bookmark: onFirstUse(async () => (await import('./BookmarkDialog')).BookmarkDialog) },
  tabState,
  loadMarks: () => import('./marks'),
};
