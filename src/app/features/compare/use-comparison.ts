import { useLayoutEffect, useRef, useState } from 'react';
import { shallow } from 'zustand/shallow';
import { NO_TOTALS } from '../../../engine/analysis/compare/differences';
import type { CompareMode } from '../../../engine/analysis/compare/stretches';
import type { Content } from '../../../engine/document/history';
import { lengthOf } from '../../../engine/document/tree';
import type { Compared, Verdict } from '../../../engine/jobs/compare-jobs';
import { messageOf } from '../../../engine/values/input-error';
import { isAbort } from '../../workspace/notices';
import { QUICK, runScan, SETTLE_MS } from '../../workspace/scanning';
import { shiftOf } from './comparing';

/** All that has been found so far, and in what. */
export interface Comparison extends Compared {
  a: Content;
  b: Content;
  mode: CompareMode;
  verdict?: Verdict;
  error?: string;
}

/** A list that has not grown stays the same list, so that nothing drawn from it is drawn again. */
const joined = <T>(old: T[], more: T[]): T[] => (more.length ? old.concat(more) : old);

/** While a new one starts, the last is given, so that nothing on screen jumps. */
export function useComparison(a: Content, b: Content, mode: CompareMode): [Comparison, retry: () => void] {
  const [state, setState] = useState<Comparison>({ a, b, mode, stretches: [], cells: [], totals: NO_TOTALS });
  const [round, setRound] = useState(0);
  const hasRun = useRef(false);
  // The first comparison starts before the panel is painted, so that the worker reads meanwhile.
  useLayoutEffect(() => {
    if (round < 0) return;
    const controller = new AbortController();
    let now: Comparison = { a, b, mode, stretches: [], cells: [], totals: NO_TOTALS };
    function update(change: Partial<Comparison>): void {
      now = { ...now, ...change };
      if (!controller.signal.aborted) setState(now);
    }
    function add({ stretches, cells, totals }: Compared): void {
      const isNews = stretches.length + cells.length > 0 || !shallow(totals, now.totals);
      if (isNews)
        update({ stretches: joined(now.stretches, stretches), cells: joined(now.cells, cells), totals });
    }
    // Aligning costs much more than reading.
    const size = (lengthOf(a.tree) + lengthOf(b.tree)) * (mode === 'Aligned' ? 16 : 1);
    const start = (): Promise<void> =>
      runScan(
        {
          label: 'Comparing',
          size,
          run: async (call, progress) =>
            call('compare', a.tree, b.tree, shiftOf(a, { content: b, mode }), add, progress),
        },
        controller.signal,
      ).then(
        (verdict) => update({ verdict }),
        (error) =>
          update({
            error: isAbort(error)
              ? 'Cancelled. Only the differences found so far are shown.'
              : messageOf(error),
          }),
      );
    const timer = hasRun.current ? setTimeout(start, size > QUICK ? SETTLE_MS : 0) : void start();
    hasRun.current = true;
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [a, b, mode, round]);
  return [state, () => setRound(round + 1)];
}
