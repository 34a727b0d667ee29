// Choices that are remembered between visits. docs/architecture.md has the stored format.

import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';

const KEY = 'nybble.settings';
const VERSION = 1;

/** With a `fault`, the record is left as it is. */
function read(): { settings: Record<string, unknown>; fault?: string } {
  let text: string | null = null;
  try {
    text = localStorage.getItem(KEY);
    const { version, settings } = JSON.parse(text ?? `{"version": ${VERSION}, "settings": {}}`);
    if (version > VERSION) return { settings: { ...settings }, fault: 'were stored by a newer Nybble' };
    if (version === VERSION && typeof settings === 'object') return { settings: { ...settings } };
  } catch {
    if (text === null) return { settings: {} };
  }
  return { settings: {}, fault: 'are damaged' };
}

const stored = (): Record<string, unknown> => read().settings;

export const useSettings = create(stored);
globalThis.addEventListener?.('storage', () => useSettings.setState(stored(), true));

/** What was stored under `name`. Each value that is missing or of another type gives way to its default. */
export function recall<T extends object>(name: string, defaults: T): T {
  const values: Record<string, unknown> = { ...(useSettings.getState()[name] as object) };
  const entries = Object.entries(defaults).map(([key, usual]) => [
    key,
    typeof values[key] === typeof usual ? values[key] : usual,
  ]);
  return Object.fromEntries(entries);
}

/** As `recall`, for a component. */
export const useSetting = <T extends object>(name: string, defaults: T): T =>
  useSettings(useShallow(() => recall(name, defaults)));

/** The texts in a stored list, which may be anything. */
export const textsIn = (list: unknown): string[] =>
  Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];

/** Says whether it was stored. */
export function remember(name: string, value: object): boolean {
  useSettings.setState({ [name]: value });
  if (read().fault) return false;
  try {
    // Read afresh, since another window may have stored something else.
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, settings: { ...stored(), [name]: value } }));
    return true;
  } catch {
    // With storage blocked, the choice lasts until the page closes.
    return false;
  }
}

export function forgetSettings(): void {
  useSettings.setState({}, true);
  try {
    localStorage.removeItem(KEY);
  } catch {
    // With storage blocked, none was stored.
  }
}

/** What is wrong with the stored record, as the end of a sentence. */
export const settingsFault = (): string | undefined => read().fault;
