// Where a batch's results go. Neither destination is ever left with a part of a file that looks whole.
import type { Tree } from '../../document/piece';
import { quote } from '../../values/input-error';
import type { Call } from '../../worker/client';
import type { Output } from '../../worker/output';
import { writeTo } from '../overwriting';
import type { TaskControl } from '../tasks';

export interface Destination {
  /** `path` has slashes between its folders. */
  write(path: string, tree: Tree, output: Output, call: Call, task: TaskControl): Promise<void>;
  /** Set when it can take nothing more. */
  failure?: unknown;
  close(): Promise<void>;
  abort(): void;
}

const isThere = (folder: FileSystemDirectoryHandle, name: string): Promise<boolean> =>
  folder.getFileHandle(name).then(
    () => true,
    (error: DOMException) => error.name !== 'NotFoundError',
  );

/** It writes over nothing, which is what keeps the originals safe. The browser keeps a file empty until it is whole. */
export const folderDestination = (root: FileSystemDirectoryHandle): Destination => ({
  async write(path, tree, output, call, task) {
    const parents = path.split('/');
    const name = parents.pop() as string;
    let folder = root;
    for (const parent of parents) folder = await folder.getDirectoryHandle(parent, { create: true });
    if (await isThere(folder, name))
      throw new Error(`${quote(root.name)} has ${quote(path)} already, and that was left as it is.`);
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
