// Bytes that go from one document into another. Soon they are the new document's own, so that it does not depend on a
// file that it took a few bytes from: that may be closed, changed, or too large to be kept.

import type { Content } from '../../engine/document/history';
import { startHistory } from '../../engine/document/history';
import { type FileSource, fileSource, piece, type Tree } from '../../engine/document/piece';
import { dataOf, mapSegments } from '../../engine/document/tree';
import { sourcesMoved } from '../../hosts/browser/client';
import { newTempPath } from '../../hosts/browser/temp-files';
import { MAX_COPIED } from './copy-limits';
import { runScan } from './scanning';
import type { Tab } from './tab';
import { addTab, tabById, untilClosed, updateTab } from './workspace';

/** By the tab's id: the copying that is under way, and the files that the tab reads only until that ends. */
const loans = new Map<number, { done: Promise<void>; files: Set<FileSource> }>();

/** Ends when the tab has its own copy of all that it has borrowed so far, or has failed to get one. */
export const borrowingDone = (tabId: number): Promise<void> | undefined => loans.get(tabId)?.done;

async function copyOf(data: NonNullable<Tree>, tabId: number): Promise<Blob | undefined> {
  return runScan(
    {
      label: 'Copying the bytes',
      size: data.length,
      async run(call, progress) {
        if (progress) return call('assemble', data, { kind: 'bytes', copy: true }, newTempPath(), progress);
        const [bytes] = await call('read', data);
        return bytes && new Blob([bytes as Uint8Array<ArrayBuffer>]);
      },
    },
    untilClosed(tabId),
  ).catch(() => undefined);
}

/** Gives what to put into the tab in place of `tree`, which reads from `files`. */
export function borrow(tabId: number, tree: Tree, files: ReadonlySet<FileSource>): Tree {
  const own = tabById(tabId)?.files ?? new Set();
  const earlier = loans.get(tabId);
  const foreign = [...files].filter((file) => !own.has(file) || earlier?.files.has(file));
  const data = dataOf(tree);
  if (foreign.length === 0 || !data) return tree;
  updateTab(tabId, { files: new Set([...own, ...files]) });
  const lent = earlier?.files ?? new Set();
  if (data.length > MAX_COPIED) {
    lent.clear();
    return tree;
  }

  // Until the copy is made, it reads the bytes where they are.
  const source = { ...fileSource(new Blob(), 'the copied bytes'), size: data.length, movedTo: data as Tree };
  for (const file of foreign) lent.add(file);
  const done: Promise<void> = Promise.all([copyOf(data, tabId), earlier?.done]).then(([blob]) => {
    if (blob) {
      Object.assign(source, { blob, movedTo: undefined });
      sourcesMoved();
    } else lent.clear();
    if (loans.get(tabId)?.done !== done) return;
    loans.delete(tabId);
    updateTab(tabId, (tab) => ({ files: new Set([...tab.files].filter((file) => !lent.has(file))) }));
  });
  loans.set(tabId, { done, files: lent });
  let at = 0;
  return mapSegments(tree, (segment) => {
    const length = segment?.length ?? 0;
    at += length;
    return piece(source, at - length, length);
  });
}

/** Opens bytes of another document as a new one, which starts with no history and counts as unchanged. */
export function addBorrowedTab(
  name: string,
  { tree, base }: Content,
  files: ReadonlySet<FileSource>,
  more: Partial<Tab> = {},
): number {
  const { id } = addTab(name, { tree: null, base: 0n }, { inserting: false, ...more });
  const content = { tree: borrow(id, tree, files), base };
  updateTab(id, { history: startHistory(content), saved: content });
  return id;
}
