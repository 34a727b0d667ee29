// The grid's own keys, which are a text editor's. Commands have theirs in the command table.
import { runCommand } from '../../state/commands';
import { deleteBytes } from '../../state/editing';
import { moveCursor } from '../../state/selecting';
import { contentOf, hasSelection, rangeOf, sizeOf, type Tab } from '../../state/tab';
import { closeCell, takeBack } from '../../state/typing';
import { groupStart, stepOf } from '../../state/view';
import { updateTab } from '../../state/workspace';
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
    if (column === 'text' || stepOf(view) === 1) return head + direction;
    return direction > 0
      ? groupStart(contentOf(tab), view, head) + view.group
      : groupStart(contentOf(tab), view, Math.max(0, head - 1));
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
  return moves[key]?.();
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
    if (!takeBack(tab, 'last')) deleteBytes(tab, -1);
  } else if (shortcut === 'Shift+Delete') {
    runCommand(hasSelection(tab) ? 'Cut' : 'Delete');
  } else if (key === 'Enter') {
    closeCell(tab);
  } else if (key === 'Escape') {
    if (!takeBack(tab, 'all')) moveCursor(tab, rangeOf(tab.selection).start);
  } else if (key === 'Tab' && extend === (tab.column === 'text')) {
    // The two columns are two stops in the tab order, so the grid is no trap.
    updateTab(tab.id, { column: extend ? 'numbers' : 'text', typing: undefined });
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
  ['Delete the byte before', 'Backspace'],
  ['The menu', 'Shift+F10'],
  ['Move in a list or table', 'Arrows, Home, End'],
  ['From a panel to the bytes', 'Escape'],
];
