// Which files are being read from, and by whom.
import { create } from 'zustand';
import type { FileSource } from '../../engine/document/piece';
import { useClip } from './clip';
import { allTabs, closedTabs, updateTab } from './workspace';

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
  for (const { id, files } of [...allTabs(), ...closedTabs()])
    if (widened(files) !== files) updateTab(id, { files: widened(files) });
  useClip.setState(({ clip }) => ({ clip: clip && { ...clip, files: widened(clip.files) } }));
}
