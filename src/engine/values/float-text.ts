// `formatFloat` for the common floats, by double arithmetic. It is some ten times as fast, and gives the same text.

const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/** Nothing for the rare values that need exact arithmetic, and for NaN, whose payload is lost by now. */
export function quickFloatText(value: number, size: number): string | undefined {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Number.isNaN(value)) return undefined;
  if (size === 8 || !Number.isFinite(value)) return String(value);
  const magnitude = Math.abs(value);
  // The floats around a power of two are unevenly far from it.
  if (size !== 4 || magnitude < 1e-13 || magnitude > 1e15 || Number.isInteger(Math.log2(magnitude)))
    return undefined;
  const exponent = Math.floor(Math.log10(magnitude));
  for (let digits = 6; digits <= 9; digits++) {
    const shift = digits - 1 - exponent;
    const power = POWERS[Math.abs(shift)] as number;
    const scaled = shift < 0 ? magnitude / power : magnitude * power;
    const rounded = Math.round(scaled);
    const candidate = shift < 0 ? rounded * power : rounded / power;
    if (Math.fround(candidate) !== magnitude) continue;
    return Math.abs(Math.abs(scaled - rounded) - 0.5) < 1e-6
      ? undefined
      : String(value < 0 ? -candidate : candidate);
  }
  return undefined;
}
