// Every change to a document's bytes goes through `takeStep`, and most through `edit`.
import { formatOffset } from '../../engine/document/address';
import {
  applyEdits,
  type Edit,
  invert,
  type Leap,
  mapOffset,
  type Recipe,
  record,
  redo,
  type Selection,
  type Step,
  undo,
} from '../../engine/document/history';
import { absorbedByGaps } from '../../engine/document/image';
import { literal, type Range, type Tree } from '../../engine/document/piece';
import { gapsOf, lengthOf, slice } from '../../engine/document/tree';
import { formatSize, plural } from '../../engine/values/quantity';
import { moveAnchored } from './anchors';
import { notify, useNotices } from './notices';
import { applyDetails } from './step-details';
import { caret, contentOf, isWholeTarget, rangeOf, sizeOf, type Tab, type Typing, treeOf } from './tab';
import { activeTab, updateTab, whileTab } from './workspace';

export const addressIn = (tab: Tab, offset: number): string => formatOffset(contentOf(tab).base, offset);

/**
 * Adds a step to the history, and moves what is anchored. The step's `leaps` are those that go with it. With `typing`,
 * it is a key in a run of typing.
 */
export function takeStep(
  tab: Tab,
  step: Omit<Step, 'before' | 'selectionBefore'>,
  reveal?: Tab['reveal'],
  typing?: Pick<Typing, 'cell'>,
): void {
  const joined = typing && tab.typing ? tab.history.done?.top : undefined;
  const { change, leaps } = moveAnchored(tab, step, joined);
  const whole = { ...step, leaps, before: contentOf(tab), selectionBefore: tab.selection };
  const { history, selection } = tab;
  const movement = typing && {
    shifts: invert(step.shifts),
    leaps: joined ? moveAnchored(tab, step).leaps : leaps,
  };
  updateTab(tab.id, {
    history: record(history, whole, joined !== undefined),
    selection: step.selectionAfter,
    typing: movement && { ...typing, earlier: { history, selection, typing: tab.typing, movement } },
    ...change,
    ...(reveal && { reveal }),
  });
}

interface EditOptions {
  /** By default the selection moves with its bytes. */
  selection?: Selection;
  /** Makes the edit part of a run of typing. */
  typing?: Pick<Typing, 'cell'>;
  base?: bigint;
  /** It is kept only where the edit is of the whole document. */
  recipe?: Recipe;
  /** For anchors that come with the bytes. */
  leaps?: readonly Leap[];
}

function rangeOfEdits(edits: readonly Edit[]): Range | undefined {
  if (edits.length === 0) return undefined;
  return {
    start: edits.reduce((least, { start }) => Math.min(least, start), Number.POSITIVE_INFINITY),
    end: edits.reduce((most, { end }) => Math.max(most, end), 0),
  };
}

/** `tab` must be current: take it from the store after any `await`. */
export function edit(tab: Tab, label: string, edits: readonly Edit[], options: EditOptions = {}): void {
  const before = contentOf(tab);
  const [only] = edits;
  const all = before.tree?.missing && only && edits.length === 1 ? absorbedByGaps(before.tree, only) : edits;
  const { tree, shifts } = applyEdits(before.tree, all);
  const { anchor, head } = tab.selection;
  const selection = options.selection ?? { anchor: mapOffset(anchor, shifts), head: mapOffset(head, shifts) };
  const step = {
    label,
    recipe: isWholeTarget(tab) ? options.recipe : undefined,
    after: { tree, base: options.base ?? before.base },
    shifts,
    leaps: options.leaps,
    changed: rangeOfEdits(edits),
    selectionAfter: selection,
  };
  // A key that was refused must still be explained after the keys that follow it.
  if (!options.typing || useNotices.getState().passing?.tone !== 'hint')
    useNotices.setState({ passing: undefined });
  takeStep(tab, step, options.selection && { offset: selection.head }, options.typing);

  const growth = only ? lengthOf(only.insert) - (only.end - only.start) : 0;
  const [room] = all.length > edits.length && only && growth > 0 ? gapsOf(before.tree, only.end) : [];
  if (!room || growth <= room.end - room.start) return;
  const isUndone = (now: Tab): boolean => now.history.undone !== null || contentOf(now) === before;
  notify(
    `The gap was too small, so the segment at ${addressIn(tab, room.end)} has moved up by ${plural(growth - (room.end - room.start), 'byte')}. Use Undo to move it back.`,
    'error',
    [],
    { topic: `gap ${tab.id}`, holds: whileTab(tab.id, (now) => !isUndone(now)) },
  );
}

