import { messageOf, quote } from '../values/input-error';
import { downloadOutput } from './downloading';
import { checkFiles } from './file-health';
import { isAbort, notify } from './notices';
import { overwrite } from './overwriting';
import { contentOf, type Tab } from './tab';
import { runTask } from './tasks';
import { tabById, updateTab } from './workspace';

export const canSaveInPlace = (): boolean => window.showSaveFilePicker !== undefined;

let isSaving = false;

export async function download(tab: Tab): Promise<boolean> {
  const content = contentOf(tab);
  updateTab(tab.id, { typing: undefined });
  const done = await downloadOutput(content.tree, { kind: 'bytes' }, tab.name);
  // A tab that is tied to a file is saved only when that file is.
  if (done && !tab.handle) updateTab(tab.id, { saved: content });
  return done;
}

function causeOf(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'The disk is full.';
  if (name === 'NotAllowedError') return 'The browser was not allowed to write there.';
  if (name === 'NotReadableError' || name === 'NotFoundError')
    return 'A file was changed, moved or deleted meanwhile.';
  return messageOf(error);
}

async function saveTo(tabId: number, handle: FileSystemFileHandle): Promise<boolean> {
  const tab = tabById(tabId);
  if (!tab) return false;
  if (isSaving) {
    notify('Another save is still running. Save again when it has ended.', 'hint');
    return false;
  }
  const content = contentOf(tab);
  isSaving = true;
  updateTab(tabId, { typing: undefined });
  try {
    // Asked first, while the key press or click that began the save still counts.
    if ((await handle.requestPermission?.({ mode: 'readwrite' })) === 'denied')
      throw new DOMException('', 'NotAllowedError');
    await runTask('Saving', (task) => overwrite(handle, content.tree, { kind: 'bytes' }, task));
    updateTab(tabId, { saved: content, handle, name: handle.name });
    notify(`Saved ${handle.name}`);
    return true;
  } catch (error) {
    if (isAbort(error)) notify(`Save cancelled; ${handle.name} is as it was`);
    else
      notify(
        `${quote(handle.name)} was not saved. ${causeOf(error)} The file is as it was, and your edits are still here.`,
        'error',
      );
    void checkFiles();
    return false;
  } finally {
    isSaving = false;
  }
}

export async function saveAs(tab: Tab): Promise<boolean> {
  let handle: FileSystemFileHandle | undefined;
  try {
    handle = await window.showSaveFilePicker?.({ suggestedName: tab.name });
  } catch (error) {
    if (isAbort(error)) return false;
  }
  return handle ? saveTo(tab.id, handle) : download(tab);
}

/** In place where the tab has a file to write to; else as `Save as`, and where there is none of that, a download. */
export const save = (tab: Tab): Promise<boolean> => (tab.handle ? saveTo(tab.id, tab.handle) : saveAs(tab));
