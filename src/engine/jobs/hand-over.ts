import type { Reading } from '../formats/reading';

/** A reading on its way to the page. */
export type Received = Omit<Reading, 'bytes'> & { bytes: Uint8Array | Blob };

const MAX_LITERAL = 1 << 20;

export async function blobOf(bytes: Uint8Array): Promise<Blob> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  // The browser takes the bytes in the background. This waits for that, since the worker is about to end.
  await blob.slice(-1).arrayBuffer();
  return blob;
}

/** Many bytes go as a Blob, which crosses to the page and to every later worker without being copied. */
export async function handOver<R extends Reading>(reading: R): Promise<Omit<R, 'bytes'> & Received> {
  const { bytes, firmware, original } = reading;
  return {
    ...reading,
    bytes: bytes.length <= MAX_LITERAL ? bytes.slice() : await blobOf(bytes),
    ...(original && {
      original: undefined,
      firmware: { ...firmware, original: { blob: await blobOf(original) } },
    }),
  };
}
