// Seeded signals of many shapes, stored in every type, for judging the guesser.
import { valueType } from '../src/engine/values/types';

export function seeded(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    pick: (items) => items[Math.floor(uniform() * items.length)],
  };
}

/** Each makes a function of the index, with values of about -1 to 1. */
export const SHAPES = {
  chirp:
    ({ uniform }, rate = uniform() / 400) =>
    (i) =>
      Math.sin(0.02 * i + rate * i * i),
  square:
    ({ uniform, normal }, period = 10 + 40 * uniform()) =>
    (i) =>
      (i % period < period / 2 ? 0.8 : -0.8) + 0.03 * normal(),
  sawtooth:
    ({ uniform, normal }, period = 15 + 60 * uniform()) =>
    (i) =>
      (2 * (i % period)) / period - 1 + 0.005 * normal(),
  spikes:
    ({ uniform, normal }) =>
    () =>
      0.02 * normal() + (uniform() < 0.04 ? uniform() : 0),
  steps:
    ({ uniform, normal }, level = uniform()) =>
    () => {
      if (uniform() < 0.04) level = 2 * uniform() - 1;
      return level + 0.01 * normal();
    },
  ramp:
    ({ uniform, normal }, slope = uniform() / 400) =>
    (i) =>
      slope * i + 0.002 * normal(),
  uniform:
    ({ uniform }) =>
    () =>
      2 * uniform() - 1,
  lognormal:
    ({ normal }) =>
    () =>
      Math.min(1, Math.exp(normal() - 3)),
  bursts:
    ({ normal }) =>
    (i) =>
      0.3 * normal() * Math.sin(i / 25) ** 2,
  held:
    ({ uniform }, level = uniform()) =>
    (i) => {
      if (i % 8 === 0) level = uniform();
      return level;
    },
  tones:
    ({ uniform }, a = uniform(), b = uniform() / 5) =>
    (i) =>
      (Math.sin(a * i) + Math.sin(b * i + 1)) / 2,
};

const TYPES = [
  'u8',
  'i8',
  'i16',
  'u16',
  'i24',
  'i32',
  'u32',
  'i64',
  'f16',
  'bf16',
  'f32',
  'f32',
  'f64',
  'f64',
];

export function randomSignal(random, shapes = SHAPES) {
  const { uniform, pick } = random;
  const [shape, type] = [pick(Object.keys(shapes)), pick(TYPES)];
  const { size, float, write } = valueType(type);
  const order =
    size === 1 ? 'little' : pick(type === 'f32' ? ['little', 'big', 'CDAB', 'BADC'] : ['little', 'big']);
  const skip = float && size > 2 && /little|big/.test(order) ? pick([0, 1, 2, 3]) : 0;
  const amplitude = float
    ? 10 ** (5 * uniform() - 2)
    : 2 ** (Math.min(8 * size, 48) - 2.5 - uniform() * 2 * size);
  const level = type.startsWith('u') || uniform() < 0.3 ? 1.2 * amplitude : 0;
  const next = shapes[shape](random);
  const values = Array.from(
    { length: 100 + Math.floor(200 * uniform()) },
    (_, i) => level + amplitude * Math.max(-1.2, Math.min(1.2, next(i))),
  );
  const stored = values.map((value) =>
    write(float ? String(Math.abs(value) < 1e-7 ? 0 : value) : String(Math.round(value) || 0), order),
  );
  const lead = Uint8Array.from({ length: skip }, () => 256 * uniform());
  return { shape, type, order, skip, bytes: Buffer.concat([lead, ...stored]) };
}

export const nameOf = ({ type, order, skip }) => `${type.replace(/^u/, 'i')} ${order} +${skip}`;
