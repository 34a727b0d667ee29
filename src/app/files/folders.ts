// The files in folders that were dropped.

export interface FolderFile {
  file: File;
  path: string;
}

/** The browser gives a folder's entries some at a time, and none at its end. */
async function* entriesIn(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length; entries = await next()) yield* entries;
}

const fileOf = (entry: FileSystemFileEntry): Promise<File> =>
  new Promise((resolve, reject) => entry.file(resolve, reject));

/** Every file in the folders, at any depth, and the paths of what could not be read. */
export async function listFolders(
  folders: FileSystemEntry[],
  signal: AbortSignal,
  isWanted: (name: string) => boolean = () => true,
): Promise<{ files: FolderFile[]; unreadable: string[] }> {
  const files: FolderFile[] = [];
  const unreadable: string[] = [];
  const pending = [...folders];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    signal.throwIfAborted();
    const path = entry.fullPath.slice(1);
    try {
      if (!entry.isFile)
        for await (const inner of entriesIn(entry as FileSystemDirectoryEntry)) pending.push(inner);
      else if (isWanted(path)) files.push({ file: await fileOf(entry as FileSystemFileEntry), path });
    } catch {
      unreadable.push(path);
    }
  }
  return { files, unreadable };
}
