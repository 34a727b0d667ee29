// The stored tabs that are not this window's: those of other windows, open or closed.
import type { FileSource } from '../../engine/document/piece';
import { attempt } from '../../engine/values/input-error';
import { MAX_COPIED } from '../workspace/copy-limits';
import type { Stored } from '../workspace/stored-values';
import { fieldsOf } from '../workspace/stored-values';
import { tabStores } from './autosave';
import { workDatabase } from './database';
import { compareWith } from './file-identity';
import { filesIn } from './stored-tab';
import { heldKeys, storedKeys } from './transactions';

export interface Elsewhere {
  key: string;
  record: Stored;
  /** Its window is still open. */
  isHeld: boolean;
}

/** Closed tabs are left out. */
export async function tabsElsewhere(): Promise<Elsewhere[]> {
  const own = new Set(Array.from(tabStores.values(), ({ key }) => key));
  const held = await heldKeys();
  const found: Elsewhere[] = [];
  for (const key of (await storedKeys()).filter((each) => !own.has(each))) {
    const record = fieldsOf(await workDatabase.use((database) => database.get('tabs', key)));
    if (record.closedAt === undefined) found.push({ key, record, isHeld: held.has(key) });
  }
  return found;
}

/** Whether a tab of another window has edits to this file, and no copy of it. */
export async function isNeededElsewhere(file: File): Promise<boolean> {
  if (file.size <= MAX_COPIED) return false;
  const edited = (await tabsElsewhere()).filter(
    ({ record }) => (record.done ?? record.undone ?? null) !== null,
  );
  const sources = edited.flatMap(({ record }): FileSource[] => [
    ...(attempt(() => filesIn(record)).value?.values() ?? []),
  ]);
  for (const { size, identity } of sources)
    if (identity && (await compareWith(file, size, identity)) === 'same') return true;
  return false;
}
