import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { clampTop, topShowing } from '../widgets/rows/window';
import type { Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';
import type { RowMap } from './row-map';

/** Scrolling has come to rest after this long. */
const REST_MS = 150;

/**
 * The grid's first row. The store learns it only once scrolling rests, so that scrolling redraws the grid alone.
 * When rows change their width, the cursor keeps its place, or if it is off screen, the first byte does.
 */
export function useTop(
  tab: Tab,
  rows: RowMap,
  visible: number,
): [top: number, setTop: (top: number) => void] {
  const { id, reveal } = tab;
  const [state, setState] = useState({ top: rows.rowOf(tab.topOffset), rows });
  let wanted = state.top;
  if (state.rows !== rows) {
    if (state.rows.width !== rows.width) {
      const cursorRow = state.rows.rowOf(tab.selection.head) - Math.floor(wanted);
      const anchor =
        cursorRow >= 0 && cursorRow < visible
          ? tab.selection.head
          : Math.max(0, state.rows.spanOf(Math.floor(wanted)).start);
      wanted += rows.rowOf(anchor) - state.rows.rowOf(anchor);
    }
    setState({ top: wanted, rows });
  }
  const top = clampTop(wanted, rows.count, visible);

  const revealed = useRef<Tab['reveal']>(undefined);
  useLayoutEffect(() => {
    if (!reveal || reveal === revealed.current || visible === 0) return;
    revealed.current = reveal;
    const showing = topShowing(rows.rowOf(reveal.offset), top, visible, reveal.centre);
    if (showing !== top) setState({ top: showing, rows });
  }, [reveal, rows, top, visible]);

  const topOffset = Math.max(0, rows.spanOf(Math.round(top)).start);
  const store = useEffectEvent(() => {
    const now = tabById(id);
    const pending = now?.reveal === revealed.current ? undefined : now?.reveal;
    if (now?.topOffset !== topOffset || now.reveal !== pending) updateTab(id, { topOffset, reveal: pending });
  });
  // Each move starts the wait again.
  useEffect(() => {
    const timer = setTimeout(store, REST_MS);
    return () => clearTimeout(timer);
  }, [topOffset, reveal]);
  useEffect(() => () => store(), []);
  return [top, (next) => setState((old) => ({ ...old, top: next }))];
}
