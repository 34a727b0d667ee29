// Giving a tab the bytes of a file again: one too large to be kept, or one that changed on disk.
import { type FileSource, fileSource, isAbsent, wholeFile } from '../../engine/document/piece';
import { quote } from '../../engine/values/input-error';
import { formatSize } from '../../engine/values/quantity';
import { compareWith } from '../persistence/file-identity';
import { wakeAll } from '../persistence/restoring';
import { filesInUse, followMove } from '../workspace/files-in-use';
import { notify } from '../workspace/notices';
import type { Stored } from '../workspace/stored-values';
import type { Tab } from '../workspace/tab';
import { activate, activeTab, allTabs, updateTab, whileTab } from '../workspace/workspace';
import { checkFiles } from './file-health';
import { type Handle, openRaw } from './loading';
import { readAfresh, refill } from './refilling';

const awaited = (): FileSource[] => filesInUse().filter(isAbsent);

/** `download` says that it is a download which was made from the source, and that the source now reads from it. */
async function likeness(
  source: FileSource,
  file: File,
  mayBeDownload = true,
): Promise<'same' | 'alike' | 'other' | 'download'> {
  const found = source.identity ? await compareWith(file, source.size, source.identity) : 'other';
  return found !== 'same' && mayBeDownload && (await takeDownload(source, file)) ? 'download' : found;
}

async function takeDownload(source: FileSource, file: File): Promise<boolean> {
  if (!allTabs().some((tab) => tab.downloads?.length && tab.files.has(source))) return false;
  const isTaken = await (await import('./saving/download-over')).followDownload(source, file);
  if (isTaken) readAfresh();
  return isTaken;
}

/** Gives `file` to the tabs that were waiting for it, and says whether any was. `isQuiet` shows nothing of it. */
export async function offerToWaiting(file: File, handle?: Handle, isQuiet = false): Promise<boolean> {
  await wakeAll(({ fileSizes, name }) => fileSizes.includes(file.size) || name === file.name);
  let isTaken = false;
  for (const source of awaited()) {
    // A download under another name is not taken, since the user may only want to look at it.
    const found = await likeness(source, file, source.name === file.name);
    if (found === 'alike' || found === 'other') {
      if (source.name === file.name && !isQuiet) refuse(source, file, found);
      continue;
    }
    const tab = allTabs().find(({ files }) => files.has(source));
    if (found === 'same') refill(source, file);
    if (!tab) continue;
    const own = await handle?.catch(() => undefined);
    if (!tab.handle && tab.name === file.name && own?.kind === 'file')
      updateTab(tab.id, { handle: own as FileSystemFileHandle, onDisk: file.lastModified });
    if (!isQuiet) activate(tab.id);
    isTaken = true;
  }
  return isTaken;
}

function refuse(source: FileSource, file: File, found: 'alike' | 'other'): void {
  const difference =
    file.size !== source.size
      ? `it has ${formatSize(file.size)}, not ${formatSize(source.size)}`
      : 'its bytes differ';
  const text =
    found === 'alike'
      ? `${quote(file.name)} may not be the same file: its size and the parts that were checked match, but its modification time differs.`
      : `${quote(file.name)} is not the same file as before: ${difference}.`;
  notify(
    `${text} Your edits are safe. Choose the original file to continue.`,
    'error',
    file.size < source.size
      ? []
      : [{ label: 'Apply my edits to it anyway', run: () => layOver(source, file) }],
    { topic: `waiting for ${source.id}`, holds: () => awaited().includes(source) },
  );
}

/** For a file that the user chose as the one that `source` waits for. */
export async function supplyFile(source: FileSource, file: File): Promise<void> {
  const found = await likeness(source, file);
  if (found === 'same') await offerToWaiting(file);
  else if (found !== 'download') refuse(source, file, found);
}

/** Through the tab's own handle, where it has one that may be read. Says whether that gave a file. */
export async function findAgain(tab: Tab, mayAsk: boolean): Promise<boolean> {
  const { handle } = tab;
  const source = awaited().find((each) => tab.files.has(each) && each.name === handle?.name);
  if (!source || !handle) return false;
  const permission = await (mayAsk
    ? handle.requestPermission?.({ mode: 'read' })
    : handle.queryPermission?.({ mode: 'read' }));
  const file = permission === 'granted' ? await handle.getFile().catch(() => undefined) : undefined;
  const found = file && (await likeness(source, file));
  if (file && found === 'same') refill(source, file);
  else if (file && (found === 'alike' || found === 'other') && !mayAsk) refuse(source, file, found);
  return found === 'same' || found === 'download';
}

/** For a file that the user chose in place of one that changed on disk. */
export async function reattach(old: FileSource, file: File): Promise<void> {
  if (await takeDownload(old, file)) return;
  if (file.name === old.name) return layOver(old, file);
  notify(
    `${quote(file.name)} is not ${quote(old.name)}. If it already contains your edits, they would be applied twice.`,
    'error',
    [{ label: 'Apply my edits to it anyway', run: () => layOver(old, file) }],
    { topic: `waiting for ${old.id}`, holds: () => filesInUse().includes(old) },
  );
}

/** Reads from `file` in place of `old`. The edits stay, at the same offsets. */
function layOver(old: FileSource, file: File): void {
  if (file.size < old.size) {
    openRaw(file);
    const sizes = `${formatSize(file.size)}, and was ${formatSize(old.size)}`;
    notify(
      `${quote(file.name)} is now ${sizes}, so your edits cannot be applied to it. It has opened in a new tab.`,
      'error',
    );
    return;
  }
  const source = fileSource(file, file.name);
  old.movedTo = wholeFile(source);
  followMove([old], [source]);
  for (const tab of allTabs())
    if (tab.files.has(old) && (tab.handle?.name ?? tab.name) === file.name)
      updateTab(tab.id, { onDisk: file.lastModified, staleness: undefined });
  readAfresh();
  const extra = file.size - old.size;
  if (extra)
    notify(
      `${quote(file.name)} has grown by ${formatSize(extra)}. This tab does not show the new bytes, and saving would leave them out.`,
      'error',
    );
  else notify(`Reloaded ${quote(file.name)} and kept your edits`);
}

/** For a tab that has come back from storage. */
export async function resumeFiles(tab: Tab, record: Stored): Promise<void> {
  if (record.isSaving)
    notify(
      `The page closed while ${quote(tab.name)} was being saved. An unfinished save leaves an existing file unchanged, and a new file empty. Your edits are still here, so save again.`,
      'error',
      [],
      { topic: `saving ${tab.id}`, holds: whileTab(tab.id) },
    );
  await findAgain(tab, false).catch(() => {});
  if (tab.id === activeTab()?.id) void checkFiles();
}
