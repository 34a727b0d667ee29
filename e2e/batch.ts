import { crc32, inflateRawSync } from 'node:zlib';
import { expect } from '@playwright/test';

/** The hex of each file in a small ZIP's directory, with its CRC checked. */
export function unzip(zip) {
  const files = {};
  let at = zip.readUInt32LE(zip.length - 6);
  for (let left = zip.readUInt16LE(zip.length - 12); left > 0; left--) {
    const nameLength = zip.readUInt16LE(at + 28);
    const head = zip.readUInt32LE(at + 42);
    const start = head + 30 + nameLength + zip.readUInt16LE(head + 28);
    const data = inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(at + 20)));
    expect(data.length).toBe(zip.readUInt32LE(at + 24));
    expect(crc32(data)).toBe(zip.readUInt32LE(at + 16));
    files[zip.toString('utf8', at + 46, at + 46 + nameLength)] = data.toString('hex');
    at += 46 + nameLength + zip.readUInt16LE(at + 30);
  }
  return files;
}

/**
 * No test can click in the system's picker, so it hands out a real folder of the page's own storage. That takes almost
 * any name, so it is made to refuse those that Chromium refuses in a folder on the disk.
 */
export const useFolderPicker = (page) =>
  page.evaluate(() => {
    const refused = [
      /["*:<>?|\p{Cc}\p{Cf}]/u,
      /^[\s~]|^\.\.|[\s~.]$/,
      /^(con|prn|aux|nul|com[1-9]|lpt[1-9]|clock\$)(\.|$)/i,
      /^(desktop\.ini|thumbs\.db)$/i,
      /\.(lnk|scf|url|\{.*\})$/i,
    ];
    function asPicked(folder) {
      for (const method of ['getFileHandle', 'getDirectoryHandle']) {
        const get = folder[method].bind(folder);
        folder[method] = async (name, options) => {
          if (refused.some((pattern) => pattern.test(name)))
            throw new TypeError(
              `Failed to execute '${method}' on 'FileSystemDirectoryHandle': Name is not allowed.`,
            );
          const handle = await get(name, options);
          return handle.kind === 'directory' ? asPicked(handle) : handle;
        };
      }
      return folder;
    }
    window.showDirectoryPicker = async () =>
      asPicked(await (await navigator.storage.getDirectory()).getDirectoryHandle('out', { create: true }));
  });

/** A file that is too large to gather is written to the folder in chunks. With this it lasts until it is cancelled. */
export const stallLargeWrites = (page) =>
  page.evaluate(() => {
    const { write } = FileSystemWritableFileStream.prototype;
    FileSystemWritableFileStream.prototype.write = function (data) {
      return data instanceof Blob ? write.call(this, data) : new Promise(() => {});
    };
  });

/** Drags files or folders from the disk over the page, and gives the function that drops them. */
export async function drag(page, files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  const send = (type) => devtools.send('Input.dispatchDragEvent', { type, x: 700, y: 120, data });
  await send('dragEnter');
  await send('dragOver');
  return () => send('drop');
}

export const filesInFolder = (page) =>
  page.evaluate(async () => {
    const files = {};
    async function list(folder, path) {
      for await (const entry of folder.values()) {
        if (entry.kind === 'directory') await list(entry, `${path}${entry.name}/`);
        else
          files[path + entry.name] = await entry
            .getFile()
            .then(async (file) => new Uint8Array(await file.slice(0, 64).arrayBuffer()).toHex())
            .catch(() => 'busy');
      }
    }
    await list(await window.showDirectoryPicker(), '');
    return files;
  });

/** Puts a file where the folder of temporary files belongs, so that a ZIP must be streamed. */
export const blockTempFiles = (page) =>
  page.evaluate(async () => {
    const root = await navigator.storage.getDirectory();
    await root.removeEntry('temp', { recursive: true }).catch(() => {});
    await root.getFileHandle('temp', { create: true });
  });

export const tempBytes = (page) =>
  page.evaluate(async () => {
    let size = 0;
    const temp = await (await navigator.storage.getDirectory()).getDirectoryHandle('temp', { create: true });
    for await (const folder of temp.values())
      for await (const file of folder.values())
        size += (await file.getFile().catch(() => ({ size: 1 }))).size;
    return size;
  });
