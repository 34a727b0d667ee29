import { type CSSProperties, type ReactNode, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { addressAt } from '../../engine/document/address';
import { onFirstUse } from '../widgets/on-first-use';
import { Scrollbar } from '../widgets/rows/Scrollbar';
import { OVERSCAN, VirtualRows } from '../widgets/rows/VirtualRows';
import { useSize } from '../widgets/use-size';
import { openMenu, sharedMenu } from '../workspace/menus';
import { usePageVersion } from '../workspace/pages';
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

const ROW_HEIGHT = 22;
/** In characters: the margins around the addresses, and the room for the scrollbar and for the overview. */
const [ADDRESS_MARGINS, SCROLLBAR, OVERVIEW] = [3.5, 2, 2.5];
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
  const [scroller, body, probe] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLSpanElement>(null),
  ];
  const charWidth = useSize(probe, 'character').width / PROBE.length || 8;
  const screenWidth = useSize(scroller, 'grid').width / charWidth;
  const { height } = useSize(body, 'rows');
  const visible = height / ROW_HEIGHT;
  const [scrollLeft, setScrollLeft] = useState(0);

  const addressLength = addressText(addressAt(content.base, sizeOf(tab)), view.addressRadix).length;
  const gutter = addressLength + ADDRESS_MARGINS;
  const overview = useSettings(overviewMode);
  const endMargin = SCROLLBAR + (overview === 'hidden' ? 0 : OVERVIEW);
  const room = screenWidth - gutter - endMargin;
  const width = useMemo(() => (view.width === 'fit' ? fittingWidth(view, room) : view.width), [view, room]);
  const geometry = useMemo(() => new Geometry(view, width), [view, width]);
  const rows = useMemo(() => new RowMap(content, width, view.group), [content, width, view.group]);
  const [top, setTop] = useTop(tab, rows, visible);

  const start = Math.floor(scrollLeft / charWidth / COLUMN_STEP) * COLUMN_STEP;
  const end = start + Math.ceil(screenWidth) + COLUMN_STEP;
  const pageVersion = usePageVersion();
  const sheet = useMemo(
    (): Sheet => ({ ...content, geometry, shown: { start, end }, addressLength, pageVersion }),
    [content, geometry, start, end, addressLength, pageVersion],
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
      const row = Math.floor(top + Math.max(0, Math.min(height - 1, clientY - y)) / ROW_HEIGHT);
      return {
        offset: Math.max(0, Math.min(sizeOf(tab), rows.spanOf(row).start + geometry.columnAt(x, side))),
        side,
      };
    },
    scrollToward({ clientX, clientY }) {
      const box = scroller.current?.getBoundingClientRect();
      if (!box) return;
      const down = edgeSpeed(clientY, box.top + ROW_HEIGHT * 1.5, box.bottom - ROW_HEIGHT / 2);
      if (down) setTop(top + down / ROW_HEIGHT);
      scroller.current?.scrollBy(edgeSpeed(clientX, box.left + gutter * charWidth, box.right), 0);
    },
  };
  const pointer = usePointer(tab.id, surface);
  const viewport = { rows, visible, rowHeight: ROW_HEIGHT, scrollBy: (count: number) => setTop(top + count) };

  function openMenuAtCursor(): void {
    const { left = 0, top: y = 0 } = body.current?.getBoundingClientRect() ?? {};
    const row = Math.max(0, Math.min(visible, rows.rowOf(tab.selection.head) + 1 - top));
    openMenu(sharedMenu('grid'), left + (gutter + xOf(tab.selection.head)) * charWidth, y + row * ROW_HEIGHT);
  }

  const sizes = {
    '--gutter': `${gutter}ch`,
    '--row': `${ROW_HEIGHT}px`,
    '--bleed': view.group > 1 ? '0px' : '3px',
    '--scrolled': `${scrollLeft}px`,
  };
  return (
    <div className={styles.grid} data-column={tab.column} style={sizes as CSSProperties}>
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
                  rowHeight={ROW_HEIGHT}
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
