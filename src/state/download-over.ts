// A download can end up in place of the file that it was made from: the browser's own dialog offers that, and no page
// can prevent it. So before a download we note how the old bytes can be had from it, as a save does.
import { type FileSource, fileSource, literal, type Tree } from '../document/piece';
import { type Relocation, relocate } from '../document/relocate';
import { concatAll, lengthOf, slice } from '../document/tree';
import { quote } from '../values/input-error';
import { inSlices } from '../worker/breathe';
import { ask } from '../worker/client';
import { followMove } from './file-health';
import { hashOf, printOf, sampleRanges } from './kept/identity';
import { notify } from './notices';
import { type Tab, treeOf } from './tab';
import { updateTab } from './workspace';

/** The most bytes that are held in memory for this: those of the old file that the download lacks. */
const MAX_HELD = 16 << 20;

interface Download {
  tabId: number;
  size: number;
  print: number;
  /** Absent where too many of the old bytes are gone. */
  rescue?: { plan: Relocation; copy: Tree };
}

/** The downloads that were made from each file. The latest is first. */
const downloads = new WeakMap<FileSource, Download[]>();
const MAX_REMEMBERED = 4;

export async function noteDownload(tab: Tab): Promise<void> {
  const tree = treeOf(tab);
  const own = [...tab.files].find(
    ({ blob, name, movedTo }) => blob instanceof File && name === tab.name && !movedTo,
  );
  if (!own) return;
  const size = lengthOf(tree);
  const plan = await inSlices(relocate([own], tree));
  const isHeld = lengthOf(plan.lost) <= MAX_HELD;
  const sampled = concatAll(sampleRanges(size).map(({ start, end }) => slice(tree, start, end)));
  const [samples, lost] = await ask('read', sampled, isHeld ? plan.lost : null);
  if (!samples || !lost) return;
  const rescue = isHeld ? { plan, copy: literal(lost) } : undefined;
  const download = { tabId: tab.id, size, print: await inSlices(hashOf(samples)), rescue };
  downloads.set(own, [download, ...(downloads.get(own) ?? [])].slice(0, MAX_REMEMBERED));
}

/** If `file` is a download that has replaced `old`, reads from it without making the edits twice. Says whether it is. */
export async function followDownload(old: FileSource, file: File): Promise<boolean> {
  const alike = downloads.get(old)?.filter(({ size }) => size === file.size) ?? [];
  const print = alike.length ? await printOf(file) : undefined;
  const download = alike.find((each) => each.print === print);
  if (!download) return false;
  if (!download.rescue) {
    await (await import('./reloading')).reloadFrom(download.tabId, file);
    return true;
  }
  const written = fileSource(file, file.name);
  followMove(download.rescue.plan.apply({ written, copy: download.rescue.copy }), [written]);
  updateTab(download.tabId, { onDisk: file.lastModified, staleness: undefined });
  notify(`Read ${quote(file.name)} again. The document and its undo steps are as they were.`);
  return true;
}
