// Files in: picked, dropped or new.
import { type FileSource, fileSource, wholeFile } from '../document/piece';
import { quote } from '../values/input-error';
import { formatSize } from '../values/quantity';
import { sourcesMoved } from '../worker/client';
import { checkFiles, followMove } from './file-health';
import { type Handle, loadDescriptions, loadFile, openRaw } from './loading';
import { guarded, isAbort, notify } from './notices';
import { dropPages } from './pages';
import { focusGrid, openDialog } from './screen';
import { isDirty, type Tab } from './tab';
import { activate, addTab, removeTab, unusedName } from './workspace';

export const FILE_INPUT_ID = 'open-files';

let loading: Promise<unknown> = Promise.resolve();

/** Files open one after another, so that their tabs are in order. */
function inTurn(load: () => Promise<void>): void {
  const loaded = loading.then(load);
  loading = loaded.catch(() => {});
  guarded(() => loaded);
}

/** Kaitai files come last, so that they lie on the data that came with them. */
export function openFiles(files: readonly File[], handles: readonly (Handle | undefined)[] = []): void {
  const descriptions = files.filter(({ name }) => /\.ksy$/i.test(name));
  for (const [i, file] of files.entries())
    if (!descriptions.includes(file)) inTurn(() => loadFile(file, handles[i]));
  if (descriptions.length) inTurn(() => loadDescriptions(descriptions));
}

/** Must run within the drop event: its items are emptied afterwards. */
export function openDropped(items: DataTransferItemList): void {
  const [files, handles]: [File[], (Handle | undefined)[]] = [[], []];
  for (const item of items) {
    const file = item.getAsFile();
    if (file && item.webkitGetAsEntry()?.isDirectory) {
      notify(`${quote(file.name)} is a folder. Drop the files in it, or add it to a batch.`, 'error', [
        { label: 'Batch', run: () => openDialog({ kind: 'batch' }) },
      ]);
    } else if (file) {
      files.push(file);
      handles.push(isSecureContext ? item.getAsFileSystemHandle?.() : undefined);
    }
  }
  openFiles(files, handles);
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

export function closeTab(tab: Tab): void {
  if (isDirty(tab)) {
    activate(tab.id);
    openDialog({ kind: 'close' });
  } else {
    removeTab(tab.id);
    focusGrid();
  }
}

/** Reads from `file` in place of one that changed on disk. The edits stay, at the same offsets. */
export function reattach(old: FileSource, file: File): void {
  if (file.size < old.blob.size) {
    openRaw(file);
    const sizes = `${formatSize(file.size)}, and was ${formatSize(old.blob.size)}`;
    notify(
      `${quote(file.name)} is now ${sizes}, so the edits cannot be laid over it. It has opened in a tab of its own.`,
      'error',
    );
    return;
  }
  const source = fileSource(file, file.name);
  old.movedTo = wholeFile(source);
  followMove([old], [source]);
  sourcesMoved();
  dropPages();
  void checkFiles();
  const extra = file.size - old.blob.size;
  if (extra)
    notify(
      `${quote(file.name)} has grown by ${formatSize(extra)}, which this tab does not show, and saving would leave out.`,
      'error',
    );
  else notify(`Read ${quote(file.name)} again, under your edits`);
}
