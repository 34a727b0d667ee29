// Keys that spell an entry of a table, such as `<end>`, whose first character has no entry of its own.
import { encodeIn } from '../../engine/values/any-encoding';
import { attempt, quote } from '../../engine/values/input-error';
import { codecOf } from '../../engine/values/table-codec';
import { notify } from './notices';
import type { Tab } from './tab';

/** They are held for as long as the cursor stays where it is. */
const held = new WeakMap<Tab['selection'], string>();

/** Says whether any keys were held. */
export const dropHeldKeys = (tab: Tab): boolean => held.delete(tab.selection);

/** The bytes for a key in the text column, or nothing while an entry is half typed. */
export function bytesForKey(tab: Tab, char: string): Uint8Array | undefined {
  const { encoding } = tab.view;
  if (typeof encoding === 'string') return encodeIn(char, encoding);
  const text = (held.get(tab.selection) ?? '') + char;
  dropHeldKeys(tab);
  const { value, fault } = attempt(() => encodeIn(text, encoding));
  const begun = fault && codecOf(encoding).entries.find((entry) => entry.text.startsWith(text));
  if (!begun) return value ?? encodeIn(text, encoding);
  held.set(tab.selection, text);
  notify(
    `${encoding.name} has no ${quote(text)} by itself, so nothing is written yet. Go on with an entry such as ${quote(begun.text.replace(/\n+$/, ''))}.`,
    'hint',
  );
  return undefined;
}
