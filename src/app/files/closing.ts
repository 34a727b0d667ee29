// Closing a tab, with a question where that would lose work.
import { isAutosaving } from '../persistence/status';
import { hasWork, putAway } from '../workspace/closed-tabs';
import { notify } from '../workspace/notices';
import { openDialog } from '../workspace/screen';
import { isDirty, type Tab } from '../workspace/tab';
import { activate, isAsleep, isUnsaved, type SleepingTab, tabById } from '../workspace/workspace';

/** It asks about unsaved changes, and about any other work that would not outlast the page. */
export function closeTab(tab: Tab | SleepingTab): void {
  if (!isAsleep(tab) && tab.isSaving)
    notify(`${tab.name} is being saved. Wait for that, or cancel it.`, 'hint');
  else if (isUnsaved(tab) || (!isAutosaving() && !isAsleep(tab) && hasWork(tab))) {
    activate(tab.id);
    openDialog({ kind: 'close' });
  } else putAway(tab);
}

/** It stays open if the save failed, or if more was typed meanwhile. */
export function closeIfSaved(id: number): void {
  const tab = tabById(id);
  if (tab && !isDirty(tab)) putAway(tab);
}
