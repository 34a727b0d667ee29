// What the user has chosen under Settings.
import { useShallow } from 'zustand/react/shallow';
import { recall, remember, useSettings } from './settings';
import { GROUP_SIZES } from './view';

/** The values that each may have. The first holds until another is chosen. */
export const PREFERENCE_VALUES = {
  theme: ['system', 'light', 'dark'],
  fontSize: [13, 11, 12, 14, 15, 16, 18, 20, 24],
  /** `automatic` is 16, or in a narrow window as many as fit. */
  width: ['automatic', 'fit', 8, 16, 24, 32, 48, 64],
  group: GROUP_SIZES,
  letterCase: ['upper', 'lower'],
  /** With `automatic`, each tool starts with the order that is commonest for its work. */
  order: ['automatic', 'little', 'big'],
} as const;

type Listed = typeof PREFERENCE_VALUES;
export type Preferences = { [Key in keyof Listed]: Listed[Key][number] } & {
  /** That of a new C layout. It is empty until one is chosen. */
  target: string;
};

const SETTING = 'preferences';

const stored = (): Record<string, unknown> => ({ ...(useSettings.getState()[SETTING] as object) });

export function preferences(): Preferences {
  const values = stored();
  const entries = Object.entries(PREFERENCE_VALUES).map(([key, allowed]: [string, readonly unknown[]]) => [
    key,
    allowed.includes(values[key]) ? values[key] : allowed[0],
  ]);
  return { ...Object.fromEntries(entries), ...recall(SETTING, { target: '' }) };
}

export const usePreferences = (): Preferences => useSettings(useShallow(preferences));

/** Says whether it was stored. */
export const changePreferences = (change: Partial<Preferences>): boolean =>
  remember(SETTING, { ...stored(), ...change });

/** The byte order that a tool starts with. */
export function usualOrder(ofTool: 'little' | 'big'): 'little' | 'big' {
  const { order } = preferences();
  return order === 'automatic' ? ofTool : order;
}
