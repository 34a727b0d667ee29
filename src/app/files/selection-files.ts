// The selected bytes as a document or a file of their own.
import { addressAt, formatAddress } from '../../engine/document/address';
import { crop } from '../../engine/document/image';
import { transformed } from '../../engine/document/piece';
import { mapSegments, slice } from '../../engine/document/tree';
import { withExtension } from '../../engine/formats/file-names';
import { formatSize } from '../../engine/values/quantity';
import { addBorrowedTab } from '../workspace/borrowing';
import { notify } from '../workspace/notices';
import { openDialog } from '../workspace/screen';
import { contentOf, rangeOf, type Tab, treeOf } from '../workspace/tab';
import { addToNote, recognise } from '../workspace/tab-note';
import { unusedName } from '../workspace/workspace';
import { downloadOutput } from './saving/downloading';

const startOf = (tab: Tab): bigint => addressAt(contentOf(tab).base, rangeOf(tab.selection).start);

/** Such as "dump-0x1F0", for a selection that starts there. */
const stemOfSelection = (tab: Tab): string =>
  withExtension(tab.name, `-0x${startOf(tab).toString(16).toUpperCase()}`);

/** A part of a plain file counts from 0. A part of an image of memory keeps its addresses. */
export function openSelection(tab: Tab): void {
  const range = rangeOf(tab.selection);
  const part = slice(treeOf(tab), range.start, range.end);
  if (!part || part.missing === part.length) {
    notify('The selection lies in a gap, so it has no bytes to open.', 'hint');
    return;
  }
  const isImage = contentOf(tab).base !== 0n || Boolean(treeOf(tab)?.missing);
  const { tree, base } = crop(contentOf(tab), range);
  const copy = mapSegments(tree, (segment) => transformed(segment, { kind: 'copy' }));
  const content = { tree: copy, base: isImage ? base : 0n };
  const id = addBorrowedTab(unusedName(stemOfSelection(tab)), content, tab.files, { view: tab.view });
  addToNote(
    id,
    `A copy of ${formatSize(part.length - part.missing)} from ${formatAddress(startOf(tab))} of ${tab.name}. Edits here do not change that document.`,
  );
  void recognise(id);
}

export async function saveSelection(tab: Tab): Promise<void> {
  const range = rangeOf(tab.selection);
  const part = slice(treeOf(tab), range.start, range.end);
  const name = `${stemOfSelection(tab)}.bin`;
  if (part?.missing) openDialog({ kind: 'flatten', part: { ...range, name } });
  else await downloadOutput(part, { kind: 'bytes' }, name);
}
