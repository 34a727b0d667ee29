import { addressAt, offsetOf } from '../../../engine/document/address';
import { literal } from '../../../engine/document/piece';
import { COLOURS, readBookmarks, writeBookmarks } from '../../../engine/formats/bookmarks';
import { withExtension } from '../../../engine/formats/file-names';
import { textOfFile } from '../../../engine/formats/text-file';
import { attempt, InputError } from '../../../engine/values/input-error';
import { formatCount, formatSize, plural } from '../../../engine/values/quantity';
import { downloadOutput } from '../../files/saving/downloading';
import { newAnchorId } from '../../workspace/anchors';
import { notify } from '../../workspace/notices';
import { selectRange } from '../../workspace/selecting';
import { contentOf, cursorOf, type Tab } from '../../workspace/tab';
import { tabById, updateTab } from '../../workspace/workspace';
import type { Bookmark } from './tab-state';

const MAX_BOOKMARKS = 5000;
const MAX_FILE = 8 << 20;

/** Adds bookmarks. With `replaced`, the one or none that is given takes the place of the one with that id. */
export function putBookmarks(tab: Tab, marks: readonly Omit<Bookmark, 'id'>[], replaced?: number): void {
  const bookmarks = [
    ...tab.bookmarks.filter(({ id }) => id !== replaced),
    ...marks.map((mark) => ({ ...mark, id: replaced ?? newAnchorId() })),
  ];
  if (bookmarks.length > MAX_BOOKMARKS)
    throw new InputError(`A document can have at most ${formatCount(MAX_BOOKMARKS)} bookmarks.`);
  updateTab(tab.id, { bookmarks: bookmarks.sort((a, b) => a.start - b.start) });
}

export function goToBookmark(tab: Tab, direction: 1 | -1): void {
  const [marks, cursor] = [tab.bookmarks, cursorOf(tab)];
  const mark =
    direction > 0
      ? (marks.find(({ start }) => start > cursor) ?? marks[0])
      : (marks.findLast(({ start }) => start < cursor) ?? marks.at(-1));
  if (!mark) return;
  selectRange(tab, mark);
  notify(mark.name);
}

export function exportBookmarks(tab: Tab): Promise<boolean> {
  const text = writeBookmarks(
    tab.bookmarks.map(({ start, end, colour, name, note }) => ({
      address: addressAt(contentOf(tab).base, start),
      length: end - start,
      name,
      colour: COLOURS[colour] ?? COLOURS[0],
      note,
    })),
  );
  return downloadOutput(
    literal(new TextEncoder().encode(text)),
    { kind: 'bytes' },
    withExtension(tab.name, '.bookmarks.json'),
  );
}

/** All of them or none. Those that the document has already are not added again. */
export async function importBookmarks(id: number, file: Blob): Promise<void> {
  if (file.size > MAX_FILE)
    throw new InputError(`It is larger than ${formatSize(MAX_FILE)}, the limit for a bookmarks file.`);
  const written = readBookmarks(textOfFile(new Uint8Array(await file.arrayBuffer())));
  const tab = tabById(id);
  if (!tab) return;
  const keyOf = ({ start, end, name, note }: Omit<Bookmark, 'id'>): string =>
    JSON.stringify([start, end, name, note]);
  const known = new Set(tab.bookmarks.map(keyOf));
  const marks = written.map(({ address, length, name, colour, note }, i) => {
    const { value, fault } = attempt(() => ({
      start: offsetOf(contentOf(tab), address),
      end: offsetOf(contentOf(tab), addressAt(address, length)),
    }));
    if (fault) throw new InputError(`Bookmark ${i + 1}: ${fault.message}`);
    return { ...value, name, note, colour: COLOURS.indexOf(colour) };
  });
  const fresh = marks.filter((mark) => !known.has(keyOf(mark)));
  putBookmarks(tab, fresh);
  notify(
    `Imported ${plural(fresh.length, 'bookmark')}${fresh.length < marks.length ? '; the others were here already' : ''}`,
  );
}
