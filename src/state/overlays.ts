import type { LayoutSource } from '../layout/compile';
import type { Path } from '../layout/survey';
import type { Fault } from '../values/input-error';
import { ask } from '../worker/client';
import type { Placement } from '../worker/layout-queries';
import { downloadOutput, withExtension } from './downloading';
import { writeValue } from './editing';
import { hasSelection, type Overlay, rangeOf, sizeOf, type Tab, treeOf } from './tab';
import { tabById, updateTab } from './workspace';

/** Where a layout goes: on the selection, or from the cursor, or from the start when that is past the end. */
function placeFor(tab: Tab): Pick<Overlay, 'start' | 'length'> {
  const { start, end } = rangeOf(tab.selection);
  return { start: start < sizeOf(tab) ? start : 0, length: hasSelection(tab) ? end - start : undefined };
}

export function placementOf(overlay: Overlay | undefined): Placement | undefined {
  return overlay?.applied && { source: overlay.applied, start: overlay.start, length: overlay.length };
}

/** Takes the source at once, and applies it when the worker has found it good. */
export async function setLayout(
  tab: Tab,
  source: LayoutSource,
  place = tab.overlay ?? placeFor(tab),
): Promise<void> {
  if (!source.text) {
    updateTab(tab.id, { overlay: undefined });
    return;
  }
  updateTab(tab.id, { overlay: { ...tab.overlay, start: place.start, length: place.length, source } });
  const { value, fault } = await ask('checkLayout', source);
  updateTab(tab.id, ({ overlay }) => {
    if (overlay?.source !== source) return {};
    return {
      overlay: fault ? { ...overlay, fault } : { ...overlay, ...value, applied: source, fault: undefined },
    };
  });
}

export function moveOverlayToCursor(tab: Tab): void {
  if (tab.overlay) updateTab(tab.id, { overlay: { ...tab.overlay, ...placeFor(tab) } });
}

export async function writeField(
  tab: Tab,
  placement: Placement,
  path: Path,
  name: string,
  text: string,
): Promise<Fault | undefined> {
  const { value, fault } = await ask('encodeField', treeOf(tab), placement, path, text);
  const now = tabById(tab.id);
  if (fault) return fault;
  if (!now || treeOf(now) !== treeOf(tab))
    return { message: 'The document changed meanwhile. Enter the value again.' };
  if (value.bytes.length) writeValue(now, `Edit ${name}`, value.start, value.bytes);
  return undefined;
}

export async function downloadFields(tab: Tab): Promise<void> {
  if (!tab.overlay) return;
  const { source, start } = tab.overlay;
  await downloadOutput(
    treeOf(tab),
    { kind: 'fields', placement: { source, start } },
    withExtension(tab.name, '.json'),
  );
}
