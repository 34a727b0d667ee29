// Bytes as pixels.
import { scaled } from '../../values/scale';
import type { NumberArray } from './array';

type Paint = (bytes: Uint8Array, index: number, isLittle: boolean) => number;

const opaque = (red: number, green: number, blue: number): number =>
  (255 << 24) | (blue << 16) | (green << 8) | red;
const grey = (level: number): number => opaque(level, level, level);
const byteAt = (bytes: Uint8Array, at: number): number => bytes[at] as number;

/** Each paints its pixel as RGBA in a little-endian word. `values` is the array's first channel, as a heat map. */
export const PIXELS = {
  '1-bit': { bits: 1, paint: (bytes, i) => grey(((byteAt(bytes, i >> 3) >> (7 - (i & 7))) & 1) * 255) },
  grey: { bits: 8, paint: (bytes, i) => grey(byteAt(bytes, i)) },
  RGB565: {
    bits: 16,
    paint(bytes, i, isLittle) {
      const word = (byteAt(bytes, 2 * i + Number(isLittle)) << 8) | byteAt(bytes, 2 * i + Number(!isLittle));
      return opaque(
        Math.round(((word >> 11) * 255) / 31),
        Math.round((((word >> 5) & 63) * 255) / 63),
        Math.round(((word & 31) * 255) / 31),
      );
    },
  },
  RGB: {
    bits: 24,
    paint: (bytes, i) => opaque(byteAt(bytes, 3 * i), byteAt(bytes, 3 * i + 1), byteAt(bytes, 3 * i + 2)),
  },
  RGBA: {
    bits: 32,
    paint: (bytes, i) =>
      (opaque(byteAt(bytes, 4 * i), byteAt(bytes, 4 * i + 1), byteAt(bytes, 4 * i + 2)) & 0xffffff) |
      (byteAt(bytes, 4 * i + 3) << 24),
  },
} satisfies Record<string, { bits: number; paint: Paint }>;

export type PixelFormat = keyof typeof PIXELS | 'values';

export const bitsPerPixel = (format: PixelFormat, stride: number): number =>
  format === 'values' ? 8 * stride : PIXELS[format].bits;

/** From dark blue to yellow, getting lighter all the way, so that it reads without colour too. */
export const HEAT = [
  [20, 20, 70],
  [50, 80, 150],
  [30, 150, 140],
  [120, 205, 80],
  [255, 235, 60],
] as const;

function heat(share: number): number {
  const place = share * (HEAT.length - 1);
  const index = Math.min(HEAT.length - 2, Math.floor(place));
  const mix = (channel: 0 | 1 | 2): number =>
    Math.round(
      (HEAT[index]?.[channel] ?? 0) * (index + 1 - place) +
        (HEAT[index + 1]?.[channel] ?? 0) * (place - index),
    );
  return opaque(mix(0), mix(1), mix(2));
}

const HEAT_STEPS = Int32Array.from({ length: 256 }, (_, i) => heat(i / 255));

/** The range of a heat map is that of the values painted. Those that are not finite stay clear. */
export function paint(
  bytes: Uint8Array,
  count: number,
  format: PixelFormat,
  array: NumberArray,
): { pixels: Int32Array; range?: [number, number] } {
  const pixels = new Int32Array(count);
  if (format !== 'values') {
    const { bits, paint: one } = PIXELS[format];
    const isLittle = array.spec.order === 'little';
    for (let i = Math.min(count, Math.floor((8 * bytes.length) / bits)) - 1; i >= 0; i--)
      pixels[i] = one(bytes, i, isLittle);
    return { pixels };
  }
  const { type, order, stride, scale } = array;
  const values = new Float64Array(
    Math.max(0, Math.min(count, Math.floor((bytes.length - type.size) / stride) + 1)),
  );
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let i = 0; i < values.length; i++) {
    const raw = type.numberAt?.(bytes, i * stride, order) ?? Number.NaN;
    const value = scale ? scaled(raw, scale) : Number(raw);
    values[i] = value;
    if (Number.isFinite(value)) [least, most] = [Math.min(least, value), Math.max(most, value)];
  }
  const step = (most / 2 - least / 2) / 255 || 1;
  for (let i = 0; i < values.length; i++)
    pixels[i] = HEAT_STEPS[Math.round(((values[i] as number) / 2 - least / 2) / step)] ?? 0;
  return { pixels, range: least <= most ? [least, most] : undefined };
}
