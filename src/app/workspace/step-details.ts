// What a step changes besides bytes and anchors, and so what undo must take back with them. It is stored with the step.
import { convertFirmware, type Firmware, firmwareFrom } from '../../engine/formats/firmware/model';
import { declared } from './installed';
import { fieldsOf } from './stored-values';
import { contentOf, isDirty, type Tab } from './tab';
import { updateTab } from './workspace';

/** A feature may add to it, and then has an `applyStepDetails`. */
export interface StepDetails {
  firmware?: Firmware;
  /** The step only showed another image of the file, so it leaves a saved file saved. */
  isSameFile?: boolean;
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
  for (const state of declared('tabState')) state.applyStepDetails?.(before, details);
}
