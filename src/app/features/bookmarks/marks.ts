import { useMemo } from 'react';
import { fieldColourName } from '../../grid/highlight';
import type { Marks, Patch } from '../../workspace/marks';

export const marks: Marks = {
  usePatches: ({ bookmarks }, { start, end }) =>
    useMemo(
      () =>
        bookmarks
          .filter((mark) => mark.start < Math.min(end, mark.end) && mark.end > start)
          .map((mark): Patch => ({ ...mark, look: 'bookmark' })),
      [bookmarks, start, end],
    ),
  useTicks: ({ bookmarks }) =>
    useMemo(
      () => bookmarks.map(({ start, colour }) => ({ start, colour: fieldColourName(colour) })),
      [bookmarks],
    ),
};
