import { type KeyboardEvent, type KeyboardEventHandler, useLayoutEffect, useRef } from 'react';

const STOPS = 'button:not([tabindex="-1"])';

const stopsIn = (row: Element | null): HTMLElement[] => [
  ...(row?.querySelectorAll<HTMLElement>(STOPS) ?? []),
];

/**
 * Arrows, page keys, Home and End move the focus through a list's rows, which carry `data-index`. `show` brings a row
 * into view; it takes the focus when it has been drawn, which may wait for its data.
 */
export function useRowKeys(
  list: Element | null | undefined,
  count: number,
  page: number,
  show: (row: number) => void,
): KeyboardEventHandler {
  const wanted = useRef<{ row: number; stop: number; standIn?: Element }>(undefined);

  function settle(): void {
    const { current } = wanted;
    const { activeElement: now, body } = document;
    const hasMovedOn = now !== body && (current?.standIn ? now !== current.standIn : !list?.contains(now));
    if (hasMovedOn) wanted.current = undefined;
    if (!current || hasMovedOn) return;
    const stops = stopsIn(list?.querySelector(`[data-index="${current.row}"]`) ?? null);
    current.standIn = stops[current.stop] ?? stops.at(-1);
    (current.standIn as HTMLElement | undefined)?.focus({ preventScroll: true });
    if (stops[current.stop]) wanted.current = undefined;
  }
  useLayoutEffect(() => {
    if (wanted.current) requestAnimationFrame(settle);
  });

  return (event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const own = target.closest<HTMLElement>('[data-index]');
    if (!own || !target.matches(STOPS) || event.altKey || event.shiftKey) return;
    settle();
    const here = stopsIn(own).indexOf(target);
    const { row: from = Number(own.dataset.index), stop = here } = wanted.current ?? {};
    const across = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const to = {
      ArrowUp: from - 1,
      ArrowDown: from + 1,
      PageUp: from - page,
      PageDown: from + page,
      Home: 0,
      End: count - 1,
    }[event.key];
    if (across) stopsIn(own)[here + across]?.focus();
    if (across || to !== undefined) event.preventDefault();
    if (to === undefined) return;
    wanted.current = { row: Math.max(0, Math.min(count - 1, to)), stop };
    show(wanted.current.row);
    settle();
  };
}
