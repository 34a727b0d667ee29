// The difference that Copy left and Copy right act on. It is the one at the cursor, wherever that was put.
import { useEffect, useMemo, useState } from 'react';
import { reaches, spanInFirst } from '../../../engine/analysis/compare/marks';
import type { Selection } from '../../../engine/document/history';
import { cellsHolding, firstWhere } from '../../../engine/document/sorted';
import type { Difference } from '../../../engine/jobs/compare-jobs';
import { ask } from '../../../hosts/browser/client';
import { useQuery } from '../../workspace/controls/use-query';
import { guarded } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, hasSelection, rangeOf, type Tab } from '../../workspace/tab';
import { tabById } from '../../workspace/workspace';
import { useDifferences } from './differences';
import type { Comparison } from './use-comparison';

type ComparedCells = Pick<Comparison, 'a' | 'b' | 'cells'>;

export const countOf = ({ cells }: ComparedCells): number =>
  (cells.at(-1)?.first ?? 0) + (cells.at(-1)?.count ?? 0);

export const rowsOf = ({ a, b, cells }: ComparedCells, start: number, end: number): Promise<Difference[]> =>
  ask('differenceRows', a.tree, b.tree, cellsHolding(cells, { start, end }), { start, end });

function differenceFrom({ a, b, cells }: ComparedCells, offset: number): Promise<Difference | undefined> {
  const index = firstWhere(cells, (cell) => reaches(cell, offset));
  return ask('differenceFrom', a.tree, b.tree, cells.slice(index, index + 2), offset);
}

interface Current {
  /** Absent while the cursor is on equal bytes, and until the comparison has caught up. */
  current?: Difference;
  goTo(index: number): Promise<void>;
  /** Has the next difference be current, though the cursor is not on it. It is for after a copy. */
  leadOn(): void;
}

/** `isFresh` says that the comparison is of the documents as they are now. */
export function useCurrentDifference(tab: Tab, comparison: Comparison, isFresh: boolean): Current {
  const { a, b, mode, cells } = comparison;
  const { selection } = tab;
  const cursor = cursorOf(tab);
  const count = countOf(comparison);
  // Several differences can share a place in the first document, or lie outside it, so the cursor alone cannot tell.
  const [picked, setPicked] = useState<{ difference: Difference; selection: Selection; of: Comparison }>();
  const [leading, setLeading] = useState(selection);
  const asked = useQuery(
    useMemo(
      () => async () => {
        const found = { a, b, cells };
        const next = await differenceFrom(found, cursor);
        return { next, first: next ?? (await rowsOf(found, 0, 1))[0] };
      },
      [a, b, cells, cursor],
    ),
  );
  const isPicked =
    picked?.selection === selection && picked.of.a === a && picked.of.b === b && picked.of.mode === mode;
  const isReady = isFresh && (isPicked || asked.isCurrent);
  const { next, first } = asked.value ?? {};
  const isOnNext = next !== undefined && next.a < Math.max(cursor + 1, rangeOf(selection).end);

  async function goTo(index: number): Promise<void> {
    const [difference] = await rowsOf(comparison, index, index + 1);
    const now = tabById(tab.id);
    if (!difference || !now) return;
    selectRange(now, spanInFirst(difference));
    setPicked({ difference, selection: (tabById(tab.id) ?? now).selection, of: comparison });
  }

  function indexAfter(step: 1 | -1): number {
    if (isPicked) return picked.difference.index + step;
    if (!next) return step > 0 ? count : count - 1;
    if (step < 0) return next.a < cursor ? next.index : next.index - 1;
    return next.a < cursor || (next.a === cursor && hasSelection(tab)) ? next.index + 1 : next.index;
  }

  const step = useDifferences((state) => state.step);
  const [isStepping, setStepping] = useState(false);
  useEffect(() => {
    if (!step || !isReady || isStepping) return;
    const index = indexAfter(step);
    // What lies past the last difference so far is not known yet.
    if (index >= count && !comparison.verdict && !comparison.error) return;
    useDifferences.setState({ step: undefined });
    if (count === 0) return;
    setStepping(true);
    guarded(() => goTo((index + count) % count).finally(() => setStepping(false)));
  });

  const unpicked = isOnNext ? next : leading === selection ? first : undefined;
  return {
    current: isReady ? (isPicked ? picked.difference : unpicked) : undefined,
    goTo,
    leadOn: () => setLeading((tabById(tab.id) ?? tab).selection),
  };
}
