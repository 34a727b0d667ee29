// Cropping, erasing, moving and merging, which keep every other byte at its address.

import { formatAddress } from '../../../engine/document/address';
import type { Content } from '../../../engine/document/history';
import { crop, erase, merge } from '../../../engine/document/image';
import type { FileSource } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import { formatSize } from '../../../engine/values/quantity';
import { anchorsWithin, leapsOf } from '../../workspace/anchors';
import { borrow } from '../../workspace/borrowing';
import { addressIn, edit } from '../../workspace/editing';
import { replaceImage } from '../../workspace/image-edits';
import { notify } from '../../workspace/notices';
import type { Tab } from '../../workspace/tab';
import { contentOf, hasSelection, targetOf } from '../../workspace/tab';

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
