import { isReadable } from '../../engine/io/unreadable';
import { changedFiles } from '../../hosts/browser/client';
import { isChromium } from '../../hosts/browser/is-chromium';
import { beingReplaced, useUnreadable } from '../workspace/files-in-use';
import { pageReads } from '../workspace/pages';
import type { Tab } from '../workspace/tab';
import { activeTab, selectActive, tabById, updateTab, useWorkspace } from '../workspace/workspace';

/** Chromium refuses to read a file that has changed. Other browsers give its new bytes, so we must look ourselves. */
export const changeFinder = (): Promise<typeof import('./file-changes')> | undefined =>
  isChromium ? undefined : import('./file-changes');

/** The time on disk that the user has been told of, by the file's handle. */
const timesTold = new WeakMap<FileSystemFileHandle, number>();

/** A tab that holds a copy of its file, or an image that was read from it, would not notice a change by reading. */
async function checkTime({ id, handle, onDisk, isSaving }: Tab): Promise<void> {
  if (!handle || isSaving || (await handle.queryPermission?.({ mode: 'read' })) !== 'granted') return;
  const { lastModified } = await handle.getFile();
  const now = tabById(id);
  if (!now || now.isSaving || now.onDisk !== onDisk || timesTold.get(handle) === lastModified) return;
  timesTold.set(handle, lastModified);
  const staleness = lastModified === onDisk ? undefined : 'certain';
  if (staleness !== now.staleness) updateTab(id, { staleness });
}

/** Looks at the files of the tab on screen. The others' turn comes when they are shown. */
export async function checkFiles(): Promise<void> {
  const tab = activeTab();
  if (!tab) return;
  const files = [...tab.files].filter((source) => !source.movedTo);
  await Promise.all([
    checkTime(tab).catch(() => {}),
    changeFinder()?.then(
      ({ findChanges }) => findChanges(files),
      () => {},
    ),
  ]);
  const readable = await Promise.all(files.map(isReadable));
  const broken = files.filter((source, i) => !readable[i] && !source.movedTo && !beingReplaced.has(source));
  // Panels ask again whenever this is set, so it is left alone while all is well.
  const isNews = broken.length + useUnreadable.getState().size > 0;
  if (isNews && tab.id === activeTab()?.id) useUnreadable.setState(new Set(broken), true);
}

export function watchFiles(): void {
  addEventListener('focus', () => void checkFiles());
  pageReads.onFailure = () => void checkFiles();
  changedFiles.onFound = (id) =>
    void changeFinder()?.then(({ noteChange }) => (noteChange(id) ? checkFiles() : undefined));
  useWorkspace.subscribe((now, before) => {
    const files = selectActive(now)?.files;
    if (files === selectActive(before)?.files && now.tabs.length === before.tabs.length) return;
    void checkFiles();
    changeFinder()?.then(
      ({ watch }) => watch(),
      () => {},
    );
  });
}
