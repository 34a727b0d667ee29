import { useMemo } from 'react';
import type { Range } from '../../../engine/document/piece';
import { ask } from '../../../hosts/browser/client';
import { useQuery } from '../../workspace/controls/use-query';
import { useUnreadable } from '../../workspace/files-in-use';
import type { Marks, Patch } from '../../workspace/marks';
import type { Tab } from '../../workspace/tab';
import { treeOf } from '../../workspace/tab';
import { overlayOf } from './overlay';
import { placementOf } from './overlays';

const isUnfinished = ({ unfinished }: { unfinished: boolean }): boolean => unfinished;

function usePatches(tab: Tab, { start, end }: Range): Patch[] | undefined {
  const tree = treeOf(tab);
  const { overlays } = tab;
  const unreadable = useUnreadable();
  const question = useMemo(() => {
    const placements = overlays.flatMap((overlay) => placementOf(overlay) ?? []);
    return placements.length && unreadable
      ? () => ask('fieldMarks', tree, placements, { start: Math.max(0, start), end })
      : undefined;
  }, [tree, overlays, start, end, unreadable]);
  const fields = useQuery(question, isUnfinished).value?.marks;
  const isStale = overlayOf(tab)?.fault !== undefined;
  return useMemo(
    () =>
      fields?.map(
        (mark): Patch => ({ ...mark, isStale, look: mark.colour === undefined ? 'padding' : 'field' }),
      ),
    [fields, isStale],
  );
}

export const marks: Marks = { usePatches };
