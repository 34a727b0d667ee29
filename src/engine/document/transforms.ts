export const MAX_KEY = 8192;

/** `count` words, from `offset` in a record. */
export type FieldRun = readonly [offset: number, word: number, count: number];

/** A change of bytes that keeps their number, and is computed only when they are read. */
export type Transform =
  /** Reverses each word. The input holds whole words only. */
  | { readonly kind: 'reverse'; readonly word: number }
  /** Reverse the nibbles, or the bits, within each byte. */
  | { readonly kind: 'nibbles' | 'bits' }
  /** Each byte becomes `byte & keep | set`: a digit typed over a byte that may not have been read yet. */
  | { readonly kind: 'mask'; readonly keep: number; readonly set: number }
  /** In every record of `period` bytes, those from `at` become `byte & keep | set`. */
  | {
      readonly kind: 'stamp';
      readonly period: number;
      readonly at: number;
      readonly keep: Uint8Array;
      readonly set: Uint8Array;
    }
  /** Reverses some words in every record. The input holds whole records, and the runs are in order and apart. */
  | { readonly kind: 'fields'; readonly period: number; readonly runs: readonly FieldRun[] }
  /** The key repeats. In these three, `at` is how far into the key, count or noise the first byte is. */
  | {
      readonly kind: 'key';
      readonly operation: 'xor' | 'and' | 'or';
      readonly key: Uint8Array;
      readonly at?: number;
    }
  | {
      readonly kind: 'counter';
      readonly word: number;
      readonly little: boolean;
      readonly first: bigint;
      readonly step: bigint;
      readonly at?: number;
    }
  | { readonly kind: 'random'; readonly seed: readonly [number, number]; readonly at?: number }
  /** On each word as an unsigned number, wrapping round. The input holds whole words only. */
  | {
      readonly kind: 'arithmetic';
      readonly operation: 'add' | 'left' | 'right' | 'signedRight' | 'rotate';
      readonly word: number;
      readonly little: boolean;
      readonly amount: bigint;
    }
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
 * costs no more than a 4-byte one, and transforms can be stacked without the range growing. Only
 * arithmetic needs whole words, so its part may reach outside the range.
 */
export function partsOf(transform: Transform, start: number, length: number): Part[] {
  if (transform.kind === 'key' || transform.kind === 'random')
    return [{ start, from: start, length, transform: { ...transform, at: (transform.at ?? 0) + start } }];
  if (transform.kind === 'arithmetic' || transform.kind === 'counter') {
    const { word } = transform;
    const from = start - (start % word);
    const own = transform.kind === 'counter' ? { ...transform, at: (transform.at ?? 0) + from } : transform;
    return [{ start: from, from, length: Math.ceil((start + length) / word) * word - from, transform: own }];
  }
  if (transform.kind === 'fields') return fieldParts(transform, start, length);
  if (transform.kind === 'stamp')
    return [
      {
        start,
        from: start,
        length,
        transform: { ...transform, at: transform.at - (start % transform.period) },
      },
    ];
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

/** Whole records are one part. A part of a record is taken run by run. */
function fieldParts(
  transform: Extract<Transform, { kind: 'fields' }>,
  start: number,
  length: number,
): Part[] {
  const { period, runs } = transform;
  const parts: Part[] = [];
  const end = start + length;
  let at = start;
  const add = (to: number, own: Transform): void => {
    if (to > at) parts.push({ start: at, from: at, length: to - at, transform: own });
    at = Math.max(at, to);
  };
  while (at < end) {
    const record = at - (at % period);
    if (record === at && end - at >= period) {
      add(end - ((end - at) % period), transform);
      continue;
    }
    for (const [offset, word, count] of runs) {
      const origin = record + offset;
      const to = Math.min(end, origin + word * count);
      add(Math.min(end, origin), { kind: 'copy' });
      if (to <= at) continue;
      for (const part of partsOf({ kind: 'reverse', word }, at - origin, to - at))
        parts.push({ ...part, start: part.start + origin, from: part.from + origin });
      at = to;
    }
    add(Math.min(end, record + period), { kind: 'copy' });
  }
  return parts;
}

/** Whether applying the transform twice gives the input back. */
export const undoesItself = (transform: Transform): boolean =>
  transform.kind === 'key'
    ? transform.operation === 'xor'
    : ['reverse', 'nibbles', 'bits', 'fields', 'copy'].includes(transform.kind);
