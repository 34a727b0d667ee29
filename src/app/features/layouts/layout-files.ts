// A C header or Kaitai description that is pasted or opened goes to the layout editor.
import {
  definesStruct,
  isHeader,
  isKaitai,
  type LayoutSource,
  MAX_SOURCE,
  mayBeHeader,
} from '../../../engine/layout/source';
import { formatSize } from '../../../engine/values/quantity';
import type { Handle } from '../../files/loading';
import { loadFile, openRaw } from '../../files/loading';
import type { Action } from '../../workspace/action';
import { notify } from '../../workspace/notices';
import { openDialog } from '../../workspace/screen';
import { isDirty, sizeOf, type Tab } from '../../workspace/tab';
import { activeTab, addTab, allTabs, removeTab, unusedName, updateTab } from '../../workspace/workspace';
import { addLayout, withUsualTarget } from './overlays';

const FOLDED_LINES = 40;

export const isHeaderName = (name: string): boolean => /\.(h|hh|hpp|hxx)$/i.test(name);
export const isLayoutName = (name: string): boolean => isHeaderName(name) || /\.(struct|ksy)$/i.test(name);
/** What is taken from a folder for includes. */
export const isIncludeName = (name: string): boolean => isHeaderName(name) || /\.(inc|inl|def)$/i.test(name);

/** Nothing for a header that holds data and no struct. */
export async function layoutIn(file: File): Promise<LayoutSource | undefined> {
  if (!isLayoutName(file.name) || file.size > 2 * MAX_SOURCE) return undefined;
  const source = await (await import('./saved-layouts')).readLayoutFile(file);
  if (!isHeaderName(file.name)) return source;
  return definesStruct(source.text) ? { ...source, path: file.name } : undefined;
}

/** `instead` takes the same text or file as data. */
export async function openHeader(source: LayoutSource, what: string, instead: Action): Promise<void> {
  const open = activeTab();
  const { id } = open ?? addTab(unusedName('untitled'), { tree: null, base: 0n });
  updateTab(id, {
    note: {
      text: `${what} is in the Layout panel.${open ? '' : ' Now drop the file, or paste the bytes, that it describes.'}`,
      offers: [instead],
    },
  });
  await addLayout(id, withUsualTarget(source), {
    isFolded: isKaitai(source.text) && source.text.split('\n').length > FOLDED_LINES,
  });
}

/** A file that is opened next takes over the layouts that were waiting in an empty tab. */
export function adoptWaitingLayouts(tab: Tab): void {
  const waiting = allTabs().find(
    (other) =>
      other.id !== tab.id &&
      other.overlays.length &&
      sizeOf(other) === 0 &&
      !isDirty(other) &&
      !other.history.undone &&
      other.files.size === 0,
  );
  if (!waiting) return;
  updateTab(tab.id, { overlays: waiting.overlays, overlayId: waiting.overlayId });
  removeTab(waiting.id);
}

/** As a layout, or as a document if it holds none. */
export async function openLayoutFile(file: File, handle?: Handle): Promise<void> {
  const source = await layoutIn(file).catch(() => undefined);
  if (!source) return loadFile(file, handle);
  await openHeader(source, file.name, { label: 'Open it as bytes', run: () => openRaw(file, handle) });
}

/** A header goes to the layout editor, and is never written over bytes unless asked. Says whether it was one. */
export async function takeHeader(text: string, tab: Tab | undefined, asBytes: Action): Promise<boolean> {
  const start = text.slice(0, MAX_SOURCE);
  // In the text column, a line that ends in a semicolon may well be meant as text.
  if (!isHeader(start, tab?.column !== 'text')) {
    if (!tab || sizeOf(tab) === 0 || !mayBeHeader(start)) return false;
    const about =
      'This C source contains data but no struct, so it will be pasted as bytes. Check them first.';
    openDialog({ kind: 'paste', text, tabId: tab.id, about });
  } else if (text.length > MAX_SOURCE) {
    notify(
      `That looks like a C header, but it is larger than ${formatSize(MAX_SOURCE)}, the limit for a layout.`,
      'error',
      [asBytes],
    );
  } else {
    await openHeader({ text }, isKaitai(text) ? 'The pasted description' : 'The pasted C', asBytes);
  }
  return true;
}
