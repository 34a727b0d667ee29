// Drawing the plot and the histogram.

import { columnStart } from '../../../engine/analysis/numbers/columns';
import type { ChannelSummary } from '../../../engine/analysis/numbers/summary';
import type { Range } from '../../../engine/document/piece';
import { formatCount } from '../../../engine/values/quantity';
import { fieldColourName } from '../../grid/highlight';
import { paletteOf } from '../../widgets/canvas-colours';
import { ticksOf } from './ticks';

export const MARGIN = { left: 64, right: 10, top: 8, bottom: 20 };

export interface Frame {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  colour(name: string): string;
}

/** Sizes a canvas for the screen's pixels, and clears it. `width` and `height` are those within the margins. */
export function frameOf(canvas: HTMLCanvasElement, width: number, height: number): Frame | undefined {
  Object.assign(canvas, {
    width: Math.round(width * devicePixelRatio),
    height: Math.round(height * devicePixelRatio),
  });
  const context = canvas.getContext('2d');
  if (!context) return undefined;
  context.setTransform(
    devicePixelRatio,
    0,
    0,
    devicePixelRatio,
    MARGIN.left * devicePixelRatio,
    MARGIN.top * devicePixelRatio,
  );
  context.font = '10px "JetBrains Mono", monospace';
  return {
    context,
    colour: paletteOf(canvas),
    width: width - MARGIN.left - MARGIN.right,
    height: height - MARGIN.top - MARGIN.bottom,
  };
}

/** Where a value lies between two others. They are halved, since their distance may be too large for a double. */
export const shareOf = (value: number, [least, most]: [number, number]): number =>
  most > least ? (value / 2 - least / 2) / (most / 2 - least / 2) : 0.5;

export const brief = (value: number): string =>
  String(value).length <= 9
    ? String(value)
    : Math.abs(value) >= 1e7 || Math.abs(value) < 1e-3
      ? value.toExponential(2)
      : String(Number(value.toPrecision(7)));

/** Values that are close together and far from zero are labelled by their distance from the least. */
function labelled([least, most]: [number, number]): {
  range: [number, number];
  label(tick: number): string;
  origin: string;
} {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const isNarrow = most > least && most - least < size * (size >= 1e7 || size < 1e-3 ? 0.05 : 1e-5);
  return isNarrow
    ? { range: [0, most - least], label: (tick) => `+${brief(tick)}`, origin: `from ${least}` }
    : { range: [least, most], label: brief, origin: '' };
}

export function axes(
  { context, width, height, colour }: Frame,
  across: [number, number],
  up: [number, number],
  isCount: boolean,
): void {
  const [horizontal, vertical] = [labelled(across), labelled(up)];
  const [x, y] = [isCount ? across : horizontal.range, vertical.range];
  Object.assign(context, {
    fillStyle: colour('quiet'),
    strokeStyle: colour('line'),
    textAlign: 'right',
    textBaseline: 'middle',
  });
  for (const tick of ticksOf(y, Math.max(2, Math.floor(height / 40)))) {
    const at = Math.round(height * (1 - shareOf(tick, y))) + 0.5;
    context.strokeRect(0, at, width, 0);
    context.fillText(vertical.label(tick), -6, at);
  }
  context.fillText(isCount ? vertical.origin : horizontal.origin, width, -3);
  Object.assign(context, { textAlign: 'center', textBaseline: 'top' });
  for (const tick of ticksOf(x, Math.max(2, Math.floor(width / 110)), Number(isCount))) {
    const text = isCount ? formatCount(tick) : horizontal.label(tick);
    context.fillText(
      text,
      Math.min(width * shareOf(tick, x), width + MARGIN.right - 3 * text.length),
      height + 6,
    );
  }
}

export interface Plotted {
  /** The frames that the channels' columns cover. */
  frames: Range;
  channels: ChannelSummary[];
}

/** The columns that touch [from, to) in frames, and a channel's extremes over them. */
export function extremesOver(
  { frames, channels }: Plotted,
  channel: number,
  from: number,
  to: number,
): [number, number] {
  const { lows, highs } = channels[channel] as ChannelSummary;
  const count = frames.end - frames.start;
  const columnOf = (frame: number): number => Math.floor(((frame - frames.start) * lows.length) / count);
  const [first, last] = [
    Math.max(0, columnOf(Math.floor(from))),
    columnOf(Math.max(Math.floor(from), Math.ceil(to) - 1)),
  ];
  return [
    Math.min(...lows.subarray(first, Math.max(first, last + 1))),
    Math.max(...highs.subarray(first, Math.max(first, last + 1))),
  ];
}

export function valueRange(plotted: Plotted, view: Range): [number, number] {
  const all = plotted.channels.map((_, channel) => extremesOver(plotted, channel, view.start, view.end));
  const [least, most] = [Math.min(...all.map(([low]) => low)), Math.max(...all.map(([, high]) => high))];
  return least <= most ? [least, most] : [0, 1];
}

