// Saving a document to a file, or as a download.
//
// Nybble never calls `showSaveFilePicker`. That empties the chosen file before the page learns which it is, so it
// would destroy a file that a tab is reading. The pickers for folders and for existing files change nothing.

import { withExtension } from '../../../engine/formats/file-names';
import {
  convertFirmware,
  FIRMWARE_FORMATS,
  type Firmware,
  type FirmwareFormat,
  otherImages,
} from '../../../engine/formats/firmware/model';
import type { Output } from '../../../engine/jobs/output';
import { quote } from '../../../engine/values/input-error';
import { isNeededElsewhere } from '../../persistence/other-windows';
import { explain, isAbort, notify, withdraw } from '../../workspace/notices';
import { openDialog } from '../../workspace/screen';
import { contentOf, type Tab, treeOf } from '../../workspace/tab';
import { runTask } from '../../workspace/tasks';
import { activate, tabById, updateTab, whileTab } from '../../workspace/workspace';
import { checkFiles } from '../file-health';
import { canSaveInPlace } from './abilities';
import { downloadOutput } from './downloading';
import { overwrite, readFromSaved } from './overwriting';
import { nameOfFormat, ownFormat, type SaveFormat } from './save-format';

/** What the user chose besides the format. */
export type SaveOptions = Pick<Firmware, 'family'>;

const firmwareFor = (tab: Tab, format: SaveFormat, options?: SaveOptions): Firmware | undefined =>
  format === 'binary' ? undefined : { ...convertFirmware(tab.firmware, format), ...options };

function outputOf(tab: Tab, format: SaveFormat, options?: SaveOptions): Output {
  const firmware = firmwareFor(tab, format, options);
  return firmware ? { kind: 'firmware', base: contentOf(tab).base, firmware } : { kind: 'bytes' };
}

/** Plain bytes have no way to hold a gap. */
export const needsFilling = (tab: Tab, format: SaveFormat): boolean =>
  format === 'binary' && Boolean(treeOf(tab)?.missing);

/** Another format holds one image, and so not the others of the tab's file. */
export const leavesImagesOut = (tab: Tab, format: SaveFormat): boolean =>
  format !== ownFormat(tab) && otherImages(tab.firmware).length > 0;

/** Plain bytes lack the addresses of firmware, so they are a copy and do not save it. So is one image of several. */
const holdsAll = (tab: Tab, format: SaveFormat): boolean =>
  (format !== 'binary' || !tab.firmware) && !leavesImagesOut(tab, format);

export const binaryName = ({ name, firmware }: Tab): string =>
  firmware ? withExtension(name, '.bin') : name;

/** A page cannot learn whether a download finished or was cancelled, so the tab still counts as unsaved. */
export async function downloadTo(
  tab: Tab,
  format: SaveFormat,
  name: string,
  options?: SaveOptions,
): Promise<boolean> {
  if (needsFilling(tab, format)) {
    openDialog({ kind: 'flatten' });
    return false;
  }
  updateTab(tab.id, { typing: undefined });
  if (format === 'binary' && tab.history.done && tab.files.size > 0)
    await import('./download-over').then(({ noteDownload }) => noteDownload(tab)).catch(() => {});
  const isSent = await downloadOutput(treeOf(tab), outputOf(tab, format, options), name);
  if (isSent && leavesImagesOut(tab, format))
    notify(`Sent ${name} to your downloads. It has only the image that is shown.`, 'hint');
  if (isSent && holdsAll(tab, format)) updateTab(tab.id, { downloaded: { name, content: contentOf(tab) } });
  return isSent;
}

export const download = (tab: Tab): Promise<boolean> => downloadTo(tab, 'binary', binaryName(tab));

export const nameAs = (tab: Tab, format: FirmwareFormat): string =>
  format === ownFormat(tab) ? tab.name : withExtension(tab.name, FIRMWARE_FORMATS[format].extension);

export function causeOf(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError') return 'The disk is full.';
  if (name === 'NotAllowedError') return 'The browser was not allowed to write there.';
  if (name === 'NotReadableError' || name === 'NotFoundError')
    return 'A file was changed, moved or deleted during the save.';
  return explain(error);
}

const timeOf = (handle: FileSystemFileHandle): Promise<number | undefined> =>
  handle.getFile().then(
    (file) => file.lastModified,
    () => undefined,
  );

/** A file to write to. */
export interface Target {
  handle: FileSystemFileHandle;
  format: SaveFormat;
  options?: SaveOptions;
  /** The user has agreed to replace whatever it holds. */
  isConfirmed?: boolean;
  /** The user has heard an objection, and wants it written all the same. */
  isForced?: boolean;
  /** The folder that it was just made in. A save that does not finish takes it away again. */
  madeIn?: FileSystemDirectoryHandle;
}

