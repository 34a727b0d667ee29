// Closing a tab, and reopening it.
import { isKeeping } from '../persistence/status';
import { type Action, notify } from '../workspace/notices';
import { forgetPages } from '../workspace/pages';
import { focusGrid, openDialog } from '../workspace/screen';
import { isDirty, sizeOf, type Tab } from '../workspace/tab';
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
} from '../workspace/workspace';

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

export const hasWork = (tab: Tab): boolean => workIn(tab).length > 0;

/** The oldest go first, and among them those with no work. */
export function latestClosed(closed: readonly ClosedTab[], most = MAX_CLOSED): ClosedTab[] {
  const byWorth = closed.toSorted((a, b) => Number(a.isKept) - Number(b.isKept) || a.closedAt - b.closedAt);
  return byWorth.slice(-most).sort((a, b) => a.closedAt - b.closedAt);
}

/** It stands apart so that it holds only the id: a closure made in `putAway` would keep every closed tab in memory. */
const offerToReopen = (id: number): Action => ({ label: 'Reopen it', run: () => reopenClosedTab(id) });

/** Closes it with no question. */
export function putAway(tab: Tab | SleepingTab): void {
  const { closed } = useWorkspace.getState();
  const closedAt = Math.max(Date.now(), (closed.at(-1)?.closedAt ?? 0) + 1);
  const entry = { tab, closedAt, isKept: isAsleep(tab) || hasWork(tab) };
  const staying = latestClosed(closed, MAX_CLOSED - 1);
  const dropped = closed.find((each) => each.isKept && !staying.includes(each));
  removeTab(tab.id, [...staying, entry]);
  if (!isAsleep(tab)) forgetPages(tab.files);
  focusGrid();
  const text = `Closed ${tab.name}${dropped ? `; ${dropped.tab.name} can no longer be reopened` : ''}`;
  notify(text, 'done', [offerToReopen(tab.id)]);
}

/** It asks about unsaved changes, and about any other work that would not outlast the page. */
export function closeTab(tab: Tab | SleepingTab): void {
  if (!isAsleep(tab) && tab.isSaving)
    notify(`${tab.name} is being saved. Wait for that, or cancel it.`, 'hint');
  else if (isUnsaved(tab) || (!isKeeping() && !isAsleep(tab) && hasWork(tab))) {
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
