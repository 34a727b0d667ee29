// Stores every change to the open tabs, a moment after it is made.
import type { FileSource } from '../../engine/document/piece';
import { messageOf, quote } from '../../engine/values/input-error';
import { formatSize } from '../../engine/values/quantity';
import { featureWorkIn } from '../workspace/closed-tabs';
import { MAX_COPIED_RESULT } from '../workspace/copy-limits';
import { guarded, notify, withdraw } from '../workspace/notices';
import { openDialog, useScreen } from '../workspace/screen';
import { useSettings } from '../workspace/settings';
import { isDirty, type Tab } from '../workspace/tab';
import {
  allTabs,
  closedTabs,
  isAsleep,
  type SleepingTab,
  useWorkspace,
  whileTab,
} from '../workspace/workspace';
import { workDatabase } from './database';
import { useAutosave, wantsAutosave } from './status';
import { isCopied, isUsersFile, TabStore } from './tab-store';
import { rememberKeys } from './window-memory';

/** Changes that follow each other this closely are stored together. */
const DELAY_MS = 200;
const RETRY_MS = 5000;
const TOPIC = 'keeping';

/** By the tab's id. */
export const tabStores = new Map<number, TabStore>();
/** What each store holds. */
export const written = new WeakMap<TabStore, Wanted>();
const warned = new WeakSet<FileSource>();
let timer: ReturnType<typeof setTimeout> | undefined;
let writing = Promise.resolve();
let copying = Promise.resolve();
let running = 0;
let shown: string | undefined;
/** The failure that the user has been told of. */
let told: string | undefined;

interface Wanted {
  tab: Tab | SleepingTab;
  closedAt?: number;
}

/** The tabs that belong in storage, by their ids. */
function wantedTabs(): Map<number, Wanted> {
  const { tabs, sleeping, closed } = useWorkspace.getState();
  const all: Wanted[] = [
    ...[...tabs, ...sleeping].map((tab) => ({ tab })),
    ...closed.filter(({ isStored }) => isStored),
  ];
  return new Map(all.map((each) => [each.tab.id, each]));
}

export const rememberWindow = (): void =>
  rememberKeys([...tabStores.values()].flatMap(({ key }) => key ?? []));

/** Work that could be lost is worth an interruption. Until there is some, the status bar says it. */
function report(failure: string | undefined): void {
  useAutosave.setState({ failure });
  const hasWork = allTabs().some((tab) => isDirty(tab) || featureWorkIn(tab).length > 0);
  if (failure === told || (failure && !hasWork)) return;
  told = failure;
  withdraw(TOPIC);
  if (failure)
    notify(
      `${failure} Your work is still here, but may not come back after this page closes. Save or download it.`,
      'error',
      [{ label: 'Storage', run: () => openDialog({ kind: 'storage' }) }],
      { topic: TOPIC },
    );
}

function reportLacking(): void {
  const lacking = new Map<number, 'file' | 'result'>();
  for (const { id } of allTabs()) {
    const files = tabStores.get(id)?.lacking ?? [];
    if (files.length) lacking.set(id, files.every(isUsersFile) ? 'file' : 'result');
    for (const file of files) {
      if (isUsersFile(file) || isCopied(file) || file.blob.size === 0 || warned.has(file)) continue;
      warned.add(file);
      notify(
        `${quote(file.name)} is larger than ${formatSize(MAX_COPIED_RESULT)}, so it is not stored and will be lost when this page closes. Save it if you need it.`,
        'error',
        [],
        { holds: whileTab(id) },
      );
    }
  }
  useAutosave.setState({ lacking });
}

/** Each tab is tried, whatever became of the others. Gives the first failure. */
async function forEach<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<string | undefined> {
  let failure: string | undefined;
  for (const item of items) await work(item).catch((error: unknown) => (failure ??= messageOf(error)));
  return failure;
}

/** A closed tab that cannot be stored gives up its room, and lasts only as long as the page. */
function unlessClosed(id: number, storing: Promise<void>): Promise<void> {
  return storing.catch((error: unknown) => {
    if (!closedTabs().some((tab) => tab.id === id)) throw error;
    useWorkspace.setState(({ closed }) => ({
      closed: closed.map((each) => (each.tab.id === id ? { ...each, isStored: false } : each)),
    }));
  });
}

