// Telling whether a file is the one that was open, without reading all of it.
import type { FileIdentity, FileSource } from '../../document/piece';

const [SAMPLES, SAMPLE_SIZE] = [64, 4096];

/** FNV-1a over samples that are spread from the first byte to the last. It is stored, so it never changes. */
async function printOf(file: Blob): Promise<number> {
  const starts = Array.from({ length: SAMPLES }, (_, i) =>
    Math.floor((i * (file.size - SAMPLE_SIZE)) / (SAMPLES - 1)),
  );
  const sampled =
    file.size <= SAMPLES * SAMPLE_SIZE
      ? file
      : new Blob(starts.map((at) => file.slice(at, at + SAMPLE_SIZE)));
  let hash = 0x811c9dc5;
  for (const byte of new Uint8Array(await sampled.arrayBuffer())) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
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
