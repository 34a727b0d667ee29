// Where a batch's results go. Neither destination is ever left with a part of a file that looks whole.
import type { Tree } from '../../../engine/document/piece';
import type { Output } from '../../../engine/jobs/output';
import { quote } from '../../../engine/values/input-error';
import type { Call } from '../../../hosts/browser/client';
import { writeTo } from '../../files/saving/overwriting';
import type { TaskControl } from '../../workspace/tasks';

export interface Destination {
  /** A ZIP is made whole or not at all, while a folder keeps each file that was finished. */
  readonly isZip: boolean;
  /** `path` has slashes between its folders. */
  write(path: string, tree: Tree, output: Output, call: Call, task: TaskControl): Promise<void>;
  /** Set when it can take nothing more. */
  failure?: unknown;
  close(): Promise<void>;
  abort(): void;
}

/** What the folder has by that name. Throws if the browser would let nothing have it. */
async function lookUp(
  folder: FileSystemDirectoryHandle,
  name: string,
): Promise<FileSystemHandleKind | undefined> {
  try {
    return (await folder.getFileHandle(name)).kind;
  } catch (error) {
    if (error instanceof TypeError)
      throw new Error(`The browser refuses the name ${quote(name)}. Rename it, or download as ZIP.`);
    if ((error as DOMException).name === 'TypeMismatchError') return 'directory';
    if ((error as DOMException).name === 'NotFoundError') return undefined;
    throw error;
  }
}

/** Makes the folders that lead to `path`, which must be free. */
async function makeWay(
  root: FileSystemDirectoryHandle,
  path: string,
): Promise<{ folder: FileSystemDirectoryHandle; name: string }> {
  const taken = (place: string): Error =>
    new Error(
      `${quote(root.name)} already contains ${quote(place)}, which was not overwritten. Choose another folder, or download as ZIP.`,
    );
  const parents = path.split('/');
  const name = parents.pop() as string;
  // Every name is tried first, so that a refused one leaves no empty folders behind.
  if (parents.length) for (const each of [...parents, name]) await lookUp(root, each);
  let folder = root;
  for (const [depth, parent] of parents.entries()) {
    if ((await lookUp(folder, parent)) === 'file') throw taken(parents.slice(0, depth + 1).join('/'));
    folder = await folder.getDirectoryHandle(parent, { create: true });
  }
  if (await lookUp(folder, name)) throw taken(path);
  return { folder, name };
}

/** It writes over nothing, which is what keeps the originals safe. The browser keeps a file empty until it is whole. */
export const folderDestination = (root: FileSystemDirectoryHandle): Destination => ({
  isZip: false,
  async write(path, tree, output, call, task) {
    const { folder, name } = await makeWay(root, path);
    let file: FileSystemWritableFileStream | undefined;
    try {
      file = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await writeTo(file, tree, output, call, task);
      task.signal.throwIfAborted();
      await file.close();
    } catch (error) {
      await file?.abort().catch(() => {});
      await folder.removeEntry(name).catch(() => {});
      throw error;
    }
  },
  close: async () => {},
  abort() {},
});
