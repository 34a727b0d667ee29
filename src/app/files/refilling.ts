// Reading from a file again, after it could not be read.

import type { FileSource } from '../../engine/document/piece';
import { sourcesMoved } from '../../hosts/browser/client';
import { dropPages } from '../workspace/pages';
import { allTabs, updateTab } from '../workspace/workspace';
import { checkFiles } from './file-health';

export function readAfresh(): void {
  sourcesMoved();
  dropPages();
  void checkFiles();
}

/** `blob` holds the very bytes that `source` had. */
export function refill(source: FileSource, blob: Blob): void {
  Object.assign(source, { blob, hasChanged: false, sums: undefined });
  for (const tab of allTabs())
    if (tab.files.has(source))
      updateTab(tab.id, { files: new Set(tab.files), ...(blob instanceof File && { staleness: undefined }) });
  readAfresh();
}
