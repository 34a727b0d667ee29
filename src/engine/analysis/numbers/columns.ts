/** The first of the frames in a column of a plot. */
export const columnStart = (column: number, columns: number, frames: number): number =>
  Math.ceil((column * frames) / columns);

/** Enough for a wide screen to have one or more to each pixel. */
export const PLOT_COLUMNS = 2048;
