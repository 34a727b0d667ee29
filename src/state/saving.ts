import type { Content } from '../document/history';
import { convertFirmware, FIRMWARE_FORMATS, type FirmwareFormat } from '../formats/firmware/model';
import { quote } from '../values/input-error';
import type { Output } from '../worker/output';
import { downloadOutput, withExtension } from './downloading';
import { checkFiles } from './file-health';
import { explain, isAbort, notify } from './notices';
import { overwrite } from './overwriting';
import { openDialog } from './screen';
import { contentOf, type Tab, treeOf } from './tab';
import { runTask } from './tasks';
import { tabById, updateTab } from './workspace';

export const canSaveInPlace = (): boolean => window.showSaveFilePicker !== undefined;

let isSaving = false;

const outputOf = ({ firmware }: Tab, { base }: Content): Output =>
  firmware ? { kind: 'firmware', base, firmware } : { kind: 'bytes' };

/** `isOwnFormat` says that nothing of the document is lost in the download, which then counts as a save. */
async function send(tab: Tab, output: Output, name: string, isOwnFormat: boolean): Promise<boolean> {
  const content = contentOf(tab);
  updateTab(tab.id, { typing: undefined });
  const done = await downloadOutput(content.tree, output, name);
  // A tab that is tied to a file is saved only when that file is.
  if (done && isOwnFormat && !tab.handle) updateTab(tab.id, { saved: content, hasNewDetails: false });
  return done;
}

export const binaryName = ({ name, firmware }: Tab): string =>
  firmware ? withExtension(name, '.bin') : name;

export async function download(tab: Tab): Promise<boolean> {
  if (!treeOf(tab)?.missing) return send(tab, { kind: 'bytes' }, binaryName(tab), !tab.firmware);
  openDialog({ kind: 'flatten' });
  return false;
}

export function downloadAs(tab: Tab, format: FirmwareFormat): Promise<boolean> {
  const isSame = tab.firmware?.format === format;
  const output: Output = {
    kind: 'firmware',
    base: contentOf(tab).base,
    firmware: convertFirmware(tab.firmware, format),
  };
  const name = isSame ? tab.name : withExtension(tab.name, FIRMWARE_FORMATS[format].extension);
  return send(tab, output, name, isSame || needsFilling(tab));
}

/** Plain bytes have no way to hold a gap. */
const needsFilling = (tab: Tab): boolean => !tab.firmware && Boolean(treeOf(tab)?.missing);

export function causeOf(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'The disk is full.';
  if (name === 'NotAllowedError') return 'The browser was not allowed to write there.';
  if (name === 'NotReadableError' || name === 'NotFoundError')
    return 'A file was changed, moved or deleted meanwhile.';
  return explain(error);
}

const timeOf = (handle: FileSystemFileHandle): Promise<number | undefined> =>
  handle.getFile().then(
    (file) => file.lastModified,
    () => undefined,
  );

/** A tab that came back from storage reads a copy, so nothing else would notice. */
async function hasChanged({ handle: own, onDisk }: Tab, handle: FileSystemFileHandle): Promise<boolean> {
  return own === handle && onDisk !== undefined && onDisk !== ((await timeOf(handle)) ?? onDisk);
}

async function saveTo(tabId: number, handle: FileSystemFileHandle, isForced = false): Promise<boolean> {
  const tab = tabById(tabId);
  if (!tab) return false;
  if (isSaving) {
    notify('Another save is still running. Save again when it has ended.', 'hint');
    return false;
  }
  const content = contentOf(tab);
  isSaving = true;
  updateTab(tabId, { typing: undefined, isSaving });
  try {
    // Asked first, while the key press or click that began the save still counts.
    if ((await handle.requestPermission?.({ mode: 'readwrite' })) === 'denied')
      throw new DOMException('', 'NotAllowedError');
    if (!isForced && (await hasChanged(tab, handle))) {
      notify(
        `${quote(handle.name)} was changed by something else after it was opened, so it was not saved. Your edits are still here.`,
        'error',
        [
          { label: 'Save as', run: () => saveAs(tabById(tabId) ?? tab) },
          { label: 'Write over it', run: () => saveTo(tabId, handle, true) },
        ],
      );
      void checkFiles();
      return false;
    }
    await runTask('Saving', (task) => overwrite(handle, content.tree, outputOf(tab, content), task));
    updateTab(tabId, {
      saved: content,
      hasNewDetails: false,
      handle,
      name: handle.name,
      onDisk: await timeOf(handle),
    });
    notify(`Saved ${handle.name}`);
    return true;
  } catch (error) {
    if (isAbort(error)) notify(`Save cancelled; ${handle.name} is as it was`);
    else
      notify(
        `${quote(handle.name)} was not saved. ${causeOf(error)} The file is as it was, and your edits are still here.`,
        'error',
        [
          { label: 'Save elsewhere', run: () => saveAs(tabById(tabId) ?? tab) },
          { label: 'Download', run: () => download(tabById(tabId) ?? tab) },
        ],
      );
    void checkFiles();
    return false;
  } finally {
    isSaving = false;
    updateTab(tabId, { isSaving });
  }
}

export async function saveAs(tab: Tab): Promise<boolean> {
  if (needsFilling(tab)) return download(tab);
  let handle: FileSystemFileHandle | undefined;
  try {
    handle = await window.showSaveFilePicker?.({ suggestedName: tab.name });
  } catch (error) {
    if (isAbort(error)) return false;
  }
  if (handle) return saveTo(tab.id, handle);
  return tab.firmware ? downloadAs(tab, tab.firmware.format) : download(tab);
}

/** In place where the tab has a file to write to; else as `Save as`, and where there is none of that, a download. */
export const save = (tab: Tab): Promise<boolean> =>
  tab.handle && !needsFilling(tab) ? saveTo(tab.id, tab.handle) : saveAs(tab);
