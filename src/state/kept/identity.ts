// Telling whether a file is the one that was open, without reading all of it.
import type { FileIdentity, FileSource } from '../../document/piece';
import { inSlices } from '../../worker/breathe';

const [SAMPLES, SAMPLE_SIZE] = [64, 4096];

function* samplesOf(file: Blob): Generator<void, Blob> {
  if (file.size <= SAMPLES * SAMPLE_SIZE) return file;
  const samples: Blob[] = [];
  for (let i = 0; i < SAMPLES; i++) {
    const at = Math.floor((i * (file.size - SAMPLE_SIZE)) / (SAMPLES - 1));
    samples.push(file.slice(at, at + SAMPLE_SIZE));
    yield;
  }
  return new Blob(samples);
}

function* hashOf(bytes: Uint8Array): Generator<void, number> {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at += SAMPLE_SIZE) {
    hash = bytes
      .subarray(at, at + SAMPLE_SIZE)
      .reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), hash);
    yield;
  }
  return hash >>> 0;
}

/**
 * FNV-1a over samples that are spread from the first byte to the last. It is stored, so it never changes. It is not
 * asked of a worker, since keeping an edit must not wait for one.
 */
export async function printOf(file: Blob): Promise<number> {
  const sampled = await inSlices(samplesOf(file));
  return inSlices(hashOf(new Uint8Array(await sampled.arrayBuffer())));
}

/** Gives a file of the user's its identity. One that cannot be read has its size and time to go by. */
export async function identify(source: FileSource): Promise<void> {
  const { blob } = source;
  if (source.identity || !(blob instanceof File)) return;
  source.identity = { modified: blob.lastModified, print: await printOf(blob).catch(() => undefined) };
}

/** `alike` has the same size and samples, and another time: a copy, or a change that the samples missed. */
export async function compareWith(
  file: File,
  size: number,
  { modified, print }: FileIdentity,
): Promise<'same' | 'alike' | 'other'> {
  if (file.size !== size || (print !== undefined && print !== (await printOf(file)))) return 'other';
  return file.lastModified === modified ? 'same' : 'alike';
}
