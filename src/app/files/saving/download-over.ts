// A download can end up in place of the file that it was made from: the browser's own dialog offers that, and no page
// can prevent it. So before a download we keep what it lacks of the old file, as a save does.
import { type FileSource, fileSource, type Tree, wholeFile } from '../../../engine/document/piece';
import { relocate } from '../../../engine/document/relocate';
import { concatAll, lengthOf, slice } from '../../../engine/document/tree';
import { inSlices } from '../../../engine/io/yielding';
import { quote } from '../../../engine/values/input-error';
import { ask } from '../../../hosts/browser/client';
import { hashOf, printOf, sampleRanges } from '../../persistence/file-identity';
import { followMove } from '../../workspace/files-in-use';
import { notify } from '../../workspace/notices';
import { type Tab, treeOf } from '../../workspace/tab';
import { allTabs, updateTab } from '../../workspace/workspace';
import { reloadFrom } from '../reloading';

/** The most bytes that are kept for this: those of the old file that the download lacks. */
const MAX_HELD = 16 << 20;
const MAX_REMEMBERED = 4;

export async function noteDownload(tab: Tab): Promise<void> {
  const tree = treeOf(tab);
  const own = [...tab.files].findLast(({ name, movedTo }) => name === tab.name && !movedTo);
  if (!own || !tree || tab.downloads?.[0]?.tree === tree) return;
  const plan = await inSlices(relocate([own], tree));
  const sampled = concatAll(sampleRanges(tree.length).map(({ start, end }) => slice(tree, start, end)));
  const [samples, lost] = await ask('read', sampled, lengthOf(plan.lost) <= MAX_HELD ? plan.lost : null);
  if (!samples || !lost) return;
  const copy: Tree = wholeFile(
    fileSource(new Blob([lost as Uint8Array<ArrayBuffer>]), `${own.name} before its download`),
  );
  const download = { tree, original: wholeFile(own), copy, print: await inSlices(hashOf(samples)) };
  updateTab(tab.id, ({ downloads = [] }) => ({
    downloads: [download, ...downloads].slice(0, MAX_REMEMBERED),
  }));
}

/** If `file` is a download that was made from `old`, reads from it without making the edits twice. Says whether it is. */
export async function followDownload(old: FileSource, file: File): Promise<boolean> {
  const alike = allTabs().flatMap((tab) =>
    (tab.downloads ?? [])
      .filter(
        ({ tree, original }) =>
          original?.kind === 'piece' && original.source === old && lengthOf(tree) === file.size,
      )
      .map((download) => ({ ...download, tab })),
  );
  const print = alike.length ? await printOf(file) : undefined;
  const download = alike.find((each) => each.print === print);
  if (!download) return false;
  const { tab, tree, copy } = download;
  const plan = await inSlices(relocate([old], tree));
  if (lengthOf(plan.lost) !== lengthOf(copy)) {
    await reloadFrom(tab.id, file);
    return true;
  }
  const written = fileSource(file, file.name);
  followMove(plan.apply({ written, copy }), [written]);
  if (file.name === tab.name) updateTab(tab.id, { onDisk: file.lastModified, staleness: undefined });
  notify(`Reloaded ${quote(file.name)}. The document and its undo history are unchanged.`);
  return true;
}
