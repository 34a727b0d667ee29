// Writing a temporary file from a worker. Every failure counts as a lack of room, which another route may not need.
import { type TempPath, tempFile } from './temp-files';

export class NoRoom extends Error {}

export class TempWriter {
  private constructor(
    private readonly handle: FileSystemFileHandle,
    private readonly access: FileSystemSyncAccessHandle,
    private size: number,
  ) {}

  /** The file's first `kept` bytes stay, and writing goes on after them. */
  static async open(path: TempPath, expected: number, kept = 0): Promise<TempWriter> {
    let access: FileSystemSyncAccessHandle | undefined;
    try {
      const handle = await tempFile(path);
      access = await handle.createSyncAccessHandle();
      // Claims the room now, so that a lack of it shows before the work and not at its end.
      access.truncate(kept + expected);
      // A private window in Chromium refuses in silence.
      if (access.getSize() !== kept + expected) throw new NoRoom();
      return new TempWriter(handle, access, kept);
    } catch {
      access?.close();
      throw new NoRoom();
    }
  }

  /** Gives the range that the bytes went to. */
  append(bytes: Uint8Array): [number, number] {
    const at = this.size;
    try {
      if (this.access.write(bytes as Uint8Array<ArrayBuffer>, { at }) !== bytes.length) throw new NoRoom();
    } catch {
      throw new NoRoom();
    }
    this.size += bytes.length;
    return [at, this.size];
  }

  close(): Promise<File> {
    this.access.close();
    return this.handle.getFile();
  }
}
