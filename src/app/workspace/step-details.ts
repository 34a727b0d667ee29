// What a step changes besides bytes and anchors, and so what undo must take back with them. It is stored with the step.
import { convertFirmware, type Firmware, firmwareFrom } from '../../engine/formats/firmware/model';
import type { LayoutSource } from '../../engine/layout/source';
import { setOverlaySource } from '../features/layouts/overlays';
import { guarded } from './notices';
import { fieldsOf } from './stored-values';
import { contentOf, isDirty, type Tab } from './tab';
import { tabById, updateTab } from './workspace';

export interface StepDetails {
  firmware?: Firmware;
  /** The step only showed another image of the file, so it leaves a saved file saved. */
  isSameFile?: boolean;
  /** The byte order that a layout was told to read in. */
  layout?: { id: number; order: LayoutSource['order'] };
}

/** `before` is the tab as it was before the step was undone or redone. */
export function applyDetails(before: Tab, stored: unknown): void {
  const tabId = before.id;
  const details = fieldsOf(stored);
  // The note spoke of the other image.
  if (details.isSameFile)
    updateTab(tabId, (tab) => ({ saved: isDirty(before) ? tab.saved : contentOf(tab), note: undefined }));
  const firmware = firmwareFrom(fieldsOf(details.firmware));
  // It may have been saved in another format since.
  if (firmware)
    updateTab(tabId, (tab) => ({ firmware: tab.firmware && convertFirmware(firmware, tab.firmware.format) }));
  const { id, order: given } = fieldsOf(details.layout);
  const overlay = tabById(tabId)?.overlays.find((each) => each.id === id);
  const order = given === 'little' || given === 'big' ? given : undefined;
  if (overlay) guarded(() => setOverlaySource(tabId, overlay.id, { ...overlay.source, order }));
}
