// Bytes as an array of values. A frame is one value of each channel.
import { quickFloatText } from '../../values/float-text';
import { attempt, InputError } from '../../values/input-error';
import type { Order } from '../../values/order';
import { formatSize, plural } from '../../values/quantity';
import { type Scale, scaled, scaleOf, unscaled } from '../../values/scale';
import { type ValueType, valueType } from '../../values/types';

export interface ArraySpec {
  type: string;
  order: Order;
  /** The bytes before the first value. */
  skip: number;
  channels: number;
  /** From one frame to the next; by default they touch. */
  stride?: number;
  scale: number;
  offset: number;
}

export const MAX_CHANNELS = 64;
export const MAX_STRIDE = 1 << 20;

/** The spec, checked and worked out for `length` bytes. */
export class NumberArray {
  readonly type: ValueType;
  readonly order: Order;
  /** The bytes of a frame's values. */
  readonly payload: number;
  readonly stride: number;
  readonly frames: number;
  readonly leftOver: number;
  readonly scale?: Scale;

  constructor(
    readonly spec: ArraySpec,
    length: number,
  ) {
    this.type = valueType(spec.type);
    const { size, orders, name } = this.type;
    if (orders.length && !orders.includes(spec.order))
      throw new InputError(
        `${spec.order} needs whole 16-bit words, and ${name} has ${plural(size, 'byte')}.`,
      );
    this.order = orders.length ? spec.order : 'big';
    this.payload = size * spec.channels;
    this.stride = spec.stride ?? this.payload;
    if (this.stride < this.payload || this.stride > MAX_STRIDE)
      throw new InputError(
        `The stride must be from ${this.payload} bytes (one value for each channel) to ${formatSize(MAX_STRIDE)}.`,
      );
    const room = Math.max(0, length - spec.skip);
    this.frames = room < this.payload ? 0 : Math.floor((room - this.payload) / this.stride) + 1;
    this.leftOver = Math.max(0, room - this.frames * this.stride);
    this.scale =
      (spec.scale !== 1 || spec.offset !== 0) && this.type.numberAt
        ? scaleOf(spec.scale, spec.offset, size > 6)
        : undefined;
  }

  offsetOf(frame: number, channel = 0): number {
    return this.spec.skip + frame * this.stride + channel * this.type.size;
  }

  /** Where the frames before `frame` end. */
  endOf(frame: number): number {
    return frame ? this.offsetOf(frame - 1) + this.payload : this.spec.skip;
  }

  /** As shown and exported: with every digit. Empty where the bytes hold no such value. */
  textAt(bytes: Uint8Array, at: number): string {
    const { type, order, scale } = this;
    const value = type.numberAt?.(bytes, at, order);
    // A NaN has nothing to scale, and its stored text keeps its sign and payload.
    const isFloatNaN = type.group === 'Floats' && Number.isNaN(value);
    if (value !== undefined && scale && !isFloatNaN) return String(scaled(value, scale));
    if (type.group === 'Integers') return String(value);
    const quick =
      type.name === 'f32' || type.name === 'f64' ? quickFloatText(value as number, type.size) : undefined;
    return quick ?? attempt(() => type.read(bytes.subarray(at, at + type.size), order)).value?.text ?? '';
  }

  encode(text: string): Uint8Array {
    return this.type.write(
      this.scale ? unscaled(this.scale, text, !/^([ui]|bcd)\d/.test(this.type.name)) : text,
      this.order,
    );
  }
}

/** Hears `count` frames, the first at `at`. The bytes are its own to change. */
export type FrameSink = (bytes: Uint8Array, at: number, count: number) => void;

/** Gives a function that takes blocks, which start at a frame, and passes on the whole frames in them. */
export function framer({ payload, stride }: NumberArray, sink: FrameSink): (block: Uint8Array) => void {
  const carried = new Uint8Array(payload);
  /** Where the next frame starts, from the start of the next block. */
  let next = 0;
  return (block) => {
    if (next < 0) {
      carried.set(block.subarray(0, payload + next), -next);
      if (payload + next <= block.length) {
        sink(carried, 0, 1);
        next += stride;
      }
    }
    const count = next < 0 ? 0 : Math.max(0, Math.floor((block.length - payload - next) / stride) + 1);
    const after = next + count * stride;
    if (after >= 0) carried.set(block.subarray(after));
    if (count) sink(block, next, count);
    next = after - block.length;
  };
}
