// A file with several images is one tab, which shows one of them at a time. Each change here is a step that undo takes back.
import type { Firmware } from '../../../engine/formats/firmware/model';
import { loadImage, noteOnImage } from '../../files/loading';
import { takeStep } from '../../workspace/editing';
import { shiftsBetween } from '../../workspace/image-edits';
import { notify } from '../../workspace/notices';
import { runScan } from '../../workspace/scanning';
import type { StepDetails } from '../../workspace/step-details';
import { caret, contentOf, isDirty, sizeOf, type Tab } from '../../workspace/tab';
import { tabById, updateTab } from '../../workspace/workspace';

type Sides = Record<'before' | 'after', StepDetails>;

/** The whole file, with the edits to the image that is shown. */
async function fileWithEdits(tab: Tab, firmware: Firmware): Promise<File> {
  const { tree, base } = contentOf(tab);
  const size = sizeOf(tab) - (tree?.missing ?? 0);
  if (size === 0 && isDirty(tab))
    throw new Error('This image has no data, so it would be lost. Undo, or save the file without it.');
  const blob = await runScan({
    label: 'Storing your edits',
    size: size + (firmware.original?.blob.size ?? 0),
    run: (call, progress) => call('updateOriginal', tree, base, firmware, progress),
  });
  return new File([blob], tab.name);
}

export async function switchImage(id: number, key: string): Promise<void> {
  const before = tabById(id);
  if (!before?.firmware?.original || before.firmware.image === key) return;
  const file = await fileWithEdits(before, before.firmware);
  const image = await loadImage(file, before.firmware.format, { image: key });
  const tab = tabById(id);
  if (!tab) return;
  if (contentOf(tab) !== contentOf(before) || tab.firmware !== before.firmware)
    throw new Error(
      'This image was edited while the other was loading, so it is still shown. Choose the other image again.',
    );
  const { content, firmware } = image;
  const name = firmware.images?.find((each) => each.key === firmware.image)?.name;
  const details: Sides = {
    before: { firmware: tab.firmware, isSameFile: true },
    after: { firmware, isSameFile: true },
  };
  const shifts = shiftsBetween(contentOf(tab), content);
  takeStep(
    tab,
    { label: `Show ${name}`, after: content, details, shifts, selectionAfter: caret(0) },
    { offset: 0 },
  );
  updateTab(id, {
    firmware,
    saved: isDirty(tab) ? tab.saved : content,
    note: noteOnImage(id, image),
  });
}

/** From now on the tab is saved as this image alone. */
export function keepOnlyImage(tab: Tab): void {
  if (!tab.firmware) return;
  const firmware = { ...tab.firmware, original: undefined, image: undefined, images: undefined };
  const details: Sides = { before: { firmware: tab.firmware }, after: { firmware } };
  const label = 'Keep only this image';
  takeStep(tab, { label, after: contentOf(tab), details, shifts: [], selectionAfter: tab.selection });
  updateTab(tab.id, { firmware, hasNewDetails: true, note: undefined });
  notify('Saving now writes this image alone. Undo brings back the rest of the file.');
}
