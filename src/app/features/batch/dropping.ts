// Files and folders that are dropped on the batch.
import { quote } from '../../../engine/values/input-error';
import { formatCount } from '../../../engine/values/quantity';
import { listFolders } from '../../files/folders';
import { runTask } from '../../workspace/tasks';
import { addToBatch, type BatchFile, useBatch } from './store';

function reportUnreadable([first, ...others]: string[]): void {
  if (first === undefined) return;
  const rest = others.length ? ` and ${formatCount(others.length)} more` : '';
  useBatch.setState({
    problem: `The browser could not read ${quote(first)}${rest}. Only readable files were added.`,
  });
}

/** Must be called within the drop event: its items are emptied afterwards. */
export async function addDropped(items: Iterable<DataTransferItem>): Promise<void> {
  const loose: BatchFile[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) folders.push(entry);
    else if (file) loose.push({ file, path: file.name });
  }
  // A batch that is running refuses the files, so its folders are not searched.
  if (folders.length === 0 || useBatch.getState().cancel) return addToBatch(loose);
  useBatch.setState(({ pendingDrops }) => ({ pendingDrops: pendingDrops + 1, problem: undefined }));
  try {
    const { files, unreadable } = await runTask('Finding the files', ({ signal }) =>
      listFolders(folders, signal),
    );
    addToBatch([...loose, ...files]);
    reportUnreadable(unreadable);
  } finally {
    useBatch.setState(({ pendingDrops }) => ({ pendingDrops: pendingDrops - 1 }));
  }
}
