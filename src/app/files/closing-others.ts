import { plural } from '../../engine/values/quantity';
import { wakeAll } from '../persistence/restoring';
import { isAutosaving } from '../persistence/status';
import { hasWork, MAX_CLOSED, putAway, reopenClosedTab } from '../workspace/closed-tabs';
import { notify } from '../workspace/notices';
import { isDirty } from '../workspace/tab';
import { activate, allTabs, closedTabs, listedTabs, useWorkspace } from '../workspace/workspace';

/** It asks nothing, and so closes only what loses nothing: other work must fit among the tabs that can be reopened. */
export async function closeOtherTabs(id: number): Promise<void> {
  activate(id);
  await wakeAll();
  const others = allTabs().filter((tab) => tab.id !== id && !isDirty(tab) && !tab.isSaving);
  const plain = others.filter((tab) => !hasWork(tab));
  const taken = useWorkspace.getState().closed.filter(({ isStored }) => isStored).length;
  // Closing any tab takes one place for a moment.
  const room = isAutosaving() ? Math.max(0, MAX_CLOSED - 1 - taken) : 0;
  const closing = [...plain, ...others.filter(hasWork).slice(0, room)];
  for (const tab of closing) putAway(tab);
  const left = listedTabs().length - 1;
  const again = closing.filter((tab) => closedTabs().some((each) => each.id === tab.id));
  const reopen = {
    label: again.length < closing.length ? `Reopen ${again.length} of them` : 'Reopen',
    run() {
      for (const tab of again) reopenClosedTab(tab.id);
      activate(id);
    },
  };
  const staying = left
    ? `. ${plural(left, 'tab')} with unsaved work ${left === 1 ? 'stays' : 'stay'} open.`
    : '';
  notify(
    `Closed ${plural(closing.length, 'tab')}${staying}`,
    left ? 'hint' : 'done',
    again.length ? [reopen] : undefined,
  );
}
