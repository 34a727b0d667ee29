// AssemblyScript. Every loop works in place on the range [start, end) of the module's memory.

export { crc, extendCrcTables, foldCrc } from './crc';
export { compare, countBytes, findPair } from './scanning';

/** The first address that the caller may use. */
export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}

function reverseOne(start: usize, end: usize): void {
  let low = start;
  let high = end;
  while (high - low >= 32) {
    high -= 16;
    const a = v128.load(low);
    const b = v128.load(high);
    v128.store(low, i8x16.shuffle(b, b, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    v128.store(high, i8x16.shuffle(a, a, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
    low += 16;
  }
  while (high - low >= 2) {
    high -= 1;
    const byte = load<u8>(low);
    store<u8>(low, load<u8>(high));
    store<u8>(high, byte);
    low += 1;
  }
}

const LANES = memory.data(16, 16);

/** The lane order that reverses each whole word in a vector, and leaves the lanes after them alone. */
function laneOrder(word: usize): v128 {
  const used: usize = 16 - (16 % word);
  for (let lane: usize = 0; lane < 16; lane++) {
    store<u8>(LANES + lane, lane < used ? lane + word - 1 - 2 * (lane % word) : lane);
  }
  return v128.load(LANES);
}

/** Reverses each word. The range holds whole words only. */
export function reverseWords(start: usize, end: usize, word: usize): void {
  let at = start;
  if (word <= 16) {
    const order = laneOrder(word);
    const step: usize = 16 - (16 % word);
    if (step === 16) {
      for (; at + 128 <= end; at += 128) {
        v128.store(at, i8x16.swizzle(v128.load(at, 0), order), 0);
        v128.store(at, i8x16.swizzle(v128.load(at, 16), order), 16);
        v128.store(at, i8x16.swizzle(v128.load(at, 32), order), 32);
        v128.store(at, i8x16.swizzle(v128.load(at, 48), order), 48);
        v128.store(at, i8x16.swizzle(v128.load(at, 64), order), 64);
        v128.store(at, i8x16.swizzle(v128.load(at, 80), order), 80);
        v128.store(at, i8x16.swizzle(v128.load(at, 96), order), 96);
        v128.store(at, i8x16.swizzle(v128.load(at, 112), order), 112);
      }
    } else if (at + 32 <= end) {
      // Vectors overlap here. Loading the next before storing this one avoids a store-forwarding stall.
      let vector = v128.load(at);
      for (; at + 32 <= end; at += step) {
        const next = v128.load(at + step);
        v128.store(at, i8x16.swizzle(vector, order));
        vector = next;
      }
    }
  }
  for (; at < end; at += word) reverseOne(at, at + word);
}

/** Exchanges the nibbles of each byte, sending each through a 16-entry table. */
function crossNibbles(start: usize, end: usize, table: v128): void {
  const raised = i8x16.shl(table, 4);
  const low = i8x16.splat(15);
  for (let at = start; at < end; at += 16) {
    const whole = at + 16 <= end;
    if (!whole) memory.copy(LANES, at, end - at);
    const place = whole ? at : LANES;
    const bytes = v128.load(place);
    v128.store(
      place,
      v128.or(i8x16.swizzle(raised, v128.and(bytes, low)), i8x16.swizzle(table, i8x16.shr_u(bytes, 4))),
    );
    if (!whole) memory.copy(at, LANES, end - at);
  }
}

export function swapNibbles(start: usize, end: usize): void {
  crossNibbles(start, end, i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
}

export function reverseBits(start: usize, end: usize): void {
  crossNibbles(start, end, i8x16(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15));
}

/** `operation` is 0 for XOR, 1 for AND and 2 for OR. The key's bytes run on for as long as the range does. */
export function combine(start: usize, end: usize, key: usize, operation: i32): void {
  let at = start;
  let from = key;
  if (operation === 0) {
    for (; at + 128 <= end; at += 128, from += 128) {
      v128.store(at, v128.xor(v128.load(at, 0), v128.load(from, 0)), 0);
      v128.store(at, v128.xor(v128.load(at, 16), v128.load(from, 16)), 16);
      v128.store(at, v128.xor(v128.load(at, 32), v128.load(from, 32)), 32);
      v128.store(at, v128.xor(v128.load(at, 48), v128.load(from, 48)), 48);
      v128.store(at, v128.xor(v128.load(at, 64), v128.load(from, 64)), 64);
      v128.store(at, v128.xor(v128.load(at, 80), v128.load(from, 80)), 80);
      v128.store(at, v128.xor(v128.load(at, 96), v128.load(from, 96)), 96);
      v128.store(at, v128.xor(v128.load(at, 112), v128.load(from, 112)), 112);
    }
  } else {
    for (; at + 16 <= end; at += 16, from += 16) {
      const a = v128.load(at);
      const b = v128.load(from);
      v128.store(at, operation === 1 ? v128.and(a, b) : v128.or(a, b));
    }
  }
  for (; at < end; at++, from++) {
    const a = load<u8>(at);
    const b = load<u8>(from);
    store<u8>(at, operation === 0 ? a ^ b : operation === 1 ? a & b : a | b);
  }
}

/**
 * Sums up little-endian floats, four at a time; the range holds a multiple of four. Four doubles go to `result`: the
 * least, the greatest, and the sums of the distances from `centre` and of their squares. A value that is not finite
 * shows in the sums.
 */
export function foldFloats(start: usize, end: usize, centre: f64, result: usize): void {
  const middle = f64x2.splat(centre);
  let least = f32x4.splat(Infinity);
  let most = f32x4.splat(-Infinity);
  let sums = f64x2.splat(0);
  let squares = sums;
  for (let at = start; at < end; at += 16) {
    const values = v128.load(at);
    least = f32x4.pmin(least, values);
    most = f32x4.pmax(most, values);
    const low = f64x2.sub(f64x2.promote_low_f32x4(values), middle);
    const high = f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(at, 8)), middle);
    sums = f64x2.add(sums, f64x2.add(low, high));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(low, low), f64x2.mul(high, high)));
  }
  least = f32x4.pmin(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
  most = f32x4.pmax(most, f32x4.shuffle(most, most, 2, 3, 0, 1));
  store<f64>(result, min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1)), 0);
  store<f64>(result, max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1)), 8);
  store<f64>(result, f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1), 16);
  store<f64>(result, f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1), 24);
}
