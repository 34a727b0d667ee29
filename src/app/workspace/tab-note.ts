// The note above the grid, which says how bytes were read and offers other ways.

import type { Content } from '../../engine/document/history';
import type { Action } from './action';
import type { Shape } from './feature-type';
import { askInTurn, declared } from './installed';
import type { Note } from './tab';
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

export const offersFor = (id: number, shape: Shape): Action[] =>
  declared('opening').flatMap(({ offers }) => offers?.(id, shape) ?? []);

/** Has the features say what a new document looks like: a known format, wide text, or an array. */
export async function recognise(id: number): Promise<void> {
  const tab = tabById(id);
  if (tab) await askInTurn((opening) => opening.recognise?.(tab));
}
