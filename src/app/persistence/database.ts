// The browser's stores for what the user keeps. docs/architecture.md has their formats.
import { deleteDB, type IDBPDatabase, openDB } from 'idb';

const CAUSES: Record<string, string> = {
  QuotaExceededError: 'is full',
  VersionError: 'was written by a newer Nybble; reload the page',
};

class Database {
  private opening?: Promise<IDBPDatabase>;
  /** Hears that the browser or another window has taken the database away. */
  onLost?: () => void;

  constructor(
    private readonly name: string,
    private readonly stores: Record<string, IDBObjectStoreParameters>,
  ) {}

  private open(): Promise<IDBPDatabase> {
    const closed = (): void => {
      this.opening = undefined;
      this.onLost?.();
    };
    return openDB(this.name, 1, {
      upgrade: (database) => {
        for (const [store, options] of Object.entries(this.stores))
          database.createObjectStore(store, options);
      },
      // Another window is waiting to upgrade or delete it.
      blocking(_, __, event) {
        (event.target as IDBDatabase).close();
        closed();
      },
      terminated: closed,
    });
  }

  /** Runs `work` on the database, and says in plain words why that failed. */
  async use<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    try {
      this.opening ??= this.open();
      return await work(await this.opening);
    } catch (error) {
      this.opening?.then(
        (database) => database.close(),
        () => {},
      );
      this.opening = undefined;
      throw new Error(
        `The browser’s storage ${CAUSES[(error as Error | null)?.name ?? ''] ?? 'cannot be used in this window'}.`,
        { cause: error },
      );
    }
  }

  async delete(): Promise<void> {
    if (globalThis.indexedDB) await deleteDB(this.name);
  }
}

export const layoutDatabase = new Database('nybble', { layouts: { keyPath: 'name' } });
export const workDatabase = new Database('nybble-work', { tabs: {}, owners: {}, journal: {}, files: {} });
