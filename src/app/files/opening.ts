// Files in: picked, dropped or new.

import type { OpenedFile, Opening } from '../workspace/feature-type';
import { declared } from '../workspace/installed';
import { guarded, isAbort } from '../workspace/notices';
import { addTab, unusedName } from '../workspace/workspace';
import { type Handle, loadFile } from './loading';
import { offerToWaiting } from './reattaching';

export const FILE_INPUT_ID = 'open-files';

let loading: Promise<unknown> = Promise.resolve();

/** Files open one after another, so that their tabs are in order. */
function inTurn(load: () => Promise<void>): void {
  const loaded = loading.then(load);
  loading = loaded.catch(() => {});
  guarded(() => loaded);
}

const ownerOf = ({ name }: File): Opening['ownFiles'] =>
  declared('opening').find(({ ownFiles }) => ownFiles?.accepts(name))?.ownFiles;

/** As a document, unless it is a feature's own. */
export const openOneFile = (file: File): Promise<void> => ownerOf(file)?.open([{ file }]) ?? loadFile(file);

/** The files that are a feature's own come last, so that a header lies on the data that came with it. */
export function openFiles(files: readonly File[], handles: readonly (Handle | undefined)[] = []): void {
  const owned: OpenedFile[] = [];
  for (const [i, file] of files.entries()) {
    inTurn(async () => {
      if (await offerToWaiting(file, handles[i])) return;
      if (ownerOf(file)) owned.push({ file, handle: handles[i] });
      else await loadFile(file, handles[i]);
    });
  }
  for (const owner of new Set(files.map(ownerOf)))
    if (owner) inTurn(() => owner.open(owned.filter(({ file }) => ownerOf(file) === owner)));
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
  for (const { openFolders } of declared('opening'))
    if (openFolders && folders.length) inTurn(() => openFolders(folders));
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
