import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import type { Range } from '../../../engine/document/piece';
import { useLastingState } from '../lasting-state';
import { useRowHeight } from '../media';
import { useSize } from '../use-size';
import styles from './rows.module.css';
import { Scrollbar } from './Scrollbar';
import { VirtualRows } from './VirtualRows';
import { clampTop, rowsAround, topShowing } from './window';

interface Props {
  name: string;
  count: number;
  rowHeight?: number;
  /** It is brought into view. */
  current?: number;
  /** Hears which rows are on screen, or nearly. */
  onWindow?(rows: Range): void;
  renderRow(row: number): ReactNode;
}

/** A list in a panel, of any length, that fills the room that is left. */
export function RowList({
  name,
  count,
  rowHeight: fixedHeight,
  current,
  onWindow,
  renderRow,
}: Props): ReactNode {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box, name);
  const usualHeight = useRowHeight(26);
  const rowHeight = fixedHeight ?? usualHeight;
  const [wanted, setTop] = useLastingState(`top of ${name}`, 0);
  const visible = height / rowHeight;
  const position = { count, height, top: clampTop(wanted, count, visible), onTop: setTop };
  const { start, end } = rowsAround(position.top, visible);
  useEffect(() => onWindow?.({ start, end }), [start, end, onWindow]);
  useLayoutEffect(() => {
    if (current !== undefined && visible) setTop((old) => topShowing(current, old, visible, true));
  }, [current, visible, setTop]);
  return (
    <section ref={box} aria-label={name} className={styles.box}>
      {height > 0 && <VirtualRows {...position} rowHeight={rowHeight} renderRow={renderRow} />}
      <Scrollbar {...position} visible={visible} />
    </section>
  );
}
