// Brings stored tabs back. All are listed at once, and each is read when it is wanted, so their number costs little.

import { nextId } from '../../engine/document/piece';
import { InputError, messageOf, quote } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { latestClosed } from '../workspace/closed-tabs';
import type { Panel } from '../workspace/feature-type';
import { allPanels, declared } from '../workspace/installed';
import { notify, report } from '../workspace/notices';
import type { PanelId } from '../workspace/screen';
import { focusGrid, useScreen } from '../workspace/screen';
import type { Stored } from '../workspace/stored-values';
import { fieldsOf } from '../workspace/stored-values';
import type { Tab } from '../workspace/tab';
import { inOrder, isAsleep, removeTab, type SleepingTab, useWorkspace } from '../workspace/workspace';
import { rememberWindow, tabStores, written } from './autosave';
import { workDatabase } from './database';
import { tabsElsewhere } from './other-windows';
import { useAutosave, wantsAutosave } from './status';
import { checkVersion, type Summary, summaryOf, VERSION } from './stored-tab';
import { TabStore } from './tab-store';
import { eraseAll, heldKeys, lock, storedKeys } from './transactions';
import { forgetCrashes, isSuspect, keysBeforeReload, whileOpening } from './window-memory';

/** A page that is closing may hold its locks a moment longer, and one that is reloading lets go of them for a moment. */
const PATIENCE_MS = 2000;
/** This many of the tabs that were shown last are read at the start, so that changing among them is instant. */
const READ_AT_ONCE = 8;

/** By the ids of the sleeping tabs. */
const summaries = new Map<number, Summary>();

function reportDamage(key: string, { name, version }: Stored, error: unknown): void {
  const what = typeof name === 'string' ? quote(name) : 'A document';
  const cause = error instanceof InputError ? `: ${error.message}.` : `. ${messageOf(error)}`;
  const advice = Number(version) > VERSION ? 'Open it with that version.' : 'Open the file itself again.';
  notify(`${what} could not be restored${cause} The stored data has not been changed. ${advice}`, 'error', [
    { label: 'Delete what was stored', run: () => eraseAll([key]) },
  ]);
}

/** Takes a stored tab for this window, unless another has it. */
async function take(
  key: string,
  patience: number,
): Promise<{ store: TabStore; summary: Summary } | undefined> {
  const release = await lock(key, patience);
  if (!release) return undefined;
  let record: Stored = {};
  try {
    const [stored, owner] = await workDatabase.use((database) =>
      Promise.all([database.get('tabs', key), database.get('owners', key)]),
    );
    record = fieldsOf(stored);
    if (stored !== undefined) {
      checkVersion(record);
      return { store: new TabStore({ key, release, owner }), summary: summaryOf(record) };
    }
  } catch (error) {
    reportDamage(key, record, error);
  }
  release();
  return undefined;
}

async function read({ id, name }: SleepingTab): Promise<{ tab: Tab; record: Stored } | undefined> {
  const store = tabStores.get(id);
  try {
    const found = await store?.read();
    return found && { tab: { ...found.tab, id }, record: found.record };
  } catch (error) {
    reportDamage(store?.key ?? '', { name }, error);
    store?.leave();
    tabStores.delete(id);
    removeTab(
      id,
      useWorkspace.getState().closed.filter(({ tab }) => tab.id !== id),
    );
    return undefined;
  }
}

function resume(tab: Tab, record: Stored): Promise<unknown> {
  return Promise.all(declared('tabState').map((state) => state.resume?.(tab, record)));
}

async function readAll(wanted: readonly SleepingTab[]): Promise<void> {
  const found = [];
  for (const tab of wanted) found.push(await read(tab));
  const awake = new Map(found.flatMap((each) => (each ? [[each.tab.id, each] as const] : [])));
  // One may have been closed meanwhile.
  useWorkspace.setState(({ tabs, sleeping, closed }) => ({
    tabs: inOrder([...tabs, ...sleeping.flatMap(({ id }) => awake.get(id)?.tab ?? [])]),
    sleeping: sleeping.filter(({ id }) => !awake.has(id)),
    closed: closed.map((each) => ({ ...each, tab: awake.get(each.tab.id)?.tab ?? each.tab })),
  }));
  for (const id of awake.keys()) summaries.delete(id);
  await Promise.all(Array.from(awake.values(), ({ tab, record }) => resume(tab, record)));
}

let waking = Promise.resolve();

/** Reads the sleeping tabs that are wanted, closed ones too. One that may have crashed the page is read only if `isAsked`. */
export function wakeAll(
  isWanted: (summary: Summary, id: number, isClosed: boolean) => boolean = (_, __, isClosed) => !isClosed,
  isAsked = false,
): Promise<void> {
  const keyOf = ({ id }: SleepingTab): string => tabStores.get(id)?.key ?? '';
  waking = waking.then(() => {
    const { sleeping, closed } = useWorkspace.getState();
    const wanted = [...sleeping, ...closed.map(({ tab }) => tab).filter(isAsleep)].filter((tab) => {
      const summary = summaries.get(tab.id);
      return (
        summary && isWanted(summary, tab.id, !sleeping.includes(tab)) && (isAsked || !isSuspect(keyOf(tab)))
      );
    });
    if (wanted.length === 0) return;
    const done = readAll(wanted).catch(report);
    whileOpening(wanted.map(keyOf), done);
    return done;
  });
  return waking;
}

