// Keys typed into the grid.

import { literal, type Tree, transformed } from '../../engine/document/piece';
import { concat, concatAll, lengthOf, slice } from '../../engine/document/tree';
import { textReader } from '../../engine/values/any-encoding';
import { InputError, quote } from '../../engine/values/input-error';
import { toBytes } from '../../engine/values/integer';
import { reorder } from '../../engine/values/order';
import { plural } from '../../engine/values/quantity';
import { moveAnchored } from './anchors';
import { cellAt, spacesAfter } from './cells';
import { addressIn, deleteBytes, edit } from './editing';
import { notify } from './notices';
import { moveCursor } from './selecting';
import {
  caret,
  contentOf,
  cursorOf,
  hasSelection,
  type OpenCell,
  rangeOf,
  sizeOf,
  type Tab,
  treeOf,
} from './tab';
import { bytesForKey, dropHeldKeys } from './typed-entries';
import { digitsFor, groupStart, isWholeCell, RADIXES, stepOf } from './view';
import { tabById, updateTab } from './workspace';

/** The cell that a first digit opens, and where the bytes that it replaces end. */
function openCell(tab: Tab): [cell: OpenCell, end: number] {
  const { start: at, end: selectionEnd } = rangeOf(tab.selection);
  const step = stepOf(tab.view);
  const isNew = tab.inserting || at === sizeOf(tab);
  const group = step > 1 ? groupStart(contentOf(tab), tab.view, at) : at;
  const start = isNew && (hasSelection(tab) || at === sizeOf(tab)) ? at : Math.max(0, group);
  const end = isNew ? group + step : Math.min(group + step, sizeOf(tab));
  const under = isNew ? null : slice(treeOf(tab), start, end);
  return [
    { start, size: end - start, digits: '', under: under?.missing ? null : under },
    isNew ? start + selectionEnd - at : end,
  ];
}

function bytesOfCell({ view }: Tab, { size, digits, under }: OpenCell): Tree {
  const { radix } = view;
  // Decimal and octal digits enter from the right, as on a calculator; the others from the left, as in text.
  const padded = isWholeCell(view) ? digits : digits.padEnd(digitsFor(size, radix), '0');
  const value = [...padded].reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, radix)), 0n);
  const most = 2n ** BigInt(8 * size) - 1n;
  if (value > most)
    throw new InputError(
      `${digits} does not fit. A cell of ${plural(size, 'byte')} holds 0 to ${most.toString(radix)}.`,
    );
  const bytes = reorder(toBytes(value, size), view.little ? 'little' : 'big');
  if (!under || padded === digits) return literal(bytes);
  // The old digits show through where none has been typed. A cell of several bytes is little-endian here.
  const [untyped, perByte] = [padded.length - digits.length, digitsFor(1, radix)];
  const kept = Math.floor(untyped / perByte);
  const mask = { kind: 'mask', keep: radix ** (untyped % perByte) - 1, set: bytes[kept] ?? 0 } as const;
  return concatAll([
    slice(under, 0, kept),
    transformed(slice(under, kept, kept + 1), mask),
    literal(bytes.subarray(kept + 1)),
  ]);
}

/** Moves on from a cell that has fewer digits than it holds. */
export function closeCell(tab: Tab): void {
  const cell = tab.typing?.cell;
  if (!tab.typing || !cell) return;
  const offset = cell.start + cell.size;
  updateTab(tab.id, {
    selection: caret(offset),
    typing: { ...tab.typing, cell: undefined },
    reveal: { offset },
  });
}

/** Puts everything back as it was before the last key of a run of typing. */
function takeBackKey(tab: Tab): void {
  if (!tab.typing) return;
  const { movement, ...earlier } = tab.typing.earlier;
  const reveal = { offset: earlier.selection.head };
  updateTab(tab.id, { ...earlier, ...moveAnchored(tab, movement).change, reveal });
}

/** Takes back every key of the cell that was typed last. */
function takeBackCell(tab: Tab): void {
  takeBackKey(tab);
  const now = tabById(tab.id);
  if (now?.typing?.cell) takeBackCell(now);
}

/** Says whether a cell was half typed. */
export function cancelCell(tab: Tab): boolean {
  if (tab.typing?.cell) takeBackCell(tab);
  return tab.typing?.cell !== undefined;
}

/** When overwriting it moves no byte: it takes back what was just typed, and past that only steps back. */
export function backspace(tab: Tab): void {
  if (dropHeldKeys(tab)) return;
  const before = cellAt(tab, cursorOf(tab) - 1);
  if (tab.typing && (tab.typing.cell || !tab.inserting)) {
    (tab.typing.cell ? takeBackKey : takeBackCell)(tab);
    // If a selection came back, one Backspace too many would delete it.
    if (!tab.inserting) updateTab(tab.id, (now) => ({ selection: caret(cursorOf(now)) }));
  } else if (hasSelection(tab)) deleteBytes(tab, rangeOf(tab.selection));
  else if (tab.inserting) deleteBytes(tab, before);
  else {
    moveCursor(tab, before.start);
    notify('In overwrite mode, Backspace only moves the cursor. Press Delete to remove bytes.', 'hint');
  }
}

function typeDigit(tab: Tab, char: string): void {
  const { radix } = tab.view;
  if (/^[\s,]$/.test(char)) {
    closeCell(tab);
    return;
  }
  if (radix === 16 && /^x$/i.test(char) && tab.typing?.cell?.digits === '0') {
    cancelCell(tab);
    return;
  }
  if (!/^[\da-f]$/i.test(char) || parseInt(char, 16) >= radix) {
    const name = RADIXES.find((row) => row.radix === radix)?.title;
    throw new InputError(
      `${quote(char)} is not a digit in ${name}. To type text, press Tab or click the text column.`,
    );
  }
  const open = tab.typing?.cell;
  const [started, end] = open ? [open, open.start + open.size] : openCell(tab);
  const cell = { ...started, digits: started.digits + char };
  const isFull = cell.digits.length === digitsFor(cell.size, radix);
  try {
    edit(tab, 'Typing', [{ start: cell.start, end, insert: bytesOfCell(tab, cell) }], {
      selection: caret(isFull ? cell.start + cell.size : cell.start),
      typing: isFull ? {} : { cell },
    });
  } catch (error) {
    // A number that is refused leaves no part of itself behind.
    cancelCell(tab);
    throw error;
  }
}

function typeCharacter(tab: Tab, char: string): void {
  const { encoding } = tab.view;
  const bytes = bytesForKey(tab, char);
  if (!bytes) return;
  const range = rangeOf(tab.selection);
  // Wide text may lie at an odd offset, which `Go to address` can reach. Other characters are typed from their start.
  const isExact = hasSelection(tab) || textReader(encoding).unit > 1;
  const start = isExact ? range.start : cellAt(tab, range.start).start;
  const after = start + bytes.length;
  const spaces = spacesAfter(tab, start, bytes.length);
  const end = tab.inserting ? start + range.end - range.start : after + lengthOf(spaces);
  const insert = concat(literal(bytes.slice()), spaces);
  edit(tab, 'Typing', [{ start, end, insert }], { selection: caret(after), typing: {} });
  if (spaces)
    notify(`The new character is shorter than the old one, so spaces were added at ${addressIn(tab, after)}`);
}

/** Stops at the first character that is refused, and says why. */
export function typeText(tabId: number, text: string): void {
  try {
    for (const char of text) {
      const tab = tabById(tabId);
      if (tab) (tab.column === 'text' ? typeCharacter : typeDigit)(tab, char);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, 'hint');
  }
}
