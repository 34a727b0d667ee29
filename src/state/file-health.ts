// Notices files that changed on disk, and keeps track of who reads from which.
import { create } from 'zustand';
import type { FileSource } from '../document/piece';
import { isReadable } from '../worker/unreadable';
import { useClip } from './clip';
import { allTabs, updateTab } from './workspace';

export const useUnreadable = create<ReadonlySet<FileSource>>(() => new Set());

/** Files that a save of ours is replacing right now. */
export const beingReplaced = new Set<FileSource>();

/** The files that a tab or the clipboard reads directly. */
export function filesInUse(): FileSource[] {
  const holders = [...allTabs(), useClip.getState().clip];
  return [...new Set(holders.flatMap((holder) => [...(holder?.files ?? [])]))].filter(
    (source) => !source.movedTo,
  );
}

/** Whoever read from one of `moved` now reads from `targets` too. */
export function followMove(moved: readonly FileSource[], targets: readonly FileSource[]): void {
  const widened = (files: ReadonlySet<FileSource>): ReadonlySet<FileSource> =>
    moved.some((source) => files.has(source)) ? new Set([...files, ...targets]) : files;
  for (const tab of allTabs()) updateTab(tab.id, { files: widened(tab.files) });
  useClip.setState(({ clip }) => ({ clip: clip && { ...clip, files: widened(clip.files) } }));
}

export async function checkFiles(): Promise<void> {
  const files = filesInUse();
  const readable = await Promise.all(files.map(isReadable));
  const broken = files.filter((source, i) => !readable[i] && !source.movedTo && !beingReplaced.has(source));
  useUnreadable.setState(new Set(broken), true);
}
