import {
  type CSSProperties,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Range } from '../../../engine/document/piece';
import { formatCount } from '../../../engine/values/quantity';
import { useLastingState } from '../lasting-state';
import { useRowHeight } from '../media';
import { useSize } from '../use-size';
import { Scrollbar } from './Scrollbar';
import styles from './table.module.css';
import { VirtualRows } from './VirtualRows';
import { clampTop, rowsAround, topShowing } from './window';

/** The middle one holds a 64-bit value. */
const [LEAST_WIDTH, WIDE_WIDTH, MOST_WIDTH] = [110, 185, 220];

export interface TableWindow {
  rows: Range;
  columns: Range;
}

interface Props {
  name: string;
  count: number;
  /** One with a `width` has just that. */
  columns: readonly { name: string; label?: string; width?: number }[];
  /** What each row is called, where that is not its place in the table. */
  numbers?: ArrayLike<number>;
  /** The row that the cursor is in. It is brought into view. */
  current?: number;
  /** Hears which rows and columns are on screen, or nearly. */
  onWindow(window: TableWindow): void;
  onPickRow(row: number): void;
  renderCell(row: number, column: number): ReactNode;
}

export const NO_WINDOW: TableWindow = { rows: { start: 0, end: 0 }, columns: { start: 0, end: 0 } };

/** Where each column starts, and the last ends. Spare room is shared, and text may take twice as much. */
function edgesOf(columns: Props['columns'], room: number): number[] {
  const least = columns.map(
    ({ label = '', width }) => width ?? (/64|double|long/.test(label) ? WIDE_WIDTH : LEAST_WIDTH),
  );
  const spare = Math.max(0, Math.floor(least.reduce((left, each) => left - each, room) / columns.length));
  let edge = 0;
  return [
    0,
    ...least.map((each, i) => {
      edge +=
        columns[i]?.width ??
        Math.min(each + spare, MOST_WIDTH * (/bytes|char|str/.test(columns[i]?.label ?? '') ? 2 : 1));
      return edge;
    }),
  ];
}

/** A table of any length and width. Only what is on screen is drawn. */
export function DataTable({
  name,
  count,
  columns,
  numbers,
  current,
  onWindow,
  onPickRow,
  renderCell,
}: Props): ReactNode {
  const [scroller, body] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const { width } = useSize(scroller, 'table');
  const { height } = useSize(body, 'table rows');
  const rowHeight = useRowHeight(24);
  const [wanted, setTop] = useLastingState(`top of ${name}`, 0);
  const [scrollLeft, setScrollLeft] = useState(0);
  const visible = height / rowHeight;
  const top = clampTop(wanted, count, visible);

  const indexWidth = 28 + 7.5 * formatCount(numbers?.[count - 1] ?? count).length;
  const edges = useMemo(() => edgesOf(columns, width - indexWidth - 16), [columns, width, indexWidth]);
  const from = Math.max(0, edges.findLastIndex((edge) => edge <= scrollLeft) - 1);
  const to = from + Math.ceil(width / LEAST_WIDTH) + 4;
  const widthOf = (column: number): CSSProperties => ({
    width: (edges[column + 1] ?? 0) - (edges[column] ?? 0),
  });
  const { start: first, end: last } = rowsAround(top, visible);
  useEffect(
    () => onWindow({ rows: { start: first, end: last }, columns: { start: from, end: to } }),
    [first, last, from, to, onWindow],
  );
  useLayoutEffect(() => {
    if (current !== undefined && visible) setTop((old) => topShowing(current, old, visible, true));
  }, [current, visible, setTop]);

  const shown = columns.slice(from, to);
  const sizes = {
    '--index': `${indexWidth}px`,

    '--scrolled': `${scrollLeft}px`,
    '--skipped': `${edges[from]}px`,
  };
  const renderRow = (row: number): ReactNode => (
    <div key={row} className={styles.row} aria-current={row === current}>
      <button
        type="button"
        title={`Select row ${numbers?.[row] ?? row}`}
        className={styles.index}
        onClick={() => onPickRow(row)}
      >
        {formatCount(numbers?.[row] ?? row)}
      </button>
      {shown.map((column, i) => (
        <div key={column.name} style={widthOf(from + i)}>
          {renderCell(row, from + i)}
        </div>
      ))}
    </div>
  );
  return (
    <section aria-label={name} className={styles.table} style={sizes as CSSProperties}>
      <div
        ref={scroller}
        className={styles.scroller}
        onScroll={({ currentTarget }) => setScrollLeft(currentTarget.scrollLeft)}
      >
        <div className={styles.sheet} style={{ width: indexWidth + (edges.at(-1) ?? 0) + 16 }}>
          <div className={`${styles.row} ${styles.heads}`}>
            <span className={styles.index}>#</span>
            {shown.map((column, i) => (
              <div key={column.name} style={widthOf(from + i)} title={`${column.name} ${column.label ?? ''}`}>
                {column.name.replace(/^.{8,}\.(?=[^.]+\.[^.]+$)/, '…')} <small>{column.label}</small>
              </div>
            ))}
          </div>
          <div ref={body} className={styles.body}>
            {height > 0 && (
              <VirtualRows
                count={count}
                rowHeight={rowHeight}
                height={height}
                top={top}
                onTop={setTop}
                renderRow={renderRow}
              />
            )}
          </div>
        </div>
      </div>
      <div className={styles.rail} style={{ height }}>
        <Scrollbar top={top} count={count} visible={visible} height={height} onTop={setTop} />
      </div>
    </section>
  );
}
