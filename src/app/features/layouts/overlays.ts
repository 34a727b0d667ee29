// The layouts that lie on a document.

import { withExtension } from '../../../engine/formats/file-names';
import type { Placement } from '../../../engine/jobs/layout-queries';
import type { Route } from '../../../engine/layout/route';
import { isKaitai, type LayoutSource, languageOf } from '../../../engine/layout/source';
import type { Outcome } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { newAnchorId } from '../../workspace/anchors';
import { notify } from '../../workspace/notices';
import { preferences } from '../../workspace/preferences';
import { showPanel, useScreen } from '../../workspace/screen';
import { hasSelection, rangeOf, sizeOf, type Tab, treeOf } from '../../workspace/tab';
import { tabById, updateTab, whileTab } from '../../workspace/workspace';
import type { Overlay } from './overlay';
import { overlayOf } from './overlay';

type Place = Partial<Pick<Overlay, 'start' | 'length' | 'repeats' | 'isFolded'>>;

/** Where a layout goes: on the selection, or from the cursor, or from the start when that is past the end. */
function placeFor(tab: Tab): Pick<Overlay, 'start' | 'length'> {
  const { start, end } = rangeOf(tab.selection);
  return { start: start < sizeOf(tab) ? start : 0, length: hasSelection(tab) ? end - start : undefined };
}

export type Placed = Pick<Overlay, 'applied' | 'start' | 'length' | 'repeats'>;

export function placementOf(overlay: Placed | undefined): Placement | undefined {
  return (
    overlay?.applied && {
      source: overlay.applied,
      start: overlay.start,
      length: overlay.length,
      repeats: overlay.repeats,
    }
  );
}

export function updateOverlay(
  tabId: number,
  id: number | undefined,
  change: (overlay: Overlay) => Partial<Overlay>,
): void {
  updateTab(tabId, ({ overlays }) => ({
    overlays: overlays.map((overlay) => (overlay.id === id ? { ...overlay, ...change(overlay) } : overlay)),
  }));
}

export function removeOverlay(tab: Tab): void {
  const overlays = tab.overlays.filter(({ id }) => id !== tab.overlayId);
  const removed = tab.overlays.filter(({ id }) => id === tab.overlayId);
  updateTab(tab.id, { overlays, overlayId: overlays.at(-1)?.id });
  const run = (): void =>
    updateTab(tab.id, (now) => ({ overlays: [...now.overlays, ...removed], overlayId: tab.overlayId }));
  const holds = whileTab(tab.id, (now) => now.history === tab.history);
  notify('Removed the layout', 'done', [{ label: 'Restore it', run }], { holds });
}

/** The source that is typed next makes a layout of its own. */
export function startOverlay(tab: Tab): void {
  updateTab(tab.id, { overlayId: undefined });
  showPanel('layout');
  useScreen.setState({ focus: 'layout' });
}

/** With the files that it imports or includes. */
export async function completed(source: LayoutSource): Promise<Outcome<LayoutSource>> {
  if (isKaitai(source.text)) {
    const mayImport = source.imports || /imports|ks-opaque-types/.test(source.text);
    return { value: mayImport ? await (await import('./kaitai-imports')).withImports(source) : source };
  }
  const mayInclude = source.imports || /#\s*include/.test(source.text);
  return mayInclude ? (await import('./includes')).withIncludes(source) : { value: source };
}

/** The overlay has its source at once; it applies when the worker has found it good. */
export async function setOverlaySource(tabId: number, id: number, given: LayoutSource): Promise<void> {
  // The editor counts a line break as one character, and so must the places of faults.
  const typed = { ...given, text: given.text.replace(/\r\n?/g, '\n') };
  updateOverlay(tabId, id, () => ({ source: typed }));
  const { value: source = typed, fault: unreadable } = await completed(typed);
  const checked = source.text.trim() && !unreadable ? await ask('checkLayout', source) : undefined;
  const { value, fault = unreadable, contents } = checked ?? {};
  updateOverlay(tabId, id, (overlay) => {
    if (overlay.source !== typed) return {};
    return fault
      ? { source, contents, fault, isFolded: false }
      : { source, contents, about: value, applied: value && source, fault: undefined };
  });
}

/** A source that has just become C gets the target from Settings. It is then its own, so the layout never changes with those. */
export function withUsualTarget(source: LayoutSource, textBefore = ''): LayoutSource {
  const isC = (text: string): boolean => text.trim() !== '' && languageOf(text) === 'c';
  const target = source.target ?? (preferences().target || undefined);
  return target && isC(source.text) && !isC(textBefore) ? { ...source, target } : source;
}

/** For the active layout, or with none a new one. */
export async function setLayout(tabId: number, source: LayoutSource, place?: Place): Promise<void> {
  const tab = tabById(tabId);
  if (!tab) return;
  const id = overlayOf(tab)?.id ?? newAnchorId();
  if (id !== tab.overlayId)
    updateTab(tabId, { overlays: [...tab.overlays, { id, source, ...placeFor(tab) }], overlayId: id });
  if (place) updateOverlay(tabId, id, () => place);
  await setOverlaySource(tabId, id, source);
}

export function addLayout(tabId: number, source: LayoutSource, place?: Place): Promise<void> {
  updateTab(tabId, (tab) => (overlayOf(tab)?.source.text.trim() ? { overlayId: undefined } : {}));
  showPanel('layout');
  // An open record table would repeat the layout, and a file format is not a record.
  if (isKaitai(source.text) && useScreen.getState().bottom === 'records')
    useScreen.setState({ bottom: undefined });
  return setLayout(tabId, source, place);
}

/** Rewrites a Python format as a C struct. */
export async function nameFields(tab: Tab): Promise<void> {
  const { value, fault } = await ask('nameFields', overlayOf(tab)?.source ?? { text: '' });
  if (fault) notify(fault.message, 'hint');
  else await setLayout(tab.id, value);
}

export function searchFields(tab: Tab): void {
  updateOverlay(tab.id, tab.overlayId, () => ({ search: '' }));
  showPanel('layout');
}

export function moveOverlayToCursor(tab: Tab): void {
  updateOverlay(tab.id, tab.overlayId, () => placeFor(tab));
}

/** Shows an array of the layout as a table: the one given, or the one shown last, or else the layout repeated. */
export function showRecords(tab: Tab, table: Route | undefined = overlayOf(tab)?.table): void {
  updateOverlay(tab.id, tab.overlayId, ({ length, about, table: before = [] }) => {
    // A selection of one record says where the records start, not where they end.
    const isOne = length !== undefined && length <= (about?.size ?? 0);
    // A filter and a sort are about the fields of one array.
    const query = `${table ?? ''}` !== `${before}` && { where: undefined, sort: undefined };
    return table?.length
      ? { ...query, table }
      : { ...query, table: undefined, repeats: true, length: isOne ? undefined : length };
  });
  useScreen.setState({ bottom: 'records' });
}

/** Shows the layout itself, repeated, in place of any array in it. */
export const repeatLayout = (tab: Tab): void => showRecords(tab, []);

export async function downloadFields(tab: Tab): Promise<void> {
  const overlay = overlayOf(tab);
  if (!overlay) return;
  const { start, length, repeats } = overlay;
  const { value: source = overlay.source } = await completed(overlay.source);
  const { downloadOutput } = await import('../../files/saving/downloading');
  await downloadOutput(
    treeOf(tab),
    { kind: 'fields', placement: { source, start, length, repeats } },
    withExtension(tab.name, '.json'),
  );
}
