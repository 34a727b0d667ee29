// A file on disk, as the engine's `Blob`. Node's own `openAsBlob` gets sizes past 4 GiB wrong, and cannot read at once.
import { fstatSync, readSync, type Stats } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Chunks } from '../../engine/io/host';
import { InputError } from '../../engine/values/input-error';
import { explained } from './errors';

const SECTOR = 512;

/** Node warns of a file that is collected while it is open, so each is held until it is closed. */
const openFiles = new Set<FileHandle>();

/** Only `size`, `slice` and `arrayBuffer` of a Blob work on it, which are all that the engine uses. */
export class DiskFile extends Blob {
  constructor(
    private readonly handle: FileHandle,
    private readonly opened: Stats,
    private readonly start: number,
    length: number,
  ) {
    super([]);
    if (handle.fd >= 0) openFiles.add(handle);
    Object.defineProperty(this, 'size', { value: length });
  }

  override slice(start = 0, end = this.size): DiskFile {
    const within = (at: number): number => Math.min(this.size, at < 0 ? Math.max(0, this.size + at) : at);
    return new DiskFile(
      this.handle,
      this.opened,
      this.start + within(start),
      Math.max(0, within(end) - within(start)),
    );
  }

  override async arrayBuffer(): Promise<ArrayBuffer> {
    const bytes = new Uint8Array(this.size);
    if (!(await this.fill(bytes, 0))) throw new InputError('The file was changed while it was read.');
    return bytes.buffer;
  }

  /** Bytes from before and after a change must not end up in one result. */
  private get isUnchanged(): boolean {
    const now = fstatSync(this.handle.fd);
    return !now.isFile() || (now.size === this.opened.size && now.mtimeMs === this.opened.mtimeMs);
  }

  private checkOpen(): void {
    if (this.handle.fd < 0) throw new InputError('The document has been closed.');
  }

  /** Says whether the bytes could be read. */
  fillAtOnce(target: Uint8Array, at: number): boolean {
    this.checkOpen();
    for (let done = 0, count = 0; done < target.length; done += count) {
      count = readSync(this.handle.fd, target, done, target.length - done, this.start + at + done);
      if (count === 0) return false;
    }
    return this.isUnchanged;
  }

  async fill(target: Uint8Array, at: number): Promise<boolean> {
    this.checkOpen();
    for (let done = 0; done < target.length; ) {
      const { bytesRead } = await this.handle.read(
        target,
        done,
        target.length - done,
        this.start + at + done,
      );
      if (bytesRead === 0) return false;
      done += bytesRead;
    }
    return this.isUnchanged;
  }

  close(): Promise<void> {
    openFiles.delete(this.handle);
    return this.handle.close();
  }
}

/** Is asked of what has been copied so far. */
type IsEnough = (file: DiskFile) => Promise<boolean>;

/** Copies chunks into a temporary file. It loses its name at once, so nothing is left however the program ends. */
export async function spoolToDisk(chunks: Chunks, isEnough?: IsEnough): Promise<DiskFile> {
  const path = join(tmpdir(), `nybble-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const handle = await explained(tmpdir(), () => open(path, 'wx+', 0o600));
  try {
    await unlink(path);
    let size = 0;
    const copied = async (): Promise<DiskFile> => new DiskFile(handle, await handle.stat(), 0, size);
    for await (const chunk of chunks) {
      const bytes = chunk instanceof Uint8Array ? chunk : new Uint8Array(await chunk.arrayBuffer());
      await explained(`A temporary file in ${tmpdir()}`, () => handle.appendFile(bytes));
      size += bytes.length;
      if (await isEnough?.(await copied())) break;
    }
    return await copied();
  } catch (error) {
    await handle.close();
    throw error;
  }
}

/** A disk reports no size, so this looks for the first sector that cannot be read. */
function sizeOfDisk({ fd }: FileHandle): number {
  const sector = new Uint8Array(SECTOR);
  let count = 0;
  for (let step = 2 ** 40; step >= 1; step /= 2)
    if (readSync(fd, sector, 0, SECTOR, (count + step - 1) * SECTOR) === SECTOR) count += step;
  return count * SECTOR;
}

/** What can be read only once, such as a pipe, is copied first. */
export function openDiskFile(path: string, isEnough?: IsEnough): Promise<DiskFile> {
  return explained(path, async () => {
    const handle = await open(path);
    const stats = await handle.stat();
    if (stats.isBlockDevice()) return new DiskFile(handle, stats, 0, sizeOfDisk(handle));
    // The files of /proc claim to be empty, and those of /sys to have a page.
    const hasTrueSize = stats.isFile() && (stats.size > 4096 || (stats.size > 0 && stats.blocks > 0));
    return hasTrueSize
      ? new DiskFile(handle, stats, 0, stats.size)
      : spoolToDisk(handle.createReadStream(), isEnough);
  });
}
