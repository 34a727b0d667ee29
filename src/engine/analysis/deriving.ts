// Transforms that change the length. They are fed a block at a time, and their output becomes a new document.

import type { ByteReader } from '../document/reader';
import { ByteList } from '../values/byte-list';
import { attempt, InputError } from '../values/input-error';
import type { Order } from '../values/order';
import { plural } from '../values/quantity';
import { valueType } from '../values/types';
import { deflater, inflater, type Wrapping } from './deflating';
import type { Deriver } from './deriver';
import { type ArraySpec, type FrameSink, framer, NumberArray } from './numbers/array';

export type Derivation =
  | { kind: 'bitPlane'; bit: number; isFirstHighest: boolean }
  /** `size` bytes out of every `period`, from `start`. */
  | { kind: 'every'; period: number; start: number; size: number }
  | { kind: 'interleave'; size: number }
  | { kind: 'convert'; from: ArraySpec; type: string; order: Order; rounds: boolean }
  | { kind: 'inflate'; wrapping?: Wrapping }
  | { kind: 'deflate'; wrapping: Wrapping };

export interface Input {
  length: number;
  /** Names an offset. */
  place(offset: number): string;
  other: ByteReader;
}

function bitPlane(bit: number, isFirstHighest: boolean): Deriver {
  let [byte, held] = [0, 0];
  return {
    *feed(block) {
      const out = new Uint8Array((held + block.length) >> 3);
      for (let i = 0, at = 0; i < block.length; i++) {
        byte |= (((block[i] as number) >> bit) & 1) << (isFirstHighest ? 7 - held : held);
        if (++held < 8) continue;
        out[at++] = byte;
        byte = held = 0;
      }
      yield out;
    },
    finish: () =>
      held
        ? {
            last: [Uint8Array.of(byte)],
            remark: `The last byte has ${plural(held, 'bit')} of data, padded with zeros.`,
          }
        : {},
  };
}

function everyNth(period: number, start: number, size: number): Deriver {
  let phase = -start;
  return {
    *feed(block) {
      const out = new Uint8Array(block.length);
      let length = 0;
      for (let i = 0; i < block.length; i++) {
        if (phase >= 0 && phase < size) out[length++] = block[i] as number;
        if (++phase === period) phase = 0;
      }
      yield out.subarray(0, length);
    },
    finish: () => ({}),
  };
}

/** Passes on whole frames, and what `sink` adds to `out` for them. */
function byFrames(array: NumberArray, out: ByteList, sink: FrameSink): Deriver {
  const feed = framer(array, sink);
  return {
    *feed(block) {
      out.length = 0;
      feed(block);
      yield out.view();
    },
    finish: () => ({
      remark: array.leftOver
        ? `${plural(array.leftOver, 'byte')} at the end did not make a whole value, and ${array.leftOver === 1 ? 'was' : 'were'} left out.`
        : undefined,
    }),
  };
}

function interleave(size: number, { length, other }: Input): Deriver {
  if (other.length !== length || length % size)
    throw new InputError(
      `Both must have the same length, in whole parts of ${plural(size, 'byte')}. They have ${plural(length, 'byte')} and ${plural(other.length, 'byte')}.`,
    );
  const out = new ByteList();
  let done = 0;
  return byFrames(
    new NumberArray({ type: 'u8', order: 'big', skip: 0, channels: size, scale: 1, offset: 0 }, length),
    out,
    (bytes, at, count) => {
      const theirs = other.read(done, count * size);
      const buffer = out.reserve(2 * count * size);
      for (let i = 0; i < count * size; i++) {
        const place = out.length + 2 * i - (i % size);
        buffer[place] = bytes[at + i] as number;
        buffer[place + size] = theirs[i] as number;
      }
      out.length += 2 * count * size;
      done += count * size;
    },
  );
}

/** Writers for the common types, which give `false` for a value that they do not hold. */
function quickWriter(
  name: string,
  order: Order,
): ((view: DataView, at: number, value: number) => boolean) | undefined {
  const [little, bits] = [order === 'little', Number(name.slice(1))];
  if ((!little && order !== 'big') || !/^([ui](8|16|32)|f32|f64)$/.test(name)) return undefined;
  const setter = `set${{ u: 'Uint', i: 'Int', f: 'Float' }[name.charAt(0)]}${bits}` as 'setInt32';
  const least = name.startsWith('i') ? -(2 ** (bits - 1)) : 0;
  return (view, at, value) => {
    view[setter](at, value, little);
    if (!name.startsWith('f')) return Number.isInteger(value) && value >= least && value < least + 2 ** bits;
    return bits === 64 || value === 0 || (Number.isFinite(Math.fround(value)) && Math.fround(value) !== 0);
  };
}

function convert(
  { from, type: name, order, rounds }: Extract<Derivation, { kind: 'convert' }>,
  { length, place }: Input,
): Deriver {
  const array = new NumberArray(from, length);
  const target = new NumberArray({ ...from, type: name, order, scale: 1, offset: 0 }, 0);
  const { size } = valueType(name);
  const [out, quick] = [new ByteList(), array.type.size <= 8 ? quickWriter(name, target.order) : undefined];
  const isRounded = rounds && /^([ui]|bcd)\d/.test(name);
  let [done, changed] = [0, 0];

  function textOf(bytes: Uint8Array, at: number, value: number | bigint): string {
    if (array.type.size > 8 && !array.scale && !isRounded) return array.textAt(bytes, at);
    if (Object.is(value, -0)) return target.type.float ? '-0' : '0';
    return String(Number.isInteger(value) ? BigInt(value) : value);
  }

  function encode(bytes: Uint8Array, at: number, value: number | bigint): Uint8Array {
    const { value: encoded, fault } = attempt(() => target.encode(textOf(bytes, at, value)));
    if (encoded) return encoded;
    // A float refuses what is too small for it to tell from zero.
    if (rounds && target.type.group === 'Floats' && Math.abs(Number(value)) < 1)
      return target.encode(value < 0 ? '-0' : '0');
    throw new InputError(`The value at ${place(array.offsetOf(done))}: ${fault.message}`);
  }

  const deriver = byFrames(array, out, (bytes, start, count) => {
    const written = out.reserve(count * size);
    const view = new DataView(written.buffer);
    for (let i = 0, at = start; i < count; i++, at += array.stride, done++) {
      const raw = array.type.numberAt?.(bytes, at, array.order) ?? Number.NaN;
      const exact = array.scale ? Number(array.textAt(bytes, at)) : raw;
      const value =
        isRounded && typeof exact === 'number' ? Math.sign(exact) * Math.round(Math.abs(exact)) : exact;
      if (!(typeof value === 'number' && quick?.(view, out.length, value)))
        written.set(encode(bytes, at, value), out.length);
      const stored = target.type.numberAt?.(written, out.length, target.order) ?? exact;
      if (stored < exact || stored > exact) changed++;
      out.length += size;
    }
  });
  return {
    ...deriver,
    finish() {
      const end = deriver.finish();
      return changed
        ? { ...end, remark: `${plural(changed, 'value')} had to be rounded. ${end.remark ?? ''}`.trim() }
        : end;
    },
  };
}

export function deriverFor(how: Derivation, input: Input): Deriver {
  switch (how.kind) {
    case 'bitPlane':
      return bitPlane(how.bit, how.isFirstHighest);
    case 'every':
      return everyNth(how.period, how.start, how.size);
    case 'interleave':
      return interleave(how.size, input);
    case 'convert':
      return convert(how, input);
    case 'inflate':
      return inflater(how.wrapping, input.place);
    case 'deflate':
      return deflater(how.wrapping);
  }
}
