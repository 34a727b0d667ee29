// The tabs that were closed, and can be reopened.

import type { Action } from './action';
import { declared } from './installed';
import { notify } from './notices';
import { forgetPages } from './pages';
import { focusGrid } from './screen';
import type { Tab } from './tab';
import { isDirty, sizeOf } from './tab';
import type { ClosedTab, SleepingTab } from './workspace';
import { inOrder, isAsleep, removeTab, useWorkspace } from './workspace';

export const MAX_CLOSED = 20;

/** What the user has added to a tab besides bytes, such as a layout. */
export const featureWorkIn = (tab: Tab): string[] =>
  declared('tabState').flatMap(({ work }) => work?.(tab) || []);

/** What a tab holds that opening its file again would not bring back. */
export function workIn(tab: Tab): string[] {
  return [
    isDirty(tab) && 'changes that are not saved',
    !isDirty(tab) && tab.onDisk === undefined && sizeOf(tab) > 0 && 'bytes that were never saved to a file',
    ...featureWorkIn(tab),
  ].filter((what) => what !== false);
}

export const hasWork = (tab: Tab): boolean => workIn(tab).length > 0;

/** The oldest go first, and among them those with no work. */
export function latestClosed(closed: readonly ClosedTab[], most = MAX_CLOSED): ClosedTab[] {
  const byWorth = closed.toSorted(
    (a, b) => Number(a.isStored) - Number(b.isStored) || a.closedAt - b.closedAt,
  );
  return byWorth.slice(-most).sort((a, b) => a.closedAt - b.closedAt);
}

/** It stands apart so that it holds only the id: a closure made in `putAway` would keep every closed tab in memory. */
const offerToReopen = (id: number): Action => ({ label: 'Reopen it', run: () => reopenClosedTab(id) });

/** Closes it with no question. */
export function putAway(tab: Tab | SleepingTab): void {
  const { closed } = useWorkspace.getState();
  const closedAt = Math.max(Date.now(), (closed.at(-1)?.closedAt ?? 0) + 1);
  const entry = { tab, closedAt, isStored: isAsleep(tab) || hasWork(tab) };
  const staying = latestClosed(closed, MAX_CLOSED - 1);
  const dropped = closed.find((each) => each.isStored && !staying.includes(each));
  removeTab(tab.id, [...staying, entry]);
  if (!isAsleep(tab)) forgetPages(tab.files);
  focusGrid();
  const text = `Closed ${tab.name}${dropped ? `; ${dropped.tab.name} can no longer be reopened` : ''}`;
  notify(text, 'done', [offerToReopen(tab.id)]);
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
