import { type MouseEvent, type ReactNode, useMemo } from 'react';
import { rowAt } from '../../../engine/analysis/frames/following';
import type { Point } from '../../../engine/analysis/frames/thinning';
import { rangeOfFrame } from '../../../engine/formats/log/frame-list';
import type { FrameSeries } from '../../../engine/jobs/frame-jobs';
import { plural } from '../../../engine/values/quantity';
import { useScan } from '../../workspace/controls/use-scan';
import type { Scan } from '../../workspace/scanning';
import { selectRange } from '../../workspace/selecting';
import { cursorOf } from '../../workspace/tab';
import { Canvas } from '../numbers/Canvas';
import { axes, brief, type Frame as Drawing, MARGIN, shareOf } from '../numbers/draw';
import type { ShownFrames } from './FrameTable';
import styles from './frames.module.css';

function extentOf(points: Point[], key: 'x' | 'y'): [number, number] {
  const values = points.map((point) => point[key]);
  return values.length ? [Math.min(...values), Math.max(...values)] : [0, 1];
}

function draw(drawing: Drawing, { points, hasTimes }: FrameSeries, current?: number): void {
  const { context, width, height, colour } = drawing;
  const across = extentOf(points, 'x');
  const up = extentOf(points, 'y');
  axes(drawing, across, up, !hasTimes);
  context.strokeStyle = context.fillStyle = colour('accent');
  context.lineJoin = 'round';
  context.beginPath();
  const size = width / points.length > 7 ? 4 : 1;
  for (const { x, y } of points) {
    const left = width * shareOf(x, across);
    const top = height * (1 - shareOf(y, up));
    context.lineTo(left, top);
    context.fillRect(left - size / 2, top - size / 2, size, size);
  }
  context.stroke();
  context.fillStyle = colour('changed');
  if (current !== undefined) context.fillRect(Math.round(width * shareOf(current, across)), 0, 1, height);
}

function captionOf(name: string, { points, lacking, hasTimes }: FrameSeries): string {
  if (points.length === 0) return `No frame here has a value of ${name}.`;
  const [least, most] = extentOf(points, 'y').map(brief);
  const axis = hasTimes ? 'the seconds since the first frame' : 'the frames’ numbers';
  const rest = lacking
    ? ` Left out ${plural(lacking, 'frame')} with no value${hasTimes ? ' or no time' : ''}.`
    : '';
  return `${name}, from ${least} to ${most}, over ${axis}.${rest}`;
}

export function FramePlot({
  tab,
  tree,
  list,
  survey,
  shown,
  source,
  field,
  cost,
}: ShownFrames & { field: string | number; cost: number }): ReactNode {
  const scan = useMemo((): Scan<FrameSeries> => {
    const places = { starts: survey.starts, ends: survey.ends, seconds: list.seconds };
    return {
      label: 'Plotting the frames',
      size: cost,
      run: (call, progress) => call('frameSeries', tree, places, shown, field, source, progress),
    };
  }, [tree, list, survey, shown, field, source, cost]);
  const { value: series, error } = useScan(scan);
  const frame = shown[rowAt(survey, shown, cursorOf(tab)) ?? -1];
  const current = series?.hasTimes && frame !== undefined ? list.seconds[frame] : frame;

  function pick({ clientX, currentTarget }: MouseEvent): void {
    if (!series?.points.length) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const share = (clientX - left - MARGIN.left) / (width - MARGIN.left - MARGIN.right);
    const across = extentOf(series.points, 'x');
    const distance = ({ x }: Point): number => Math.abs(shareOf(x, across) - share);
    const nearest = series.points.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    selectRange(tab, rangeOfFrame(survey, nearest.frame));
  }

  const name = typeof field === 'number' ? `Byte ${field}` : field;
  return (
    <figure className={styles.plot}>
      <figcaption>{error ?? (series ? captionOf(name, series) : 'Plotting…')}</figcaption>
      {series && series.points.length > 0 && (
        <Canvas
          role="img"
          aria-label={`Plot of ${name}`}
          draw={(drawing) => draw(drawing, series, current)}
          onClick={pick}
        />
      )}
    </figure>
  );
}
