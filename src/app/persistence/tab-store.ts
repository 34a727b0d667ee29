// One tab's place in the browser's storage.
//
// A window holds a lock on each tab that it keeps, so no other window takes it. Where there are no locks, the window that
// read it last is its owner, and any other moves to a new key at its next write. Either way nothing is overwritten.
import { damaged, type Entry, JournalReader, JournalWriter } from '../../engine/document/journal';
import type { FileSource } from '../../engine/document/piece';
import { inSlices } from '../../engine/io/yielding';
import { borrowingDone } from '../workspace/borrowing';
import { MAX_COPIED, MAX_COPIED_RESULT } from '../workspace/copy-limits';
import type { Stored } from '../workspace/stored-values';
import { countOf, fieldsOf } from '../workspace/stored-values';
import type { Tab } from '../workspace/tab';
import { workDatabase } from './database';
import { identify } from './file-identity';
import { checkVersion, filesIn, originalOf, recordOf, tabFrom } from './stored-tab';
import { erase, lock, partsOf, STORES, type Transaction, transact } from './transactions';

/** Storing a value copies it on the main thread, so none is long. */
const BATCH_SIZE = 2000;
const COPY_STEP = 4 << 20;
/** Each key of a run of typing leaves entries that nothing needs. A journal this long is written afresh. */
const MANY_BATCHES = 500;

const uniqueName = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
const WINDOW = uniqueName();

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

/** As against bytes that Nybble made, which exist nowhere else. */
export const isUsersFile = ({ identity, blob }: FileSource): boolean =>
  identity !== undefined || blob instanceof File;

export const isCopied = (file: FileSource): boolean =>
  file.size <= (isUsersFile(file) ? MAX_COPIED : MAX_COPIED_RESULT);

/** A record that is in storage already, under this window's lock. */
export interface Place {
  key: string;
  release(): void;
  /** The window that wrote it last. */
  owner: unknown;
}

/** One tab's place in the database: its record, its journal and the copies of its files. */
export class TabStore {
  private readonly files = new Map<FileSource, number>();
  private journal = this.newJournal();
  /** The batches of entries that are stored. With none, the next write replaces the journal. */
  private batches = 0;
  private readonly copied = new Set<FileSource>();
  /** When the tab was last on screen, and with which panels. */
  private shown: unknown;
  private readonly unreadable = new WeakSet<Blob>();

  /** With no place, it takes a new key at its first write. */
  constructor(private place?: Place) {}

  get key(): string | undefined {
    return this.place?.key;
  }

  private newJournal(): JournalWriter {
    return new JournalWriter((file) => {
      if (!this.files.has(file)) this.files.set(file, this.files.size);
      return this.files.get(file) as number;
    });
  }

  /** Reads the tab, with the copies of its files. Throws `InputError` for a record that cannot be trusted. */
  async read(): Promise<{ tab: Tab; record: Stored }> {
    const place = this.place ?? damaged('its record');
    const { key } = place;
    // Where this fails, the tab opens all the same, and its next write says why it is not kept.
    await workDatabase
      .use((database) => database.put('owners', WINDOW, key))
      .then(
        () => Object.assign(place, { owner: WINDOW }),
        () => {},
      );
    const record = fieldsOf(await workDatabase.use((database) => database.get('tabs', key)));
    checkVersion(record);
    this.shown = record.shown;
    const files = filesIn(record);
    const batches = countOf(record.batches) ?? damaged('its record');
    const journal = new JournalReader(files);
    for (let batch = 0; batch < batches; batch++)
      journal.add(await workDatabase.use((database) => database.get('journal', [key, batch])));
    const tab = tabFrom(record, journal, files);
    for (const [number, file] of files) {
      this.files.set(file, number);
      const copy = file.movedTo ? undefined : await this.copyOf(file);
      if (!copy) continue;
      file.blob = copy;
      this.copied.add(file);
    }
    if (batches < MANY_BATCHES + journal.items.length / 1000) {
      this.journal.resume(journal.items);
      this.batches = batches;
    }
    return { tab, record };
  }

  /** Runs `work` unless another window has taken the tab, and gives nothing if one has. */
  private asOwner<T>(place: Place, stores: string[], work: (transaction: Transaction) => Promise<T>) {
    return transact(stores, async (transaction) =>
      (await transaction.objectStore('owners').get(place.key)) === place.owner
        ? work(transaction)
        : undefined,
    );
  }

