import { type ComponentProps, type ReactNode, useEffect, useRef } from 'react';
import { useScheme } from '../../widgets/canvas-colours';
import { useSize } from '../../widgets/use-size';
import { type Frame, frameOf } from './draw';
import styles from './numbers.module.css';

/** Fills its room, and is drawn again with every render. */
export function Canvas({
  draw,
  ...rest
}: ComponentProps<'canvas'> & { draw(frame: Frame): void }): ReactNode {
  const [box, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const { width, height } = useSize(box, 'chart');
  useScheme();
  useEffect(() => {
    const frame = canvas.current && width > 0 && frameOf(canvas.current, width, height);
    if (frame) draw(frame);
  });
  return (
    <div ref={box} className={styles.canvas}>
      <canvas ref={canvas} {...rest} />
    </div>
  );
}
