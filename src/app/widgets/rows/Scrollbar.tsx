import { type PointerEvent, type ReactNode, useRef } from 'react';
import styles from './rows.module.css';

const LEAST_THUMB = 32;

interface Props {
  top: number;
  count: number;
  visible: number;
  height: number;
  onTop(top: number): void;
}

/** Spans the whole list, however long. Keys and the wheel do the same job, so it is for pointers alone. */
export function Scrollbar({ top, count, visible, height, onTop }: Props): ReactNode {
  const grip = useRef(0);
  const last = count - visible;
  if (last <= 0) return null;
  const thumb = Math.min(height / 2, Math.max(LEAST_THUMB, (height * visible) / count));
  const travel = height - thumb;
  const at = (top / last) * travel;
  const yOf = (event: PointerEvent): number =>
    event.clientY - event.currentTarget.getBoundingClientRect().top;
  const follow = (event: PointerEvent): void =>
    onTop(Math.round(((yOf(event) - grip.current) / travel) * Math.ceil(last)));

  function grab(event: PointerEvent): void {
    event.stopPropagation();
    if (event.button !== 0) return;
    const within = yOf(event) - at;
    const isOnThumb = within >= 0 && within <= thumb;
    grip.current = isOnThumb ? within : thumb / 2;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (!isOnThumb) follow(event);
  }

  return (
    <div
      aria-hidden
      data-scrollbar
      className={styles.track}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={grab}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
    >
      <div className={styles.thumb} style={{ height: thumb, transform: `translateY(${at}px)` }} />
    </div>
  );
}
