// The one way in for text: pasted, dropped, or in a link.
import { literal } from '../document/piece';
import { attempt, type Fault } from '../values/input-error';
import { ask } from '../worker/client';
import { putBytes } from './editing';
import { openDialog } from './screen';
import { encodeTyped } from './typing';
import { addTab, tabById, unusedName } from './workspace';

/** Reads text into a document, or with no `tabId` into a new one. Gives the fault, if it cannot be read. */
export async function importText(text: string, tabId?: number): Promise<Fault | undefined> {
  const asText = tabId !== undefined && tabById(tabId)?.column === 'text';
  const { value, fault } = asText ? attempt(() => encodeTyped(text)) : await ask('readPasted', text);
  if (fault) return fault;
  const tab = tabId === undefined ? undefined : tabById(tabId);
  if (tab) putBytes(tab, 'Paste', literal(value));
  else addTab(unusedName('pasted'), { tree: literal(value), base: 0n });
  return undefined;
}

/** As `importText`, and shows text that cannot be read in a dialog, to be mended. Says whether it was read. */
export async function pasteText(text: string, tabId?: number): Promise<boolean> {
  const fault = await importText(text, tabId);
  if (fault) openDialog({ kind: 'paste', text, fault, tabId });
  return !fault;
}
