// The grid's own keys, which are a text editor's. Commands have theirs in the command table.
import { cellAt } from '../workspace/cells';
import { runCommand } from '../workspace/commands';
import { moveCursor } from '../workspace/selecting';
import { caret, hasSelection, rangeOf, sizeOf, type Tab } from '../workspace/tab';
import { backspace, cancelCell, closeCell } from '../workspace/typing';
import { stepOf } from '../workspace/view';
import { updateTab } from '../workspace/workspace';
import type { RowMap } from './row-map';

export interface Viewport {
  rows: RowMap;
  visible: number;
  rowHeight: number;
  scrollBy(rows: number): void;
}

/** Ctrl and an arrow move by at least this many bytes. */
const WORD = 4;

function destination(
  key: string,
  tab: Tab,
  extend: boolean,
  { rows, visible }: Viewport,
): number | undefined {
  const {
    view,
    column,
    selection: { head },
  } = tab;
  const row = rows.rowOf(head);
  const span = rows.spanOf(row);
  const down = (count: number): number => {
    if (extend && row + count < 0) return 0;
    if (row === rows.count - 1 && count > 0) return sizeOf(tab);
    const target = Math.max(0, Math.min(rows.count - 1, row + count));
    return rows.spanOf(target).start + rows.columnOf(head);
  };
  const beside = (direction: 1 | -1): number => {
    if (!extend && hasSelection(tab)) return rangeOf(tab.selection)[direction > 0 ? 'end' : 'start'];
    if (span.gap) return direction > 0 ? span.gap.end : span.gap.start - 1;
    return direction > 0 ? cellAt(tab, head).end : cellAt(tab, head - 1).start;
  };
  const word = Math.max(WORD, view.group);
  const page = Math.max(1, Math.floor(visible) - 1);
  const moves: Record<string, () => number> = {
    ArrowLeft: () => beside(-1),
    ArrowRight: () => beside(1),
    ArrowUp: () => down(-1),
    ArrowDown: () => down(1),
    PageUp: () => down(-page),
    PageDown: () => down(page),
    Home: () => span.start,
    End: () => span.end - (extend ? 0 : column === 'text' ? 1 : stepOf(view)),
    'Mod+ArrowLeft': () => head - (rows.columnOf(head) % word || word),
    'Mod+ArrowRight': () => head + word - (rows.columnOf(head) % word),
    'Mod+ArrowUp': () => 0,
    'Mod+ArrowDown': () => sizeOf(tab),
    'Mod+Home': () => 0,
    'Mod+End': () => sizeOf(tab),
  };
  const offset = moves[key]?.();
  if (offset === undefined || column !== 'text') return offset;
  // A move that lands within a character goes to its start, unless that would undo the move or leave the row.
  const cell = cellAt(tab, offset);
  const goesOn =
    cell.start < offset && (key === 'Home' || (offset > head && cell.start <= head && key !== 'End'));
  return goesOn ? cell.end : cell.start;
}

/** Says whether the key was the grid's. */
export function pressKey(shortcut: string, tab: Tab, viewport: Viewport): boolean {
  const key = shortcut.replace('Shift+', '');
  const extend = key !== shortcut;
  const offset = destination(key, tab, extend, viewport);
  if (offset !== undefined) {
    const { rows } = viewport;
    if (key.startsWith('Page')) viewport.scrollBy(rows.rowOf(offset) - rows.rowOf(tab.selection.head));
    moveCursor(tab, offset, extend);
  } else if (key === 'Backspace') {
    backspace(tab);
  } else if (shortcut === 'Shift+Delete') {
    runCommand(hasSelection(tab) ? 'Cut' : 'Delete');
  } else if (key === 'Enter') {
    closeCell(tab);
  } else if (key === 'Escape') {
    if (!cancelCell(tab)) moveCursor(tab, rangeOf(tab.selection).start);
  } else if (key === 'Tab' && extend === (tab.column === 'text')) {
    // The two columns are two stops in the tab order, so the grid is no trap.
    const column = extend ? 'numbers' : 'text';
    const isCaret = column === 'text' && !hasSelection(tab);
    const selection = isCaret ? caret(cellAt(tab, tab.selection.head, column).start) : tab.selection;
    updateTab(tab.id, { column, selection, typing: undefined });
  } else {
    return false;
  }
  return true;
}

export const GRID_KEYS: readonly (readonly [what: string, keys: string])[] = [
  ['Move', 'Arrows, PageUp, PageDown'],
  ['Start or end of the row', 'Home, End'],
  ['Start or end of the document', 'Mod+Home, Mod+End'],
  ['Previous or next word', 'Mod+Left, Mod+Right'],
  ['Select', 'Shift and any move'],
  ['Text column, and back', 'Tab, Shift+Tab'],
  ['Take back what was typed', 'Backspace'],
  ['The menu', 'Shift+F10'],
  ['Move in a list or table', 'Arrows, Home, End'],
  ['From a panel to the bytes', 'Escape'],
];
