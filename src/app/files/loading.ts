// A file becomes a document: as it is, or where it holds firmware, as the image that it describes.
import { formatAddress } from '../../engine/document/address';
import type { Content } from '../../engine/document/history';
import { segmentsOf } from '../../engine/document/tree';
import { withExtension } from '../../engine/formats/file-names';
import {
  FIRMWARE_FORMATS,
  type Firmware,
  type FirmwareFormat,
  type ReadChoice,
  withAddressesOf,
} from '../../engine/formats/firmware/model';
import type { Reading } from '../../engine/formats/reading';
import { type Readers, rawContent, readImage } from '../../engine/jobs/opening';
import { messageOf } from '../../engine/values/input-error';
import { formatSize, plural } from '../../engine/values/quantity';
import { ask, keepWorkerReady } from '../../hosts/browser/client';
import { hasWork } from '../workspace/closed-tabs';
import type { OpenedFile } from '../workspace/feature-type';
import { declared } from '../workspace/installed';
import { isAbort } from '../workspace/notices';
import { runScan } from '../workspace/scanning';
import type { Note, Tab } from '../workspace/tab';
import { addToNote, offersFor, recognise } from '../workspace/tab-note';
import { addTab, removeTab, tabById, updateTab } from '../workspace/workspace';

const LARGE = 64 << 20;

export type Handle = NonNullable<OpenedFile['handle']>;

/** Reads firmware in a worker, as a task that can be cancelled. */
export const readersFor = ({ name, size }: File): Readers => ({
  recognise: (file) => ask('recogniseFile', file),
  read: (...args) =>
    runScan({
      label: `Reading ${name}`,
      size,
      run: (call, progress) => call('readFirmwareFile', ...args, progress),
    }),
});

export const loadImage = (file: File, format: FirmwareFormat, choice: ReadChoice = {}) =>
  readImage(file, file.name, format, choice, readersFor(file).read);

/** The new tab takes the place of `replaced`, unless work was done there. */
function show(name: string, content: Content, more: Partial<Tab>, handle?: Handle, replaced?: number): Tab {
  const old = tabById(replaced ?? 0);
  const tab = addTab(name, content, more);
  for (const { onFileOpened } of declared('opening')) onFileOpened?.(tab);
  if (old && !old.history.done && !old.history.undone && !hasWork(old)) removeTab(old.id);
  handle
    ?.then((found) => found?.kind === 'file' && updateTab(tab.id, { handle: found as FileSystemFileHandle }))
    .catch(() => {});
  return tab;
}

export function openRaw(file: File, handle?: Handle, replaced?: number): Tab {
  const { content, files } = rawContent(file, file.name);
  if (file.size > LARGE) keepWorkerReady();
  return show(file.name, content, { files, onDisk: file.lastModified }, handle, replaced);
}

interface Image extends Pick<Reading, 'remarks' | 'warnings'> {
  content: Content;
  firmware: Firmware;
}

/** What the tab `id` shows, and the way to the other images of its file. */
export function noteOnImage(id: number, { content, firmware, remarks = [], warnings }: Image): Note {
  const segments = segmentsOf(content.tree).length;
  const size = formatSize((content.tree?.length ?? 0) - (content.tree?.missing ?? 0));
  const summary = `${FIRMWARE_FORMATS[firmware.format].name}, at ${formatAddress(content.base)}: ${size}${segments > 1 ? ` in ${plural(segments, 'segment')}` : ''}.`;
  const offers = offersFor(id, { firmware });
  return { text: [summary, ...remarks].join(' '), warnings, offers };
}

async function openFirmware(
  file: File,
  format: FirmwareFormat,
  handle?: Handle,
  replaced?: number,
  choice?: ReadChoice,
): Promise<void> {
  const { name } = FIRMWARE_FORMATS[format];
  /** A save replaces the file, and the old `File` with it. */
  const current = async (id: number): Promise<File> => (await tabById(id)?.handle?.getFile()) ?? file;
  function showRaw(raw: File, note: (id: number) => Note, over = replaced): void {
    const { id } = openRaw(raw, handle, over);
    updateTab(id, { note: note(id) });
  }
  const offerImage = (id: number): Note => ({
    text: 'Showing the file’s raw bytes, without decoding.',
    offers: [
      { label: `Open as ${name}`, run: async () => openFirmware(await current(id), format, handle, id) },
    ],
  });

  const image = await loadImage(file, format, choice).catch((error: unknown) => {
    showRaw(file, (id) =>
      isAbort(error)
        ? offerImage(id)
        : { text: 'Showing the file’s raw bytes, without decoding.', fault: messageOf(error) },
    );
  });
  if (!image) return;
  const { content, firmware, fault, remarks, warnings, otherUnit } = image;
  function showImage(over?: number): void {
    // Saving over a file that was read in part would destroy the rest, so that takes a `Save as`.
    const { id } = show(
      file.name,
      content,
      { firmware, onDisk: file.lastModified },
      fault ? undefined : handle,
      over,
    );
    const note = noteOnImage(id, { content, firmware, remarks, warnings });
    const reread = async (addressUnit: number): Promise<void> =>
      openFirmware(await current(id), format, handle, id, { addressUnit });
    const offers = [
      ...(otherUnit ? [{ label: `Read ${withAddressesOf(otherUnit)}`, run: () => reread(otherUnit) }] : []),
      ...(note.offers ?? []),
      { label: 'Open as raw bytes', run: async () => showRaw(await current(id), offerImage, id) },
    ];
    updateTab(id, { note: { ...note, offers } });
    void recognise(id);
  }
  if (!fault) return showImage(replaced);
  showRaw(file, (id) => ({
    fault: `This ${name} file is damaged. ${fault}`,
    text: 'Showing the file’s raw bytes, without decoding.',
    offers: [{ label: 'Open the rest anyway', run: () => showImage(id) }],
  }));
}

export async function loadFile(file: File, handle?: Handle): Promise<void> {
  // A file that cannot be read opens all the same, and the grid names the fault.
  const { format, isText } = await ask('recogniseFile', file).catch(() => ({
    format: undefined,
    isText: false,
  }));
  if (format) return openFirmware(file, format, handle);
  const { id } = openRaw(file, handle);
  void recognise(id);
  if (!isText) return;
  const run = async (): Promise<boolean> =>
    (await import('./pasting/importing')).pasteText(file, { name: withExtension(file.name, '.bin') });
  ask('offerFor', file).then(
    (label) =>
      label &&
      addToNote(id, `This file looks like bytes written as text (${label}).`, [{ label: 'Decode it', run }]),
    () => {},
  );
}
