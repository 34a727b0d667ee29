// Fewer points for a plot, with no peak lost.

export interface Point {
  frame: number;
  x: number;
  y: number;
}

const RUNS = 1000;

/** Of each run of neighbours, the least and the greatest stay. So do the first point and the last. */
export function thinned(points: Point[]): Point[] {
  if (points.length <= 2 * RUNS) return points;
  const size = Math.ceil(points.length / RUNS);
  return Array.from({ length: Math.ceil(points.length / size) }, (_, i) => {
    const run = points.slice(i * size, (i + 1) * size);
    const least = run.reduce((a, b) => (b.y < a.y ? b : a));
    const most = run.reduce((a, b) => (b.y > a.y ? b : a));
    return run.filter((point) => [least, most, points[0], points.at(-1)].includes(point));
  }).flat();
}
