// `formatFloat` for the common floats, by double arithmetic. It is some ten times as fast, and gives the same text.
import type { TextBytes } from './text-bytes';

const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
const LOG10_OF_2 = Math.log10(2);
const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

/** The number is `whole` / 10 ** `shift`. One object serves all calls, since there are millions. */
const found = { whole: 0, shift: 0 };

/** Puts the fewest digits that give this f32 into `found`. False for the rare values that need exact arithmetic. */
function findDigits(magnitude: number): boolean {
  float[0] = magnitude;
  const pattern = bits[0] as number;
  // The floats around a power of two are unevenly far from it.
  if (!(magnitude >= 1e-13 && magnitude <= 1e15) || (pattern & 0x7fffff) === 0) return false;
  const least = Math.floor(((pattern >>> 23) - 127) * LOG10_OF_2);
  const next = least + 1 < 0 ? 1 / (POWERS[-least - 1] as number) : (POWERS[least + 1] as number);
  const exponent = magnitude >= next ? least + 1 : least;
  for (let digits = 6; digits <= 9; digits++) {
    const shift = digits - 1 - exponent;
    const power = POWERS[Math.abs(shift)] as number;
    const scaled = shift < 0 ? magnitude / power : magnitude * power;
    const whole = Math.floor(scaled + 0.5);
    if (Math.fround(shift < 0 ? whole * power : whole / power) !== magnitude) continue;
    found.whole = whole;
    found.shift = shift;
    return Math.abs(Math.abs(scaled - whole) - 0.5) >= 1e-6;
  }
  return false;
}

/** Nothing for the rare values that need exact arithmetic, and for NaN, whose payload is lost by now. */
export function quickFloatText(value: number, size: number): string | undefined {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Number.isNaN(value)) return undefined;
  if (size === 8 || !Number.isFinite(value)) return String(value);
  if (size !== 4 || !findDigits(Math.abs(value))) return undefined;
  const { whole, shift } = found;
  const power = POWERS[Math.abs(shift)] as number;
  return String(Math.sign(value) * (shift < 0 ? whole * power : whole / power));
}

/** Writes the text of `quickFloatText`, for most f32s without making a string. Says whether there was one. */
export function writeQuickFloat(out: TextBytes, value: number, size: number): boolean {
  const magnitude = Math.abs(value);
  // Outside these bounds the text has an exponent, or zeros that `found` lacks.
  if (size === 4 && magnitude >= 1e-5 && magnitude < 1e5 && findDigits(magnitude)) {
    out.decimal(value < 0, found.whole, found.shift);
    return true;
  }
  const text = quickFloatText(value, size);
  if (text !== undefined) out.text(text);
  return text !== undefined;
}
