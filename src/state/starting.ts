// What the page does first: it brings back the work that was open, and opens its link.
import { sweepTemp } from '../worker/temp-files';
import { startKeeping } from './kept/keeping';
import { restore } from './kept/restoring';
import { openLink } from './link';
import { guarded } from './notices';
import { checkSettings } from './settings';
import { allTabs } from './workspace';

export async function start(): Promise<void> {
  checkSettings();
  startKeeping();
  void sweepTemp();
  // After a reload, the link's tab comes back with its edits, and the link is not opened twice.
  const opened: unknown = history.state?.link;
  const isBack = (): boolean => allTabs().some(({ link }) => link === opened);
  if (!opened) guarded(() => openLink(location.hash));
  await restore(() => !opened || isBack());
  if (opened && !isBack()) await openLink(location.hash);
}
