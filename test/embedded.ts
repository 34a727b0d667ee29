// Seeded files that hold an array between a header and a trailer, for judging the guesser.
import { valueType } from '../src/engine/values/types';
import { SHAPES } from './signals';

const between = ({ uniform }, least, most) => least + Math.floor((most - least + 1) * uniform());

const MORE_SHAPES = {
  ...SHAPES,
  wave:
    ({ uniform, normal }, rate = 0.02 + 0.3 * uniform(), phase = 7 * uniform(), noise = 0.05 * uniform()) =>
    (i) =>
      Math.sin(rate * i + phase) + noise * normal(),
  walk:
    ({ normal }, level = 0.2 * normal()) =>
    () => {
      level = 0.998 * level + 0.02 * normal();
      return level;
    },
  gaussian:
    ({ normal }) =>
    () =>
      0.25 * normal(),
  decay:
    ({ uniform, normal }, time = 40 + 200 * uniform()) =>
    (i) =>
      Math.exp(-i / time) * Math.cos(i / 5) + 0.002 * normal(),
};

const WORDS = [
  'name',
  'rate',
  '=',
  ': ',
  '\n',
  ' ',
  'Sensor',
  'gain',
  '0.25',
  '48000',
  'VERSION',
  'units',
  ', ',
  '#',
];

function text(random, length) {
  const words = Array.from({ length }, () => random.pick(WORDS));
  return Buffer.from(words.join('')).subarray(0, length);
}

function fields(random, length) {
  const isLittle = random.uniform() < 0.7;
  const parts = Array.from({ length }, () => {
    const field = Buffer.alloc(random.pick([1, 2, 2, 4, 4, 4]));
    const value = Math.floor(random.pick([0, 4, 20, 300, 70_000]) * random.uniform()) % 256 ** field.length;
    field.writeUIntLE(value, 0, field.length);
    return isLittle ? field : field.reverse();
  });
  return Buffer.concat([Buffer.from('DAQ1'), ...parts], length);
}

/** None is of a format that states where its values are. */
export const FILLERS = {
  random: ({ uniform }, length) => Buffer.from(Array.from({ length }, () => Math.floor(256 * uniform()))),
  text,
  zeros: (_, length) => Buffer.alloc(length),
  fields,
  padded: (random, length) => Buffer.concat([text(random, between(random, 4, length))], length),
};

const TYPES = 'u8 i8 i16 i16 u16 i24 i32 u32 i64 f16 bf16 f32 f32 f32 f64 f64'.split(' ');

function valuesOf(random, shape, type, frames) {
  const { size, float } = valueType(type);
  if (shape === 'counter') {
    const first = random.pick([0, 1, between(random, 0, 100)]);
    const step = size > 2 ? random.pick([1, 2, 10, 1000]) : 1;
    return Array.from(
      { length: frames },
      (_, i) => (first + step * i) % (size > 2 ? 2 ** 23 : 2 ** (8 * size - 1)),
    );
  }
  const amplitude = float
    ? 10 ** (5 * random.uniform() - 2)
    : 2 ** (Math.min(8 * size, 48) - 2.5 - random.uniform() * 2 * size);
  const level = type.startsWith('u') || random.uniform() < 0.3 ? 1.2 * amplitude : 0;
  const next = MORE_SHAPES[shape](random);
  return Array.from({ length: frames }, (_, i) => level + amplitude * Math.max(-1.2, Math.min(1.2, next(i))));
}

/** `header` is the least and the most bytes before the array. Three files in ten have a trailer, unless it is 0. */
export function embeddedArray(random, header = [9, 600], frames = [100, 1000]) {
  const { uniform, pick } = random;
  const shape = pick([...Object.keys(MORE_SHAPES), 'counter', 'wave', 'walk']);
  const type = pick(TYPES);
  const { size, float, write } = valueType(type);
  const orders = type === 'f32' ? ['little', 'big', 'little', 'big', 'CDAB', 'BADC'] : ['little', 'big'];
  const order = size === 1 ? 'little' : pick(orders);
  const channels = uniform() < 0.5 ? 1 : between(random, 2, 8);
  const length = between(random, ...frames);
  const columns = Array.from({ length: channels }, () => valuesOf(random, shape, type, length));
  const stored = Array.from({ length: length * channels }, (_, i) => {
    const value = columns[i % channels][Math.floor(i / channels)];
    return write(String(float ? (Math.abs(value) < 1e-7 ? 0 : value) : Math.round(value) || 0), order);
  });
  const filler = pick(Object.keys(FILLERS));
  const skip = between(random, ...header);
  const trailer = skip && uniform() < 0.3 ? pick(Object.keys(FILLERS)) : undefined;
  const bytes = Buffer.concat([
    ...(skip ? [FILLERS[filler](random, skip)] : []),
    ...stored,
    ...(trailer ? [FILLERS[trailer](random, between(random, 9, 300))] : []),
  ]);
  return { shape, filler, trailer, type, order, channels, skip, end: skip + size * stored.length, bytes };
}
