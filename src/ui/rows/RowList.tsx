import { type ReactNode, useRef, useState } from 'react';
import { useSize } from '../use-size';
import styles from './rows.module.css';
import { Scrollbar } from './Scrollbar';
import { VirtualRows } from './VirtualRows';
import { clampTop } from './window';

const ROW_HEIGHT = 26;

/** A list in a panel, of any length, that fills the room that is left. */
export function RowList({
  name,
  count,
  renderRow,
}: {
  name: string;
  count: number;
  renderRow(row: number): ReactNode;
}): ReactNode {
  const box = useRef<HTMLElement>(null);
  const { height } = useSize(box, name);
  const [wanted, setTop] = useState(0);
  const visible = height / ROW_HEIGHT;
  const position = { count, height, top: clampTop(wanted, count, visible), onTop: setTop };
  return (
    <section ref={box} aria-label={name} className={styles.box}>
      {height > 0 && <VirtualRows {...position} rowHeight={ROW_HEIGHT} renderRow={renderRow} />}
      <Scrollbar {...position} visible={visible} />
    </section>
  );
}
