// AssemblyScript. Any CRC of up to 128 bits.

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

/** Takes 16 bytes a step. The register's bytes are in the order in which they meet the data. */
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

/**
 * XORs into each 64 bytes of the range those that lie some way before its twin at `history`. The ways are the u32 in
 * [taps, tapsEnd).
 */
export function foldCrc(start: usize, end: usize, history: usize, taps: usize, tapsEnd: usize): void {
  for (let at = start; at < end; at += 64, history += 64) {
    let a = v128.load(at, 0);
    let b = v128.load(at, 16);
    let c = v128.load(at, 32);
    let d = v128.load(at, 48);
    for (let tap = taps; tap < tapsEnd; tap += 4) {
      const from = history - load<u32>(tap);
      a = v128.xor(a, v128.load(from, 0));
      b = v128.xor(b, v128.load(from, 16));
      c = v128.xor(c, v128.load(from, 32));
      d = v128.xor(d, v128.load(from, 48));
    }
    v128.store(at, a, 0);
    v128.store(at, b, 16);
    v128.store(at, c, 32);
    v128.store(at, d, 48);
  }
}
