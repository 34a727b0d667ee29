// AssemblyScript. These loops read the range [start, end), and change nothing in it.

/**
 * The first address in the range from which two bytes, at `near` and `far`, are as wanted; else `end`. Each probe
 * holds a mask in its high byte and a value in its low one. It may look at 64 bytes past the range.
 */
export function findPair(start: usize, end: usize, near: usize, first: i32, far: usize, second: i32): usize {
  const firstMask = i8x16.splat(<i8>(first >> 8));
  const firstValue = i8x16.splat(<i8>first);
  const secondMask = i8x16.splat(<i8>(second >> 8));
  const secondValue = i8x16.splat(<i8>second);
  for (let at = start; at < end; at += 32) {
    const low = v128.and(
      i8x16.eq(v128.and(v128.load(at + near), firstMask), firstValue),
      i8x16.eq(v128.and(v128.load(at + far), secondMask), secondValue),
    );
    const high = v128.and(
      i8x16.eq(v128.and(v128.load(at + near, 16), firstMask), firstValue),
      i8x16.eq(v128.and(v128.load(at + far, 16), secondMask), secondValue),
    );
    if (v128.any_true(v128.or(low, high)))
      return min(end, at + ctz(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)));
  }
  return end;
}

function countFour(word: u32, counts: usize): void {
  const a = counts + ((word & 255) << 2);
  const b = counts + ((word >> 6) & 1020);
  const c = counts + ((word >> 14) & 1020);
  const d = counts + ((word >> 24) << 2);
  store<u32>(a, load<u32>(a, 0) + 1, 0);
  store<u32>(b, load<u32>(b, 1024) + 1, 1024);
  store<u32>(c, load<u32>(c, 2048) + 1, 2048);
  store<u32>(d, load<u32>(d, 3072) + 1, 3072);
}

/** Adds each byte to one of four tables of 256 counts, so that a run of one value does not wait on itself. */
export function countBytes(start: usize, end: usize, counts: usize): void {
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const a = load<u32>(at, 0);
    const b = load<u32>(at, 4);
    const c = load<u32>(at, 8);
    const d = load<u32>(at, 12);
    inline.always(countFour(a, counts));
    inline.always(countFour(b, counts));
    inline.always(countFour(c, counts));
    inline.always(countFour(d, counts));
  }
  for (; at < end; at++) {
    const place = counts + ((<usize>load<u8>(at)) << 2);
    store<u32>(place, load<u32>(place) + 1);
  }
}

function areAlike(ours: usize, theirs: usize): bool {
  return !v128.any_true(
    v128.or(
      v128.or(
        v128.xor(v128.load(ours, 0), v128.load(theirs, 0)),
        v128.xor(v128.load(ours, 16), v128.load(theirs, 16)),
      ),
      v128.or(
        v128.xor(v128.load(ours, 32), v128.load(theirs, 32)),
        v128.xor(v128.load(ours, 48), v128.load(theirs, 48)),
      ),
    ),
  );
}

/**
 * Compares the range, a multiple of 16 long, with the bytes at `other`. Five u32 go to `result`: the bytes and bits
 * that differ, the runs that those bytes make, and the offsets of the first and past the last of them.
 */
export function compare(start: usize, end: usize, other: usize, result: usize): void {
  let bytes = 0;
  let bits = 0;
  let runs = 0;
  let first: usize = 0;
  let last: usize = 0;
  let at: usize = 0;
  // Most ranges are alike throughout, which a plainer loop finds sooner.
  while (start + at + 64 <= end && inline.always(areAlike(start + at, other + at))) at += 64;
  for (; start + at < end; at += 16) {
    const apart = v128.xor(v128.load(start + at), v128.load(other + at));
    if (!v128.any_true(apart)) continue;
    const marks = i8x16.bitmask(i8x16.ne(apart, i8x16.splat(0)));
    if (bytes === 0) first = at + ctz(marks);
    runs += popcnt(marks & ~((marks << 1) | i32(bytes > 0 && last === at)));
    bytes += popcnt(marks);
    bits += <i32>(popcnt(i64x2.extract_lane(apart, 0)) + popcnt(i64x2.extract_lane(apart, 1)));
    last = at + 32 - clz(marks);
  }
  store<u32>(result, bytes, 0);
  store<u32>(result, bits, 4);
  store<u32>(result, runs, 8);
  store<u32>(result, first, 12);
  store<u32>(result, last, 16);
}
