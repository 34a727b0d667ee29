// Temporary files, in the browser's private file system: temp/<page>/<file>.
// A page holds a lock named after its folder, which is how a later page knows that the folder was left behind.

import type { TempPath } from '../../engine/io/host';

export type { TempPath };

const lockName = (page: string): string => `nybble-temp-${page}`;
/** The browser may still be downloading from a file after its page has closed. */
const GRACE_MS = 10 * 60_000;
const REMOVE_TRIES = 20;
const REMOVE_PAUSE_MS = 250;

let ownFolder: string | undefined;
let files = 0;

async function tempFolder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle('temp', { create: true });
}

async function pageFolder(page: string): Promise<FileSystemDirectoryHandle> {
  return (await tempFolder()).getDirectoryHandle(page, { create: true });
}

/** Names a new file. Nothing is stored until a worker writes to it. */
export function newTempPath(): TempPath {
  if (!ownFolder) {
    ownFolder = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    navigator.locks?.request(lockName(ownFolder), () => new Promise(() => {})).catch(() => {});
  }
  return [ownFolder, String(++files)];
}

export async function tempFile([page, file]: TempPath): Promise<FileSystemFileHandle> {
  return (await pageFolder(page)).getFileHandle(file, { create: true });
}

/** Never fails: what cannot be removed now goes with a later sweep. */
export async function removeTemp([page, file]: TempPath): Promise<void> {
  for (let tries = 0; tries < REMOVE_TRIES; tries++) {
    try {
      return await (await (await tempFolder()).getDirectoryHandle(page)).removeEntry(file);
    } catch (error) {
      // A worker that was just stopped holds its file for a moment longer.
      if ((error as DOMException).name !== 'NoModificationAllowedError') return;
      await new Promise((resolve) => setTimeout(resolve, REMOVE_PAUSE_MS));
    }
  }
}

async function isStale(folder: FileSystemDirectoryHandle): Promise<boolean> {
  for await (const entry of folder.values()) {
    if (entry.kind === 'file' && (await entry.getFile()).lastModified > Date.now() - GRACE_MS) return false;
  }
  return true;
}

/** Removes what closed pages left; with `isAll`, however lately, and this page's files too. Never fails. */
export async function sweepTemp(isAll = false): Promise<void> {
  try {
    const temp = await (await navigator.storage.getDirectory()).getDirectoryHandle('temp');
    for await (const entry of temp.values()) {
      await navigator.locks.request(lockName(entry.name), { ifAvailable: true }, async (lock) => {
        const isFree = lock || (isAll && entry.name === ownFolder);
        if (isFree && entry.kind === 'directory' && (isAll || (await isStale(entry))))
          await temp.removeEntry(entry.name, { recursive: true }).catch(() => {});
      });
    }
  } catch {
    // No storage, or no folder yet: nothing to remove.
  }
}
