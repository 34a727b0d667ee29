import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef } from 'react';
import { bitsPerPixel, HEAT, PIXELS, type PixelFormat } from '../../../engine/analysis/numbers/picture';
import { MAX_PICTURE_WIDTH } from '../../../engine/analysis/period';
import { evaluateCount } from '../../../engine/document/arithmetic';
import { lengthOf } from '../../../engine/document/tree';
import { formatCount } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { Button } from '../../widgets/Button';
import { Select } from '../../widgets/Choice';
import { FaultNote } from '../../widgets/FaultNote';
import { useLastingState } from '../../widgets/lasting-state';
import { Scrollbar } from '../../widgets/rows/Scrollbar';
import toolbar from '../../widgets/rows/toolbar.module.css';
import { clampTop } from '../../widgets/rows/window';
import { Setting } from '../../widgets/Setting';
import { useSize } from '../../widgets/use-size';
import { RangeChoice } from '../../workspace/controls/RangeChoice';
import { useQuery } from '../../workspace/controls/use-query';
import { selectRange } from '../../workspace/selecting';
import type { Tab } from '../../workspace/tab';
import { updateTab } from '../../workspace/workspace';
import { ArraySettings } from './ArrayBar';
import { brief } from './draw';
import { setArrayRange } from './numbers';
import styles from './numbers.module.css';
import { type Shown, useArray } from './use-array';

const FORMATS = ['values', ...Object.keys(PIXELS)] as PixelFormat[];
const ZOOMS = [1, 2, 4, 8, 16];
const USUAL_WIDTH = 256;
const LEGEND = `linear-gradient(to right, ${HEAT.map((colour) => `rgb(${colour.join(' ')})`).join()})`;

function Picture({
  tab,
  shown: { array, part, start },
  format,
  width,
  zoom,
}: {
  tab: Tab;
  shown: Shown;
  format: PixelFormat;
  width: number;
  zoom: number;
}): ReactNode {
  const [box, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const { height } = useSize(box, 'picture');
  const [wanted, setTop] = useLastingState('top', 0);
  const bits = bitsPerPixel(format, array.stride);
  const count = Math.ceil((8 * Math.max(0, lengthOf(part) - array.spec.skip)) / bits / width);
  const visible = Math.floor(height / zoom);
  const top = Math.round(clampTop(wanted, count, visible));
  const end = Math.min(count, top + visible + 1);
  const { value, error } = useQuery(
    useMemo(
      () =>
        end > top ? () => ask('picture', part, array.spec, format, width, { start: top, end }) : undefined,
      [part, array, format, width, top, end],
    ),
  );

  useEffect(() => {
    if (!canvas.current || !value) return;
    Object.assign(canvas.current, { width: value.width, height: value.pixels.length / value.width });
    canvas.current
      .getContext('2d')
      ?.putImageData(
        new ImageData(new Uint8ClampedArray(value.pixels.buffer as ArrayBuffer), value.width),
        0,
        0,
      );
  }, [value, canvas]);

  function goTo({ nativeEvent: { offsetX, offsetY } }: MouseEvent): void {
    const pixel = ((value?.first ?? top) + Math.floor(offsetY / zoom)) * width + Math.floor(offsetX / zoom);
    const at = start + array.spec.skip + Math.floor((pixel * bits) / 8);
    selectRange(tab, { start: at, end: at + (format === 'values' ? array.type.size : Math.ceil(bits / 8)) });
  }

  return (
    <div
      ref={box}
      className={styles.picture}
      onWheel={({ deltaY, deltaMode }) =>
        setTop(top + Math.sign(deltaY) * Math.ceil((Math.abs(deltaY) * (deltaMode ? 20 : 1)) / zoom))
      }
    >
      <div>
        {error && <FaultNote fault={{ message: error }} />}
        <canvas
          ref={canvas}
          hidden={!value}
          aria-label={`Picture of ${formatCount(width)} by ${formatCount(count)} pixels`}
          style={{ width: (value?.width ?? 0) * zoom }}
          onClick={goTo}
        />
      </div>
      {value?.range && (
        <p title="The range of the values on screen">
          {brief(value.range[0])} <i style={{ background: LEGEND }} /> {brief(value.range[1])}
        </p>
      )}
      <Scrollbar top={top} count={count} visible={visible} height={height} onTop={setTop} />
    </div>
  );
}

export function PicturePanel({ tab }: { tab: Tab }): ReactNode {
  const { value: shown, fault } = useArray(tab);
  const { format = tab.array ? 'values' : 'grey', width: chosen, zoom: chosenZoom } = tab.picture ?? {};
  const set = (change: Tab['picture']): void => updateTab(tab.id, { picture: { ...tab.picture, ...change } });
  const { value: suggested } = useQuery(
    useMemo(
      () => shown && (() => ask('suggestWidth', shown.part, shown.array.spec, format)),
      [shown, format],
    ),
  );
  const pixels = shown ? (8 * lengthOf(shown.part)) / bitsPerPixel(format, shown.array.stride) : 0;
  const wanted =
    chosen ?? suggested ?? Math.min(USUAL_WIDTH, 2 ** Math.ceil(Math.log2(Math.max(2, pixels)) / 2));
  // A row of bits starts at a whole byte.
  const width = format === '1-bit' ? Math.ceil(wanted / 8) * 8 : wanted;
  const zoom = chosenZoom ?? ZOOMS.findLast((each) => each * width <= 2 * USUAL_WIDTH && each <= 8) ?? 1;
  return (
    <>
      <div data-option className={`${toolbar.toolbar} ${toolbar.settings}`}>
        <Select<PixelFormat>
          label="Pixels"
          value={format}
          options={FORMATS.map((each) => [each, each === 'values' ? 'heat map' : each])}
          onChange={(each) => set({ format: each })}
        />
        <Setting
          label="Width"
          value={String(width)}
          onText={(text) => set({ width: evaluateCount(text, 'The width', 1, MAX_PICTURE_WIDTH) })}
        />
        <input
          type="range"
          aria-label="Slide the width"
          min={1}
          max={Math.max(1024, width)}
          value={width}
          step={1}
          onChange={({ target }) => set({ width: Number(target.value) })}
        />
        {suggested &&
          (suggested === width ? (
            <small>detected from the data</small>
          ) : (
            <Button look="link" onClick={() => set({ width: undefined })}>
              Try {suggested}
            </Button>
          ))}
        <Select
          label="Zoom"
          value={zoom}
          options={ZOOMS.map((each) => [each, `${each}×`])}
          onChange={(each) => set({ zoom: each })}
        />
        <ArraySettings tab={tab} isPlain={format !== 'values'} />
        <RangeChoice tab={tab} of="arrayRange" onChange={(range) => setArrayRange(tab, range)} least={16} />
        {fault && <FaultNote fault={fault} />}
      </div>
      {shown && <Picture tab={tab} shown={shown} format={format} width={width} zoom={zoom} />}
    </>
  );
}
