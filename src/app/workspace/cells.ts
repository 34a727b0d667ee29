// A cell is what the cursor takes as one: a character in the text column, and a byte or a whole number among the numbers.
import type { Range, Tree } from '../../engine/document/piece';
import { literal, repeat } from '../../engine/document/piece';
import { gapsOf } from '../../engine/document/tree';
import { encodeIn, type TextReader, textReader } from '../../engine/values/any-encoding';
import { LONGEST_CHARACTER, type TextEncoding } from '../../engine/values/encodings';
import { attempt } from '../../engine/values/input-error';
import type { Token } from '../../engine/values/table-codec';
import { ByteState, type Peek, peek } from './pages';
import { contentOf, cursorOf, hasSelection, rangeOf, sizeOf, type Tab, treeOf } from './tab';
import { groupStart, stepOf } from './view';

/** A unit that is part of no character has no `code`. */
export interface CharacterCell extends Range {
  code?: number;
  /** What a table makes of it. */
  token?: Partial<Token>;
}

/** The characters that start before `end`. */
export function charactersIn(
  { bytes, states }: Peek,
  end: number,
  { read, unit }: TextReader,
): CharacterCell[] {
  const cells: CharacterCell[] = [];
  /** The bytes up to the next one that has no value. */
  let ready = bytes.subarray(0, 0);
  for (let start = 0; start < end; ) {
    if (start >= ready.length) {
      let stop = start;
      while (states[stop] === ByteState.Ready) stop++;
      if (stop > start) ready = bytes.subarray(0, stop);
    }
    const found = start < ready.length ? read(ready, start) : undefined;
    cells.push({ start, end: start + (found?.size ?? unit), code: found?.code, token: found });
    start += found?.size ?? unit;
  }
  return cells;
}

/** The bytes to read for the characters in a range. Neighbours start at the same byte, and so stay in step. */
export function peekAround(tree: Tree, { start, end }: Range, name: TextEncoding): Peek & { from: number } {
  const { context, unit, longest = LONGEST_CHARACTER } = textReader(name);
  const step = Math.max(context, unit);
  const from = Math.floor((start - context) / step) * step;
  return { from, ...peek(tree, from, end + longest) };
}

function characterAt(tab: Tab, offset: number): Range {
  const { encoding } = tab.view;
  const around = peekAround(treeOf(tab), { start: offset, end: offset + 1 }, encoding);
  const { start, end } = charactersIn(around, offset + 1 - around.from, textReader(encoding)).at(-1) as Range;
  return { start: around.from + start, end: around.from + end };
}

function numberAt(tab: Tab, offset: number): Range {
  const step = stepOf(tab.view);
  const start = step > 1 ? groupStart(contentOf(tab), tab.view, offset) : offset;
  return { start, end: start + step };
}

/** The cell that holds a byte. It reaches into no gap, and outside the document it is empty. */
export function cellAt(tab: Tab, offset: number, column = tab.column): Range {
  if (offset < 0 || offset >= sizeOf(tab)) return { start: offset, end: offset };
  const cell = (column === 'text' ? characterAt : numberAt)(tab, offset);
  let start = Math.max(0, cell.start);
  let end = Math.min(sizeOf(tab), cell.end);
  for (const gap of gapsOf(treeOf(tab), start, end)) {
    if (gap.end <= offset) start = gap.end;
    else if (gap.start > offset) end = Math.min(end, gap.start);
    else return { start: offset, end: offset + 1 };
  }
  return { start, end };
}

/** What Cut and Delete take. */
export const selectionOrCell = (tab: Tab): Range =>
  hasSelection(tab) ? rangeOf(tab.selection) : cellAt(tab, cursorOf(tab));

/** What is left of a character that is partly overwritten would garble the next. These spaces take its place. */
export function spacesAfter(tab: Tab, start: number, length: number): Tree {
  const isInStep = !tab.inserting && tab.column === 'text' && cellAt(tab, start).start === start;
  const left = isInStep ? cellAt(tab, start + length - 1).end - (start + length) : 0;
  const { encoding } = tab.view;
  const { value: space } = attempt(() => encodeIn(' ', encoding));
  // A table may have no space, or none that fits.
  if (!space || (typeof encoding !== 'string' && left % space.length)) return null;
  return repeat(literal(space.slice()), left);
}
