// Files in: picked, dropped or new.

import { isHeaderName } from '../features/layouts/layout-files';
import { guarded, isAbort } from '../workspace/notices';
import { addTab, unusedName } from '../workspace/workspace';
import { type Handle, loadDescriptions, loadFile } from './loading';
import { offerToWaiting } from './reattaching';

export const FILE_INPUT_ID = 'open-files';

let loading: Promise<unknown> = Promise.resolve();

/** Files open one after another, so that their tabs are in order. */
function inTurn(load: () => Promise<void>): void {
  const loaded = loading.then(load);
  loading = loaded.catch(() => {});
  guarded(() => loaded);
}

/** Headers and Kaitai files come last, so that they lie on the data that came with them. */
export function openFiles(files: readonly File[], handles: readonly (Handle | undefined)[] = []): void {
  const descriptions = files.filter(({ name }) => /\.ksy$/i.test(name));
  const headers: { file: File; handle?: Handle }[] = [];
  for (const [i, file] of files.entries()) {
    if (descriptions.includes(file)) continue;
    inTurn(async () => {
      if (await offerToWaiting(file, handles[i])) return;
      if (isHeaderName(file.name)) headers.push({ file, handle: handles[i] });
      else await loadFile(file, handles[i]);
    });
  }
  if (files.some(({ name }) => isHeaderName(name)))
    inTurn(async () => (await import('../features/layouts/header-files')).loadHeaders(headers));
  if (descriptions.length) inTurn(() => loadDescriptions(descriptions));
}

/** Must run within the drop event: its items are emptied afterwards. */
export function openDropped(items: DataTransferItemList): void {
  const files: File[] = [];
  const handles: (Handle | undefined)[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of items) {
    const file = item.getAsFile();
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) folders.push(entry);
    else if (file) {
      files.push(file);
      handles.push(isSecureContext ? item.getAsFileSystemHandle?.() : undefined);
    }
  }
  openFiles(files, handles);
  if (folders.length)
    inTurn(async () => (await import('../features/layouts/header-files')).loadFolders(folders));
}

export async function openHandles(handles: readonly FileSystemFileHandle[]): Promise<void> {
  openFiles(
    await Promise.all(handles.map((handle) => handle.getFile())),
    handles.map((handle) => Promise.resolve(handle)),
  );
}

export async function pickFiles(): Promise<void> {
  let handles: FileSystemFileHandle[] | undefined;
  try {
    handles = await window.showOpenFilePicker?.({ multiple: true });
  } catch (error) {
    // In a frame of another site the picker is refused, and the plain input still works.
    if (isAbort(error)) return;
  }
  if (handles) await openHandles(handles);
  else document.getElementById(FILE_INPUT_ID)?.click();
}

export function newFile(): void {
  addTab(unusedName('untitled'), { tree: null, base: 0n });
}
