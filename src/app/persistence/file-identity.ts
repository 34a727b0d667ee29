// Telling whether a file is the one that was open, without reading all of it.
import type { FileIdentity, FileSource, Range } from '../../engine/document/piece';
import { inSlices } from '../../engine/io/yielding';

const [SAMPLES, SAMPLE_SIZE] = [64, 4096];

/** The parts of a file of this size that its print is made of. */
export function sampleRanges(size: number): Range[] {
  if (size <= SAMPLES * SAMPLE_SIZE) return [{ start: 0, end: size }];
  return Array.from({ length: SAMPLES }, (_, i) => {
    const start = Math.floor((i * (size - SAMPLE_SIZE)) / (SAMPLES - 1));
    return { start, end: start + SAMPLE_SIZE };
  });
}

function* samplesOf(file: Blob): Generator<void, Blob> {
  const samples: Blob[] = [];
  for (const { start, end } of sampleRanges(file.size)) {
    samples.push(file.slice(start, end));
    yield;
  }
  return new Blob(samples);
}

export function* hashOf(bytes: Uint8Array): Generator<void, number> {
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
