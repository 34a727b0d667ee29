// Files and folders that are dropped on the batch.
import { quote } from '../../values/input-error';
import { formatCount } from '../../values/quantity';
import { runTask } from '../tasks';
import { addToBatch, type BatchFile, useBatch } from './store';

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
async function listFolders(
  folders: FileSystemEntry[],
  signal: AbortSignal,
): Promise<{ files: BatchFile[]; unreadable: string[] }> {
  const files: BatchFile[] = [];
  const unreadable: string[] = [];
  const pending = [...folders];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    signal.throwIfAborted();
    const path = entry.fullPath.slice(1);
    try {
      if (entry.isFile) files.push({ file: await fileOf(entry as FileSystemFileEntry), path });
      else for await (const inner of entriesIn(entry as FileSystemDirectoryEntry)) pending.push(inner);
    } catch {
      unreadable.push(path);
    }
  }
  return { files, unreadable };
}

function reportUnreadable([first, ...others]: string[]): void {
  if (first === undefined) return;
  const rest = others.length ? ` and ${formatCount(others.length)} more` : '';
  useBatch.setState({
    problem: `The browser could not read ${quote(first)}${rest}, which the list leaves out.`,
  });
}

/** Must be called within the drop event: its items are emptied afterwards. */
export async function addDropped(items: Iterable<DataTransferItem>): Promise<void> {
  const loose: BatchFile[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry);
    else if (file) loose.push({ file, path: file.name });
  }
  // A batch that is running refuses the files, so its folders are not searched.
  if (folders.length === 0 || useBatch.getState().cancel) return addToBatch(loose);
  useBatch.setState(({ pendingDrops }) => ({ pendingDrops: pendingDrops + 1, problem: undefined }));
  try {
    const { files, unreadable } = await runTask('Finding the files', ({ signal }) =>
      listFolders(folders, signal),
    );
    addToBatch([...loose, ...files]);
    reportUnreadable(unreadable);
  } finally {
    useBatch.setState(({ pendingDrops }) => ({ pendingDrops: pendingDrops - 1 }));
  }
}
