// Reading a tab's file again. It is a step of the history, so undo brings back what the tab showed.
import type { Content } from '../../engine/document/history';
import { lengthOf } from '../../engine/document/tree';
import { isReadable } from '../../engine/io/unreadable';
import { rawContent } from '../../engine/jobs/opening';
import { quote } from '../../engine/values/input-error';
import { tabStores } from '../persistence/autosave';
import { takeStep } from '../workspace/editing';
import { shiftsBetween } from '../workspace/image-edits';
import { notify } from '../workspace/notices';
import type { StepDetails } from '../workspace/step-details';
import { contentOf, isDirty, type Tab } from '../workspace/tab';
import { tabById, updateTab } from '../workspace/workspace';
import { loadFile, loadImage } from './loading';
import { refill } from './refilling';

function askForFile(): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.onchange = () => resolve(input.files?.[0]);
    input.oncancel = () => resolve(undefined);
    input.click();
  });
}

async function readAs(
  { firmware, history, hasNewDetails }: Tab,
  file: File,
): Promise<{ content: Content } & Partial<Tab>> {
  if (!firmware) {
    const { content, files } = rawContent(file, file.name);
    return { content: { ...content, base: history.content.base }, files };
  }
  const image = await loadImage(file, firmware.format, {
    image: firmware.image,
    addressUnit: hasNewDetails ? undefined : firmware.addressUnit,
  });
  if (image.fault) throw new Error(`${quote(file.name)} is damaged, so it was not reloaded. ${image.fault}`);
  return { content: image.content, firmware: image.firmware };
}

export async function reloadFrom(id: number, file: File): Promise<void> {
  const before = tabById(id);
  if (!before) return;
  const { content, files = [], firmware } = await readAs(before, file);
  // Undo will need the old bytes, which only the kept copy may still have.
  for (const source of before.files) {
    const copy =
      source.movedTo || (await isReadable(source)) ? undefined : await tabStores.get(id)?.copyOf(source);
    if (copy) refill(source, copy);
  }
  const tab = tabById(id);
  if (!tab) return;
  const clamp = (offset: number): number => Math.min(offset, lengthOf(content.tree));
  takeStep(tab, {
    label: 'Reload from disk',
    after: content,
    details: { before: { firmware: tab.firmware }, after: { firmware } } satisfies Record<
      string,
      StepDetails
    >,
    shifts: shiftsBetween(contentOf(tab), content),
    selectionAfter: { anchor: clamp(tab.selection.anchor), head: clamp(tab.selection.head) },
  });
  updateTab(id, {
    saved: content,
    files: new Set([...tab.files, ...files]),
    firmware,
    hasNewDetails: false,
    onDisk: file.lastModified,
    staleness: undefined,
    note: undefined,
  });
  notify(`Reloaded ${quote(file.name)}${isDirty(tab) ? ', without your edits. Undo brings them back.' : ''}`);
}

export async function reloadFromDisk(tab: Tab): Promise<void> {
  const { handle } = tab;
  const isAllowed = (await handle?.requestPermission?.({ mode: 'read' })) === 'granted';
  const known = isAllowed ? await handle?.getFile().catch(() => undefined) : undefined;
  const file = known ?? (await askForFile());
  if (!file) return;
  if (file.name === tab.name) return reloadFrom(tab.id, file);
  await loadFile(file);
  notify(`${quote(file.name)} is not ${quote(tab.name)}, so it opened in a new tab.`, 'hint');
}
