// Random frames that each hold one value, written with no code of the finder's.
const SIZES = { u8: 1, i8: 1, u16: 2, i16: 2, u24: 3, u32: 4, i32: 4, f32: 4, f64: 8, bcd16: 2, bcd32: 4 };
const SCALES = [1, 1, 0.1, 0.1, 0.01, 0.001, 0.5, 1 / 16, 1 / 256, 10];

export function randomSource(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    const more = mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61));
    return ((more ^ (more >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    next,
    below: (count) => Math.floor(next() * count),
    pick: (list) => list[Math.floor(next() * list.length)],
  };
}

function bigEndian(type, number) {
  const bytes = Buffer.alloc(SIZES[type]);
  if (type === 'f32') bytes.writeFloatBE(number);
  else if (type === 'f64') bytes.writeDoubleBE(number);
  else if (type.startsWith('bcd')) bytes.write(String(number).padStart(2 * bytes.length, '0'), 'hex');
  else bytes[type.startsWith('i') ? 'writeIntBE' : 'writeUIntBE'](number, 0, bytes.length);
  return bytes;
}

const ARRANGE = {
  big: (bytes) => bytes,
  little: (bytes) => bytes.reverse(),
  BADC: (bytes) => bytes.swap16(),
  CDAB: (bytes) => bytes.reverse().swap16(),
};

/** With `offsets`, an integer may have one, which only several samples can show. */
export function randomCase(random, sampleCount, offsets = [0]) {
  const type = random.pick(Object.keys(SIZES));
  const size = SIZES[type];
  const isFloat = type.startsWith('f');
  const isBcd = type.startsWith('bcd');
  const order =
    size === 1 ? 'little' : random.pick(['little', 'big', ...(size >= 4 && !isBcd ? ['CDAB', 'BADC'] : [])]);
  const scale = isFloat ? 1 : random.pick(isBcd ? [1, 0.1, 0.01] : SCALES);
  const offset = isFloat || isBcd ? 0 : random.pick(offsets);
  const start = random.below(25 - size);
  const decimals = isFloat ? 1 + random.below(3) : Math.max(0, Math.ceil(-Math.log10(scale) - 1e-9));
  const top = isBcd ? 100 ** size : 2 ** (8 * size - Number(type.startsWith('i')));
  // Real values seldom fill a wide type.
  const most = size < 3 ? top : top / 2 ** random.below(8 * size - 16);
  const samples = Array.from({ length: sampleCount }, () => {
    const sign = /^[if]/.test(type) && random.next() < 0.3 ? -1 : 1;
    const number =
      sign *
      (isFloat
        ? Number((1 + random.next() * 999).toFixed(decimals))
        : 1 + random.below(Math.max(9, most - 1)));
    const bytes = Buffer.from(Array.from({ length: 24 }, () => random.below(256)));
    ARRANGE[order](bigEndian(type, number)).copy(bytes, start);
    return { bytes, value: (number * scale + offset).toFixed(decimals) };
  });
  return { samples, truth: { type, order, start, scale, offset } };
}

/** Signed and unsigned count as the same, since positive values cannot tell them apart. */
export const isRight = (reading, { type, order, start, scale, offset }) =>
  reading !== undefined &&
  reading.type.replace(/^i/, 'u') === type.replace(/^i/, 'u') &&
  reading.order === order &&
  reading.start === start &&
  reading.scale === scale &&
  reading.offset === offset &&
  !reading.bits;
