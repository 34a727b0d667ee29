import { type FileSource, isAbsent } from '../document/piece';
import { formatSize } from '../values/quantity';

export function unreadableMessage(source: FileSource): string {
  const { name, size, identity } = source;
  if (isAbsent(source))
    return identity
      ? `“${name}” (${formatSize(size)}) is not stored in the browser. Choose the same file again, or drop it here.`
      : `The bytes of “${name}” could not be stored when the page closed. Undo the step that made them.`;
  return `“${name}” cannot be read: it was changed, moved or deleted after it was opened.`;
}

/** Chromium refuses every read of a file that has changed since it was opened; Firefox only if it is shorter or gone. */
export async function isReadable({ blob, size }: FileSource): Promise<boolean> {
  try {
    const byte = await blob.slice(-1).arrayBuffer();
    return byte.byteLength === Math.min(1, size);
  } catch {
    return false;
  }
}
