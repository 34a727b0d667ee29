import { InputError, quote } from './input-error';

/** A value is `(stored * times + plus) / over`. */
export interface Scale {
  times: number;
  plus: number;
  over: number;
}

/** As whole numbers over a power of ten, so that 613 × 0.1 − 40 is 21.3 and not 21.299999999999997. A value that
 * `isWide` fills a double, which has no room for that product. */
export function scaleOf(times: number, plus: number, isWide = false): Scale {
  const isWhole = (value: number, over: number): boolean => Math.round(value * over) / over === value;
  const over = Array.from({ length: 10 }, (_, i) => 10 ** i).find(
    (each) => isWhole(times, each) && isWhole(plus, each),
  );
  return over && (!isWide || Math.round(Math.abs(times * over)) === 1)
    ? { times: Math.round(times * over), plus: Math.round(plus * over), over }
    : { times, plus, over: 1 };
}

export const scaled = (stored: bigint | number, { times, plus, over }: Scale): number =>
  (typeof stored === 'bigint' && Number.isInteger(times) && Number.isInteger(plus)
    ? Number(stored * BigInt(times) + BigInt(plus))
    : Number(stored) * times + plus) / over;

/** The stored number, as text, that stands for a typed value. An integer must stand for it exactly. */
export function unscaled(scale: Scale, text: string, isFloat: boolean): string {
  if (isFloat && /^\s*[+-]?nan/i.test(text)) return text;
  const value = text.trim() ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is not a number.`);
  const stored = (value * scale.over - scale.plus) / scale.times;
  if (isFloat) return String(stored);
  if (scaled(Math.round(stored), scale) === value) return BigInt(Math.round(stored)).toString();
  throw new InputError(
    `${value} lies between two values that this field can hold: ${scaled(Math.floor(stored), scale)} and ${scaled(Math.ceil(stored), scale)}.`,
  );
}