function showScreen({ side, sideOpen, bottom }: Stored): void {
  const restored = (id: unknown, place: Panel['place']): PanelId | undefined =>
    allPanels().find((panel) => panel.id === id && panel.place === place && panel.isRestored)?.id;
  useScreen.setState({
    side: restored(side, 'side'),
    sideOpen: sideOpen !== false,
    bottom: restored(bottom, 'bottom'),
  });
  focusGrid();
}

async function bringBack(keys: readonly string[], patience = 0): Promise<void> {
  const taken = (await Promise.all(keys.map((key) => take(key, patience)))).flatMap((each) => each ?? []);
  if (taken.length === 0) return;
  const all = taken.map(({ store, summary }) => {
    const { name, order, link, isDirty, closedAt } = summary;
    const tab: SleepingTab = { id: nextId(), name, order, link, isDirty, isAsleep: true };
    tabStores.set(tab.id, store);
    summaries.set(tab.id, summary);
    written.set(store, { tab, closedAt });
    return { ...summary, tab, key: store.key };
  });
  const open = all.filter(({ closedAt }) => closedAt === undefined).sort((a, b) => b.shownAt - a.shownAt);
  const closed = all.flatMap(({ tab, closedAt }) =>
    closedAt === undefined ? [] : { tab, closedAt, isStored: true },
  );
  useWorkspace.setState((now) => ({
    sleeping: [...now.sleeping, ...open.map(({ tab }) => tab)],
    closed: latestClosed([...now.closed, ...closed]),
  }));
  rememberWindow();

  const [latest] = open;
  if (!latest) return;
  if (isSuspect(latest.key)) {
    notify(
      `Nybble stopped twice while opening ${quote(latest.name)}, so this time it opened nothing. Your work is still stored: click a tab to open it.`,
      'offer',
      [],
      { holds: () => useWorkspace.getState().activeId === undefined },
    );
    return;
  }
  const first = new Set(open.slice(0, READ_AT_ONCE).map(({ tab }) => tab.id));
  await wakeAll((_, id) => first.has(id));
  const { activeId, tabs } = useWorkspace.getState();
  const shown = open.find(({ tab }) => tabs.some(({ id }) => id === tab.id));
  if (activeId !== undefined || !shown) return;
  showScreen(shown.screen);
  useWorkspace.setState({ activeId: shown.tab.id });
}

/** Those of the keys that no window has had for a while, and so not one that is being reloaded. */
async function abandonedAmong(keys: readonly string[]): Promise<string[]> {
  let free = [...keys];
  for (let looks = 0; looks < 2 && free.length; looks++) {
    await new Promise((resolve) => setTimeout(resolve, PATIENCE_MS / 2));
    const held = await heldKeys();
    free = free.filter((key) => !held.has(key));
  }
  return free;
}

async function offer(keys: readonly string[]): Promise<void> {
  if (keys.length === 0) return;
  const tabs = (await tabsElsewhere()).filter(
    ({ key, record }) => keys.includes(key) && record.version === VERSION,
  );
  if (tabs.length)
    notify(`You can restore ${plural(tabs.length, 'tab')} from a window that was closed.`, 'offer', [
      { label: 'Open here', run: () => bringBack(keys) },
    ]);
}

/**
 * A reloaded window gets the tabs that it had, and a new one those that no window has. `isEnough` is asked before
 * waiting for any more.
 */
export async function restore(isEnough: () => boolean): Promise<void> {
  const own = keysBeforeReload();
  useWorkspace.subscribe(({ activeId }, before) => {
    if (activeId !== before.activeId && summaries.has(activeId ?? 0))
      void wakeAll((_, id) => id === activeId, true);
  });
  if (!wantsAutosave()) return;
  const keys = await storedKeys().catch((error: Error): string[] => {
    useAutosave.setState({ failure: error.message });
    if ((error.cause as Error | undefined)?.name === 'VersionError')
      notify(`Your stored work was not opened, and is left as it is. ${error.message}`, 'error');
    return [];
  });
  forgetCrashes((key) => !keys.includes(key));
  const held = await heldKeys();
  const first = new Set(keys.filter((key) => (own ? own.includes(key) : !held.has(key))));
  await bringBack([...first], own ? PATIENCE_MS : 0);
  rememberWindow();
  const hasOwn = own !== undefined && first.size > 0;
  const late = abandonedAmong(keys.filter((key) => !first.has(key))).then(hasOwn ? offer : bringBack);
  if (isEnough()) late.catch(report);
  else await late;
}
