import { changePreferences, type Preferences } from '../../workspace/preferences';
import { changeView, type View } from '../../workspace/view';
import { allTabs, defaultView, updateTab } from '../../workspace/workspace';

const VIEW_KEYS = ['width', 'group', 'little'] as const;

/** Open documents follow, except where the user has given one a view of its own. Says whether it was stored. */
export function changeSettings(change: Partial<Preferences>): boolean {
  const before = defaultView();
  const isStored = changePreferences(change);
  const after = defaultView();
  for (const { id, view } of allTabs()) {
    const following = VIEW_KEYS.filter((key) => after[key] !== before[key] && view[key] === before[key]);
    const part: Partial<View> = Object.fromEntries(following.map((key) => [key, after[key]]));
    if (following.length) updateTab(id, { view: changeView(view, part), typing: undefined });
  }
  return isStored;
}
