// Keys typed into the grid.
import { literal, type Tree, transformed } from '../document/piece';
import { slice } from '../document/tree';
import { InputError, quote } from '../values/input-error';
import { toBytes } from '../values/integer';
import { reorder } from '../values/order';
import { plural } from '../values/quantity';
import { edit } from './editing';
import { notify } from './notices';
import { caret, contentOf, hasSelection, type OpenCell, rangeOf, sizeOf, type Tab, treeOf } from './tab';
import { besideOnScreen, digitsFor, groupStart, isReversed, isWholeCell, RADIXES } from './view';
import { tabById, updateTab } from './workspace';

/** The cell that a first digit opens, and where the bytes that it replaces end. */
function openCell(tab: Tab): [cell: OpenCell, end: number] {
  const { view } = tab;
  const { start: at, end: selectionEnd } = rangeOf(tab.selection);
  const isNew = tab.inserting || at === sizeOf(tab);
  if (!isWholeCell(view) && !(isNew && isReversed(view))) {
    const under = isNew ? null : slice(treeOf(tab), at, at + 1);
    return [
      { start: at, size: 1, digits: '', under: under?.missing ? null : under, isNew },
      isNew ? selectionEnd : at + 1,
    ];
  }
  const group = groupStart(contentOf(tab), view, at);
  const start = isNew && (hasSelection(tab) || at === sizeOf(tab)) ? at : Math.max(0, group);
  const end = isNew ? group + view.group : Math.min(group + view.group, sizeOf(tab));
  return [
    { start, size: end - start, digits: '', under: null, isNew },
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
  if (under && padded !== digits) {
    return transformed(under, {
      kind: 'mask',
      keep: radix ** (padded.length - digits.length) - 1,
      set: Number(value),
    });
  }
  return literal(reorder(toBytes(value, size), view.little ? 'little' : 'big'));
}

function offsetAfter(tab: Tab, cell: OpenCell): number {
  return cell.isNew ? cell.start + cell.size : besideOnScreen(contentOf(tab), tab.view, cell.start, 1);
}

/** Moves on from a cell that has fewer digits than it holds. */
export function closeCell(tab: Tab): void {
  const cell = tab.typing?.cell;
  if (!cell) return;
  const offset = offsetAfter(tab, cell);
  updateTab(tab.id, { selection: caret(offset), typing: {}, reveal: { offset } });
}

function typeDigit(tab: Tab, char: string): void {
  const { radix } = tab.view;
  if (/^[\s,]$/.test(char)) {
    closeCell(tab);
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
  edit(tab, 'Typing', [{ start: cell.start, end, insert: bytesOfCell(tab, cell) }], {
    selection: caret(isFull ? offsetAfter(tab, cell) : cell.start),
    typing: isFull ? {} : { cell },
  });
}

export function encodeTyped(text: string): Uint8Array {
  const missing = /[^\0-\x7f]/u.exec(text);
  if (missing) throw new InputError(`ASCII has no ${quote(missing[0])}.`, missing.index, missing[0].length);
  return new TextEncoder().encode(text);
}

function typeCharacter(tab: Tab, char: string): void {
  const bytes = encodeTyped(char);
  const { start, end } = rangeOf(tab.selection);
  const replaced = { start, end: tab.inserting ? end : start + bytes.length, insert: literal(bytes) };
  edit(tab, 'Typing', [replaced], { selection: caret(start + bytes.length), typing: {} });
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
