// Browsers cap an element's height, so only a window of rows around the position is laid out.

export const WINDOW_ROWS = 65_536;
const MARGIN = WINDOW_ROWS / 8;

/** The window's first row. It stays at `origin` until `top` comes near an edge that is not the list's own. */
export function windowOrigin(origin: number, top: number, count: number): number {
  const last = Math.max(0, count - WINDOW_ROWS);
  const nearStart = origin > 0 && top - origin < MARGIN;
  const nearEnd = origin < last && origin + WINDOW_ROWS - top < MARGIN;
  if (origin <= last && !nearStart && !nearEnd) return origin;
  return Math.max(0, Math.min(last, Math.floor(top) - WINDOW_ROWS / 2));
}

export const clampTop = (top: number, count: number, visible: number): number =>
  Math.max(0, Math.min(top, count - visible));

/** The position that shows `row`: `top` if it does already, else the nearest, or with `centre` the one around it. */
export function topShowing(row: number, top: number, visible: number, centre = false): number {
  if (row >= top && row + 1 <= top + visible) return top;
  if (centre) return row - Math.floor(visible / 3);
  return row < top ? row : Math.min(row, row + 1 - visible);
}

const STEP = 16;

/** The rows to fetch for a screen. They change in steps, with one to spare on each side. */
export function rowsAround(top: number, visible: number): { start: number; end: number } {
  const start = Math.max(0, Math.floor(top / STEP) - 1) * STEP;
  return { start, end: start + Math.ceil(visible) + 3 * STEP };
}