  private *describe(tab: Tab): Generator<void> {
    const { history, saved, downloads = [] } = tab;
    yield* this.journal.add(originalOf(tab));
    for (const root of [saved, history.content, history.done, history.undone]) yield* this.journal.add(root);
    for (const { tree, original, copy } of downloads)
      for (const root of [tree, original, copy]) yield* this.journal.add(root);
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

  /** Takes a key and its lock, if it has none. */
  async settle(): Promise<Place> {
    if (this.place) return this.place;
    const key = uniqueName();
    this.place = { key, release: (await lock(key)) ?? (() => {}), owner: undefined };
    return this.place;
  }

  /**
   * All or nothing, and what a failed write lacks goes with the next. Bytes that exist nowhere else are part of it, so
   * no stored history refers to bytes that a crash has taken.
   */
  async write(tab: Tab, more: Stored): Promise<void> {
    await borrowingDone(tab.id);
    await inSlices(this.describe(tab));
    await Promise.all([...this.files.keys()].map(identify));
    const place = await this.settle();
    // A save may have moved a file meanwhile.
    for (const _ of this.describe(tab));
    const { fresh } = this.journal;
    this.shown = more.shown ?? this.shown;
    const record = { ...recordOf(tab, this.journal, this.files), ...more, shown: this.shown };
    const results = this.uncopied.filter((file) => !isUsersFile(file));
    const replaced = [...this.copied].filter((file) => file.movedTo);
    // With no files to change, it need not wait for a copy that is being stored.
    const stores = STORES.filter((store) => store !== 'files' || results.length + replaced.length > 0);
    const batches = await this.asOwner(place, stores, async (transaction) => {
      for (const file of results) await transaction.objectStore('files').put(file.blob, this.keyOf(file));
      for (const file of replaced) await transaction.objectStore('files').delete(this.keyOf(file));
      return this.store(transaction, place.key, fresh, record);
    });
    if (batches === undefined) {
      this.leave();
      return this.write(tab, more);
    }
    place.owner = WINDOW;
    this.batches = batches;
    fresh.length = 0;
    for (const file of results) this.copied.add(file);
    for (const file of replaced) this.copied.delete(file);
  }

  /** Changes the record of a tab that has not been read. */
  async amend(change: Stored): Promise<void> {
    const { place } = this;
    if (!place) return;
    await this.asOwner(place, ['owners', 'tabs'], async (transaction) => {
      const records = transaction.objectStore('tabs');
      await records.put({ ...(await records.get(place.key)), ...change }, place.key);
    });
  }

  /** The files that the history reads, and that a restart would not find in storage. */
  get lacking(): FileSource[] {
    return [...this.files.keys()].filter((file) => !file.movedTo && !this.copied.has(file));
  }

  private get uncopied(): FileSource[] {
    return this.lacking.filter(
      (file) => file.blob.size === file.size && isCopied(file) && !this.unreadable.has(file.blob),
    );
  }

  private keyOf(file: FileSource): [string, number] {
    return [this.key ?? '', this.files.get(file) ?? -1];
  }

  /** The user's files can be asked for again, so their copies follow the record and hold up no edit. */
  async copyFiles(): Promise<void> {
    const { place } = this;
    if (place?.owner !== WINDOW) return;
    for (const file of this.uncopied.filter(isUsersFile)) {
      const { blob } = file;
      const copy = await detached(blob);
      if (this.place !== place) return;
      if (copy)
        await transact(['files'], (transaction) =>
          transaction.objectStore('files').put(copy, this.keyOf(file)),
        );
      else this.unreadable.add(blob);
      if (copy && this.place === place) this.copied.add(file);
    }
  }

  async copyOf(file: FileSource): Promise<Blob | undefined> {
    const blob = await workDatabase.use((database) => database.get('files', this.keyOf(file)));
    return blob instanceof Blob && blob.size === file.size ? blob : undefined;
  }

  /** Lets go of what is stored. The next write starts afresh. */
  leave(): void {
    this.place?.release();
    this.place = undefined;
    this.batches = 0;
    this.journal = this.newJournal();
    this.copied.clear();
  }

  async remove(): Promise<void> {
    const { place } = this;
    this.place = undefined;
    // The lock is held to the end, or another window could bring the tab back.
    if (place)
      await this.asOwner(place, STORES, (transaction) => erase(transaction, place.key)).finally(
        place.release,
      );
  }
}
