// Which frames a filter lets through, and which frame each is compared with.
import { DIRECTIONS, directionOf, type FrameList } from '../../formats/log/frame-list';
import { InputError, quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';

export interface FrameFilter {
  /** As the log writes them. */
  ids?: readonly string[];
  direction?: string;
}

export function framesMatching(list: FrameList, { ids, direction }: FrameFilter): Uint32Array {
  const isWanted = list.names.map((name) => !ids || ids.includes(name));
  const matching = new Uint32Array(list.ids.length);
  let count = 0;
  for (let index = 0; index < matching.length; index++) {
    if (isWanted[list.ids[index] ?? 0] && (!direction || directionOf(list, index) === direction))
      matching[count++] = index;
  }
  return matching.slice(0, count);
}

/** For each frame, the last one before it of the same identifier and direction, or -1. */
export function previousFrames({ ids, directions, names }: FrameList): Int32Array {
  const latest = new Int32Array(names.length * DIRECTIONS.length).fill(-1);
  const previous = new Int32Array(ids.length);
  for (let index = 0; index < ids.length; index++) {
    const kind = (ids[index] ?? 0) * DIRECTIONS.length + (directions[index] ?? 0);
    previous[index] = latest[kind] ?? -1;
    latest[kind] = index;
  }
  return previous;
}

/** The offsets within a frame of the bytes that the one before it has otherwise, or lacks. */
export const changedIn = (frame: Uint8Array, previous?: Uint8Array): number[] =>
  previous ? [...frame.keys()].filter((at) => frame[at] !== previous[at]) : [];

const MOST_NAMED = 12;

const plain = (id: string): string =>
  `${id.trim().toLowerCase()}:`.replace(/(?<=^|:)(0x)?0*(?=[\da-f])/g, '');

/** The log's own identifiers for those that were typed. `0x7e8` is `07E8`, and `1` is all of Modbus's `01:…`. */
export function identifiersNamed({ names }: FrameList, typed: readonly string[]): string[] {
  const known = names.filter(Boolean);
  return typed.flatMap((id) => {
    const found = known.filter((name) => plain(name).startsWith(plain(id)));
    if (found.length) return found;
    const more = known.length > MOST_NAMED ? ` and ${formatCount(known.length - MOST_NAMED)} more` : '';
    const others = known.length
      ? `The log has ${known.slice(0, MOST_NAMED).join(', ')}${more}.`
      : 'The log names none.';
    throw new InputError(`No frame has the identifier ${quote(id)}. ${others}`);
  });
}
