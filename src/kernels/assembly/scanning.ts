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

/** Adds each byte to one of four tables of 256 counts, so that a run of one value does not wait on itself. */
export function countBytes(start: usize, end: usize, counts: usize): void {
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const a = counts + ((<usize>load<u8>(at, 0)) << 2);
    const b = counts + ((<usize>load<u8>(at, 1)) << 2);
    const c = counts + ((<usize>load<u8>(at, 2)) << 2);
    const d = counts + ((<usize>load<u8>(at, 3)) << 2);
    store<u32>(a, load<u32>(a, 0) + 1, 0);
    store<u32>(b, load<u32>(b, 1024) + 1, 1024);
    store<u32>(c, load<u32>(c, 2048) + 1, 2048);
    store<u32>(d, load<u32>(d, 3072) + 1, 3072);
  }
  for (; at < end; at++) {
    const place = counts + ((<usize>load<u8>(at)) << 2);
    store<u32>(place, load<u32>(place) + 1);
  }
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
  for (let at: usize = 0; start + at < end; at += 16) {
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

const TABLE: usize = 256 * 16;

function entry(tables: usize, table: usize, byte: usize): v128 {
  return v128.load(tables + table * TABLE + (byte << 4));
}

function crcStep(tables: usize, register: v128, byte: u8): v128 {
  const rest = i8x16.shuffle(register, i8x16.splat(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  return v128.xor(rest, entry(tables, 0, i8x16.extract_lane_u(register, 0) ^ byte));
}

/** Table n says what a byte does to the register when n zero bytes follow it. Table 0 is given. */
export function extendCrcTables(tables: usize): void {
  for (let at = tables + TABLE; at < tables + 16 * TABLE; at += 16)
    v128.store(at, crcStep(tables, v128.load(at - TABLE), 0));
}

function fourEntries(tables: usize, word: u32): v128 {
  return v128.xor(
    v128.xor(v128.load(tables + ((word & 255) << 4), 12288), v128.load(tables + ((word >> 4) & 4080), 8192)),
    v128.xor(v128.load(tables + ((word >> 12) & 4080), 4096), v128.load(tables + ((word >> 20) & 4080))),
  );
}

/** Any CRC of up to 128 bits, 16 bytes a step. The register's bytes are in the order in which they meet the data. */
export function crc(start: usize, end: usize, tables: usize, state: usize): void {
  let register = v128.load(state);
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const mixed = v128.xor(register, v128.load(at));
    register = v128.xor(
      v128.xor(
        inline.always(fourEntries(tables + 12 * TABLE, i32x4.extract_lane(mixed, 0))),
        inline.always(fourEntries(tables + 8 * TABLE, i32x4.extract_lane(mixed, 1))),
      ),
      v128.xor(
        inline.always(fourEntries(tables + 4 * TABLE, i32x4.extract_lane(mixed, 2))),
        inline.always(fourEntries(tables, i32x4.extract_lane(mixed, 3))),
      ),
    );
  }
  for (; at < end; at++) register = crcStep(tables, register, load<u8>(at));
  v128.store(state, register);
}
