// The bookmarks of a tab: how they are stored, and how they move with an edit.

import { damaged } from '../../../engine/document/journal';
import type { Range } from '../../../engine/document/piece';
import { newAnchorId } from '../../workspace/anchors';
import type { TabState } from '../../workspace/feature-type';
import type { Stored } from '../../workspace/stored-values';
import { countOf, listOf, rangeIn, textOf } from '../../workspace/stored-values';

export interface Bookmark extends Range {
  readonly id: number;
  name: string;
  colour: number;
  note: string;
}

declare module '../../workspace/tab' {
  interface Tab {
    /** In order of their starts. */
    bookmarks: readonly Bookmark[];
  }
}

const bookmarkIn = (stored: Stored): Bookmark => ({
  id: countOf(stored.id) ?? newAnchorId(),
  ...(rangeIn(stored) ?? damaged('a bookmark')),
  name: textOf(stored.name) ?? '',
  colour: countOf(stored.colour) ?? 0,
  note: textOf(stored.note) ?? '',
});

export const tabState: TabState = {
  initial: { bookmarks: [] },
  store: ({ bookmarks }) => ({ bookmarks }),
  restore: (record) => ({ bookmarks: listOf(record.bookmarks ?? [], 'bookmarks').map(bookmarkIn) }),
  anchors: ({ bookmarks }) => bookmarks.map(({ id, start, end }) => ({ id, start, end, kind: 'bookmark' })),
  moveAnchors: ({ bookmarks }, places) => ({
    bookmarks: bookmarks
      .map((mark) => (places.has(mark.id) ? { ...mark, ...places.get(mark.id) } : mark))
      .sort((a, b) => a.start - b.start),
  }),
  work: ({ bookmarks }) => bookmarks.length > 0 && 'bookmarks',
};
