// Writing a file so that it is either whole or as it was.
import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { ByteList } from '../../engine/values/byte-list';
import { InputError } from '../../engine/values/input-error';
import { codeOf, explained } from './errors';

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** The temporary files that are being written. */
const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Ends the program as the signal would have, unless the program handles that signal itself. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  removeUnfinished();
  process.off(signal, onSignal);
  process.kill(process.pid, signal);
}

/** A listener waits for the running code to pause, so there is one only while there is something to remove. */
function setUnfinished(path: string, isUnfinished: boolean): void {
  if (isUnfinished) unfinished.add(path);
  else unfinished.delete(path);
  for (const signal of SIGNALS) process.off(signal, onSignal);
  process.off('exit', removeUnfinished);
  if (unfinished.size === 0) return;
  for (const signal of SIGNALS) process.on(signal, onSignal);
  process.on('exit', removeUnfinished);
}

const statOf = (path: string) =>
  explained(path, () =>
    stat(path).catch((error: unknown) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error))),
  );

/** Refuses a path that must not be written. `hint` says how to replace a file that exists. */
export async function checkTarget(path: string, force: boolean, hint: string): Promise<void> {
  const stats = await statOf(path);
  if (stats?.isDirectory()) throw new InputError(`${path}: This is a folder, not a file.`);
  if (!force && (stats?.isFile() || stats?.isBlockDevice())) throw new InputError(`${path} exists. ${hint}`);
}

async function writeAll(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; ) done += (await handle.write(bytes, done)).bytesWritten;
}

/** Each chunk is copied, and written while the next is made. */
async function writeBehind(chunks: Bytes, write: (bytes: Uint8Array) => Promise<void>): Promise<void> {
  let copy = new ByteList();
  let other = new ByteList();
  let writing: Promise<void> | undefined;
  try {
    for await (const chunk of chunks) {
      copy.length = 0;
      copy.append(chunk);
      await writing;
      writing = write(copy.view());
      // Its failure is thrown at the next `await`.
      writing.catch(() => {});
      [copy, other] = [other, copy];
    }
  } finally {
    await writing;
  }
}

/** A device or a pipe cannot be replaced, only written to. */
async function writeInPlace(path: string, chunks: Bytes): Promise<void> {
  const handle = await explained(path, () => open(path, 'w'));
  try {
    for await (const chunk of chunks) await explained(path, () => writeAll(handle, chunk));
  } finally {
    await handle.close();
  }
}

/** The bytes go to a temporary file beside the target, which takes the target's place once it is on the disk. */
export async function writeWholeFile(path: string, chunks: Bytes): Promise<void> {
  const existing = await statOf(path);
  if (existing && !existing.isFile()) return writeInPlace(path, chunks);
  // A link stays a link, and its file is replaced.
  const target = existing ? await realpath(path) : path;
  const temporary = join(
    dirname(target),
    `.nybble-${process.pid}-${Math.random().toString(36).slice(2)}.part`,
  );
  let handle: FileHandle | undefined;
  const start = async (): Promise<FileHandle> => {
    setUnfinished(temporary, true);
    handle = await open(temporary, 'wx', existing ? 0o600 : 0o666);
    return handle;
  };
  try {
    await writeBehind(chunks, (chunk) =>
      explained(path, async () => writeAll(handle ?? (await start()), chunk)),
    );
    await explained(path, async () => {
      const written = handle ?? (await start());
      // Only the superuser may give a file away, and for others it matters little.
      if (existing) await written.chown(existing.uid, existing.gid).catch(() => {});
      if (existing) await written.chmod(existing.mode);
      await written.sync();
      await written.close();
      await rename(temporary, target);
    });
  } catch (error) {
    await handle?.close().catch(() => {});
    await rm(temporary, { force: true });
    throw error;
  } finally {
    setUnfinished(temporary, false);
  }
}
