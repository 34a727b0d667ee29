import { ArrowDown, ArrowUp } from 'lucide-react';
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
/** For a mark and a short button beside the value. */
const MARK_WIDTH = 80;

export interface TableWindow {
  rows: Range;
  columns: Range;
}

interface Sorting {
  directionOf(column: string): 'rising' | 'falling' | undefined;
  onSort(column: string): void;
}

interface Props {
  name: string;
  count: number;
  /** One with a `width` has just that. */
  columns: readonly { name: string; label?: string; width?: number; hasMark?: boolean }[];
  /** The row that the cursor is in. It is brought into view. */
  current?: number;
  followsCurrent?: boolean;
  /** For rows that are some of `count`, or in another order. A number is missing until its row has arrived. */
  numbering?: { count: number; numberOf(row: number): number | undefined };
  /** Makes the headings buttons. */
  sorting?: Sorting;
  /** When this changes, the table goes back to its top. */
  arrangement?: string;
  /** Hears which rows and columns are on screen, or nearly. */
  onWindow(window: TableWindow): void;
  onPickRow(row: number): void;
  renderCell(row: number, column: number): ReactNode;
}

export const NO_WINDOW: TableWindow = { rows: { start: 0, end: 0 }, columns: { start: 0, end: 0 } };

/** Where each column starts, and the last ends. Spare room is shared, and text may take twice as much. */
function edgesOf(columns: Props['columns'], room: number): number[] {
  const least = columns.map(
    ({ label = '', width, hasMark }) =>
      width ?? (/64|double|long/.test(label) ? WIDE_WIDTH : LEAST_WIDTH) + (hasMark ? MARK_WIDTH : 0),
  );
  const spare = Math.max(0, Math.floor(least.reduce((left, each) => left - each, room) / columns.length));
  let edge = 0;
  return [
    0,
    ...least.map((each, i) => {
      edge +=
        columns[i]?.width ??
        Math.max(
          each,
          Math.min(each + spare, MOST_WIDTH * (/bytes|char|str/.test(columns[i]?.label ?? '') ? 2 : 1)),
        );
      return edge;
    }),
  ];
}

function Heading({ name, label, sorting }: Props['columns'][number] & { sorting?: Sorting }): ReactNode {
  const direction = sorting?.directionOf(name);
  const Arrow = direction === 'falling' ? ArrowDown : ArrowUp;
  const text = (
    <>
      {direction && <Arrow size={12} />}
      {name.replace(/^.{8,}\.(?=[^.]+\.[^.]+$)/, '…')} <small>{label}</small>
    </>
  );
  if (!sorting) return text;
  return (
    <button
      type="button"
      title={`Sort by ${name}${direction ? `, now ${direction}` : ''}`}
      onClick={() => sorting.onSort(name)}
    >
      {text}
    </button>
  );
}

/** A table of any length and width. Only what is on screen is drawn. */
export function DataTable({
  name,
  count,
  columns,
  current,
  followsCurrent = true,
  numbering = { count, numberOf: (row) => row },
  sorting,
  arrangement,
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

  const indexWidth = 28 + 7.5 * formatCount(numbering.count).length;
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
  const [arranged, setArranged] = useState(arrangement);
  if (arranged !== arrangement) {
    setArranged(arrangement);
    setTop(0);
  }
  const followed = followsCurrent ? current : undefined;
  useLayoutEffect(() => {
    if (followed !== undefined && visible) setTop((old) => topShowing(followed, old, visible, true));
  }, [followed, visible, setTop]);

  const shown = columns.slice(from, to);
  const sizes = {
    '--index': `${indexWidth}px`,

    '--scrolled': `${scrollLeft}px`,
    '--skipped': `${edges[from]}px`,
  };
  const renderRow = (row: number, number = numbering.numberOf(row)): ReactNode => (
    <div key={row} className={styles.row} aria-current={row === current}>
      <button
        type="button"
        title={`Select row ${number ?? ''}`}
        className={styles.index}
        onClick={() => onPickRow(row)}
      >
        {number === undefined ? '…' : formatCount(number)}
      </button>
      {shown.map((column, i) => (
        <div key={column.name} style={widthOf(from + i)}>
          {renderCell(row, from + i)}
        </div>
      ))}
    </div>
  );
  return (
    <section
      aria-label={name}
      className={styles.table}
      data-sorts={sorting !== undefined}
      style={sizes as CSSProperties}
    >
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
                <Heading name={column.name} label={column.label} sorting={sorting} />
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
