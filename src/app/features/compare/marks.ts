import { useMemo } from 'react';
import { cellsOver, spanInFirst } from '../../../engine/analysis/compare/marks';
import type { Range } from '../../../engine/document/piece';
import { ask } from '../../../hosts/browser/client';
import { useQuery } from '../../workspace/controls/use-query';
import type { Marks, Patch, Tick } from '../../workspace/marks';
import { sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { useDifferences } from './differences';

/** Past this many bytes to read again, each cell is marked whole. */
const MOST_READ = 1 << 24;

/** The tab's bytes in [start, end) that differ from its rival's. Marks less than `grain` apart are joined. */
function useDifferingBytes(tab: Tab, { start, end }: Range, grain = 0): Range[] | undefined {
  const differing = useDifferences(({ differing: all }) =>
    all?.tabId === tab.id && all.a === treeOf(tab) ? all : undefined,
  );
  const question = useMemo(() => {
    const cells = cellsOver(differing?.cells ?? [], { start, end });
    if (!differing || cells.length === 0) return undefined;
    const { a, b } = differing;
    const toRead = cells.reduce((sum, { count, span }) => sum + (count > 1 ? span : 0), 0);
    return async () => ({
      a,
      b,
      marks:
        toRead > MOST_READ
          ? cells.map(spanInFirst)
          : await ask('differenceMarks', a, b, cells, { start, end }, grain),
    });
  }, [differing, start, end, grain]);
  const { value } = useQuery(question);
  return value?.a === differing?.a && value?.b === differing?.b ? value?.marks : undefined;
}

function usePatches(tab: Tab, range: Range): Patch[] | undefined {
  const differences = useDifferingBytes(tab, range);
  return useMemo(() => differences?.map((each): Patch => ({ ...each, look: 'difference' })), [differences]);
}

function useTicks(tab: Tab, grain: number): Tick[] | undefined {
  const differences = useDifferingBytes(tab, { start: 0, end: sizeOf(tab) }, grain);
  return useMemo(() => differences?.map((each) => ({ ...each, colour: 'danger' })), [differences]);
}

export const marks: Marks = { usePatches, useTicks };
