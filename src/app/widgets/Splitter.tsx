import { type ReactNode, useEffect, useRef, useState } from 'react';
import styles from './splitter.module.css';

const KEY_STEP = 24;

interface Props {
  label: string;
  /** The edge of its parent that it lies on, and moves. */
  edge: 'left' | 'top' | 'bottom';
  /** Hears the parent's new size in pixels, or 0 for the usual one. */
  onSize(size: number, isFinal: boolean): void;
}

/** Resizes the pane that holds it, by dragging or by the arrow keys. A double click or Enter resets it. */
export function Splitter({ label, edge, onSize }: Props): ReactNode {
  const ref = useRef<HTMLHRElement>(null);
  const drag = useRef<{ from: number; size: number }>(undefined);
  const [size, setSize] = useState(0);
  const isUpright = edge === 'left';
  useEffect(() => {
    const pane = ref.current?.parentElement;
    if (!pane) return;
    const observer = new ResizeObserver(() => setSize(isUpright ? pane.offsetWidth : pane.offsetHeight));
    observer.observe(pane);
    return () => observer.disconnect();
  }, [isUpright]);
  const grown = (from: number, distance: number): number =>
    Math.max(1, Math.round(from + (edge === 'bottom' ? distance : -distance)));

  return (
    <hr
      ref={ref}
      tabIndex={0}
      aria-label={label}
      aria-orientation={isUpright ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round((100 * size) / (isUpright ? innerWidth : innerHeight))}
      data-edge={edge}
      className={styles.splitter}
      onMouseDown={(event) => event.preventDefault()}
      onPointerDown={({ button, pointerId, currentTarget, clientX, clientY }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        drag.current = { from: isUpright ? clientX : clientY, size };
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (drag.current)
          onSize(grown(drag.current.size, (isUpright ? clientX : clientY) - drag.current.from), false);
      }}
      onLostPointerCapture={({ currentTarget: { parentElement: pane } }) => {
        drag.current = undefined;
        onSize((isUpright ? pane?.offsetWidth : pane?.offsetHeight) ?? 0, true);
      }}
      onDoubleClick={() => onSize(0, true)}
      onKeyDown={(event) => {
        const steps: Record<string, number> = isUpright
          ? { ArrowLeft: -1, ArrowRight: 1 }
          : { ArrowUp: -1, ArrowDown: 1 };
        const step = steps[event.key];
        if (!step && event.key !== 'Enter') return;
        event.preventDefault();
        onSize(step ? grown(size, step * KEY_STEP) : 0, true);
      }}
    />
  );
}
