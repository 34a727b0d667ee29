import { useEffect, useMemo, useState } from 'react';
import type { Tree } from '../../../engine/document/piece';
import type { FieldHit, SearchPlace } from '../../../engine/jobs/field-search';
import type { Placement } from '../../../engine/jobs/layout-queries';
import { ask } from '../../../hosts/browser/client';
import { explain } from '../../workspace/notices';
import { runTask } from '../../workspace/tasks';

export interface FieldHits {
  hits: readonly FieldHit[];
  state: 'searching' | 'paused' | 'cancelled' | 'done';
  /** Why some fields were not searched. */
  problem?: string;
}

interface Search {
  found: FieldHits;
  place?: SearchPlace;
}

const NONE: FieldHits = { hits: [], state: 'searching' };
/** Until the user has stopped typing. */
const SETTLE_MS = 150;

/** The fields that match, as they are found. The search pauses once it has `wanted`, and goes on when that grows. */
export function useFieldHits(tree: Tree, placement: Placement, text: string, wanted: number): FieldHits {
  const { search, question } = useMemo(
    () => ({
      search: { found: NONE } as Search,
      question: (place?: SearchPlace) => ask('searchFields', tree, { placement, text }, place),
    }),
    [tree, placement, text],
  );
  const [shown, setShown] = useState<{ of?: Search; found: FieldHits }>({ found: NONE });
  const isBlank = text.trim() === '';

  useEffect(() => {
    if (isBlank || search.found.state === 'done') return;
    let isReplaced = false;
    function show(change: Partial<FieldHits>): void {
      if (isReplaced) return;
      search.found = { ...search.found, ...change };
      setShown({ of: search, found: search.found });
    }
    const start = (): Promise<void> =>
      runTask('Searching fields', async ({ signal, step }) => {
        const progress = step('Searching fields');
        show({ state: 'searching' });
        while (search.found.hits.length < wanted && !signal.aborted) {
          const { hits, place, fraction, isDone } = await question(search.place);
          if (isReplaced) return;
          search.place = place;
          const problem = place.fault && `Not every field could be searched. ${place.fault}`;
          if (hits.length) show({ hits: [...search.found.hits, ...hits] });
          if (isDone) return show({ state: 'done', problem });
          progress(fraction);
        }
        show({ state: signal.aborted ? 'cancelled' : 'paused' });
      }).catch((error) => show({ state: 'done', problem: explain(error) }));
    const timer = setTimeout(start, SETTLE_MS);
    return () => {
      isReplaced = true;
      clearTimeout(timer);
    };
  }, [search, question, wanted, isBlank]);

  return shown.of === search ? shown.found : NONE;
}
