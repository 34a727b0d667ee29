// Inflating and deflating, a block at a time.
import {
  Z_BUF_ERROR,
  Z_FINISH,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibDeflate,
  zlibDeflateInit2,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';
import { InputError } from '../values/input-error';
import { formatSize, plural } from '../values/quantity';
import type { Deriver } from './deriver';

export type Wrapping = 'raw' | 'zlib' | 'gzip';

export const MAX_INFLATED = 8 * 2 ** 30;
const WINDOW_BITS: Record<Wrapping, number> = { raw: -15, zlib: 15, gzip: 31 };
const CHUNK = 1 << 18;

export function wrappingOf([first = 0, second = 0]: Uint8Array): Wrapping {
  if (first === 0x1f && second === 0x8b) return 'gzip';
  return (first & 15) === 8 && first < 0x80 && (first * 256 + second) % 31 === 0 ? 'zlib' : 'raw';
}

/** Calls `step` until it has taken all the input and has no more to give, or says that it is done. */
function* pump(stream: ZStream, block: Uint8Array, step: () => boolean): Generator<Uint8Array> {
  Object.assign(stream, { input: block, next_in: 0, avail_in: block.length });
  for (let goesOn = true; goesOn; goesOn &&= stream.avail_in > 0 || stream.avail_out === 0) {
    Object.assign(stream, { next_out: 0, avail_out: CHUNK });
    goesOn = step();
    yield stream.output.subarray(0, stream.next_out);
  }
}

/** A gzip member starts with its magic, the one method that exists, and flags whose top three bits are clear. */
const MEMBER_MARK = 4;
const startsMember = ([first, second, method, flags = 0]: Uint8Array): boolean =>
  first === 0x1f && second === 0x8b && method === 8 && flags < 0x20;

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

const newStream = (): ZStream => Object.assign(new ZStream(), { output: new Uint8Array(CHUNK) });

/** `place` names an offset in the input. With no `wrapping`, the first bytes tell it. */
export function inflater(
  given: Wrapping | undefined,
  place: (offset: number) => string,
  limit = MAX_INFLATED,
): Deriver {
  const stream = newStream();
  let wrapping: Wrapping | undefined;
  let [read, made, hasEnded, trailing] = [0, 0, false, 0];
  /** Bytes after a member that are too few to tell whether another follows. */
  let undecided = new Uint8Array(0);

  function step(): boolean {
    if (hasEnded) {
      // A gzip file may hold several streams, one after another.
      const mayGoOn = wrapping === 'gzip' && !trailing;
      const rest = stream.input.subarray(stream.next_in);
      if (mayGoOn && rest.length < MEMBER_MARK) {
        undecided = Uint8Array.from(rest);
        return false;
      }
      if (!mayGoOn || !startsMember(rest)) {
        trailing += rest.length;
        return false;
      }
      zlibInflateReset(stream);
    }
    const status: number = zlibInflate(stream, Z_NO_FLUSH);
    made += stream.next_out;
    hasEnded = status === Z_STREAM_END;
    if (made > limit)
      throw new InputError(`This data inflates to more than ${formatSize(limit)}, which is the limit.`);
    if (hasEnded || status === Z_OK || status === Z_BUF_ERROR) return true;
    const cause = status === Z_NEED_DICT ? 'it needs a dictionary' : stream.msg;
    throw new InputError(
      `The ${wrapping} data is bad at or just before ${place(read + Math.max(0, stream.next_in - 1))}: ${cause}.`,
    );
  }

  return {
    *feed(block) {
      if (!wrapping) {
        wrapping = given ?? wrappingOf(block);
        zlibInflateInit2(stream, WINDOW_BITS[wrapping]);
      }
      const input = undecided.length ? joined(undecided, block) : block;
      undecided = new Uint8Array(0);
      yield* pump(stream, input, step);
      read += input.length - undecided.length;
    },
    finish() {
      read += undecided.length;
      trailing += undecided.length;
      if (!hasEnded)
        throw new InputError(
          `The ${wrapping} data is cut short: it needs more than there is before ${place(read)}.`,
        );
      return {
        remark: `Inflated as ${wrapping}.${trailing ? ` ${plural(trailing, 'byte')} after its end, from ${place(read - trailing)}, ${trailing === 1 ? 'was' : 'were'} left out.` : ''}`,
      };
    },
  };
}

export function deflater(wrapping: Wrapping): Deriver {
  const stream = newStream();
  zlibDeflateInit2(stream, 6, 8, WINDOW_BITS[wrapping], 8, 0);
  return {
    feed: (block) => pump(stream, block, () => zlibDeflate(stream, Z_NO_FLUSH) === Z_OK),
    finish: () => ({ last: pump(stream, new Uint8Array(0), () => zlibDeflate(stream, Z_FINISH) === Z_OK) }),
  };
}
