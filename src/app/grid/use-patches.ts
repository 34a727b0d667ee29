import { useMemo } from 'react';
import { changedRanges } from '../../engine/document/changes';
import type { Range } from '../../engine/document/piece';
import { ask } from '../../hosts/browser/client';
import { useDifferenceMarks } from '../features/compare/use-difference-marks';
import { cellsWithin, foundIn, useSearch } from '../features/find/matches';
import { placementOf } from '../features/layouts/overlays';
import { useUnreadable } from '../files/file-health';
import { cellAt } from '../workspace/cells';
import { useQuery } from '../workspace/controls/use-query';
import { type BottomPanel, type SidePanel, useScreen } from '../workspace/screen';
import { hasSelection, type PinnedRange, rangeOf, type Tab, treeOf } from '../workspace/tab';
import type { Patch } from './GridRow';
import { useHighlight } from './highlight';

const PANEL_RANGES: Partial<Record<SidePanel | BottomPanel, PinnedRange>> = {
  check: 'checkRange',
  find: 'findRange',
  guess: 'guessRange',
  numbers: 'arrayRange',
  picture: 'arrayRange',
};

const isUnfinished = ({ unfinished }: { unfinished: boolean }): boolean => unfinished;

/** The rectangles for the offsets [start, end), from the back to the front. */
export function usePatches(tab: Tab, { start, end }: Range): Patch[] {
  const tree = treeOf(tab);
  const { overlays, saved, bookmarks } = tab;
  const unreadable = useUnreadable();
  const side = useScreen((state) => state.sideOpen && state.side);
  const bottom = useScreen((state) => state.bottom);
  const highlighted = useHighlight((state) => state.range);
  const question = useMemo(() => {
    const placements = overlays.flatMap((overlay) => placementOf(overlay) ?? []);
    return placements.length && unreadable
      ? () => ask('fieldMarks', tree, placements, { start: Math.max(0, start), end })
      : undefined;
  }, [tree, overlays, start, end, unreadable]);
  const marks = useQuery(question, isUnfinished).value?.marks;

  const found = useSearch((state) => foundIn(tab, state.found));
  const findMarks = useMemo(() => {
    const cells = found ? cellsWithin(found.cells, { start, end }) : [];
    if (!found || cells.length === 0) return undefined;
    const { call, sought } = found;
    return async () => ({ sought, ranges: await call('matchMarks', tree, sought, cells, { start, end }) });
  }, [found, tree, start, end]);
  const marked = useQuery(findMarks).value;
  const matches = marked?.sought === found?.sought ? marked?.ranges : undefined;

  const differences = useDifferenceMarks(tab, { start, end });

  const lasting = useMemo(
    (): Patch[] => [
      ...(marks ?? []).map(
        (mark): Patch => ({ ...mark, look: mark.colour === undefined ? 'padding' : 'field' }),
      ),
      ...changedRanges(tree, saved.tree, start, end).map((range): Patch => ({ ...range, look: 'changed' })),
      ...bookmarks
        .filter((mark) => mark.start < Math.min(end, mark.end) && mark.end > start)
        .map((mark): Patch => ({ ...mark, look: 'bookmark' })),
      ...(differences ?? []).map((range): Patch => ({ ...range, look: 'difference' })),
      ...(matches ?? []).map((range): Patch => ({ ...range, look: 'match' })),
    ],
    [marks, bookmarks, differences, matches, tree, saved, start, end],
  );

  const { head } = tab.selection;
  const isCaret = tab.inserting && !tab.typing?.cell;
  const cell = isCaret ? { start: head, end: head } : cellAt(tab, head);
  const own: Patch = hasSelection(tab)
    ? { ...rangeOf(tab.selection), look: 'selection' }
    : { start: cell.start, end: Math.max(cell.end, head + 1), look: isCaret ? 'caret' : 'cursor' };
  // What an open panel works on is drawn, since it need not be the selection.
  const ranges = [side && PANEL_RANGES[side], bottom && PANEL_RANGES[bottom]].flatMap(
    (key, id): Patch | [] => (key && tab[key] ? { ...tab[key], look: 'range', id } : []),
  );
  return [
    ...lasting,
    ...ranges,
    ...(highlighted ? [{ ...highlighted, look: 'highlight' as const }] : []),
    own,
  ];
}
