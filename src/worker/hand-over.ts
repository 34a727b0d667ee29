import type { Reading } from '../formats/reading';

/** A reading on its way to the page. */
export type Received = Omit<Reading, 'bytes'> & { bytes: Uint8Array | Blob };

const MAX_LITERAL = 1 << 20;

/** Many bytes go as a Blob, which crosses to the page and to every later worker without being copied. */
export async function handOver<R extends Reading>(reading: R): Promise<Omit<R, 'bytes'> & Received> {
  if (reading.bytes.length <= MAX_LITERAL) return { ...reading, bytes: reading.bytes.slice() };
  const bytes = new Blob([reading.bytes as Uint8Array<ArrayBuffer>]);
  // The browser takes the bytes in the background. This waits for that, since the worker is about to end.
  await bytes.slice(-1).arrayBuffer();
  return { ...reading, bytes };
}
