// What the page does first: it brings back the work that was open, and opens its link.
import { sweepTemp } from '../../hosts/browser/temp-files';
import { watchFiles } from './file-health';
import { startKeeping } from './kept/keeping';
import { restore } from './kept/restoring';
import { openLink, tabOfLink } from './link';
import { guarded } from './notices';
import { checkSettings } from './settings';

export async function start(): Promise<void> {
  checkSettings();
  startKeeping();
  watchFiles();
  void sweepTemp();
  // After a reload, the link's tab comes back with its edits, and the link is not opened twice.
  const wasOpened = Boolean(history.state?.link);
  if (!wasOpened) guarded(() => openLink(location.hash));
  await restore(() => !wasOpened || tabOfLink() !== undefined);
  if (wasOpened && !tabOfLink()) await openLink(location.hash);
}
