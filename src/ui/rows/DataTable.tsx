import { type CSSProperties, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Range } from '../../document/piece';
import { formatCount } from '../../values/quantity';
import { useSize } from '../use-size';
import { Scrollbar } from './Scrollbar';
import styles from './table.module.css';
import { VirtualRows } from './VirtualRows';
import { clampTop, rowsAround, topShowing } from './window';

const ROW_HEIGHT = 24;
/** The middle one holds a 64-bit value. */
const [LEAST_WIDTH, WIDE_WIDTH, MOST_WIDTH] = [110, 185, 220];

export interface TableWindow {
  rows: Range;
  columns: Range;
}

interface Props {
  name: string;
  count: number;
  columns: readonly { name: string; label?: string }[];
  /** The row that the cursor is in. It is brought into view. */
  current?: number;
  /** Hears which rows and columns are on screen, or nearly. */
  onWindow(window: TableWindow): void;
  onPickRow(row: number): void;
  renderCell(row: number, column: number): ReactNode;
}

export const NO_WINDOW: TableWindow = { rows: { start: 0, end: 0 }, columns: { start: 0, end: 0 } };

/** A table of any length and width. Only what is on screen is drawn. */
export function DataTable({
  name,
  count,
  columns,
  current,
  onWindow,
  onPickRow,
  renderCell,
}: Props): ReactNode {
  const [scroller, body] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const { width } = useSize(scroller, 'table');
  const { height } = useSize(body, 'table rows');
  const [wanted, setTop] = useState(0);
  const [scrollLeft, setScrollLeft] = useState(0);
  const visible = height / ROW_HEIGHT;
  const top = clampTop(wanted, count, visible);

  const indexWidth = 28 + 7.5 * formatCount(count).length;
  const cell = Math.max(
    columns.some(({ label = '' }) => /64|double|long/.test(label)) ? WIDE_WIDTH : LEAST_WIDTH,
    Math.min(MOST_WIDTH, Math.floor((width - indexWidth - 16) / columns.length)),
  );
  const from = Math.max(0, Math.floor(scrollLeft / cell) - 1);
  const to = from + Math.ceil(width / LEAST_WIDTH) + 3;
  const { start: first, end: last } = rowsAround(top, visible);
  useEffect(
    () => onWindow({ rows: { start: first, end: last }, columns: { start: from, end: to } }),
    [first, last, from, to, onWindow],
  );
  useLayoutEffect(() => {
    if (current !== undefined && visible) setTop((old) => topShowing(current, old, visible, true));
  }, [current, visible]);

  const shown = columns.slice(from, to);
  const sizes = {
    '--index': `${indexWidth}px`,
    '--cell': `${cell}px`,
    '--scrolled': `${scrollLeft}px`,
    '--skipped': `${from * cell}px`,
  };
  const renderRow = (row: number): ReactNode => (
    <div key={row} className={styles.row} aria-current={row === current}>
      <button
        type="button"
        title={`Select row ${row}`}
        className={styles.index}
        onClick={() => onPickRow(row)}
      >
        {formatCount(row)}
      </button>
      {shown.map((column, i) => (
        <div key={column.name}>{renderCell(row, from + i)}</div>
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
        <div className={styles.sheet} style={{ width: indexWidth + columns.length * cell + 16 }}>
          <div className={`${styles.row} ${styles.heads}`}>
            <span className={styles.index}>#</span>
            {shown.map((column) => (
              <div key={column.name} title={`${column.name} ${column.label ?? ''}`}>
                {column.name.replace(/^.{8,}\.(?=[^.]+\.[^.]+$)/, '…')} <small>{column.label}</small>
              </div>
            ))}
          </div>
          <div ref={body} className={styles.body}>
            {height > 0 && (
              <VirtualRows
                count={count}
                rowHeight={ROW_HEIGHT}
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
