import { type CSSProperties, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { addressAt } from '../../engine/document/address';
import { useIsPhone, useIsTouch } from '../widgets/media';
import { onFirstUse } from '../widgets/on-first-use';
import { Scrollbar } from '../widgets/rows/Scrollbar';
import { OVERSCAN, VirtualRows } from '../widgets/rows/VirtualRows';
import { useSize } from '../widgets/use-size';
import { openMenu, sharedMenu } from '../workspace/menus';
import { usePageVersion } from '../workspace/pages';
import { usePreferences } from '../workspace/preferences';
import { useSettings } from '../workspace/settings';
import { contentOf, sizeOf, type Tab } from '../workspace/tab';
import { AfterDialog } from './AfterDialog';
import { GridInput } from './GridInput';
import { addressText, GridRow, type Sheet } from './GridRow';
import { fittingWidth, Geometry } from './geometry';
import styles from './grid.module.css';
import { overviewMode } from './overview/bands';
import { RowMap } from './row-map';
import { headerText } from './row-text';
import { usePatches } from './use-patches';
import { type Surface, usePointer } from './use-pointer';
import { useTop } from './use-top';

const Overview = onFirstUse(async () => (await import('./overview/Overview')).Overview);

/** A row's height, against the font's size. A finger needs more. */
const LINE_SPACING = { mouse: 1.7, touch: 2.3 };
/** In characters: the margins around the addresses, and the room for the scrollbar and for the overview. */
const MARGINS = { address: 3.5, scrollbar: 2, overview: 2.5 };
const PHONE_MARGINS = { ...MARGINS, address: 2, scrollbar: 0.9 };
/** What is drawn around the screen changes in steps of this many characters or rows. */
const [COLUMN_STEP, ROW_STEP] = [64, 32];
const PROBE = '0'.repeat(100);

/** Pixels per frame, which grow faster than the distance past the edge. */
function edgeSpeed(at: number, from: number, to: number): number {
  const past = at < from ? at - from : Math.max(0, at - to);
  return past / 3 + (past * Math.abs(past)) / 60;
}

export function Grid({ tab }: { tab: Tab }): ReactNode {
  const { view, reveal } = tab;
  const content = contentOf(tab);
  const isPhone = useIsPhone();
  const { fontSize, letterCase } = usePreferences();
  const rowHeight = Math.round(fontSize * LINE_SPACING[useIsTouch() ? 'touch' : 'mouse']);
  const [scroller, body, probe] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLSpanElement>(null),
  ];
  const charWidth = useSize(probe, 'character').width / PROBE.length || 8;
  const screenWidth = useSize(scroller, 'grid').width / charWidth;
  const { height } = useSize(body, 'rows');
  const visible = height / rowHeight;
  const [scrollLeft, setScrollLeft] = useState(0);

  const margins = isPhone ? PHONE_MARGINS : MARGINS;
  const addressLength = addressText(
    addressAt(content.base, sizeOf(tab)),
    view.addressRadix,
    isPhone ? 4 : 8,
  ).length;
  const gutter = addressLength + margins.address;
  const overview = useSettings(overviewMode);
  const endMargin = margins.scrollbar + (overview === 'hidden' ? 0 : margins.overview);
  const room = screenWidth - gutter - endMargin;
  const width = useMemo(() => {
    if (view.width === 'fit') return fittingWidth(view, room);
    // On a phone, a row that is too wide gives way, so that nothing scrolls sideways.
    const isTooWide = isPhone && new Geometry(view, view.width).total > room;
    return isTooWide ? fittingWidth(view, room) : view.width;
  }, [view, room, isPhone]);
  const geometry = useMemo(() => new Geometry(view, width), [view, width]);
  const rows = useMemo(() => new RowMap(content, width, view.group), [content, width, view.group]);
  const [top, setTop] = useTop(tab, rows, visible);

  const start = Math.floor(scrollLeft / charWidth / COLUMN_STEP) * COLUMN_STEP;
  const end = start + Math.ceil(screenWidth) + COLUMN_STEP;
  const pageVersion = usePageVersion();
  const sheet = useMemo(
    (): Sheet => ({ ...content, geometry, shown: { start, end }, addressLength, letterCase, pageVersion }),
    [content, geometry, start, end, addressLength, letterCase, pageVersion],
  );
  const header = useMemo(() => headerText(sheet.geometry, sheet.shown), [sheet]);
  const firstNear = Math.floor(Math.max(0, top - OVERSCAN) / ROW_STEP) * ROW_STEP;
  const patches = usePatches(tab, {
    start: rows.spanOf(firstNear).start,
    end: rows.spanOf(firstNear + Math.ceil(visible) + ROW_STEP + 2 * OVERSCAN).end,
  });

  const xOf = (offset: number): number =>
    tab.column === 'text' ? geometry.textX + rows.columnOf(offset) : geometry.runOf(rows.columnOf(offset))[0];
  const revealed = useRef<Tab['reveal']>(undefined);
  useLayoutEffect(() => {
    if (!reveal || reveal === revealed.current || !scroller.current || room <= 0) return;
    revealed.current = reveal;
    const x = xOf(reveal.offset);
    const least = geometry.total > room ? (x + geometry.cell - room) * charWidth : 0;
    if (scrollLeft < least || scrollLeft > x * charWidth)
      scroller.current.scrollLeft = scrollLeft < least ? least : x * charWidth;
  });

  const surface: Surface = {
    hit({ clientX, clientY }, fixedSide) {
      const { left = 0, top: y = 0 } = body.current?.getBoundingClientRect() ?? {};
      const x = (clientX - left) / charWidth - gutter;
      const side = fixedSide ?? geometry.sideAt(x);
      const row = Math.floor(top + Math.max(0, Math.min(height - 1, clientY - y)) / rowHeight);
      return {
        offset: Math.max(0, Math.min(sizeOf(tab), rows.spanOf(row).start + geometry.columnAt(x, side))),
        side,
      };
    },
    scrollToward({ clientX, clientY }) {
      const box = scroller.current?.getBoundingClientRect();
      if (!box) return;
      const down = edgeSpeed(clientY, box.top + rowHeight * 1.5, box.bottom - rowHeight / 2);
      if (down) setTop(top + down / rowHeight);
      scroller.current?.scrollBy(edgeSpeed(clientX, box.left + gutter * charWidth, box.right), 0);
    },
  };
  const pointer = usePointer(tab.id, surface);
  const viewport = { rows, visible, rowHeight, scrollBy: (count: number) => setTop(top + count) };

  function openMenuAtCursor(): void {
    const { left = 0, top: y = 0 } = body.current?.getBoundingClientRect() ?? {};
    const row = Math.max(0, Math.min(visible, rows.rowOf(tab.selection.head) + 1 - top));
    openMenu(sharedMenu('grid'), left + (gutter + xOf(tab.selection.head)) * charWidth, y + row * rowHeight);
  }

  const sizes = {
    '--gutter': `${gutter}ch`,
    '--address-margin': `${margins.address / 2 - 0.25}ch`,
    '--font': `${fontSize}px`,
    '--row': `${rowHeight}px`,
    '--bleed': view.group > 1 ? '0px' : '3px',
    '--scrolled': `${scrollLeft}px`,
  };
  return (
    <div
      className={styles.grid}
      data-column={tab.column}
      data-case={letterCase}
      style={sizes as CSSProperties}
    >
      <span ref={probe} aria-hidden className={styles.probe}>
        {PROBE}
      </span>
      <GridInput tab={tab} viewport={viewport} onMenu={openMenuAtCursor} />
      <div
        ref={scroller}
        aria-hidden
        tabIndex={-1}
        className={styles.scroller}
        onScroll={({ currentTarget }) => setScrollLeft(currentTarget.scrollLeft)}
      >
        <div className={styles.sheet} style={{ width: `${gutter + geometry.total + endMargin}ch` }}>
          <div className={styles.header}>
            <span className={styles.layer} style={{ marginLeft: `${header.x}ch` }}>
              {header.text}
            </span>
            <span className={styles.address} />
          </div>
          <div ref={body} data-rows className={styles.body} {...pointer}>
            {height > 0 && (
              <AfterDialog>
                <VirtualRows
                  count={rows.count}
                  rowHeight={rowHeight}
                  height={height}
                  top={top}
                  onTop={setTop}
                  renderRow={(row) => <GridRow sheet={sheet} span={rows.spanOf(row)} patches={patches} />}
                />
              </AfterDialog>
            )}
          </div>
        </div>
      </div>
      {sizeOf(tab) === 0 && (
        <p className={styles.empty}>This document is empty. Type or paste to add bytes.</p>
      )}
      {overview !== 'hidden' && height > 0 && sizeOf(tab) > 0 && (
        <Overview tab={tab} height={height} mode={overview} />
      )}
      <div className={styles.rail} style={{ height }}>
        <Scrollbar top={top} count={rows.count} visible={visible} height={height} onTop={setTop} />
      </div>
    </div>
  );
}
