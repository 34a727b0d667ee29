// Selecting with a mouse, pen or finger.
import { type DOMAttributes, type MouseEvent, useEffect, useRef } from 'react';
import { cellAt } from '../workspace/cells';
import { openMenu, sharedMenu } from '../workspace/menus';
import { withdraw } from '../workspace/notices';
import { focusGrid, useScreen } from '../workspace/screen';
import { select } from '../workspace/selecting';
import { caret, rangeOf, type Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';

interface Point {
  clientX: number;
  clientY: number;
}

export interface Surface {
  /** The byte nearest to a point, in the column `side` or else in the nearer one. */
  hit(point: Point, side?: Tab['column']): { offset: number; side: Tab['column'] };
  /** Scrolls one frame's worth, if the point is at or past an edge. */
  scrollToward(point: Point): void;
}

const DOUBLE_CLICK_MS = 500;

const isNear = (a: Point, b: Point): boolean => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) < 3;

let pressInPopup: (Point & { timeStamp: number }) | undefined;
document.addEventListener(
  'pointerdown',
  ({ target, timeStamp, clientX, clientY }) => {
    if ((target as Element).closest?.('dialog, [role=menu]')) pressInPopup = { timeStamp, clientX, clientY };
  },
  { capture: true },
);

/** The second half of a double click on a dialog or menu, which the first half has closed. */
const fellThrough = (event: MouseEvent): boolean =>
  pressInPopup !== undefined &&
  event.timeStamp - pressInPopup.timeStamp < DOUBLE_CLICK_MS &&
  isNear(event, pressInPopup);

function stopSelecting(): void {
  if (!useScreen.getState().isSelecting) return;
  useScreen.setState({ isSelecting: false });
  withdraw('selecting');
}

export function usePointer(tabId: number, surface: Surface): DOMAttributes<HTMLElement> {
  const latest = useRef(surface);
  const drag = useRef<{
    from: number;
    side: Tab['column'];
    origin: Point;
    point: Point;
    moved: boolean;
    frame: number;
  }>(undefined);
  const isTouch = useRef(false);
  useEffect(() => {
    latest.current = surface;
  });
  useEffect(() => stopSelecting, []);
  useEffect(() => () => cancelAnimationFrame(drag.current?.frame ?? 0), []);

  /** Selects from one cell to another, both included. */
  function span(from: number, to: number, side: Tab['column']): void {
    const tab = tabById(tabId);
    if (!tab) return;
    const first = cellAt(tab, from, side);
    const last = cellAt(tab, to, side);
    const [anchor, head] = to >= from ? [first.start, last.end] : [first.end, last.start];
    if (anchor !== tab.selection.anchor || head !== tab.selection.head) select(tab, { anchor, head });
  }

  function follow(): void {
    const now = drag.current;
    if (!now) return;
    const { offset } = latest.current.hit(now.point, now.side);
    // Rows can move under a pointer that stands still, as when a note above them goes. That is no drag.
    now.moved ||= offset !== now.from && !isNear(now.point, now.origin);
    if (now.moved) span(now.from, offset, now.side);
  }

  function everyFrame(): void {
    if (!drag.current) return;
    follow();
    if (drag.current.moved) latest.current.scrollToward(drag.current.point);
    drag.current.frame = requestAnimationFrame(everyFrame);
  }

  function place(event: MouseEvent): { from: number; side: Tab['column'] } | undefined {
    const tab = tabById(tabId);
    if (!tab || fellThrough(event)) return undefined;
    const { offset, side } = surface.hit(event);
    const { anchor, head } = tab.selection;
    const extend = event.shiftKey || useScreen.getState().isSelecting;
    const from = extend ? anchor - (head < anchor ? 1 : 0) : offset;
    updateTab(tabId, { column: side });
    if (extend) span(from, offset, side);
    else select(tab, caret(cellAt(tab, offset, side).start));
    stopSelecting();
    focusGrid();
    return { from, side };
  }

  function release(): void {
    cancelAnimationFrame(drag.current?.frame ?? 0);
    drag.current = undefined;
  }

  return {
    onMouseDown: (event) => event.preventDefault(),
    onPointerDown(event) {
      // A finger that comes down may be about to scroll, so only its tap counts.
      isTouch.current = event.pointerType === 'touch';
      const start = !isTouch.current && event.button === 0 && place(event);
      if (!start) return;
      release();
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = {
        ...start,
        origin: event,
        point: event,
        moved: event.shiftKey,
        frame: requestAnimationFrame(everyFrame),
      };
    },
    onPointerMove(event) {
      if (drag.current) drag.current.point = event;
      follow();
    },
    onLostPointerCapture: release,
    onClick: (event) => isTouch.current && place(event),
    onContextMenu(event) {
      event.preventDefault();
      const tab = tabById(tabId);
      const { offset, side } = surface.hit(event);
      const { start = 0, end = 0 } = tab ? rangeOf(tab.selection) : {};
      // A finger cannot drag, which scrolls. It taps one end and holds the other.
      if (isTouch.current && start === end && offset !== start) span(start, offset, side);
      else if (offset < start || offset >= end) place(event);
      openMenu(sharedMenu('grid'), event.clientX, event.clientY);
    },
  };
}
