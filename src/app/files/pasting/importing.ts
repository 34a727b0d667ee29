// The one way in for text: pasted, dropped, in a link or in a file.
import { formatAddress } from '../../../engine/document/address';
import type { Content } from '../../../engine/document/history';
import { concat, lengthOf } from '../../../engine/document/tree';
import { withExtension } from '../../../engine/formats/file-names';
import type { Firmware } from '../../../engine/formats/firmware/model';
import { FIRMWARE_FORMATS } from '../../../engine/formats/firmware/model';
import { checkTextSize } from '../../../engine/formats/reading';
import { contentOfReading } from '../../../engine/jobs/opening';
import type { TextResult } from '../../../engine/jobs/reading-text';
import { attempt, quote } from '../../../engine/values/input-error';
import { formatSize } from '../../../engine/values/quantity';
import { ask, withWorker } from '../../../hosts/browser/client';
import { spacesAfter } from '../../workspace/cells';
import { edit, putBytes, travel } from '../../workspace/editing';
import { declared } from '../../workspace/installed';
import { notify } from '../../workspace/notices';
import { openDialog } from '../../workspace/screen';
import {
  caret,
  contentOf,
  cursorOf,
  hasSelection,
  isWholeTarget,
  type Note,
  sizeOf,
  type Tab,
} from '../../workspace/tab';
import { offersFor, recognise } from '../../workspace/tab-note';
import { runTask } from '../../workspace/tasks';
import { addTab, removeTab, tabById, unusedName, updateTab } from '../../workspace/workspace';

/** Longer texts get a worker of their own, with progress and cancel. */
const QUICK = 1 << 17;

export type Refusal = Extract<TextResult, { reading?: undefined }>;

export interface Import {
  /** The document to paste into; by default, a new one. */
  tabId?: number;
  /** Which reading; by default, the likeliest. */
  label?: string;
  name?: string;
  /** The user has had the preview before them, so a doubt does not ask again. */
  isPreviewed?: boolean;
}

/** Text that is shown before it is read, or that could not be read and is kept for mending. */
export interface TextToReview extends Import {
  text: string | Blob;
  refusal?: Refusal;
  about?: string;
  /** Runs just before its bytes go in. */
  replaced?(): void;
}

export function readText(text: string | Blob, tab: Tab | undefined, label?: string): Promise<TextResult> {
  const size = typeof text === 'string' ? text.length : text.size;
  const { fault } = attempt(() => checkTextSize(size));
  if (fault) return Promise.resolve({ label: 'Text', isText: true, others: [], fault });
  const isText = tab?.column === 'text';
  const encoding = tab && (isText || tab.view.encoding !== 'ASCII') ? tab.view.encoding : undefined;
  if (size <= QUICK) return ask('readText', text, { label, isText, encoding });
  return runTask('Reading the text', ({ signal, step }) =>
    withWorker(signal, (call) =>
      call('readText', text, { label, isText, encoding }, step('Reading the text')),
    ),
  );
}

/** Takes back an import, if nothing has been done since, so that another reading can take its place. */
function retract(before: Tab, made: Content, isNewTab: boolean): void {
  const { id, firmware, name } = before;
  const tab = tabById(id);
  if (!tab || contentOf(tab) !== made) return;
  if (isNewTab && !tab.history.undone) removeTab(id);
  else if (tab.history.done) {
    travel(tab, 'undo');
    // Pasted records give an empty file their format, which stays only if it has been saved in that since.
    const details = tab.onDisk === before.onDisk && { firmware, name };
    updateTab(id, ({ history }) => ({ history: { ...history, undone: null }, ...details }));
  }
}

/** For records that were pasted into `tab`, which is as it was before. Gives remarks on what it did not take over. */
function adoptDetails(tab: Tab, pasted: Firmware): string[] {
  const { id, firmware, name } = tab;
  const { start, startSegment, format, images = [] } = pasted;
  const isEmpty = sizeOf(tab) === 0;
  // A file of plain bytes must not turn into records at its next save.
  if (isEmpty && !firmware && tab.onDisk === undefined) {
    updateTab(id, { firmware: pasted, name: withExtension(name, FIRMWARE_FORMATS[format].extension) });
    return [];
  }
  const remarks = images.length > 1 ? ['Only that image was pasted.'] : [];
  if (start === undefined || start === firmware?.start) return remarks;
  const holdsStart = !firmware?.original && (firmware?.format === 'ihex' || firmware?.format === 'srec');
  const address = formatAddress(BigInt(start));
  if (!isEmpty || !holdsStart)
    return [...remarks, `Its start address, ${address}, was not copied. To keep it, paste into a new file.`];
  updateTab(id, { firmware: { ...firmware, start, startSegment }, hasNewDetails: true });
  return [...remarks, `The start address is now ${address}.`];
}

