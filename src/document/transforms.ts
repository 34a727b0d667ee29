/** A change of bytes that keeps their number, and is computed only when they are read. */
export type Transform =
  /** Reverses each word. The input holds whole words only. */
  | { readonly kind: 'reverse'; readonly word: number }
  /** Reverse the nibbles, or the bits, within each byte. */
  | { readonly kind: 'nibbles' | 'bits' }
  /** Each byte becomes `byte & keep | set`: a digit typed over a byte that may not have been read yet. */
  | { readonly kind: 'mask'; readonly keep: number; readonly set: number }
  /** No change. It marks pasted bytes as new, and makes them one piece. */
  | { readonly kind: 'copy' };

/** `length` bytes of output from `start` are `transform` applied to as many bytes of input from `from`. */
export interface Part {
  readonly start: number;
  readonly from: number;
  readonly length: number;
  readonly transform: Transform;
}

/**
 * Splits a range of output into parts that can each be computed in place. Part of a reversed word is the
 * reverse of the mirrored part of that word, so no byte outside the range is ever needed: a 4 GiB word
 * costs no more than a 4-byte one, and transforms can be stacked without the range growing.
 */
export function partsOf(transform: Transform, start: number, length: number): Part[] {
  if (transform.kind !== 'reverse') return [{ start, from: start, length, transform }];
  const { word } = transform;
  const parts: Part[] = [];
  for (let at = start, left = length; left > 0; ) {
    const phase = at % word;
    const whole = phase === 0 && left >= word;
    const size = whole ? left - (left % word) : Math.min(left, word - phase);
    parts.push({
      start: at,
      from: whole ? at : at - phase + (word - phase - size),
      length: size,
      transform: whole ? transform : { kind: 'reverse', word: size },
    });
    at += size;
    left -= size;
  }
  return parts;
}

/** Whether applying the transform twice gives the input back. */
export const undoesItself = (transform: Transform): boolean => transform.kind !== 'mask';
