// Writing a document to a file that the user chose, which may be the one that it is read from.

import { noteSameBytes } from '../../../engine/document/changes';
import { filesOf } from '../../../engine/document/files-of';
import { withContent } from '../../../engine/document/history';
import { type FileSource, fileSource, isAbsent, type Tree, wholeFile } from '../../../engine/document/piece';
import { relocate } from '../../../engine/document/relocate';
import { lengthOf } from '../../../engine/document/tree';
import { inSlices } from '../../../engine/io/yielding';
import type { Output } from '../../../engine/jobs/output';
import { formatSize } from '../../../engine/values/quantity';
import { type Call, sourcesMoved, withWorker } from '../../../hosts/browser/client';
import { newTempPath, removeTemp } from '../../../hosts/browser/temp-files';
import { compareWith, identify, printOf } from '../../persistence/file-identity';
import { beingReplaced, filesInUse, followMove } from '../../workspace/files-in-use';
import { dropPages } from '../../workspace/pages';
import { contentOf, type Tab, treeOf } from '../../workspace/tab';
import type { TaskControl } from '../../workspace/tasks';
import { closedTabs, tabById } from '../../workspace/workspace';
import { offerToWaiting } from '../reattaching';

/** Small enough for progress to move and a cancel to be prompt. */
const WRITE_SIZE = 32 << 20;

/**
 * The open files that writing to `handle` may destroy. A `File` does not say where it is, and a link or a disk that
 * ignores case gives one file several names. So this goes by size, time and samples. A false match costs a needless
 * copy, and no wrong byte.
 */
async function filesAt(handle: FileSystemFileHandle): Promise<FileSource[]> {
  const now = await handle.getFile().catch(() => undefined);
  if (!now?.size) return [];
  // A tab that came back from storage may still be waiting for this file.
  await offerToWaiting(now, undefined, true);
  const alike = filesInUse().filter(
    ({ blob }) => blob instanceof File && blob.size === now.size && blob.lastModified === now.lastModified,
  );
  const print = alike.length ? await printOf(now) : undefined;
  const prints = await Promise.all(alike.map(({ blob }) => printOf(blob).catch(() => undefined)));
  return alike.filter((_, i) => prints[i] === print);
}

/** A closed tab that read the same file now reads it through an open one, and so comes through the save as that does. */
async function shareWithClosedTabs(open: FileSource | undefined): Promise<void> {
  if (!(open?.blob instanceof File)) return;
  const file = open.blob;
  for (const source of closedTabs().flatMap(({ files }) => [...files])) {
    const isOnDisk = source.blob instanceof File || isAbsent(source);
    if (source === open || source.movedTo || source.name !== open.name || !isOnDisk) continue;
    await identify(source);
    if (!source.identity || (await compareWith(file, source.size, source.identity)) !== 'same') continue;
    source.movedTo = wholeFile(open);
    followMove([source], [open]);
  }
}

/**
 * After a save to another file, the document reads from that one, and only undo needs the files that it came from.
 * Gives the change to the tab.
 */
export async function readFromSaved(tab: Tab, handle: FileSystemFileHandle): Promise<Partial<Tab>> {
  const file = await handle.getFile();
  const isOther = ({ blob }: FileSource): boolean =>
    blob instanceof File && (blob.name !== file.name || blob.lastModified !== file.lastModified);
  if (![...(await inSlices(filesOf(treeOf(tab))))].some(isOther)) return {};
  const now = tabById(tab.id);
  if (!now || contentOf(now) !== contentOf(tab)) return {};
  const written = fileSource(file, file.name);
  const saved = { ...contentOf(tab), tree: wholeFile(written) };
  noteSameBytes(saved.tree, treeOf(tab));
  return { saved, history: withContent(now.history, saved), files: new Set([...now.files, written]) };
}

export async function writeTo(
  file: FileSystemWritableFileStream,
  tree: Tree,
  output: Output,
  call: Call,
  task: TaskControl,
): Promise<void> {
  const path = newTempPath();
  try {
    const blob = await call('assemble', tree, output, path, task.step('Preparing'));
    const progress = task.step('Saving');
    if (!blob)
      return await call(
        'streamTo',
        tree,
        output,
        (chunk) => file.write(chunk as Uint8Array<ArrayBuffer>),
        progress,
      );
    for (let at = 0; at < blob.size; at += WRITE_SIZE) {
      task.signal.throwIfAborted();
      progress(at / blob.size);
      await file.write(blob.slice(at, at + WRITE_SIZE));
    }
  } finally {
    void removeTemp(path);
  }
}

/**
 * 1. Find the bytes of the old file that the new one will lack, and copy them aside: undo needs them.
 * 2. Write the new file. The browser keeps it apart from the old one, so a failure so far changes nothing.
 * 3. Commit, which replaces the old file in one step.
 * 4. Point everything that read the old file at the new one, or at the copy.
 */
export function overwrite(
  handle: FileSystemFileHandle,
  tree: Tree,
  output: Output,
  task: TaskControl,
): Promise<void> {
  return withWorker(task.signal, async (call) => {
    const doomed = await filesAt(handle);
    await shareWithClosedTabs(doomed.find(({ name }) => name === handle.name));
    const plan = doomed.length
      ? await inSlices(relocate(doomed, output.kind === 'bytes' ? tree : null))
      : undefined;
    const copyPath = newTempPath();
    let file: FileSystemWritableFileStream | undefined;
    let copy: Blob | undefined = new Blob([]);
    try {
      if (plan?.lost)
        copy = await call(
          'assemble',
          plan.lost,
          { kind: 'bytes', copy: true },
          copyPath,
          task.step('Backing up bytes for undo'),
        );
      if (!copy) {
        const size = formatSize(lengthOf(plan?.lost ?? null));
        throw new Error(
          `Undo needs ${size} of the old file, and the browser has no room for that. Use “Save as” with another name.`,
        );
      }
      file = await handle.createWritable();
      await writeTo(file, tree, output, call, task);
      task.commit('Finishing');
      for (const source of doomed) beingReplaced.add(source);
      await file.close();
    } catch (error) {
      for (const source of doomed) beingReplaced.delete(source);
      await file?.abort().catch(() => {});
      void removeTemp(copyPath);
      throw error;
    }
    if (!plan) return;
    const written = fileSource(await handle.getFile(), handle.name);
    const kept = fileSource(copy, `${handle.name} before it was saved`);
    followMove(plan.apply({ written, copy: wholeFile(kept) }), [written, kept]);
    for (const source of doomed) beingReplaced.delete(source);
    sourcesMoved();
    dropPages();
  });
}
