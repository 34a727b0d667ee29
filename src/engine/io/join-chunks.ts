import { ByteList } from '../values/byte-list';
import type { Chunk, Chunks } from './host';

/** Making a Blob or sending a message costs about as much as copying this many bytes, however few it holds. */
const MIN_CHUNK = 1 << 18;

/** The same bytes, with small chunks joined, so that their number follows the size and not the segments or rows. */
export async function* joinSmallChunks(chunks: Chunks): AsyncGenerator<Chunk> {
  const pending = new ByteList();
  function* flush(): Generator<Uint8Array> {
    if (pending.length) yield pending.view();
    pending.length = 0;
  }
  for await (const chunk of chunks) {
    if (chunk instanceof Blob || (pending.length === 0 && chunk.length >= MIN_CHUNK)) {
      yield* flush();
      yield chunk;
    } else {
      pending.append(chunk);
      if (pending.length >= MIN_CHUNK) yield* flush();
    }
  }
  yield* flush();
}