/** Gives the refusal, if the text cannot be read. `replaced` is run just before the bytes go in. */
export async function importText(
  text: string | Blob,
  how: Import = {},
  replaced?: () => void,
): Promise<Refusal | undefined> {
  const result = await readText(text, tabById(how.tabId ?? 0), how.label);
  if (result.fault) return result;
  const { reading, preview, label, others, isText } = result;
  const target = tabById(how.tabId ?? 0);
  // A new document shows its doubts in its note. One that has bytes is not changed until they are seen.
  if (reading.isDoubtful && !how.isPreviewed && !how.label && target && sizeOf(target) > 0) {
    openDialog({
      kind: 'paste',
      text,
      ...how,
      about: 'Nothing has changed yet. Check what is read as bytes.',
    });
    return undefined;
  }
  const content = contentOfReading(reading, 'the pasted bytes');
  const remarks = [...(reading.remarks ?? [])];
  replaced?.();

  let tab = tabById(how.tabId ?? 0);
  if (tab && sizeOf(tab) > 0 && content.tree?.missing) {
    remarks.push(
      'The pasted data has gaps, so it opened in a new tab. To add it to another document at its addresses, use “Merge an image”.',
    );
    tab = undefined;
  }
  const isNewTab = !tab;
  const keepsAddress = !tab || sizeOf(tab) === 0;
  if (!tab)
    tab = addTab(
      how.name ??
        unusedName('pasted', reading.firmware && FIRMWARE_FORMATS[reading.firmware.format].extension),
      content,
      { firmware: reading.firmware },
    );
  else if (keepsAddress && content.base)
    edit(tab, 'Paste', [{ start: 0, end: 0, insert: content.tree }], {
      base: content.base,
      selection: caret(0),
    });
  else {
    const isOverText = isText && lengthOf(content.tree) > 0 && !(hasSelection(tab) && isWholeTarget(tab));
    const spaces = isOverText ? spacesAfter(tab, cursorOf(tab), lengthOf(content.tree)) : null;
    putBytes(tab, 'Paste', concat(content.tree, spaces));
  }

  const { id, column } = tab;
  if (reading.firmware && !isNewTab) remarks.push(...adoptDetails(tab, reading.firmware));
  const made = contentOf(tabById(id) ?? tab);
  const takeBack = retract.bind(null, tab, made, isNewTab);
  const where = content.base ? `, ${keepsAddress ? 'at' : 'from'} ${formatAddress(content.base)}` : '';
  const note: Note = {
    text: [
      `${label}${where}: ${formatSize(lengthOf(content.tree) - (content.tree?.missing ?? 0))}.`,
      ...remarks,
    ].join(' '),
    warnings: reading.warnings,
    preview: reading.isPicked || reading.isDoubtful ? preview : undefined,
    offers: isNewTab ? offersFor(id, { recordLength: reading.recordLength, frames: reading.frames }) : [],
    // Where a whole document came from stays true when that is edited.
    about: keepsAddress ? undefined : made,
    others: {
      about: made,
      review: {
        label: 'Show what was read',
        run: () =>
          openDialog({
            kind: 'paste',
            text,
            ...how,
            label,
            replaced: takeBack,
            about: 'Edit the text or choose another format. The result replaces what you pasted.',
          }),
      },
      offers: others.map((other) => ({
        label: other,
        run: () => pasteText(text, { ...how, label: other }, takeBack),
      })),
    },
  };
  // Text among text needs no remark, unless it could have been something else.
  updateTab(id, { note: isText && column === 'text' && others.length === 0 ? undefined : note });
  if (keepsAddress && reading.frames)
    for (const { onFramesRead } of declared('opening')) onFramesRead?.(id, reading.frames);
  if (!isNewTab) return undefined;
  const { encoding } = reading;
  if (encoding) updateTab(id, ({ view }) => ({ view: { ...view, encoding } }));
  // A log's frames, one after another, are no array and no file.
  else if (!reading.frames?.isLog || reading.frames.starts.length < 2) void recognise(id);
  for (const { onTextOpened } of declared('opening')) onTextOpened?.(tab, reading);
  return undefined;
}

/** Past this, a text that cannot be read is not put in a field: the browser would take seconds to lay it out. */
export const MAX_MENDED = 1 << 18;

/** As `importText`, and shows a refusal. Says whether the text was read. */
export async function pasteText(
  text: string | Blob,
  how: Import = {},
  replaced?: () => void,
): Promise<boolean> {
  const refusal = await importText(text, how, replaced);
  if (!refusal) return true;
  const { fault, label, others } = refusal;
  if (typeof text === 'string' && text.length <= MAX_MENDED) {
    openDialog({ kind: 'paste', text, refusal, tabId: how.tabId });
  } else {
    const actions = others.map((other) => ({
      label: other,
      run: () => pasteText(text, { ...how, label: other }, replaced),
    }));
    const cause = fault.place
      ? `The text was not read as ${quote(label)}. ${fault.place}: ${fault.message}`
      : fault.message;
    notify(cause, 'error', actions);
  }
  return false;
}
