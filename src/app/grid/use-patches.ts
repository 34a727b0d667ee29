import { useMemo } from 'react';
import type { Range } from '../../engine/document/piece';
import { cellAt } from '../workspace/cells';
import type { Patch } from '../workspace/marks';
import { LOOKS } from '../workspace/marks';
import { usePageVersion } from '../workspace/pages';
import { useShownPanels } from '../workspace/shown-panels';
import { hasSelection, rangeOf, type Tab, treeOf } from '../workspace/tab';
import { changesIn } from './changes';
import { featureMarks } from './feature-marks';
import { useHighlight } from './highlight';

/** The rectangles for the offsets [start, end), from the back to the front. */
export function usePatches(tab: Tab, { start, end }: Range): Patch[] {
  const tree = treeOf(tab);
  const { saved } = tab;
  const { side, bottom } = useShownPanels();
  const highlighted = useHighlight((state) => state.range);
  // The list of features never changes, so their hooks are called in the same order each time.
  const ofFeatures = featureMarks().flatMap((marks) => marks.usePatches(tab, { start, end }) ?? []);
  const pageVersion = usePageVersion();
  // It depends on the version of the pages too, since more bytes may have been read.
  const changed = useMemo(
    () => changesIn(tree, saved.tree, { start, end }).map((range): Patch => ({ ...range, look: 'changed' })),
    [tree, saved, start, end, pageVersion],
  );

  const { head } = tab.selection;
  const isCaret = tab.inserting && !tab.typing?.cell;
  const cell = isCaret ? { start: head, end: head } : cellAt(tab, head);
  const own: Patch = hasSelection(tab)
    ? { ...rangeOf(tab.selection), look: 'selection' }
    : { start: cell.start, end: Math.max(cell.end, head + 1), look: isCaret ? 'caret' : 'cursor' };
  // What an open panel works on is drawn, since it need not be the selection.
  const ranges = [side, bottom].flatMap((panel, id): Patch | [] => {
    const key = panel?.range;
    const range: Range | undefined = key && tab[key];
    return range ? { ...range, look: 'range', id } : [];
  });
  return [
    ...[...ofFeatures, ...changed].sort((a, b) => LOOKS.indexOf(a.look) - LOOKS.indexOf(b.look)),
    ...ranges,
    ...(highlighted ? [{ ...highlighted, look: 'highlight' as const }] : []),
    own,
  ];
}
