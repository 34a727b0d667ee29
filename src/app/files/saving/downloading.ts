// Output as a download, which works in every browser.
import type { Tree } from '../../../engine/document/piece';
import { lengthOf } from '../../../engine/document/tree';
import type { Output } from '../../../engine/jobs/output';
import { formatSize } from '../../../engine/values/quantity';
import { withWorker } from '../../../hosts/browser/client';
import { LAST_RESORT_LIMIT } from '../../../hosts/browser/spool';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import { explain, isAbort, notify, withdraw } from '../../workspace/notices';
import { runTask, type TaskControl } from '../../workspace/tasks';
import { activeTab, whileTab } from '../../workspace/workspace';
import { changeFinder, checkFiles } from '../file-health';
import { openStreamedDownload } from './streamed-download';

/** A page cannot learn when a download has ended. This allows a minute, and a disk as slow as 10 MB/s. */
const downloadTime = (size: number): number => Math.min(60_000 + size / 10_000, 2 ** 31 - 1);

export function handOver(blob: Blob, name: string, release?: () => void): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
    release?.();
  }, downloadTime(blob.size));
}

/** Tries the routes from the fastest to the last resort; docs/architecture.md has the reasons. */
async function deliver(tree: Tree, given: Output, name: string, task: TaskControl): Promise<void> {
  const finder = await changeFinder();
  await finder?.prepareToCheck(tree, task);
  // A browser that reads a changed file without a word is given no slices of one to copy by itself.
  const output: Output = finder && given.kind === 'bytes' ? { ...given, copy: true } : given;
  const path = newTempPath();
  const progress = task.step(`Writing ${name}`);
  return withWorker(task.signal, async (call) => {
    let blob: Blob | undefined;
    try {
      blob = await call('assemble', tree, output, path, progress);
    } finally {
      if (!blob) void removeTemp(path);
    }
    if (blob) return handOver(blob, name, () => removeTemp(path));

    const sink = await openStreamedDownload(name, output.kind === 'bytes' ? lengthOf(tree) : undefined);
    if (sink)
      return call('streamTo', tree, output, sink.write, progress).then(sink.close, (error) => {
        sink.abort();
        throw error;
      });

    // The last resort has no room for a copy, so the bytes are read once only to check them.
    if (finder) await call('checksums', tree, ['CRC-32'], progress);
    blob = await call('assemble', tree, given, undefined, progress);
    if (blob) return handOver(blob, name);
    throw new Error(
      `Browser storage is not available in this window, which limits a download to ${formatSize(LAST_RESORT_LIMIT)} of changed bytes. Use a window that is not private.`,
    );
  });
}

/** Says whether the browser was given the whole output. Failure is reported here. */
export async function downloadOutput(tree: Tree, output: Output, name: string): Promise<boolean> {
  const tab = activeTab();
  const scope = { topic: `downloading ${name}`, holds: tab && whileTab(tab.id) };
  withdraw(scope.topic);
  try {
    await runTask(`Writing ${name}`, (control) => deliver(tree, output, name, control));
    notify(`Sent ${name} to your downloads`);
    return true;
  } catch (error) {
    if (isAbort(error)) notify('Download cancelled');
    else notify(`${name} was not downloaded. ${explain(error)}`, 'error', [], scope);
    void checkFiles();
    return false;
  }
}
