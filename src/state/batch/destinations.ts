// Where a batch's results go. Neither destination is ever left with a part of a file that looks whole.
import type { Tree } from '../../document/piece';
import { lengthOf } from '../../document/tree';
import { directoryEnd, directoryRecord, entryHead, entryTail } from '../../formats/written/zip';
import { quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import type { Call } from '../../worker/client';
import type { Output } from '../../worker/output';
import { LAST_RESORT_LIMIT } from '../../worker/spool';
import { handOver } from '../downloading';
import { writeTo } from '../overwriting';
import { openStreamedDownload, type Sink } from '../streamed-download';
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

/** For a window with no service worker. */
function sinkInMemory(name: string): Sink {
  let blob = new Blob([]);
  return {
    async write(chunk) {
      if (blob.size + chunk.length > LAST_RESORT_LIMIT)
        throw new Error(
          `This window has no service worker, which limits a ZIP to ${formatSize(LAST_RESORT_LIMIT)}.`,
        );
      blob = new Blob([blob, chunk as Uint8Array<ArrayBuffer>]);
    },
    close: () => handOver(blob, name),
    abort() {},
  };
}

/** No text format takes more characters than this for a byte, even one that stands alone in a record. */
const MOST_GROWTH = 512;

export async function zipDestination(name: string): Promise<Destination> {
  const sink = (await openStreamedDownload(name, undefined)) ?? sinkInMemory(name);
  const directory: Uint8Array[] = [];
  let offset = 0;
  async function put(chunk: Uint8Array): Promise<void> {
    offset += chunk.length;
    await sink.write(chunk).catch((error: unknown) => {
      destination.failure = error;
      throw error;
    });
  }
  const destination: Destination = {
    async write(path, tree, output, call, task) {
      const most = output.kind === 'bytes' ? lengthOf(tree) : MOST_GROWTH * (lengthOf(tree) + 1024);
      const [entry, start] = [{ name: path, time: new Date(), isLarge: most >= 0xffffffff }, offset];
      // A file that fails before its first byte leaves no trace.
      async function write(chunk: Uint8Array): Promise<void> {
        if (offset === start) await put(entryHead(entry));
        if (chunk.length) await put(chunk);
      }
      const { length, values } = await call(
        'checkOutput',
        tree,
        output,
        ['CRC-32'],
        task.step('Writing'),
        write,
      );
      const crc = Number(`0x${values['CRC-32']}`);
      await write(entryTail(entry, crc, length));
      directory.push(directoryRecord(entry, crc, length, start));
    },
    async close() {
      const start = offset;
      for (const record of directory) await put(record);
      await put(directoryEnd(directory.length, start, offset - start));
      sink.close();
    },
    abort: sink.abort,
  };
  return destination;
}
