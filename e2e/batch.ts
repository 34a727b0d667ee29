import { crc32 } from 'node:zlib';
import { expect } from '@playwright/test';

/** The hex of each file in a small ZIP's directory, with its CRC checked. */
export function unzip(zip) {
  const files = {};
  let at = zip.readUInt32LE(zip.length - 6);
  for (let left = zip.readUInt16LE(zip.length - 12); left > 0; left--) {
    const [nameLength, head] = [zip.readUInt16LE(at + 28), zip.readUInt32LE(at + 42)];
    const start = head + 30 + nameLength + zip.readUInt16LE(head + 28);
    const data = zip.subarray(start, start + zip.readUInt32LE(at + 24));
    expect(crc32(data)).toBe(zip.readUInt32LE(at + 16));
    files[zip.toString('utf8', at + 46, at + 46 + nameLength)] = data.toString('hex');
    at += 46 + nameLength + zip.readUInt16LE(at + 30);
  }
  return files;
}

/** No test can click in the system's picker, so it hands out a real folder of the page's own storage. */
export const useFolderPicker = (page) =>
  page.evaluate(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('out', { create: true });
  });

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
