// Every change to a document's bytes goes through `edit`.
import { formatOffset } from '../document/address';
import {
  applyEdits,
  type Edit,
  mapOffset,
  type Recipe,
  record,
  redo,
  type Selection,
  undo,
} from '../document/history';
import { absorbedByGaps } from '../document/image';
import { literal, type Range, repeat, type Tree } from '../document/piece';
import { measureSwap, SWAP_MODES, type Swap, swapTree } from '../document/swap';
import { gapsOf, lengthOf, slice } from '../document/tree';
import { formatSize, plural } from '../values/quantity';
import { moveAnchored } from './anchors';
import { notify, useNotices } from './notices';
import {
  caret,
  contentOf,
  cursorOf,
  hasSelection,
  isWholeTarget,
  rangeOf,
  sizeOf,
  type Tab,
  targetOf,
  treeOf,
} from './tab';
import { updateTab } from './workspace';

interface EditOptions {
  /** By default the selection moves with its bytes. */
  selection?: Selection;
  /** Makes the edit part of a run of typing. */
  typing?: Tab['typing'];
  base?: bigint;
  /** It is kept only where the edit is of the whole document. */
  recipe?: Recipe;
}

/** `tab` must be current: take it from the store after any `await`. */
export function edit(tab: Tab, label: string, edits: readonly Edit[], options: EditOptions = {}): void {
  const before = contentOf(tab);
  const [only] = edits;
  const all = before.tree?.missing && only && edits.length === 1 ? absorbedByGaps(before.tree, only) : edits;
  const { tree, shifts } = applyEdits(before.tree, all);
  const growth = only ? lengthOf(only.insert) - (only.end - only.start) : 0;
  const [room] = all.length > edits.length && only && growth > 0 ? gapsOf(before.tree, only.end) : [];
  useNotices.setState({ passing: undefined });
  if (room && growth > room.end - room.start) {
    notify(
      `The gap was too small, so the segment at ${formatOffset(before.base, room.end)} has moved up by ${plural(growth - (room.end - room.start), 'byte')}. Undo takes that back.`,
      'error',
    );
  }
  const { anchor, head } = tab.selection;
  const selection = options.selection ?? { anchor: mapOffset(anchor, shifts), head: mapOffset(head, shifts) };
  const after = { tree, base: options.base ?? before.base };
  const recipe = isWholeTarget(tab) ? options.recipe : undefined;
  const step = {
    label,
    recipe,
    before,
    after,
    shifts,
    selectionBefore: tab.selection,
    selectionAfter: selection,
  };
  updateTab(tab.id, {
    history: record(tab.history, step, Boolean(tab.typing && options.typing)),
    selection,
    typing: options.typing,
    ...moveAnchored(tab, shifts),
    ...(options.selection && { reveal: { offset: selection.head } }),
  });
}

export function travel(tab: Tab, direction: 'undo' | 'redo'): void {
  const label = (direction === 'undo' ? tab.history.done : tab.history.undone)?.top.label;
  const result = (direction === 'undo' ? undo : redo)(tab.history);
  if (!result) return;
  const { history, selection, shifts } = result;
  const reveal = { offset: rangeOf(selection).start, centre: true };
  updateTab(tab.id, {
    history,
    selection,
    reveal,
    typing: undefined,
    ...moveAnchored(tab, shifts, history.content),
  });
  notify(`${direction === 'undo' ? 'Undid' : 'Redid'}: ${label}`);
}

/** Deletes the selection, or with none the byte after or before the cursor. */
export function deleteBytes(tab: Tab, direction: 1 | -1 = 1): void {
  let range = rangeOf(tab.selection);
  if (!hasSelection(tab)) range = rangeOf({ anchor: range.start, head: range.start + direction });
  if (range.start < 0 || range.end > sizeOf(tab)) return;
  if (slice(treeOf(tab), range.start, range.end)?.missing === range.end - range.start)
    notify('There is no data here to delete. To close a gap, move the segment after it.', 'hint');
  else edit(tab, 'Delete', [{ ...range, insert: null }], { selection: caret(range.start) });
}

/** Puts bytes in as a paste does. Overwriting moves no later byte, unless everything is selected. */
export function putBytes(tab: Tab, label: string, insert: Tree, inserting = tab.inserting): void {
  const { start, end: selectionEnd } = rangeOf(tab.selection);
  const length = lengthOf(insert);
  if (length === 0) return;
  const end =
    inserting || selectionEnd - start === sizeOf(tab) ? selectionEnd : Math.min(start + length, sizeOf(tab));
  edit(tab, label, [{ start, end, insert }], { selection: caret(start + length) });
  const replaced = end > start ? `, in place of ${formatSize(end - start)}` : '';
  notify(`Put ${formatSize(length)} at ${formatOffset(contentOf(tab).base, start)}${replaced}`);
}

/** Writes a value's bytes over those at `start`. In insert mode they replace the `oldSize` bytes of the old value. */
export function writeValue(
  tab: Tab,
  label: string,
  start: number,
  bytes: Uint8Array,
  oldSize = bytes.length,
): void {
  const end = Math.min(start + (tab.inserting ? oldSize : bytes.length), sizeOf(tab));
  edit(tab, label, [{ start, end, insert: literal(bytes) }]);
  const growth = bytes.length - (end - start);
  const remarks = [
    bytes.length === oldSize ? '' : `; the old value took ${oldSize}`,
    growth > 0 ? `; the document grew by ${growth}` : '',
  ];
  notify(
    `Wrote ${plural(bytes.length, 'byte')} at ${formatOffset(contentOf(tab).base, start)}${remarks.join('')}`,
  );
}

export function fill(tab: Tab, { start, end }: Range, pattern: Tree): void {
  edit(tab, 'Fill', [{ start, end, insert: repeat(pattern, end - start) }]);
  notify(`Filled ${formatSize(end - start)}`);
}

export function insertPattern(tab: Tab, length: number, pattern: Tree): void {
  const start = cursorOf(tab);
  edit(tab, 'Insert', [{ start, end: start, insert: repeat(pattern, length) }], {
    selection: { anchor: start + length, head: start },
  });
}

export function resize(tab: Tab, length: number, pattern: Tree): void {
  const end = sizeOf(tab);
  if (length !== end)
    edit(tab, 'Resize', [{ start: Math.min(length, end), end, insert: repeat(pattern, length - end) }]);
}

export function swap(tab: Tab, how: Swap): void {
  const { start, end } = targetOf(tab);
  const part = slice(treeOf(tab), start, end);
  const { words, leftOver } = measureSwap(part, how);
  const recipe = { name: 'Swap', answers: { 'Word size': String(how.word), Reverse: SWAP_MODES[how.mode] } };
  edit(tab, 'Swap', [{ start, end, insert: swapTree(part, how) }], { recipe });
  const rest = leftOver ? `; ${plural(leftOver, 'byte')} left over, unchanged` : '';
  notify(
    how.mode === 'range'
      ? `Reversed ${formatSize(end - start)}`
      : `Swapped ${plural(words, 'word')} of ${plural(how.word, 'byte')}${rest}`,
  );
}
