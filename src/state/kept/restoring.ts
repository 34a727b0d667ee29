// Brings back the tabs that no open window has.
import { damaged, JournalReader } from '../../document/journal';
import { InputError, messageOf, quote } from '../../values/input-error';
import { workDatabase } from '../database';
import { checkFiles } from '../file-health';
import { countOf, fieldsOf } from '../given';
import { guarded, notify } from '../notices';
import { setOverlaySource } from '../overlays';
import { focusGrid, useScreen } from '../screen';
import type { Tab } from '../tab';
import { useWorkspace } from '../workspace';
import { erase, Keeper, lock, transact, WINDOW } from './keeper';
import { keepers } from './keeping';
import { filesIn, type Stored, tabFrom, VERSION } from './record';
import { findAgain } from './reopening';
import { keepsWork, useKeeping } from './status';

/** The page before a reload may hold its locks a moment longer. */
const PATIENCE_MS = 2000;
/** Each key of a run of typing leaves entries that nothing needs. A journal this long is written afresh. */
const MANY_BATCHES = 500;

interface Restored {
  tab: Tab;
  keeper: Keeper;
  record: Stored;
}

async function read(key: string, record: Stored, release: () => void): Promise<Restored> {
  if (Number(record.version) > VERSION) throw new InputError('it was stored by a newer Nybble');
  if (record.version !== VERSION) damaged('its record');
  const [files, batches] = [filesIn(record), countOf(record.batches) ?? damaged('its record')];
  const journal = new JournalReader(files);
  for (let batch = 0; batch < batches; batch++)
    journal.add(await workDatabase.use((database) => database.get('journal', [key, batch])));
  const [tab, keeper] = [
    tabFrom(record, journal, files),
    new Keeper(key, release, Number(record.order) || 0),
  ];
  for (const [number, file] of files) {
    keeper.files.set(file, number);
    const copy = file.movedTo ? undefined : await keeper.copyOf(file);
    if (!copy) continue;
    file.blob = copy;
    keeper.copied.add(file);
  }
  if (batches < MANY_BATCHES + journal.items.length / 1000) {
    keeper.journal.resume(journal.items);
    keeper.batches = batches;
  }
  // Where this fails, the tab opens all the same, and its next write says why it is not kept.
  await workDatabase.use((database) => database.put('owners', WINDOW, key)).catch(() => {});
  return { tab, keeper, record };
}

async function take(key: string, patience: number): Promise<Restored | 'held' | undefined> {
  const release = await lock(key, patience);
  if (!release) return 'held';
  let record: Stored = {};
  try {
    const stored = await workDatabase.use((database) => database.get('tabs', key));
    record = fieldsOf(stored);
    if (stored !== undefined) return await read(key, record, release);
  } catch (error) {
    const what = typeof record.name === 'string' ? quote(record.name) : 'A document';
    const cause = error instanceof InputError ? `: ${error.message}.` : `. ${messageOf(error)}`;
    const advice =
      Number(record.version) > VERSION ? 'Open it with that version.' : 'Open the file itself again.';
    notify(`${what} could not be brought back${cause} What was stored is left as it is. ${advice}`, 'error', [
      {
        label: 'Delete what was stored',
        run: () => transact(['owners', 'tabs', 'journal', 'files'], (transaction) => erase(transaction, key)),
      },
    ]);
  }
  release();
  return undefined;
}

/** Only panels that show what was stored open again; the others would start work unasked. */
function showScreen({ side, sideOpen, bottom }: Stored): void {
  useScreen.setState({
    side: (['layout', 'text', 'bookmarks', 'segments'] as const).find((each) => each === side) ?? 'inspect',
    sideOpen: sideOpen !== false,
    bottom: (['numbers', 'records', 'picture'] as const).find((each) => each === bottom),
  });
  focusGrid();
}

function show(all: Restored[]): void {
  const shownAt = ({ record }: Restored): number => Number(fieldsOf(record.shown).at) || 0;
  const [latest] = all.toSorted((a, b) => shownAt(b) - shownAt(a));
  if (!latest) return;
  if (useWorkspace.getState().activeId === undefined) showScreen(fieldsOf(latest.record.shown));
  for (const { tab, keeper } of all) keepers.set(tab.id, keeper);
  const restored = all.toSorted((a, b) => a.keeper.order - b.keeper.order).map(({ tab }) => tab);
  useWorkspace.setState(({ tabs, activeId = latest.tab.id }) => ({ tabs: [...restored, ...tabs], activeId }));
  for (const { tab, record } of all) {
    for (const { id, source } of tab.overlays) guarded(() => setOverlaySource(tab.id, id, source));
    if (record.isSaving)
      notify(
        `The page closed while ${quote(tab.name)} was being saved. A save that does not finish leaves the file as it was. Your edits are here: save again.`,
        'error',
      );
    void findAgain(tab, false)
      .catch(() => {})
      .finally(checkFiles);
  }
}

/** `isEnough` is asked before waiting for tabs that another page holds. */
export async function restore(isEnough: () => boolean): Promise<void> {
  if (!keepsWork()) return;
  const keys = await workDatabase
    .use((database) => database.getAllKeys('tabs'))
    .catch((error: Error) => {
      useKeeping.setState({ failure: error.message });
      if ((error.cause as Error | undefined)?.name === 'VersionError')
        notify(`Your stored work was not opened, and is left as it is. ${error.message}`, 'error');
      return [];
    });
  async function takeAll(wanted: string[], patience: number): Promise<string[]> {
    const taken = await Promise.all(wanted.map((key) => take(key, patience)));
    show(taken.filter((each) => typeof each === 'object'));
    return wanted.filter((_, i) => taken[i] === 'held');
  }
  const late = takeAll(await takeAll(keys.map(String), 0), PATIENCE_MS);
  if (!isEnough()) await late;
}
