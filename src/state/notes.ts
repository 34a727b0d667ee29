// The note above the grid, which says how bytes were read and offers other ways.
import type { EncodingName } from '../values/encodings';
import { quote } from '../values/input-error';
import { ask } from '../worker/client';
import { addLayout } from './overlays';
import { showPanel, useScreen } from './screen';
import { type Note, treeOf } from './tab';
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

export function showAsText(id: number, encoding: EncodingName): void {
  updateTab(id, ({ view }) => ({ view: { ...view, encoding }, note: undefined }));
  showPanel('text');
}

export async function offerUnicode(id: number): Promise<void> {
  const tab = tabById(id);
  const found = tab && (await ask('recogniseText', treeOf(tab)).catch(() => undefined));
  if (!found) return;
  const { encoding, start } = found;
  addToNote(id, `This looks like ${encoding} text: ${quote(start)}.`, [
    { label: `Show as ${encoding}`, run: () => showAsText(id, encoding) },
  ]);
}

/** A layout of the right size stands in until the user types the real one. */
export async function showLinesAsRecords(id: number, length: number): Promise<void> {
  updateTab(id, ({ view }) => ({
    view: changeView(view, { width: length <= MAX_ROW_WIDTH ? length : view.width }),
    note: undefined,
  }));
  await addLayout(id, { text: `<${length}s` }, { start: 0, length: undefined, repeats: true });
  useScreen.setState({ bottom: 'records' });
}
