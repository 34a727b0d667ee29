import { sweepTemp } from '../../worker/temp-files';
import { useClip } from '../clip';
import { layoutDatabase, workDatabase } from '../database';
import { notify } from '../notices';
import { forgetSettings, remember } from '../settings';
import { useWorkspace } from '../workspace';
import { startAfresh } from './keeping';
import { keepsWork } from './status';

/** Closes this window's documents, and deletes all that is stored but the choice to keep nothing. */
export async function forgetEverything(): Promise<void> {
  const keepNothing = !keepsWork();
  useWorkspace.setState({ tabs: [], activeId: undefined });
  useClip.setState({ clip: undefined });
  // A link holds its data, and a reload would open it again.
  history.replaceState(null, '', location.pathname + location.search);
  forgetSettings();
  if (keepNothing) remember('storage', { keepNothing });
  await startAfresh(() => Promise.all([workDatabase.delete(), layoutDatabase.delete(), sweepTemp(true)]));
  notify('Everything is forgotten');
}
