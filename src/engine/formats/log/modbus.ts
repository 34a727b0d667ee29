// A Modbus frame's identifier is in its bytes: the device's address and the function.
import { toHex } from '../../values/hex';

const LOOKED_AT = 64;

/** With its own CRC after it, a frame's CRC is zero. */
function isRtu(frame: Uint8Array): boolean {
  if (frame.length < 4 || frame.length > 256) return false;
  let crc = 0xffff;
  for (const byte of frame) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc === 0;
}

const isTcp = (frame: Uint8Array): boolean =>
  frame.length >= 8 && frame[2] === 0 && frame[3] === 0 && frame[4] === 0 && frame[5] === frame.length - 6;

/** The public functions end at 43, and a reply that reports an error sets the top bit. */
const isFunction = (code = 0): boolean => code % 128 > 0 && code % 128 <= 43;

const KINDS = [
  { name: 'Modbus RTU', at: 0, fits: isRtu },
  { name: 'Modbus TCP', at: 6, fits: isTcp },
];

export interface Modbus {
  name: string;
  idOf(frame: Uint8Array): string | undefined;
}

/** The kind of Modbus that at least half of the first frames are. */
export function recogniseModbus(count: number, frameAt: (index: number) => Uint8Array): Modbus | undefined {
  const frames = Array.from({ length: Math.min(count, LOOKED_AT) }, (_, i) => frameAt(i));
  const kind = KINDS.find(
    ({ at, fits }) =>
      2 * frames.filter((frame) => fits(frame) && isFunction(frame[at + 1])).length >= frames.length,
  );
  if (!kind) return undefined;
  const { name, at } = kind;
  return {
    name,
    idOf: (frame) => (frame.length < at + 2 ? undefined : toHex(frame.subarray(at, at + 2), ':')),
  };
}
