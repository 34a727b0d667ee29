import type { FileSource } from '../document/piece';

export function unreadableMessage({ name }: FileSource): string {
  return `“${name}” cannot be read: it was changed, moved or deleted after it was opened.`;
}

/** Whether the file is still as it was when opened. A browser refuses every read of one that is not. */
export async function isReadable({ blob }: FileSource): Promise<boolean> {
  try {
    const byte = await blob.slice(-1).arrayBuffer();
    return byte.byteLength === Math.min(1, blob.size);
  } catch {
    return false;
  }
}
