// Copying and downloading the number view's array.

import type { ListFormat } from '../../../engine/analysis/numbers/lists';
import { lengthOf } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import { formatSize } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { downloadOutput } from '../../files/saving/downloading';
import { binaryName } from '../../files/saving/saving';
import { notify } from '../../workspace/notices';
import { partOf } from '../../workspace/panel-ranges';
import { MAX_CLIPBOARD, writeClipboard } from '../../workspace/system-clipboard';
import { isDirty, type Tab, treeOf } from '../../workspace/tab';
import { csvOptions } from '../csv/csv-options';
import { usualArray } from './numbers';

const EXTENSIONS = { CSV: '.csv', npy: '.npy', Python: '.py', C: '.h', JSON: '.json' };

export function downloadNumbers(tab: Tab, format: ListFormat | 'npy'): Promise<boolean> {
  const { part } = partOf(treeOf(tab), tab.arrayRange);
  return downloadOutput(
    part,
    { kind: 'numbers', spec: tab.array ?? usualArray(), format, csv: csvOptions() },
    withExtension(tab.name, EXTENSIONS[format]),
  );
}

export async function copyNumbers(tab: Tab, format: ListFormat): Promise<void> {
  const { part } = partOf(treeOf(tab), tab.arrayRange);
  const { text, isWhole, length } = await ask(
    'writeText',
    part,
    { kind: 'numbers', spec: tab.array ?? usualArray(), format },
    MAX_CLIPBOARD,
  );
  if (isWhole) writeClipboard(text);
  if (isWhole) notify(`Copied the list for ${format}`);
  else
    notify(
      `The list is about ${formatSize(length)}, and the clipboard takes at most ${formatSize(MAX_CLIPBOARD)}.`,
      'error',
      [{ label: 'Download it', run: () => downloadNumbers(tab, format) }],
    );
}

export async function copyNumpyLine(tab: Tab): Promise<void> {
  const { part, start } = partOf(treeOf(tab), tab.arrayRange);
  const { value, fault } = await ask(
    'numpyCode',
    lengthOf(part),
    tab.array ?? usualArray(),
    binaryName(tab),
    start,
  );
  if (fault) throw new Error(fault.message);
  writeClipboard(value);
  const isOnDisk = tab.files.size > 0 && !tab.firmware && !isDirty(tab);
  notify(
    `Copied the NumPy line${isOnDisk ? '' : `. It reads ${binaryName(tab)}, so download that file first`}`,
  );
}
