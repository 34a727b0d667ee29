// What the page does first: it brings back the work that was open, and opens its link.
import { sweepTemp } from '../../hosts/browser/temp-files';
import { watchFiles } from '../files/file-health';
import { openLink, tabOfLink } from '../files/link';
import { startAutosave } from '../persistence/autosave';
import { restore } from '../persistence/restoring';
import { guarded, notify } from '../workspace/notices';
import { forgetSettings, settingsFault } from '../workspace/settings';

function checkSettings(): void {
  const fault = settingsFault();
  if (fault)
    notify(
      `The stored settings ${fault}, and are left as they are. New choices last until this page closes.`,
      'error',
      [{ label: 'Reset the settings', run: forgetSettings }],
    );
}

export async function start(): Promise<void> {
  checkSettings();
  startAutosave(async () => (await import('../persistence/forgetting')).stopAutosave());
  watchFiles();
  void sweepTemp();
  // After a reload, the link's tab comes back with its edits, and the link is not opened twice.
  const wasOpened = Boolean(history.state?.link);
  if (!wasOpened) guarded(() => openLink(location.hash));
  await restore(() => !wasOpened || tabOfLink() !== undefined);
  if (wasOpened && !tabOfLink()) await openLink(location.hash);
}
