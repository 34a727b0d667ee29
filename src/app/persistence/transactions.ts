// The stores that hold unsaved work, and the locks by which windows share them.
import type { IDBPTransaction } from 'idb';
import { workDatabase } from './database';

export type Transaction = IDBPTransaction<unknown, string[], 'readwrite'>;

export const STORES = ['owners', 'tabs', 'journal', 'files'];
const LOCK_PREFIX = 'nybble-tab-';

export const partsOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

/** Gives the function that lets go, or nothing if another window has not let go within `patience`. */
export function lock(key: string, patience = 0): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(() => {});
    const options = patience ? { signal: AbortSignal.timeout(patience) } : { ifAvailable: true };
    navigator.locks
      .request(LOCK_PREFIX + key, options, (held) =>
        held ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch((error: Error) => resolve(error.name === 'SecurityError' ? () => {} : undefined));
  });
}

/** The keys of the tabs that some open window has. */
export async function heldKeys(): Promise<Set<string>> {
  const { held = [] } = (await navigator.locks?.query().catch(() => undefined)) ?? {};
  return new Set(
    held.flatMap(({ name }) => (name?.startsWith(LOCK_PREFIX) ? name.slice(LOCK_PREFIX.length) : [])),
  );
}

export const storedKeys = async (): Promise<string[]> =>
  (await workDatabase.use((database) => database.getAllKeys('tabs'))).map(String);

/** It ends only when the disk has the change, so that "kept" holds through a crash of the whole machine. */
export function transact<T>(stores: string[], work: (transaction: Transaction) => Promise<T>): Promise<T> {
  return workDatabase.use(async (database) => {
    const transaction = database.transaction(stores, 'readwrite', { durability: 'strict' });
    transaction.done.catch(() => {});
    const result = await work(transaction).catch((error: unknown) => {
      try {
        transaction.abort();
      } catch {
        // It has ended by itself.
      }
      throw transaction.error ?? error;
    });
    await transaction.done;
    return result;
  });
}

export async function erase(transaction: Transaction, key: string): Promise<void> {
  await Promise.all([
    ...['owners', 'tabs'].map((store) => transaction.objectStore(store).delete(key)),
    ...['journal', 'files'].map((store) => transaction.objectStore(store).delete(partsOf(key))),
  ]);
}

export const eraseAll = (keys: readonly string[]): Promise<unknown> =>
  transact(STORES, (transaction) => Promise.all(keys.map((key) => erase(transaction, key))));
