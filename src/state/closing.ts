// Closing a tab, and reopening it.
import { keepsWork, useKeeping } from './kept/status';
import { notify } from './notices';
import { forgetPages } from './pages';
import { focusGrid, openDialog } from './screen';
import { isDirty, sizeOf, type Tab } from './tab';
import {
  activate,
  type ClosedTab,
  inOrder,
  isAsleep,
  isUnsaved,
  removeTab,
  type SleepingTab,
  tabById,
  useWorkspace,
} from './workspace';

export const MAX_CLOSED = 20;

/** What a tab holds that opening its file again would not bring back. */
export function workIn(tab: Tab): string[] {
  return [
    isDirty(tab) && 'changes that are not saved',
    !isDirty(tab) && tab.onDisk === undefined && sizeOf(tab) > 0 && 'bytes that are in no file',
    tab.overlays.some(({ source }) => source.text.trim()) && 'a layout',
    tab.bookmarks.length > 0 && 'bookmarks',
  ].filter((what) => what !== false);
}

/** The oldest go first, and among them those with no work. */
export function latestClosed(closed: readonly ClosedTab[]): ClosedTab[] {
  const byWorth = closed.toSorted((a, b) => Number(a.isKept) - Number(b.isKept) || a.closedAt - b.closedAt);
  return byWorth.slice(-MAX_CLOSED).sort((a, b) => a.closedAt - b.closedAt);
}

/** Closes it with no question. */
export function putAway(tab: Tab | SleepingTab): void {
  const { closed } = useWorkspace.getState();
  const closedAt = Math.max(Date.now(), (closed.at(-1)?.closedAt ?? 0) + 1);
  const entry = { tab, closedAt, isKept: isAsleep(tab) || workIn(tab).length > 0 };
  removeTab(tab.id, [...latestClosed([...closed, { ...entry, isKept: true }]).slice(0, -1), entry]);
  if (!isAsleep(tab)) forgetPages(tab.files);
  focusGrid();
  notify(`Closed ${tab.name}`, 'done', [{ label: 'Reopen it', run: () => reopenClosedTab(tab.id) }]);
}

/** It asks about unsaved changes, and about any other work that would not outlast the page. */
export function closeTab(tab: Tab | SleepingTab): void {
  const isKeeping = keepsWork() && !useKeeping.getState().failure;
  if (isUnsaved(tab) || (!isKeeping && !isAsleep(tab) && workIn(tab).length > 0)) {
    activate(tab.id);
    openDialog({ kind: 'close' });
  } else putAway(tab);
}

/** It stays open if the save failed, or if more was typed meanwhile. */
export function closeIfSaved(id: number): void {
  const tab = tabById(id);
  if (tab && !isDirty(tab)) putAway(tab);
}

/** By default, the one that was closed last. */
export function reopenClosedTab(id?: number): void {
  useWorkspace.setState(({ tabs, sleeping, closed }) => {
    const tab = closed.findLast((each) => id === undefined || each.tab.id === id)?.tab;
    if (!tab) return {};
    const opened = isAsleep(tab) ? { sleeping: [...sleeping, tab] } : { tabs: inOrder([...tabs, tab]) };
    return { ...opened, closed: closed.filter((each) => each.tab !== tab), activeId: tab.id };
  });
  focusGrid();
}
