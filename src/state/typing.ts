// Keys typed into the grid.
import { literal, type Tree, transformed } from '../document/piece';
import { concatAll, slice } from '../document/tree';
import { encodeText } from '../values/encodings';
import { InputError, quote } from '../values/input-error';
import { toBytes } from '../values/integer';
import { reorder } from '../values/order';
import { plural } from '../values/quantity';
import { moveAnchored } from './anchors';
import { edit } from './editing';
import { notify } from './notices';
import { caret, contentOf, hasSelection, type OpenCell, rangeOf, sizeOf, type Tab, treeOf } from './tab';
import { digitsFor, groupStart, isWholeCell, RADIXES, stepOf } from './view';
import { tabById, updateTab } from './workspace';

/** The cell that a first digit opens, and where the bytes that it replaces end. */
function openCell(tab: Tab): [cell: Omit<OpenCell, 'earlier'>, end: number] {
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
  if (!cell) return;
  const offset = cell.start + cell.size;
  updateTab(tab.id, { selection: caret(offset), typing: {}, reveal: { offset } });
}

/** Takes back the last digit of a half-typed cell, or all of them. Says whether there was one. */
export function takeBack(tab: Tab, which: 'last' | 'all'): boolean {
  let earlier = tab.typing?.cell?.earlier;
  while (which === 'all' && earlier?.typing?.cell) earlier = earlier.typing.cell.earlier;
  if (earlier) updateTab(tab.id, earlier);
  return earlier !== undefined;
}

function typeDigit(tab: Tab, char: string): void {
  const {
    history,
    selection,
    typing,
    view: { radix },
  } = tab;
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
  const open = typing?.cell;
  const [started, end] = open ? [open, open.start + open.size] : openCell(tab);
  const cell = {
    ...started,
    digits: started.digits + char,
    earlier: { history, selection, typing, ...moveAnchored(tab, []) },
  };
  const isFull = cell.digits.length === digitsFor(cell.size, radix);
  try {
    edit(tab, 'Typing', [{ start: cell.start, end, insert: bytesOfCell(tab, cell) }], {
      selection: caret(isFull ? cell.start + cell.size : cell.start),
      typing: isFull ? {} : { cell },
    });
  } catch (error) {
    // A number that is refused leaves no part of itself behind.
    takeBack(tab, 'all');
    throw error;
  }
}

function typeCharacter(tab: Tab, char: string): void {
  const bytes = encodeText(char, tab.view.encoding);
  const { start, end } = rangeOf(tab.selection);
  const replaced = { start, end: tab.inserting ? end : start + bytes.length, insert: literal(bytes.slice()) };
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
