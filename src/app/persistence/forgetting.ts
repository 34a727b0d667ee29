// Deleting what is kept. The tabs of another open window are that window's to delete.
import { sweepTemp } from '../../hosts/browser/temp-files';
import { useClip } from '../workspace/clip';
import { hasWork } from '../workspace/closed-tabs';
import { notify } from '../workspace/notices';
import { forgetSettings, remember } from '../workspace/settings';
import { allTabs, NO_TABS, useWorkspace } from '../workspace/workspace';
import { startAfresh } from './autosave';
import { layoutDatabase, workDatabase } from './database';
import { wakeAll } from './restoring';
import { wantsAutosave } from './status';
import { eraseAll, heldKeys, storedKeys } from './transactions';
import { forgetCrashes } from './window-memory';

async function keysElsewhere(own: readonly string[]): Promise<string[]> {
  return [...(await heldKeys())].filter((key) => !own.includes(key));
}

async function eraseAllBut(others: string[]): Promise<void> {
  await eraseAll((await storedKeys()).filter((key) => !others.includes(key)));
}

/** Open documents stay open. The database stays too, since they may be reading its files. */
export async function stopAutosave(): Promise<void> {
  await wakeAll(() => true, true);
  if (allTabs().some(hasWork))
    notify(
      'Documents are no longer stored on this device, so your work here will be lost when the page closes. Save what you need.',
      'offer',
      [],
      {
        topic: 'keeping',
      },
    );
  await startAfresh(async (own) => eraseAllBut(await keysElsewhere(own)).catch(() => workDatabase.delete()));
}

/** Closes this window's documents, and deletes all that is stored but the choice to keep nothing. */
export async function forgetEverything(): Promise<void> {
  const keepNothing = !wantsAutosave();
  useWorkspace.setState(NO_TABS);
  useClip.setState({ clip: undefined });
  // A link holds its data, and a reload would open it again.
  history.replaceState(null, '', location.pathname + location.search);
  forgetSettings();
  forgetCrashes(() => true);
  if (keepNothing) remember('storage', { keepNothing });
  let others: string[] = [];
  await startAfresh(async (own) => {
    others = await keysElsewhere(own);
    const work = others.length ? eraseAllBut(others) : workDatabase.delete();
    return Promise.all([work, layoutDatabase.delete(), sweepTemp(true)]);
  });
  notify(
    others.length
      ? 'Deleted all stored data, except the documents open in another window'
      : 'Deleted all stored data',
  );
}
