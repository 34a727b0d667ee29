// Edits to an image of memory, which keep every other byte at its address.
import { formatAddress } from '../../engine/document/address';
import type { Content, Leap, Shift } from '../../engine/document/history';
import { crop, erase, merge } from '../../engine/document/image';
import type { FileSource } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import { FIRMWARE_FORMATS, type Firmware } from '../../engine/formats/firmware/model';
import { formatSize } from '../../engine/values/quantity';
import { withExtension } from '../files/saving/downloading';
import { anchorsWithin, leapsOf } from './anchors';
import { borrow } from './borrowing';
import { addressIn, edit, takeStep } from './editing';
import { notify } from './notices';
import { caret, contentOf, hasSelection, sizeOf, type Tab, targetOf } from './tab';
import { updateTab } from './workspace';

/** What happens to offsets when an image gains or loses addresses at either end. */
export function shiftsBetween(before: Content, after: Content): Shift[] {
  const length = lengthOf(before.tree);
  if (!before.tree || !after.tree) return [{ start: 0, removed: length, inserted: lengthOf(after.tree) }];
  const front = Number(before.base - after.base);
  const back = after.tree.length - front - length;
  const shift = (start: number, growth: number): Shift[] =>
    growth ? [{ start, removed: Math.max(0, -growth), inserted: Math.max(0, growth) }] : [];
  // Growth comes first, so that there is always something left to stand on. At the front it starts before the first
  // byte, so that what stands on that byte moves with it.
  return [
    ...shift(length, Math.max(0, back)),
    ...shift(-1, Math.max(0, front)),
    ...shift(0, Math.min(0, front)),
    ...shift(after.tree.length, Math.min(0, back)),
  ];
}

export function replaceImage(
  tab: Tab,
  label: string,
  after: Content,
  address: bigint,
  leaps?: readonly Leap[],
): void {
  const offset = Math.max(0, Math.min(lengthOf(after.tree), Number(address - after.base)));
  const shifts = shiftsBetween(contentOf(tab), after);
  const start = Number(address - contentOf(tab).base);
  const changed = start >= 0 && start <= sizeOf(tab) ? { start, end: start } : undefined;
  takeStep(
    tab,
    { label, after, shifts, leaps, changed, selectionAfter: caret(offset) },
    { offset, centre: true },
  );
}

export function cropToSelection(tab: Tab): void {
  const kept = crop(contentOf(tab), targetOf(tab));
  replaceImage(tab, 'Crop', kept, kept.base);
  notify(`Kept ${formatSize(lengthOf(kept.tree))} from ${formatAddress(kept.base)}`);
}

export function eraseToGap(tab: Tab): void {
  const [content, range] = [contentOf(tab), targetOf(tab)];
  replaceImage(tab, 'Erase', erase(content, range), content.base + BigInt(range.start));
  notify(`Erased ${formatSize(range.end - range.start)} from ${addressIn(tab, range.start)}`);
}

/** What stays where it is, and what moves, when the selection or else everything goes to `address`. */
export function planMove(tab: Tab, address: bigint): { staying: Content; moving: Content } {
  const [content, range] = [contentOf(tab), targetOf(tab)];
  const { tree, base } = crop(content, range);
  return {
    staying: erase(content, range),
    moving: { tree, base: address + base - content.base - BigInt(range.start) },
  };
}

export function moveTo(tab: Tab, address: bigint): void {
  const { staying, moving } = planMove(tab, address);
  const range = targetOf(tab);
  if (hasSelection(tab) && staying.tree) {
    const after = merge(staying, moving);
    const leaps = leapsOf(tab, anchorsWithin(tab, range), Number(address - after.base) - range.start);
    replaceImage(tab, 'Move', after, moving.base, leaps);
  } else edit(tab, 'Move', [], { base: address - BigInt(range.start) });
  notify(`Moved to ${formatAddress(address)}`);
}

export function mergeImage(
  tab: Tab,
  other: Content,
  files: ReadonlySet<FileSource>,
  otherWins: boolean,
): void {
  const ours = contentOf(tab);
  const theirs = { ...other, tree: borrow(tab.id, other.tree, files) };
  replaceImage(tab, 'Merge', otherWins ? merge(ours, theirs) : merge(theirs, ours), other.base);
  notify(`Merged at ${formatAddress(other.base)}`);
}

/** For records that were pasted into `tab`, which is as it was before. Gives remarks on what it did not take over. */
export function adoptDetails(tab: Tab, pasted: Firmware): string[] {
  const { id, firmware, name } = tab;
  const { start, startSegment, format, images = [] } = pasted;
  const isEmpty = sizeOf(tab) === 0;
  // A file of plain bytes must not turn into records at its next save.
  if (isEmpty && !firmware && tab.onDisk === undefined) {
    updateTab(id, { firmware: pasted, name: withExtension(name, FIRMWARE_FORMATS[format].extension) });
    return [];
  }
  const remarks = images.length > 1 ? ['Only that image was pasted.'] : [];
  if (start === undefined || start === firmware?.start) return remarks;
  const holdsStart = !firmware?.original && (firmware?.format === 'ihex' || firmware?.format === 'srec');
  const address = formatAddress(BigInt(start));
  if (!isEmpty || !holdsStart)
    return [
      ...remarks,
      `Its start address, ${address}, was not taken over. Pasting into a new file keeps it.`,
    ];
  updateTab(id, { firmware: { ...firmware, start, startSegment }, hasNewDetails: true });
  return [...remarks, `The start address is now ${address}.`];
}
