import { useMemo } from 'react';
import type { Range } from '../../../engine/document/piece';
import { useQuery } from '../../workspace/controls/use-query';
import type { Marks, Patch, Tick } from '../../workspace/marks';
import type { Tab } from '../../workspace/tab';
import { treeOf } from '../../workspace/tab';
import { cellsWithin, resultsFor, useSearch } from './matches';

function usePatches(tab: Tab, { start, end }: Range): Patch[] | undefined {
  const tree = treeOf(tab);
  const results = useSearch((state) => resultsFor(tab, state.results));
  const question = useMemo(() => {
    const cells = results ? cellsWithin(results.cells, { start, end }) : [];
    if (!results || cells.length === 0) return undefined;
    const { call, sought } = results;
    return async () => {
      const ranges = await call('matchMarks', tree, sought, cells, { start, end });
      return { sought, patches: ranges.map((range): Patch => ({ ...range, look: 'match' })) };
    };
  }, [results, tree, start, end]);
  const { value } = useQuery(question);
  return value?.sought === results?.sought ? value?.patches : undefined;
}

function useTicks(tab: Tab): Tick[] | undefined {
  const cells = useSearch(({ results }) => resultsFor(tab, results)?.cells);
  return useMemo(
    () =>
      cells?.flatMap(({ start, marks = [start] }) =>
        marks.map((offset) => ({ start: offset, colour: 'match' })),
      ),
    [cells],
  );
}

export const marks: Marks = { usePatches, useTicks };
