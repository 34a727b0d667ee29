// Edits to an image of memory, which keep every other byte at its address.
import { formatAddress } from '../document/address';
import { type Content, record } from '../document/history';
import { crop, erase, merge } from '../document/image';
import type { FileSource } from '../document/piece';
import { lengthOf } from '../document/tree';
import { formatSize } from '../values/quantity';
import { moveAnchored } from './anchors';
import { edit } from './editing';
import { notify } from './notices';
import { caret, contentOf, hasSelection, type Tab, targetOf } from './tab';
import { updateTab } from './workspace';

export function replaceImage(tab: Tab, label: string, after: Content, address: bigint): void {
  const before = contentOf(tab);
  const grown = Number(before.base - after.base);
  // It starts before the first byte, so that what stands on that byte moves with it.
  const shifts = grown ? [{ start: -1, removed: Math.max(0, -grown), inserted: Math.max(0, grown) }] : [];
  const selection = caret(Math.max(0, Math.min(lengthOf(after.tree), Number(address - after.base))));
  updateTab(tab.id, {
    history: record(tab.history, {
      label,
      before,
      after,
      shifts,
      selectionBefore: tab.selection,
      selectionAfter: selection,
    }),
    selection,
    typing: undefined,
    ...moveAnchored(tab, shifts),
    reveal: { offset: selection.head, centre: true },
  });
}

export function cropToSelection(tab: Tab): void {
  const kept = crop(contentOf(tab), targetOf(tab));
  replaceImage(tab, 'Crop', kept, kept.base);
  notify(`Kept ${formatSize(lengthOf(kept.tree))} from ${formatAddress(kept.base)}`);
}

export function eraseToGap(tab: Tab): void {
  const [content, range] = [contentOf(tab), targetOf(tab)];
  replaceImage(tab, 'Erase', erase(content, range), content.base + BigInt(range.start));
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
  if (hasSelection(tab) && staying.tree) replaceImage(tab, 'Move', merge(staying, moving), moving.base);
  else edit(tab, 'Move', [], { base: address - BigInt(targetOf(tab).start) });
  notify(`Moved to ${formatAddress(address)}`);
}

export function mergeImage(
  tab: Tab,
  other: Content,
  files: ReadonlySet<FileSource>,
  otherWins: boolean,
): void {
  const ours = contentOf(tab);
  replaceImage(tab, 'Merge', otherWins ? merge(ours, other) : merge(other, ours), other.base);
  updateTab(tab.id, { files: new Set([...tab.files, ...files]) });
  notify(`Merged at ${formatAddress(other.base)}`);
}
