// The round values that label an axis.

function roundTicks([least, most]: [number, number], count: number, leastStep = 0): number[] {
  const rough = Math.max(leastStep, most / count - least / count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  if (!(step > 0 && Number.isFinite(step))) return [least];
  const first = Math.ceil(least / step);
  return Array.from({ length: count + 1 }, (_, i) => Number(((first + i) * step).toPrecision(13))).filter(
    (tick) => tick <= most,
  );
}

/** One tick gives no scale, so a finer step is taken then. */
export function ticksOf(range: [number, number], count: number, leastStep = 0): number[] {
  const tries = [1, 2, 3].map((times) => roundTicks(range, times * count, leastStep));
  return tries.find(({ length }) => length > 1) ?? tries[0] ?? [];
}
