// The browser's store for what the user keeps. docs/architecture.md has its formats.
import { type IDBPDatabase, openDB } from 'idb';

let opening: Promise<IDBPDatabase> | undefined;

/** Runs `work` on the database, and says in plain words why that failed. */
export async function withDatabase<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  try {
    opening ??= openDB('nybble', 1, {
      upgrade: (database) => void database.createObjectStore('layouts', { keyPath: 'name' }),
      // A newer Nybble in another window is waiting to upgrade it.
      blocking: (_, __, event) => (event.target as IDBDatabase).close(),
    });
    return await work(await opening);
  } catch (error) {
    opening = undefined;
    const causes: Record<string, string> = {
      QuotaExceededError: 'is full',
      VersionError: 'was written by a newer Nybble; reload the page',
    };
    throw new Error(
      `The browser’s storage ${causes[(error as Error).name] ?? 'cannot be used in this window'}.`,
    );
  }
}
