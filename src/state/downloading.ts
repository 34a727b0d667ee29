// Output as a download, which works in every browser.
import type { Tree } from '../document/piece';
import { lengthOf } from '../document/tree';

import { formatSize } from '../values/quantity';
import { withWorker } from '../worker/client';
import type { Output } from '../worker/output';
import { LAST_RESORT_LIMIT } from '../worker/spool';
import { newTempPath, removeTemp } from '../worker/temp-files';
import { changeFinder, checkFiles } from './file-health';
import { explain, isAbort, notify, withdraw } from './notices';
import { openStreamedDownload } from './streamed-download';
import { runTask, type TaskControl } from './tasks';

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
function deliver(tree: Tree, output: Output, name: string, task: TaskControl): Promise<void> {
  const path = newTempPath();
  const progress = task.step(`Writing ${name}`);
  return withWorker(task.signal, async (call) => {
    const finder = await changeFinder();
    const confirm = async (): Promise<void> => finder?.confirmUnchanged(tree, call, task);
    // A browser that reads a changed file must not be left to read it after our check.
    const own: Output = finder && output.kind === 'bytes' ? { ...output, copy: true } : output;
    let blob: Blob | undefined;
    try {
      blob = await call('assemble', tree, own, path, progress);
      if (blob) await confirm();
    } catch (error) {
      void removeTemp(path);
      throw error;
    }
    if (blob) return handOver(blob, name, () => removeTemp(path));
    void removeTemp(path);

    // A stream cannot be taken back, so the files are checked before it too.
    await confirm();
    const sink = await openStreamedDownload(name, output.kind === 'bytes' ? lengthOf(tree) : undefined);
    if (sink)
      return call('pour', tree, output, sink.write, task.step(`Writing ${name}`))
        .then(sink.close, (error) => {
          sink.abort();
          throw error;
        })
        .then(() =>
          confirm().catch((error: unknown) => {
            if (!isAbort(error))
              throw new Error(`${explain(error)} Do not use what has arrived of the download.`);
          }),
        );

    blob = await call('assemble', tree, output, undefined, progress);
    if (!blob)
      throw new Error(
        `This window has no storage and no service worker, which limits a download to ${formatSize(LAST_RESORT_LIMIT)} of changed bytes.`,
      );
    handOver(blob, name);
  });
}

/** Says whether the browser was given the whole output. Failure is reported here. */
export async function downloadOutput(tree: Tree, output: Output, name: string): Promise<boolean> {
  const topic = `downloading ${name}`;
  withdraw(topic);
  try {
    await runTask(`Writing ${name}`, (control) => deliver(tree, output, name, control));
    notify(`Sent ${name} to your downloads`);
    return true;
  } catch (error) {
    if (isAbort(error)) notify('Download cancelled');
    else notify(`${name} was not downloaded. ${explain(error)}`, 'error', [], { topic });
    void checkFiles();
    return false;
  }
}

/** "dump.bin" and ".json" give "dump.json". */
export const withExtension = (name: string, extension: string): string =>
  name.replace(/(?<=.)\.[^.]*$/, '') + extension;