async function objectionTo(tab: Tab, { handle, isConfirmed, isForced }: Target): Promise<string | undefined> {
  const file = isForced ? undefined : await handle.getFile().catch(() => undefined);
  if (!file) return undefined;
  // A tab that came back from storage reads a copy, so nothing else would notice.
  if (!isConfirmed && tab.onDisk !== undefined && tab.onDisk !== file.lastModified)
    return 'was changed by another program after it was opened';
  const isNeeded = await isNeededElsewhere(file).catch(() => false);
  return isNeeded ? 'has edits in another window that would be lost' : undefined;
}

let isSaving = false;

/** Says whether it was saved. Failure is reported here. */
export async function saveTo(tabId: number, target: Target): Promise<boolean> {
  const { handle, format, madeIn } = target;
  const isSaved = await write(tabId, target);
  if (isSaved) notify(`Saved ${handle.name}${format === 'binary' ? '' : ` as ${nameOfFormat(format)}`}`);
  else await madeIn?.removeEntry(handle.name).catch(() => {});
  return isSaved;
}

async function write(tabId: number, target: Target): Promise<boolean> {
  const { handle, format, options, madeIn } = target;
  const tab = tabById(tabId);
  if (!tab) return false;
  if (isSaving) {
    notify('Another save is still running. Save again when it has finished.', 'hint');
    return false;
  }
  const scope = { topic: `saving ${tabId}`, holds: whileTab(tabId) };
  const again = (act: (now: Tab) => unknown) => (): unknown => act(tabById(tabId) ?? tab);
  withdraw(scope.topic);
  isSaving = true;
  updateTab(tabId, { typing: undefined, isSaving });
  try {
    // Asked first, while the key press or click that began the save still counts.
    if (((await handle.requestPermission?.({ mode: 'readwrite' })) ?? 'granted') !== 'granted')
      throw new DOMException('', 'NotAllowedError');
    const objection = await objectionTo(tab, target);
    if (objection) {
      notify(
        `${quote(handle.name)} ${objection}, so it was not saved. Your edits are still here.`,
        'error',
        [
          { label: 'Save as', run: again(saveAs) },
          { label: 'Overwrite it', run: () => saveTo(tabId, { ...target, isForced: true }) },
        ],
        scope,
      );
      void checkFiles();
      return false;
    }
    await runTask('Saving', (task) => overwrite(handle, treeOf(tab), outputOf(tab, format, options), task));
    const onDisk = await timeOf(handle);
    const rebased =
      format === 'binary' && !tab.firmware ? await readFromSaved(tab, handle).catch(() => ({})) : {};
    if (holdsAll(tab, format))
      updateTab(tabId, (now) => ({
        saved: contentOf(tab),
        hasNewDetails: now.firmware !== tab.firmware,
        firmware: firmwareFor(now, format, options),
        handle,
        name: handle.name,
        onDisk,
        staleness: undefined,
        note: format === ownFormat(tab) ? now.note : undefined,
        ...rebased,
      }));
    return true;
  } catch (error) {
    if (isAbort(error))
      notify(`Save cancelled; ${madeIn ? 'no file was made' : `${handle.name} is unchanged`}`);
    else
      notify(
        `${quote(handle.name)} was not saved. ${causeOf(error)} ${madeIn ? 'No file was made' : 'The file is unchanged'}, and your edits are still here.`,
        'error',
        [
          { label: 'Save elsewhere', run: again(saveAs) },
          { label: 'Download', run: again((now) => downloadTo(now, format, handle.name, options)) },
        ],
        scope,
      );
    void checkFiles();
    return false;
  } finally {
    isSaving = false;
    updateTab(tabId, { isSaving });
  }
}

export async function saveAs(tab: Tab): Promise<void> {
  // Where all there is to choose is a name, the browser's download does that.
  if (!canSaveInPlace() && !tab.firmware) return void (await download(tab));
  activate(tab.id);
  openDialog({ kind: 'saveAs' });
}

/** The file that `Save` writes to without a question. */
export function ownTarget(tab: Tab): Target | undefined {
  const format = ownFormat(tab);
  return tab.handle && !needsFilling(tab, format) ? { handle: tab.handle, format } : undefined;
}

export async function save(tab: Tab): Promise<void> {
  const target = ownTarget(tab);
  if (target) await saveTo(tab.id, target);
  else await (canSaveInPlace() ? saveAs(tab) : downloadTo(tab, ownFormat(tab), tab.name));
}
