// Stores every change to the open tabs, a moment after it is made.
import type { FileSource } from '../../document/piece';
import { messageOf, quote } from '../../values/input-error';
import { formatSize } from '../../values/quantity';
import { workDatabase } from '../database';
import { notify } from '../notices';
import { openDialog, useScreen } from '../screen';
import { useSettings } from '../settings';
import { isDirty, type Tab } from '../tab';
import { allTabs, tabById, useWorkspace } from '../workspace';
import { isCopied, Keeper, transact } from './keeper';
import { keepsWork, MAX_COPIED_RESULT, useKeeping } from './status';

const DELAY_MS = 200;
const RETRY_MS = 5000;

/** By the tab's id. */
export const keepers = new Map<number, Keeper>();
const written = new WeakMap<Keeper, Tab>();
const warned = new WeakSet<FileSource>();
let timer: ReturnType<typeof setTimeout> | undefined;
let [writing, copying] = [Promise.resolve(), Promise.resolve()];
let running = 0;
let shown: string | undefined;
/** The failure that the user has been told of. */
let told: string | undefined;

/** Work that could be lost is worth an interruption. Until there is some, the status bar says it. */
function report(failure: string | undefined): void {
  useKeeping.setState({ failure });
  if (
    failure &&
    failure !== told &&
    !allTabs().some((tab) => isDirty(tab) || tab.overlays.length || tab.bookmarks.length)
  )
    return;
  if (failure && failure !== told)
    notify(
      `${failure} Your work is still here, but may not come back after this page closes. Save or download it.`,
      'error',
      [{ label: 'Storage', run: () => openDialog({ kind: 'storage' }) }],
    );
  told = failure;
}

function warnOfLargeResults({ files }: Keeper): void {
  for (const file of files.keys()) {
    if (file.identity || isCopied(file) || file.blob.size === 0 || warned.has(file)) continue;
    warned.add(file);
    notify(
      `${quote(file.name)} has more than ${formatSize(MAX_COPIED_RESULT)}, so it lasts only while this page is open. Save what you need of it.`,
      'error',
    );
  }
}

/** Each tab is tried, whatever became of the others. Gives the first failure. */
async function forEach<T>(items: Iterable<T>, work: (item: T) => Promise<void>): Promise<string | undefined> {
  let failure: string | undefined;
  for (const item of items) await work(item).catch((error: unknown) => (failure ??= messageOf(error)));
  return failure;
}

async function writeTab(id: number): Promise<void> {
  const tab = tabById(id);
  const keeper = keepers.get(id) ?? new Keeper(undefined, undefined, Date.now() + id / 2 ** 20);
  keepers.set(id, keeper);
  if (!tab) {
    keepers.delete(id);
    return keeper.remove();
  }
  const { side, sideOpen, bottom } = useScreen.getState();
  const screen =
    id === useWorkspace.getState().activeId ? JSON.stringify([id, side, sideOpen, bottom]) : undefined;
  if (written.get(keeper) === tab && (!screen || screen === shown)) return;
  await keeper.write(tab, screen ? { shown: { at: Date.now(), side, sideOpen, bottom } } : {});
  written.set(keeper, tab);
  shown = screen ?? shown;
  warnOfLargeResults(keeper);
}

function schedule(delay = document.hidden ? 0 : DELAY_MS): void {
  if (!keepsWork() || allTabs().length + keepers.size === 0) return;
  useKeeping.setState({ isPending: true });
  timer ??= setTimeout(flush, delay);
}

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  running++;
  const ids = (): number[] =>
    keepsWork() ? [...new Set([...keepers.keys(), ...allTabs().map(({ id }) => id)])] : [];
  writing = writing.then(async () => {
    const failure = await forEach(ids(), writeTab);
    if (failure) report(failure);
    copying = copying.then(async () => {
      const any = failure ?? (await forEach(keepers.values(), (keeper) => keeper.copyFiles()));
      report(any);
      if (--running === 0 && timer === undefined) useKeeping.setState({ isPending: false });
      if (any && running === 0) setTimeout(() => useKeeping.getState().failure && schedule(), RETRY_MS);
    });
  });
}

/** Runs `wipe` between two writes. Whatever is open afterwards is stored afresh, if anything is. */
export function startAfresh(wipe: () => Promise<unknown>): Promise<unknown> {
  const done = writing.then(() => {
    for (const keeper of keepers.values()) keeper.leave();
    keepers.clear();
    report(undefined);
    return wipe();
  });
  writing = done.then(
    () => schedule(),
    () => {},
  );
  return done;
}

const STORES = ['owners', 'tabs', 'journal', 'files'];

/** The stores are emptied and the database stays, since open tabs may be reading its files. */
const wipeWork = (): Promise<unknown> =>
  transact(STORES, (transaction) =>
    Promise.all(STORES.map((store) => transaction.objectStore(store).clear())),
  ).catch(() => workDatabase.delete());

export function startKeeping(): void {
  useWorkspace.subscribe(() => schedule());
  useScreen.subscribe(
    (now, before) =>
      (now.side !== before.side || now.sideOpen !== before.sideOpen || now.bottom !== before.bottom) &&
      schedule(),
  );
  let wasKeeping = keepsWork();
  useSettings.subscribe(() => {
    if (keepsWork() === wasKeeping) return;
    wasKeeping = keepsWork();
    if (wasKeeping) schedule();
    else startAfresh(wipeWork).catch((error: unknown) => notify(messageOf(error), 'error'));
  });
  for (const type of ['visibilitychange', 'beforeunload', 'pagehide'])
    addEventListener(type, () => timer !== undefined && flush());
  schedule();
}