const colourOf = (channel: number, channels: number): string =>
  channels > 1 ? fieldColourName(channel) : 'accent';

/** Puts each channel's number on a point of it, so that colour is not the only way to tell them apart. */
function numberChannels(
  { context, width, height, colour }: Frame,
  points: ([number, number] | undefined)[],
): void {
  Object.assign(context, { globalAlpha: 1, textAlign: 'center', textBaseline: 'middle' });
  const reach = 7;
  const within = (at: number, size: number): number => Math.max(reach, Math.min(size - reach, at));
  for (const [channel, point] of points.entries()) {
    if (!point) continue;
    const [x, y] = [within(point[0], width), within(point[1], height)];
    context.fillStyle = colour('page');
    context.strokeStyle = colour(colourOf(channel, points.length));
    context.beginPath();
    context.arc(x, y, reach, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
    context.fillStyle = colour('text');
    context.fillText(String(channel), x, y + 1);
  }
}

/** The point nearest to a channel's own share of the width, so that numbers do not hide each other. One alone needs none. */
function ownPoint(
  points: [number, number][],
  channel: number,
  channels: number,
  [left, right]: [number, number],
): [number, number] | undefined {
  if (channels < 2 || !points.length) return undefined;
  const wanted = left + ((right - left) * (channel + 0.5)) / channels;
  return points.reduce((a, b) => (Math.abs(b[0] - wanted) < Math.abs(a[0] - wanted) ? b : a));
}

export function drawPlot(frame: Frame, plotted: Plotted, view: Range, cursor?: number): void {
  const { context, width, height, colour } = frame;
  const range = valueRange(plotted, view);
  const span = view.end - view.start;
  const xOf = (index: number): number => (width * (index - view.start)) / span;
  const yOf = (value: number): number => height * (1 - shareOf(value, range));
  axes(frame, [view.start - 0.5, view.end - 0.5], range, true);
  context.beginPath();
  context.rect(0, -MARGIN.top, width, height + 2 * MARGIN.top);
  context.clip();
  const count = plotted.frames.end - plotted.frames.start;
  const channels = plotted.channels.length;
  const marks = plotted.channels.map(({ lows, highs }, channel) => {
    const points: [number, number][] = [];
    context.strokeStyle = context.fillStyle = colour(colourOf(channel, channels));
    context.lineJoin = 'round';
    context.beginPath();
    for (let column = 0, isJoined = false; column < lows.length; column++) {
      const [from, to] = [column, column + 1].map((each) =>
        xOf(plotted.frames.start + columnStart(each, lows.length, count)),
      ) as [number, number];
      const [low, high] = [lows[column] as number, highs[column] as number];
      if (low <= high && lows.length === count) {
        context[isJoined ? 'lineTo' : 'moveTo']((from + to) / 2, yOf(low));
        const size = to - from > 7 ? 4 : 1;
        context.fillRect((from + to - size) / 2, yOf(low) - size / 2, size, size);
      } else if (low <= high) {
        // At least a whole pixel each way, so that one spike is seen.
        context.fillRect(
          Math.floor(from),
          yOf(high) - 0.5,
          Math.max(1, Math.ceil(to) - Math.floor(from)),
          yOf(low) - yOf(high) + 1,
        );
        context[isJoined ? 'lineTo' : 'moveTo']((from + to) / 2, yOf(low / 2 + high / 2));
      }
      isJoined = low <= high;
      if (isJoined && to > 0 && from < width) points.push([(from + to) / 2, yOf(high)]);
    }
    context.stroke();
    return ownPoint(points, channel, channels, [0, width]);
  });
  numberChannels(frame, marks);
  context.fillStyle = colour('changed');
  if (cursor !== undefined) context.fillRect(Math.round(xOf(cursor + 0.5)), 0, 1, height);
}

export function drawHistogram(frame: Frame, counts: Float64Array[], range: [number, number]): void {
  const { context, width, height, colour } = frame;
  const most = Math.max(1, ...counts.map((own) => Math.max(...own)));
  axes(frame, range, [0, most], false);
  context.globalAlpha = counts.length > 1 ? 0.6 : 1;
  const marks = counts.map((own, channel) => {
    const points: [number, number][] = [];
    context.fillStyle = colour(colourOf(channel, counts.length));
    for (const [bin, count] of own.entries()) {
      const tall = count ? Math.max(1, (height * count) / most) : 0;
      context.fillRect((width * bin) / own.length, height - tall, Math.max(1, width / own.length - 1), tall);
      if (count) points.push([(width * (bin + 0.5)) / own.length, height - tall]);
    }
    return ownPoint(points, channel, counts.length, [points[0]?.[0] ?? 0, points.at(-1)?.[0] ?? 0]);
  });
  numberChannels(frame, marks);
}
