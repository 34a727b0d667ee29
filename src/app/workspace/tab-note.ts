// The note above the grid, which says how bytes were read and offers other ways.

import type { Content } from '../../engine/document/history';
import type { EncodingName } from '../../engine/values/encodings';
import { quote } from '../../engine/values/input-error';
import { plural } from '../../engine/values/quantity';
import { ask } from '../../hosts/browser/client';
import { offersFor } from '../features/layouts/known-formats';
import { addLayout } from '../features/layouts/overlays';
import { nameOfReading, showReading } from '../features/numbers/numbers';
import type { Action } from './notices';
import { focusPanel, showPanel, useScreen } from './screen';
import { contentOf, type Note, treeOf } from './tab';
import { changeView, MAX_ROW_WIDTH } from './view';
import { tabById, updateTab } from './workspace';

/** Adds to a tab's note. */
export function addToNote(id: number, text: string, offers: Note['offers'] = []): void {
  updateTab(id, ({ note }) => ({
    note: {
      ...note,
      text: note ? `${note.text} ${text}` : text,
      offers: [...(note?.offers ?? []), ...offers],
    },
  }));
}

/** Says what the bytes in `about` look like, until they change. */
export function addLikeness(id: number, about: Content, text: string, offer: Action): void {
  updateTab(id, ({ note }) => ({ note: { text: '', ...note, likeness: { text, offers: [offer], about } } }));
}

export function showAsText(id: number, encoding: EncodingName): void {
  updateTab(id, ({ view }) => ({ view: { ...view, encoding }, note: undefined }));
  showPanel('text');
}

/** Larger files are rarely one array from their first byte, and are not guessed at unasked. */
const MAX_GUESSED = 16 << 20;

async function offerGuess(id: number, content: Content): Promise<void> {
  const { tree } = content;
  const found =
    tree && !tree.missing && tree.length <= MAX_GUESSED
      ? await ask('guess', tree).catch(() => undefined)
      : undefined;
  const [best] = found?.isClear ? found.guesses : [];
  if (!best || tabById(id)?.array || tabById(id)?.overlays.length) return;
  addLikeness(
    id,
    content,
    `This looks like ${nameOfReading(best)}: ${best.first.slice(0, 2).join(', ')}, …`,
    {
      label: 'Show the numbers',
      run: () => showReading(id, best),
    },
  );
}

/** Says what a new document looks like: a known format, wide text, or an array. */
export async function offerReadings(id: number): Promise<void> {
  const tab = tabById(id);
  if (!tab) return;
  const format = await ask('recogniseFormat', treeOf(tab), 0).catch(() => undefined);
  if (format)
    return tabById(id)?.overlays.length
      ? undefined
      : addToNote(id, `Recognised: ${format.title}.`, offersFor(id, format));
  const found = await ask('recogniseText', treeOf(tab)).catch(() => undefined);
  if (!found) return offerGuess(id, contentOf(tab));
  const { encoding, start } = found;
  addLikeness(id, contentOf(tab), `This looks like ${encoding} text: ${quote(start)}.`, {
    label: `Show as ${encoding}`,
    run: () => showAsText(id, encoding),
  });
}

/** A layout of the right size stands in until the user types the real one. */
export async function showLinesAsRecords(id: number, length: number, start = 0): Promise<void> {
  updateTab(id, ({ view }) => ({
    view: changeView(view, { width: length <= MAX_ROW_WIDTH ? length : view.width }),
    note: {
      text: `Each line is a record of ${plural(length, 'byte')}.`,
      offers: [{ label: 'Type its layout', run: () => focusPanel('layout') }],
    },
  }));
  await addLayout(id, { text: `<${length}s` }, { start, length: undefined, repeats: true });
  useScreen.setState({ bottom: 'records' });
}
