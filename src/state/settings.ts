// Choices that are remembered between visits. docs/architecture.md has the stored format.
import { create } from 'zustand';

const KEY = 'nybble.settings';
const VERSION = 1;

function stored(): Record<string, unknown> {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY) ?? '{}').settings };
  } catch {
    return {};
  }
}

export const useSettings = create(stored);
globalThis.addEventListener?.('storage', () => useSettings.setState(stored()));

/** What was stored under `name`. Each value that is missing or of another type gives way to its default. */
export function recall<T extends object>(name: string, defaults: T): T {
  const kept: Record<string, unknown> = { ...(useSettings.getState()[name] as object) };
  const entries = Object.entries(defaults).map(([key, usual]) => [
    key,
    typeof kept[key] === typeof usual ? kept[key] : usual,
  ]);
  return Object.fromEntries(entries);
}

/** Says whether it was stored. */
export function remember(name: string, value: object): boolean {
  useSettings.setState({ [name]: value });
  try {
    // Read afresh, since another window may have stored something else.
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, settings: { ...stored(), [name]: value } }));
    return true;
  } catch {
    // With storage blocked, the choice lasts until the page closes.
    return false;
  }
}
