// Cut, copy and paste. Inside the page they move pieces; other programs get text.
import type { Leap } from '../../../engine/document/history';
import { type Range, type Tree, transformed } from '../../../engine/document/piece';
import { mapSegments, slice } from '../../../engine/document/tree';
import { decodeIn } from '../../../engine/values/any-encoding';
import { toHex } from '../../../engine/values/hex';
import { formatSize } from '../../../engine/values/quantity';
import { ask } from '../../../hosts/browser/client';
import { anchorsWithin, leapsOf } from '../../workspace/anchors';
import { addBorrowedTab, borrow } from '../../workspace/borrowing';
import { selectionOrCell } from '../../workspace/cells';
import { type Clip, type Cut, useClip } from '../../workspace/clip';
import { addressIn, canRemove, edit, putBytes } from '../../workspace/editing';
import { askInTurn } from '../../workspace/installed';
import { notify } from '../../workspace/notices';
import { ByteState, peek } from '../../workspace/pages';
import { openDialog } from '../../workspace/screen';
import { readClipboard, writeClipboard, writeClipboardLater } from '../../workspace/system-clipboard';
import { caret, contentOf, cursorOf, hasSelection, type Tab, targetOf, treeOf } from '../../workspace/tab';
import { activeTab, tabById, unusedName } from '../../workspace/workspace';
import { pasteText } from './importing';

/** The most that a plain copy also hands to other programs. */
const MAX_TEXT_COPY = 1 << 18;
/** Stands on the system's clipboard for bytes that are only in the page. */
const TOKEN = /^\[.+ copied in Nybble, #\w+\]$/;

/** From the text column, text; but only text that pastes back as the same bytes. */
function textOf(bytes: Uint8Array, { column, view }: Tab): string {
  const { text = '', invalid = 1 } = column === 'text' ? decodeIn(bytes, view.encoding) : {};
  return invalid || /[^\P{Cc}\t\n\r]/u.test(text) ? toHex(bytes, ' ') : text;
}

async function copyRange(tab: Tab, { start, end }: Range, cut?: Cut): Promise<void> {
  const tree = slice(treeOf(tab), start, end);
  if (!tree) return;
  const size = formatSize(tree.length);
  const isShared = tree.length <= MAX_TEXT_COPY && !tree.missing;
  const known = isShared ? peek(tree, 0, tree.length) : undefined;
  const isKnown = known?.states.every((state) => state === ByteState.Ready);
  const text =
    known && isKnown
      ? textOf(known.bytes, tab)
      : `[${size} copied in Nybble, #${Math.random().toString(36).slice(2, 8)}]`;
  const texts = [text];
  useClip.setState({ clip: { tree, files: tab.files, texts, cut } });
  writeClipboard(text);
  const done = `${cut ? 'Cut' : 'Copied'} ${size} from ${addressIn(tab, start)}`;
  notify(isShared ? done : `${done}. It can be pasted only within this window`);
  if (!isShared || isKnown) return;

  const [bytes] = await ask('read', tree);
  if (!bytes || useClip.getState().clip?.texts !== texts) return;
  texts.push(textOf(bytes, tab));
  await writeClipboardLater(texts.at(-1) ?? '');
}

export const copy = (tab: Tab): Promise<void> => copyRange(tab, targetOf(tab));

const contentNow = (tab: Tab) => contentOf(tabById(tab.id) ?? tab);

export async function cut(tab: Tab): Promise<void> {
  const range = selectionOrCell(tab);
  if (!canRemove(tab, range)) return;
  const { start } = range;
  edit(tab, 'Cut', [{ ...range, insert: null }], { selection: caret(start) });
  const anchors = anchorsWithin(tab, range);
  await copyRange(tab, range, { start, anchors, after: contentNow(tab), pastes: new WeakSet() });
}

/** Where the anchors of a cut go if its bytes are pasted now. Nothing, if it is of another document, undone or pasted. */
function leapsForPaste(tab: Tab, { start, anchors, after, pastes }: Cut): readonly Leap[] | undefined {
  let stack = tab.history.done;
  while (stack && stack.top.after !== after && !pastes.has(stack.top.after)) stack = stack.rest;
  if (stack?.top.after !== after) return undefined;
  // Pasted straight back, they also mend what the cut only took a part of.
  const isPutBack = contentOf(tab) === after && cursorOf(tab) === start && !hasSelection(tab);
  return [...leapsOf(tab, anchors, cursorOf(tab) - start), ...((isPutBack && stack.top.leaps) || [])];
}

function pasteClip({ tree, files, cut: from }: Clip): void {
  const tab = activeTab();
  const fresh: Tree = mapSegments(tree, (segment) => transformed(segment, { kind: 'copy' }));
  if (!tab) {
    addBorrowedTab(unusedName('pasted'), { tree: fresh, base: 0n }, files);
    return;
  }
  const leaps = from && leapsForPaste(tab, from);
  putBytes(tab, 'Paste', borrow(tab.id, fresh, files), leaps !== undefined || tab.inserting, leaps);
  from?.pastes.add(contentNow(tab));
}

/** Reads text as bytes, unless it is a feature's own, as a header is. */
export async function pasteAnything(text: string, tab?: Tab): Promise<void> {
  const asBytes = { label: 'Paste it as bytes', run: () => pasteText(text, { tabId: tab?.id }) };
  if (!(await askInTurn(({ takeText }) => takeText?.(text, tab, asBytes)))) await asBytes.run();
}

/** Pastes into the active document, or with none into a new one. */
export async function paste(text: string): Promise<void> {
  const { clip } = useClip.getState();
  // Windows turns each line break on the clipboard into CR LF.
  const plain = (some: string): string => some.replaceAll('\r\n', '\n');
  if (clip?.texts.some((own) => text.length <= 2 * own.length && plain(own) === plain(text))) pasteClip(clip);
  else if (text.length < 100 && TOKEN.test(text))
    notify(
      'Those bytes were copied in another window, or before this page was loaded. Copy them again here.',
      'error',
    );
  else if (text) await pasteAnything(text, activeTab());
}

/** For menus, where there is no paste event to take the text from. */
export async function pasteFromMenu(): Promise<void> {
  const text = await readClipboard();
  const { clip } = useClip.getState();
  if (text) await paste(text);
  else if (clip) pasteClip(clip);
  else openDialog({ kind: 'paste', text: '', tabId: activeTab()?.id });
}
