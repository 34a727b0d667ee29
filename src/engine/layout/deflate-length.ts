// A deflate stream does not store its length, so the only way to its end is to inflate it.
import { Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from 'pako';
import { MAX_INFLATED_FIELD, type Stream } from './stream';

const RAW_DEFLATE = -15;
const STEP = 1 << 16;

/** The bytes of the raw deflate stream that `data` starts with. Nothing if it is damaged, cut short or too large. */
export function deflateLength({ reader, start, length }: Stream): number | undefined {
  const inflater = Object.assign(new ZStream(), { output: new Uint8Array(STEP) });
  zlibInflateInit2(inflater, RAW_DEFLATE);
  let read = 0;
  let made = 0;
  while (read <= MAX_INFLATED_FIELD && made <= MAX_INFLATED_FIELD) {
    if (inflater.avail_in === 0) {
      const input = reader.read(start + read, Math.min(STEP, length - read));
      Object.assign(inflater, { input, next_in: 0, avail_in: input.length });
      read += input.length;
    }
    Object.assign(inflater, { next_out: 0, avail_out: STEP });
    const status: number = zlibInflate(inflater, Z_NO_FLUSH);
    if (status === Z_STREAM_END) return read - inflater.avail_in;
    if (status !== Z_OK) return undefined;
    made += inflater.next_out;
  }
  return undefined;
}
