import { type KeyboardEvent, type MouseEvent, type ReactNode, useMemo, useRef } from 'react';
import { PLOT_COLUMNS } from '../../../engine/analysis/numbers/columns';
import type { ChannelSummary } from '../../../engine/analysis/numbers/summary';
import type { Range } from '../../../engine/document/piece';
import { formatCount } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { Button } from '../../widgets/Button';
import { useLastingState } from '../../widgets/lasting-state';
import { useQuery } from '../../workspace/controls/use-query';
import { useScan } from '../../workspace/controls/use-scan';
import { guarded } from '../../workspace/notices';
import { runScan, type Scan } from '../../workspace/scanning';
import { selectRange } from '../../workspace/selecting';
import { cursorOf, type Tab } from '../../workspace/tab';
import { Canvas } from './Canvas';
import { drawPlot, extremesOver, MARGIN, type Plotted, shareOf, valueRange } from './draw';
import styles from './numbers.module.css';
import type { Shown } from './use-array';

const LEAST_SPAN = 8;
/** A press that moves less than this many pixels is a click, and a click takes the values this near. */
const SLACK = 3;

export function summaryScan({ part, array }: Shown, frames: Range): Scan<ChannelSummary[]> {
  return {
    label: 'Reading the values',
    size: (frames.end - frames.start) * array.stride,
    run: (call, progress) => call('summarise', part, array.spec, frames, PLOT_COLUMNS, progress),
  };
}

/** `whole` is the summary of all the values, once there is one. */
export function Plot({ tab, shown, whole }: { tab: Tab; shown: Shown; whole?: ChannelSummary[] }): ReactNode {
  const { array, part, start } = shown;
  const total = array.frames;
  const [zoomed, setZoomed] = useLastingState<Range | undefined>('zoom', undefined);
  const all = useMemo(() => ({ start: 0, end: total }), [total]);
  const view = zoomed && zoomed.end <= total ? zoomed : all;
  const span = view.end - view.start;
  const detail = useScan(
    useMemo(() => (view === all ? undefined : summaryScan(shown, view)), [shown, view, all]),
  ).value;
  const needsRough = whole === undefined;
  const rough = useQuery(
    useMemo(
      () => (needsRough ? () => ask('summariseRoughly', part, array.spec, all) : undefined),
      [needsRough, part, array, all],
    ),
  );
  const coarse = whole ?? (rough.isCurrent ? rough.value : undefined);
  const plotted: Plotted | undefined = detail
    ? { frames: view, channels: detail }
    : coarse && { frames: all, channels: coarse };
  const drag = useRef<{ x: number; view: Range; moved?: boolean }>(undefined);

  function show(from: number, length: number): void {
    const wanted = Math.round(Math.max(Math.min(LEAST_SPAN, total), Math.min(total, length)));
    const first = Math.round(Math.max(0, Math.min(total - wanted, from)));
    setZoomed(wanted === total ? undefined : { start: first, end: first + wanted });
  }
  const zoom = (factor: number, share = 0.5): void =>
    show(
      view.start + share * span * (1 - factor),
      factor > 1 ? Math.max(span + 1, span * factor) : span * factor,
    );

  function placeOf({ currentTarget, clientX, clientY }: MouseEvent): { x: number; y: number; width: number } {
    const box = currentTarget.getBoundingClientRect();
    const width = box.width - MARGIN.left - MARGIN.right;
    return {
      width,
      x: (clientX - box.left - MARGIN.left) / width,
      y: 1 - (clientY - box.top - MARGIN.top) / (box.height - MARGIN.top - MARGIN.bottom),
    };
  }

  /** Goes to the value nearest to a click: of those under it, the highest or the lowest. */
  async function goTo({ x, y, width }: ReturnType<typeof placeOf>): Promise<void> {
    if (!plotted) return;
    const reach = span < width / SLACK ? 0 : (SLACK * span) / width;
    const first = Math.max(0, Math.min(total - 1, Math.floor(view.start + x * span - reach)));
    const frames = {
      start: first,
      end: Math.max(first + 1, Math.min(total, Math.ceil(view.start + x * span + reach))),
    };
    const range = valueRange(plotted, view);
    const points = plotted.channels.flatMap((_, channel) =>
      extremesOver(plotted, channel, frames.start, frames.end).map((value, i) => ({
        channel,
        side: i ? ('highs' as const) : ('lows' as const),
        apart: Math.abs(shareOf(value, range) - y),
      })),
    );
    const { channel, side } = points.reduce((a, b) => (b.apart < a.apart ? b : a));
    const frame = await runScan({
      label: 'Finding the value',
      size: (frames.end - frames.start) * array.stride,
      run: (call, progress) => call('findExtreme', part, array.spec, frames, channel, side, progress),
    });
    const at = start + array.offsetOf(frame, channel);
    selectRange(tab, { start: at, end: at + array.type.size });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const action = {
      '+': () => zoom(0.5),
      '=': () => zoom(0.5),
      '-': () => zoom(2),
      '0': () => setZoomed(undefined),
      ArrowLeft: () => show(view.start - span / 4, span),
      ArrowRight: () => show(view.start + span / 4, span),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }

  const cursor = Math.floor((cursorOf(tab) - start - array.spec.skip) / array.stride);
  const state = !plotted
    ? 'waiting'
    : !whole && !detail
      ? 'rough'
      : view !== all && !detail
        ? 'coarse'
        : 'exact';
  return (
    <>
      <Canvas
        role="img"
        tabIndex={0}
        data-state={state}
        aria-label={`Plot of values ${formatCount(view.start)} to ${formatCount(view.end - 1)}`}
        title="Scroll or press + and − to zoom, drag to pan, click to go to a value"
        draw={(frame) => plotted && drawPlot(frame, plotted, view, cursor)}
        onKeyDown={onKeyDown}
        onWheel={(event) => zoom(2 ** (event.deltaY / (event.deltaMode ? 6 : 200)), placeOf(event).x)}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { x: event.clientX, view };
        }}
        onPointerMove={(event) => {
          const now = drag.current;
          if (!now) return;
          now.moved ||= Math.abs(event.clientX - now.x) > SLACK;
          if (now.moved) show(now.view.start - ((event.clientX - now.x) * span) / placeOf(event).width, span);
        }}
        onPointerUp={(event) => {
          const place = placeOf(event);
          if (drag.current && !drag.current.moved) guarded(() => goTo(place));
          drag.current = undefined;
        }}
        onPointerCancel={() => {
          drag.current = undefined;
        }}
      />
      <div className={styles.zoom}>
        {state === 'rough' && <small>Preview from a sample of the values</small>}
        {view !== all && (
          <Button look="link" onClick={() => setZoomed(undefined)}>
            Show all
          </Button>
        )}
        <Button look="icon" aria-label="Zoom out" disabled={view === all} onClick={() => zoom(2)}>
          −
        </Button>
        <Button
          look="icon"
          aria-label="Zoom in"
          disabled={span <= LEAST_SPAN}
          onClick={() =>
            zoom(0.5, cursor > view.start && cursor < view.end ? (cursor - view.start) / span : 0.5)
          }
        >
          +
        </Button>
      </div>
    </>
  );
}
