// Writing a file so that it is either whole or as it was.
import { rmSync, type Stats } from 'node:fs';
import { type FileHandle, link, lstat, open, readlink, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, sep } from 'node:path';
import { ByteList } from '../../engine/values/byte-list';
import { InputError } from '../../engine/values/input-error';
import { checkName, codeOf, explained } from './errors';
import { streamAt, writeToStream } from './paths';

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Replacing {
  /** Whether a file that exists may be replaced. */
  force: boolean;
  /** The sentence that tells the user how to allow that. */
  hint: string;
}

const SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP'] as const;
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

const statOf = (path: string, look: (path: string) => Promise<Stats> = stat) =>
  explained(path, () =>
    look(path).catch((error: unknown) => (codeOf(error) === 'ENOENT' ? undefined : Promise.reject(error))),
  );

const existsError = (path: string, hint: string): InputError => new InputError(`${path} exists. ${hint}`);

/** Refuses a path that must not be written. A link that leads nowhere exists too. */
export async function checkTarget(path: string, { force, hint }: Replacing): Promise<void> {
  checkName(path);
  if (streamAt(path)) return;
  const stats = (await statOf(path)) ?? (await statOf(path, lstat));
  if (stats?.isDirectory()) throw new InputError(`${path}: This is a folder, not a file.`);
  if (!force && (stats?.isFile() || stats?.isBlockDevice() || stats?.isSymbolicLink()))
    throw existsError(path, hint);
}

/** The path is not tidied, since `..` after a link to a folder does not undo that step. */
const beside = (path: string, name: string): string => `${dirname(path)}${sep}${name}`;

/** Where its links end, whether or not a file is there. */
async function fileBehind(path: string): Promise<string> {
  if (!(await statOf(path, lstat))?.isSymbolicLink()) return path;
  const next = await explained(path, () => readlink(path));
  checkName(next);
  return fileBehind(isAbsolute(next) ? next : beside(path, next));
}

/** Gives the file its name unless that is taken, and says whether it did. Unlike `rename`, `link` never replaces. */
async function moveIfFree(temporary: string, target: string): Promise<boolean> {
  try {
    await link(temporary, target);
  } catch (error) {
    // A disk with no hard links, such as FAT, leaves only a look just before.
    if (codeOf(error) === 'EEXIST' || (await statOf(target, lstat))) return false;
    await rename(temporary, target);
  }
  await rm(temporary, { force: true });
  return true;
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
export async function writeWholeFile(path: string, chunks: Bytes, replacing: Replacing): Promise<void> {
  await checkTarget(path, replacing);
  const stream = streamAt(path);
  if (stream) {
    for await (const chunk of chunks) await explained(path, () => writeToStream(stream, chunk));
    return;
  }
  const existing = await statOf(path);
  if (existing && !existing.isFile()) return writeInPlace(path, chunks);
  // A link stays a link, and its file is replaced.
  const target = replacing.force ? await fileBehind(path) : path;
  const temporary = beside(target, `.nybble-${process.pid}-${Math.random().toString(36).slice(2)}.part`);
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
      if (replacing.force) await rename(temporary, target);
      else if (!(await moveIfFree(temporary, target))) throw existsError(path, replacing.hint);
    });
  } catch (error) {
    await handle?.close().catch(() => {});
    await rm(temporary, { force: true });
    throw error;
  } finally {
    setUnfinished(temporary, false);
  }
}
