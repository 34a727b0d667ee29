import { plural } from '../../engine/values/quantity';
import { wakeAll } from '../persistence/restoring';
import { isAutosaving } from '../persistence/status';
import { hasWork, MAX_CLOSED, putAway } from '../workspace/closed-tabs';
import { notify } from '../workspace/notices';
import { isDirty } from '../workspace/tab';
import { allTabs, listedTabs, useWorkspace } from '../workspace/workspace';

/** It asks nothing, and so closes only what loses nothing: other work must fit among the tabs that can be reopened. */
export async function closeOtherTabs(id: number): Promise<void> {
  await wakeAll();
  const others = allTabs().filter((tab) => tab.id !== id && !isDirty(tab) && !tab.isSaving);
  const plain = others.filter((tab) => !hasWork(tab));
  const taken = useWorkspace.getState().closed.filter(({ isStored }) => isStored).length;
  // Closing any tab takes one place for a moment.
  const room = isAutosaving() ? Math.max(0, MAX_CLOSED - 1 - taken) : 0;
  const closing = [...plain, ...others.filter(hasWork).slice(0, room)];
  for (const tab of closing) putAway(tab);
  const left = listedTabs().length - 1;
  if (left === 0) notify(`Closed ${plural(closing.length, 'tab')}`);
  else
    notify(
      `Closed ${plural(closing.length, 'tab')}. Left open: ${plural(left, 'tab')} with unsaved work. Save or close those one by one.`,
      'hint',
    );
}
