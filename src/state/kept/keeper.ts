// One tab's place in the browser's storage.
//
// A window holds a lock on each tab that it keeps, so no other window takes it. Where there are no locks, the window that
// took it last is its owner, and any other moves to a new key at its next write. Either way nothing is overwritten.
import type { IDBPTransaction } from 'idb';
import { type Entry, JournalWriter } from '../../document/journal';
import type { FileSource } from '../../document/piece';
import { inSlices } from '../../worker/breathe';
import { workDatabase } from '../database';
import type { Tab } from '../tab';
import { identify } from './identity';
import { recordOf, type Stored } from './record';
import { MAX_COPIED, MAX_COPIED_RESULT } from './status';

export type Transaction = IDBPTransaction<unknown, string[], 'readwrite'>;

/** Storing a value copies it on the main thread, so none is long. */
const BATCH_SIZE = 2000;
const COPY_STEP = 4 << 20;
const RECORD_STORES = ['owners', 'tabs', 'journal'];

export const uniqueName = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
export const WINDOW = uniqueName();
export const partsOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key], [key, []]);

/** Gives the function that lets go, or nothing if another window has not let go within `patience`. */
export function lock(key: string, patience = 0): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    if (!navigator.locks) return resolve(() => {});
    const options = patience ? { signal: AbortSignal.timeout(patience) } : { ifAvailable: true };
    navigator.locks
      .request(`nybble-tab-${key}`, options, (held) =>
        held ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch((error: Error) => resolve(error.name === 'SecurityError' ? () => {} : undefined));
  });
}

export function transact<T>(stores: string[], work: (transaction: Transaction) => Promise<T>): Promise<T> {
  return workDatabase.use(async (database) => {
    const transaction = database.transaction(stores, 'readwrite');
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

/** Storage may hold a `File` by its path, so the bytes are read. Nothing, where they cannot be. */
async function detached(blob: Blob): Promise<Blob | undefined> {
  if (!(blob instanceof File)) return blob;
  try {
    const parts: Blob[] = [];
    for (let at = 0; at < blob.size; at += COPY_STEP)
      parts.push(new Blob([await blob.slice(at, at + COPY_STEP).arrayBuffer()]));
    return new Blob(parts);
  } catch {
    return undefined;
  }
}

export const isCopied = ({ size, identity, blob }: FileSource): boolean =>
  size <= (identity || blob instanceof File ? MAX_COPIED : MAX_COPIED_RESULT);

export class Keeper {
  readonly files = new Map<FileSource, number>();
  journal = this.newJournal();
  /** The batches of entries that are stored. With none, the next write replaces the journal. */
  batches = 0;
  /** The files that are stored, or cannot be read. */
  readonly copied = new Set<FileSource>();

  constructor(
    private key: string | undefined,
    private release: (() => void) | undefined,
    readonly order: number,
  ) {}

  private newJournal(): JournalWriter {
    return new JournalWriter((file) => {
      if (!this.files.has(file)) this.files.set(file, this.files.size);
      return this.files.get(file) as number;
    });
  }

  private async isOwner(transaction: Transaction): Promise<boolean> {
    return this.key !== undefined && (await transaction.objectStore('owners').get(this.key)) === WINDOW;
  }

  private *describe({ history, saved }: Tab): Generator<void> {
    for (const root of [saved, history.content, history.done, history.undone]) yield* this.journal.add(root);
    for (const file of this.files.keys()) yield* this.journal.add(file.movedTo);
  }

  private async store(
    transaction: Transaction,
    key: string,
    entries: Entry[],
    record: Stored,
  ): Promise<number> {
    const journal = transaction.objectStore('journal');
    let { batches } = this;
    if (batches === 0) await journal.delete(partsOf(key));
    for (let at = 0; at < entries.length; at += BATCH_SIZE)
      await journal.put(entries.slice(at, at + BATCH_SIZE), [key, batches++]);
    await transaction.objectStore('tabs').put({ ...record, batches }, key);
    await transaction.objectStore('owners').put(WINDOW, key);
    return batches;
  }

  /** All or nothing. What a failed write lacks goes with the next. */
  async write(tab: Tab, more: Stored): Promise<void> {
    await inSlices(this.describe(tab));
    await Promise.all([...this.files.keys()].map(identify));
    // A save may have moved a file meanwhile.
    for (const _ of this.describe(tab));
    const { fresh } = this.journal;
    const record = { ...recordOf(tab, this.journal, this.files), ...more, order: this.order };
    const key = this.key ?? uniqueName();
    this.release ??= await lock(key);
    const batches = await transact(RECORD_STORES, async (transaction) =>
      this.key === undefined || (await this.isOwner(transaction))
        ? this.store(transaction, key, fresh, record)
        : undefined,
    ).catch((error: unknown) => {
      if (this.key === undefined) this.leave();
      throw error;
    });
    if (batches === undefined) {
      this.leave();
      return this.write(tab, more);
    }
    [this.key, this.batches, fresh.length] = [key, batches, 0];
  }

  /** The files that `copyFiles` has yet to store. */
  get uncopied(): FileSource[] {
    const isDue = (file: FileSource): boolean =>
      !file.movedTo && file.blob.size === file.size && isCopied(file) && !this.copied.has(file);
    return this.key === undefined ? [] : [...this.files.keys()].filter(isDue);
  }

  private changeFile(file: FileSource, blob?: Blob): Promise<void> {
    const key = [this.key ?? '', this.files.get(file) ?? -1];
    return transact(['files'], async (transaction) => {
      const files = transaction.objectStore('files');
      await (blob ? files.put(blob, key) : files.delete(key));
    });
  }

  /** It can take long, so it has a store of its own, and holds up no edit. */
  async copyFiles(): Promise<void> {
    const { key } = this;
    for (const file of this.uncopied) {
      const blob = await detached(file.blob);
      if (this.key !== key) return;
      if (blob) await this.changeFile(file, blob);
      if (this.key === key) this.copied.add(file);
    }
    for (const file of this.copied) if (file.movedTo && this.copied.delete(file)) await this.changeFile(file);
  }

  async copyOf(file: FileSource): Promise<Blob | undefined> {
    const blob = await workDatabase.use((database) =>
      database.get('files', [this.key ?? '', this.files.get(file) ?? -1]),
    );
    return blob instanceof Blob && blob.size === file.size ? blob : undefined;
  }

  /** Lets go of what is stored. The next write starts afresh. */
  leave(): void {
    this.release?.();
    [this.key, this.release, this.batches, this.journal] = [undefined, undefined, 0, this.newJournal()];
    this.copied.clear();
  }

  async remove(): Promise<void> {
    const { key, release } = this;
    [this.key, this.release] = [undefined, undefined];
    if (key === undefined) return;
    // The lock is held to the end, or another window could bring the tab back.
    await transact([...RECORD_STORES, 'files'], async (transaction) => {
      if ((await transaction.objectStore('owners').get(key)) === WINDOW) await erase(transaction, key);
    }).finally(release);
  }
}
