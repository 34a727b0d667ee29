import { createContext, type ReactNode, type UIEvent, use, useLayoutEffect, useRef, useState } from 'react';
import { List, type ListImperativeAPI, type RowComponentProps } from 'react-window';
import styles from './rows.module.css';
import { useRowKeys } from './use-row-keys';
import { topShowing, WINDOW_ROWS, windowOrigin } from './window';

export const OVERSCAN = 4;

interface Props {
  count: number;
  rowHeight: number;
  /** In pixels. */
  height: number;
  /** The first row on screen, with a fraction; the owner keeps it within the list. */
  top: number;
  onTop(top: number): void;
  renderRow(row: number): ReactNode;
}

interface Shared {
  origin: number;
  first: number;
  last: number;
}

/** Not among the rows' props: the list answers a change of those by measuring itself, which forces a layout. */
const RenderRow = createContext<Props['renderRow']>(() => null);

function Row({ index, style, origin, first, last }: RowComponentProps<Shared>) {
  const renderRow = use(RenderRow);
  const row = origin + index;
  // After a jump the list is drawn once at its old position. Those rows must not fetch anything.
  return (
    <div style={style} data-index={row}>
      {row >= first && row <= last && renderRow(row)}
    </div>
  );
}

/** A row that scrolls out gives its elements to the one that scrolls in. */
const slotOf = (index: number, { origin, first, last }: Shared): number =>
  (origin + index) % (last - first + 1);

/** A list of any length up to 2^50 rows, which wheel, trackpad and touch scroll natively. */
export function VirtualRows({ count, rowHeight, height, top, onTop, renderRow }: Props): ReactNode {
  const [list, setList] = useState<ListImperativeAPI | null>(null);
  const [kept, setOrigin] = useState(0);
  const origin = windowOrigin(kept, top, count);
  if (origin !== kept) setOrigin(origin);
  /** Where the element is known to be. Writing back what it reported would stop a smooth scroll. */
  const known = useRef({ top: 0, origin: 0, pixels: 0 });
  const element = list?.element;

  useLayoutEffect(() => {
    if (!element || (known.current.top === top && known.current.origin === origin)) return;
    element.scrollTop = (top - origin) * rowHeight;
    known.current = { top, origin, pixels: element.scrollTop };
    // The browser's own event comes a frame later, which would show as a blank frame.
    element.dispatchEvent(new Event('scroll'));
  }, [element, top, origin, rowHeight]);

  function report({ currentTarget: { scrollTop: pixels } }: UIEvent): void {
    if (pixels === known.current.pixels) return;
    known.current = { ...known.current, top: known.current.origin + pixels / rowHeight, pixels };
    onTop(known.current.top);
  }

  const visible = height / rowHeight;
  const onKeyDown = useRowKeys(element, count, Math.max(1, Math.floor(visible) - 1), (row) =>
    onTop(topShowing(row, top, visible)),
  );

  const first = Math.floor(top) - OVERSCAN - 1;
  const last = first + Math.ceil(height / rowHeight) + 2 * OVERSCAN + 2;
  return (
    <RenderRow value={renderRow}>
      <List
        className={styles.list}
        style={{ height }}
        role="presentation"
        tabIndex={-1}
        listRef={setList}
        rowComponent={Row}
        rowCount={Math.min(count, WINDOW_ROWS)}
        rowHeight={rowHeight}
        rowKey={slotOf}
        rowProps={{ origin, first, last }}
        overscanCount={OVERSCAN}
        onScroll={report}
        onKeyDown={onKeyDown}
      />
    </RenderRow>
  );
}
