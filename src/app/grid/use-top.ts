import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { clampTop, topShowing } from '../widgets/rows/window';
import type { Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';
import type { RowMap } from './row-map';

/**
 * The grid's first row. It is kept here and not in the store, so that scrolling redraws the grid alone.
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

  const topOffset = useRef(0);
  useEffect(() => {
    topOffset.current = Math.max(0, rows.spanOf(Math.round(top)).start);
  });
  useEffect(
    () => () => {
      const { reveal: last } = tabById(id) ?? {};
      updateTab(id, { topOffset: topOffset.current, reveal: last === revealed.current ? undefined : last });
    },
    [id],
  );
  return [top, (next) => setState((old) => ({ ...old, top: next }))];
}
