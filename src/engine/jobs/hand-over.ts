import type { Reading } from '../formats/reading';
import { host } from '../io/host';

/** A reading on its way to the page. */
export type Received = Omit<Reading, 'bytes'> & { bytes: Uint8Array | Blob };

export async function blobOf(bytes: Uint8Array): Promise<Blob> {
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  // The browser takes the bytes in the background. This waits for that, since the worker is about to end.
  await blob.slice(-1).arrayBuffer();
  return blob;
}

export async function handOver<R extends Reading>(reading: R): Promise<Omit<R, 'bytes'> & Received> {
  const { bytes, firmware, original } = reading;
  return {
    ...reading,
    bytes: await host().handOver(bytes),
    ...(original && {
      original: undefined,
      firmware: { ...firmware, original: { blob: await blobOf(original) } },
    }),
  };
}