export function travel(tab: Tab, direction: 'undo' | 'redo'): void {
  const step = (direction === 'undo' ? tab.history.done : tab.history.undone)?.top;
  const result = (direction === 'undo' ? undo : redo)(tab.history);
  if (!step || !result) return;
  const { history, selection, shifts } = result;
  const { change, leaps } = moveAnchored(tab, { shifts, leaps: step.leaps });
  const side = direction === 'undo' ? 'undone' : 'done';
  // The change is shown, even if the cursor was far from it.
  const { changed = rangeOf(step.selectionBefore) } = step;
  const cursor = rangeOf(step.selectionBefore).start;
  const isAtCursor = cursor >= changed.start && cursor <= changed.end;
  updateTab(tab.id, {
    history: { ...history, [side]: { ...history[side], top: { ...step, leaps } } },
    selection,
    reveal: { offset: isAtCursor ? rangeOf(selection).start : changed.start, centre: true },
    typing: undefined,
    ...change,
  });
  applyDetails(tab, step.details?.[direction === 'undo' ? 'before' : 'after']);
  const where = step.changed ? ` at ${formatOffset(step.before.base, changed.start)}` : '';
  const whose = tab.id === activeTab()?.id ? '' : ` in ${tab.name}`;
  notify(`${direction === 'undo' ? 'Undid' : 'Redid'}: ${step.label}${where}${whose}`);
}

/** Whether the range has data to take out. Says so if it has only a gap. */
export function canRemove(tab: Tab, { start, end }: Range): boolean {
  const part = slice(treeOf(tab), start, end);
  if (part && part.missing === part.length)
    notify('There is no data here. To close a gap, move the segment after it.', 'hint');
  return part !== null && part.missing < part.length;
}

export function deleteBytes(tab: Tab, range: Range): void {
  if (!canRemove(tab, range)) return;
  edit(tab, 'Delete', [{ ...range, insert: null }], { selection: caret(range.start) });
  notify(`Deleted ${formatSize(range.end - range.start)} at ${addressIn(tab, range.start)}`);
}

/** Puts bytes in as a paste does. Overwriting moves no later byte, unless everything is selected. */
export function putBytes(
  tab: Tab,
  label: string,
  insert: Tree,
  inserting = tab.inserting,
  leaps?: readonly Leap[],
): void {
  const { start, end: selectionEnd } = rangeOf(tab.selection);
  const length = lengthOf(insert);
  if (length === 0) return;
  const end =
    inserting || selectionEnd - start === sizeOf(tab) ? selectionEnd : Math.min(start + length, sizeOf(tab));
  edit(tab, label, [{ start, end, insert }], { selection: caret(start + length), leaps });
  const replaced = end > start ? `, in place of ${formatSize(end - start)}` : '';
  const moved = end - start !== length && end < sizeOf(tab) ? '; the later bytes have moved' : '';
  notify(`Put ${formatSize(length)} at ${addressIn(tab, start)}${replaced}${moved}`);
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
    bytes.length === oldSize ? '' : `; the old value took ${plural(oldSize, 'byte')}`,
    growth > 0 ? `; the document grew by ${plural(growth, 'byte')}` : '',
  ];
  notify(`Wrote ${plural(bytes.length, 'byte')} at ${addressIn(tab, start)}${remarks.join('')}`);
}
