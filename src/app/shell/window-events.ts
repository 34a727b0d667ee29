// What works anywhere in the window: shortcuts, pasting, dropping, links, files from the system and the question before leaving.
import { create } from 'zustand';
import { followLink } from '../files/link';
import { openDropped, openFiles, openHandles } from '../files/opening';
import { withClipboard } from '../files/pasting/with-editor';
import { isAutosaving, useAutosave } from '../persistence/status';
import { shortcutOf } from '../widgets/shortcuts';
import { hasWork } from '../workspace/closed-tabs';
import { allCommands, runCommand } from '../workspace/commands';
import { useDropTarget } from '../workspace/drop-target';
import { guarded } from '../workspace/notices';
import { closeDialog, focusGrid, useScreen } from '../workspace/screen';
import { useTasks } from '../workspace/tasks';
import { allTabs, isUnsaved, listedTabs } from '../workspace/workspace';

export const useDragging = create<boolean>(() => false);

const matches = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;
const isInField = (event: Event): boolean =>
  matches(event, 'input:not([data-grid], [type=file]), textarea, [contenteditable]');

/** The key code of every key that an input method has taken. */
const INPUT_METHOD = 229;

/**
 * A key that steers an input method is not meant for the page, so no field hears it. Safari sends the Enter that
 * confirms the text after that has ended, and only its code tells. The layout editor looks after its own.
 */
function hideInputMethodKey(event: KeyboardEvent): void {
  const isTaken = event.isComposing || event.keyCode === INPUT_METHOD;
  if (!isTaken || matches(event, '.cm-editor')) return;
  event.stopImmediatePropagation();
  if (event.key === 'Enter' && !event.isComposing) event.preventDefault();
}

function onKeyDown(event: KeyboardEvent): void {
  const shortcut = shortcutOf(event) ?? '';
  if (shortcut === 'Escape' && !event.defaultPrevented && matches(event, '[data-part]')) focusGrid();
  const found = allCommands().find(({ keys }) => keys?.includes(shortcut));
  // Only the browser's own paste event may read the clipboard without asking.
  if (!found || found.title === 'Paste' || event.defaultPrevented) return;
  const { dialog } = useScreen.getState();
  if (found.yieldsKeys && !matches(event, '[data-grid]')) {
    const copiesText = found.title === 'Copy' && getSelection()?.isCollapsed === false;
    if (dialog || isInField(event) || copiesText || !shortcut.startsWith('Mod')) return;
  }
  event.preventDefault();
  if (!dialog) runCommand(found.title);
  else if (dialog.kind === 'palette' && found.title === 'Commands') closeDialog();
}

function onPaste(event: ClipboardEvent): void {
  const data = event.clipboardData;
  const isForUs = !isInField(event) || matches(event, '[data-takes-paste]:placeholder-shown');
  if (!data || !isForUs || useScreen.getState().dialog) return;
  event.preventDefault();
  const text = data.getData('text/plain');
  // A spreadsheet copies a picture along with its text; a file manager, a name along with its file.
  const files = [...data.files].filter(({ type }) => !(text && type === 'image/png'));
  if (files.length) openFiles(files);
  else guarded(() => withClipboard(({ paste }) => paste(text)));
}

const isDropForUs = (event: DragEvent): boolean =>
  Boolean(event.dataTransfer?.types.includes('Files')) ||
  !isInField(event) ||
  matches(event, '[data-takes-paste]');

function onDragOver(event: DragEvent): void {
  const isForUs = isDropForUs(event);
  if (isForUs) event.preventDefault();
  useDragging.setState(isForUs, true);
}

function onDrop(event: DragEvent): void {
  useDragging.setState(false, true);
  const data = event.dataTransfer;
  if (!data || !isDropForUs(event)) return;
  event.preventDefault();
  const text = data.getData('text/plain');
  const { target } = useDropTarget.getState();
  if (target) guarded(() => target.take(data.items));
  else if (data.files.length) openDropped(data.items);
  else if (text) guarded(() => withClipboard(({ pasteAnything }) => pasteAnything(text)));
}

export function listenToWindow(): void {
  addEventListener('keydown', hideInputMethodKey, { capture: true });
  addEventListener('keydown', onKeyDown);
  addEventListener('paste', onPaste);
  addEventListener('dragover', onDragOver);
  addEventListener(
    'dragleave',
    (event) => (event as DragEvent).relatedTarget || useDragging.setState(false, true),
  );
  // Early, since the layout editor would put a file's text where it was dropped.
  addEventListener('drop', onDrop, { capture: true });
  addEventListener('hashchange', () => guarded(followLink));
  window.launchQueue?.setConsumer(({ files }) => guarded(() => openHandles(files)));
  addEventListener('beforeunload', (event) => {
    const isUnkept =
      (!isAutosaving() || useAutosave.getState().pending === 'work') && allTabs().some(hasWork);
    if (listedTabs().some(isUnsaved) || isUnkept || useTasks.getState().tasks.length) event.preventDefault();
  });
}