async function writeTab(id: number, wanted: Wanted | undefined): Promise<void> {
  const store = tabStores.get(id) ?? new TabStore();
  tabStores.set(id, store);
  if (!wanted) {
    tabStores.delete(id);
    return store.remove();
  }
  const { tab, closedAt } = wanted;
  const before = written.get(store);
  const { side, sideOpen, bottom } = useScreen.getState();
  const screen =
    id === useWorkspace.getState().activeId ? JSON.stringify([id, side, sideOpen, bottom]) : undefined;
  if (isAsleep(tab)) {
    if (before?.closedAt !== closedAt || before?.tab.order !== tab.order)
      await store.amend({ closedAt, order: tab.order });
  } else if (before?.tab !== tab || before.closedAt !== closedAt || (screen && screen !== shown)) {
    if (!store.key) await store.settle().then(rememberWindow);
    await store.write(tab, { closedAt, shown: screen && { at: Date.now(), side, sideOpen, bottom } });
    shown = screen ?? shown;
  }
  written.set(store, wanted);
}

async function writeAll(): Promise<string | undefined> {
  if (!wantsAutosave()) return undefined;
  const wanted = wantedTabs();
  const ids = new Set([...tabStores.keys(), ...wanted.keys()]);
  const failure = await forEach(ids, (id) => unlessClosed(id, writeTab(id, wanted.get(id))));
  rememberWindow();
  return failure;
}

function schedule(pending: 'work' | 'view' = 'work'): void {
  if (!wantsAutosave() || allTabs().length + tabStores.size === 0) return;
  useAutosave.setState((now) => ({ pending: now.pending === 'work' ? 'work' : pending }));
  timer ??= setTimeout(flush, document.hidden ? 0 : DELAY_MS);
}

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  running++;
  writing = writing.then(async () => {
    const failure = await writeAll();
    if (failure) report(failure);
    copying = copying.then(async () => {
      const any = failure ?? (await forEach(tabStores, ([id, store]) => unlessClosed(id, store.copyFiles())));
      report(any);
      if (--running > 0) return;
      if (timer === undefined) {
        reportLacking();
        useAutosave.setState({ pending: undefined });
      }
      if (any) setTimeout(() => useAutosave.getState().failure && schedule(), RETRY_MS);
    });
  });
}

/** Stores what is pending now, and ends when that is done. */
export async function autosaveNow(): Promise<void> {
  if (timer !== undefined) flush();
  await writing;
  await copying;
}

/**
 * Runs `wipe` between two writes, with the keys that this window had. Whatever is open afterwards is stored afresh, if
 * anything is. Sleeping tabs have nothing but what is stored, so they go.
 */
export function startAfresh(wipe: (keys: string[]) => Promise<unknown>): Promise<unknown> {
  const done = writing.then(async () => {
    const keys = [...tabStores.values()].flatMap(({ key }) => key ?? []);
    for (const store of tabStores.values()) store.leave();
    tabStores.clear();
    useWorkspace.setState(({ tabs, closed, activeId }) => ({
      sleeping: [],
      closed: closed.filter(({ tab }) => !isAsleep(tab)),
      activeId: tabs.some(({ id }) => id === activeId) ? activeId : tabs[0]?.id,
    }));
    report(undefined);
    return wipe(keys);
  });
  writing = done.then(
    () => schedule(),
    () => {},
  );
  return done;
}

/** These change with every move of the cursor, and losing them loses no work. */
const VIEW_KEYS = new Set([
  'selection',
  'reveal',
  'typing',
  'jumps',
  'topOffset',
  'column',
  'note',
  'checkRange',
]);

function isSameWork(now: readonly Tab[], before: readonly Tab[]): boolean {
  const isSame = (tab: Tab, old: Tab | undefined): boolean =>
    tab === old ||
    (Object.keys(tab) as (keyof Tab)[]).every((key) => tab[key] === old?.[key] || VIEW_KEYS.has(key));
  return now.length === before.length && now.every((tab, i) => isSame(tab, before[i]));
}

/** `onTurnedOff` runs when the user chooses to keep nothing. */
export function startAutosave(onTurnedOff: () => Promise<void>): void {
  useWorkspace.subscribe((now, before) =>
    schedule(now.closed === before.closed && isSameWork(now.tabs, before.tabs) ? 'view' : 'work'),
  );
  useScreen.subscribe(
    (now, before) =>
      (now.side !== before.side || now.sideOpen !== before.sideOpen || now.bottom !== before.bottom) &&
      schedule('view'),
  );
  let wasKeeping = wantsAutosave();
  useSettings.subscribe(() => {
    if (wantsAutosave() === wasKeeping) return;
    wasKeeping = wantsAutosave();
    withdraw(TOPIC);
    if (wasKeeping) schedule();
    else guarded(onTurnedOff);
  });
  workDatabase.onLost = () => {
    schedule();
    void startAfresh(async () => {});
  };
  for (const type of ['visibilitychange', 'beforeunload', 'pagehide'])
    addEventListener(type, () => void autosaveNow());
  schedule();
}
