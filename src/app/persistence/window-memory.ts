// Two small records about windows, which must be written at once: docs/architecture.md has their formats.
import { fieldsOf } from '../workspace/stored-values';

const VERSION = 1;
type Area = 'sessionStorage' | 'localStorage';

function read(area: Area, name: string): unknown {
  try {
    const { version, value } = JSON.parse(globalThis[area].getItem(name) ?? '{}');
    return version === VERSION ? value : undefined;
  } catch {
    return undefined;
  }
}

function write(area: Area, name: string, value: object | undefined): void {
  try {
    if (value) globalThis[area].setItem(name, JSON.stringify({ version: VERSION, value }));
    else globalThis[area].removeItem(name);
  } catch {
    // With storage blocked, there is no stored work to tell apart.
  }
}

const WINDOW_TABS = 'nybble.window';

/** The keys of the tabs that this window had before it was reloaded. Nothing in a new window. */
export function keysBeforeReload(): string[] | undefined {
  const keys = read('sessionStorage', WINDOW_TABS);
  return Array.isArray(keys) ? keys.map(String) : undefined;
}

export const rememberKeys = (keys: readonly string[]): void => write('sessionStorage', WINDOW_TABS, keys);

const OPENING = 'nybble.opening';
/** One crash may have any cause. A tab that was being opened during this many in a row waits to be asked for. */
const MOST_CRASHES = 2;
/** A page that has lived this long with a tab was not brought down by it. */
const SETTLE_MS = 3000;

const crashes = (): Record<string, unknown> => fieldsOf(read('localStorage', OPENING));

export const isSuspect = (key: string | undefined): boolean => Number(crashes()[key ?? '']) >= MOST_CRASHES;

export function forgetCrashes(isForgotten: (key: string) => boolean): void {
  const rest = Object.entries(crashes()).filter(([key]) => !isForgotten(key));
  write('localStorage', OPENING, rest.length ? Object.fromEntries(rest) : undefined);
}

/** Counts a crash against these tabs in advance, and takes it back once the page has shown that it is alive. */
export function whileOpening(keys: readonly string[], opened: Promise<unknown>): void {
  const before = crashes();
  const counted = keys.map((key) => [key, (Number(before[key]) || 0) + 1]);
  write('localStorage', OPENING, { ...before, ...Object.fromEntries(counted) });
  const over = new AbortController();
  function clear(): void {
    if (!over.signal.aborted) forgetCrashes((key) => keys.includes(key));
    over.abort();
  }
  addEventListener('pagehide', clear, { signal: over.signal });
  void opened.then(() => {
    addEventListener('keyup', clear, { signal: over.signal });
    setTimeout(clear, SETTLE_MS);
  });
}
