// A tab as it is stored, and back. A key keeps its meaning for good: docs/architecture.md has the format.
import type { History, Recipe, Selection } from '../../engine/document/history';
import { damaged, type JournalReader, type JournalWriter } from '../../engine/document/journal';
import { type FileSource, fileSource, nextId } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import { type Firmware, firmwareFrom } from '../../engine/formats/firmware/model';
import { InputError } from '../../engine/values/input-error';
import { fieldsFromFeatures, panelRanges } from '../workspace/installed';
import type { Stored } from '../workspace/stored-values';
import { countOf, fieldsOf, listOf, rangeIn, textOf, viewOf } from '../workspace/stored-values';
import { isDirty, type Tab } from '../workspace/tab';
import { newTab } from '../workspace/workspace';

export const VERSION = 1;

/** A stand-in, as some extensions hand out, could not be stored. */
const isHandle = (given: unknown): given is FileSystemFileHandle =>
  'FileSystemFileHandle' in globalThis && given instanceof FileSystemFileHandle;

const originals = new WeakMap<Blob, FileSource>();

/** The file that a tab's image is part of. It is stored once, among the tab's files, and not with each record. */
export function originalOf({ firmware, name }: Tab): FileSource | undefined {
  const original = firmware?.original;
  if (!original || 'kind' in original) return original as FileSource | undefined;
  if (!originals.has(original.blob)) originals.set(original.blob, fileSource(original.blob, name));
  return originals.get(original.blob);
}

function firmwareIn(given: Stored, files: ReadonlyMap<number, FileSource>): Firmware | undefined {
  if (given.original === undefined) return firmwareFrom(given);
  // The file gets its bytes after the record has been read.
  const original = files.get(Number(given.original)) ?? damaged('its firmware file');
  const firmware = firmwareFrom({ ...given, original });
  return firmware && { ...firmware, original };
}

/** These are stored as they are. */
const PLAIN_KEYS = [
  'name',
  'selection',
  'column',
  'inserting',
  'view',
  'topOffset',
  'jumps',
  'origin',
  'hasNewDetails',
  'onDisk',
  'link',
  'isSaving',
] as const;

export function recordOf(tab: Tab, journal: JournalWriter, files: ReadonlyMap<FileSource, number>): Stored {
  const { history, note, firmware } = tab;
  const original = originalOf(tab);
  return {
    version: VERSION,
    firmware: firmware && { ...firmware, original: original && files.get(original) },
    order: tab.order,
    isJumping: tab.reveal !== undefined,
    isDirty: isDirty(tab),
    ...Object.fromEntries([...PLAIN_KEYS, ...panelRanges()].map((key) => [key, tab[key]])),
    content: journal.link(history.content),
    saved: journal.link(tab.saved),
    done: journal.link(history.done),
    undone: journal.link(history.undone),
    files: Array.from(files, ([{ name, size, identity, movedTo }, number]) => ({
      number,
      name,
      size,
      identity,
      movedTo: journal.link(movedTo),
    })),
    downloads: tab.downloads?.map(({ tree, original, copy, print }) => ({
      tree: journal.link(tree),
      original: journal.link(original),
      copy: journal.link(copy),
      print,
    })),
    handle: isHandle(tab.handle) ? tab.handle : undefined,
    ...fieldsFromFeatures((state) => state.store?.(tab)),
    // A note that warns outlasts the page. Its offers cannot.
    note:
      note?.fault || note?.warnings?.length
        ? { text: note.text, fault: note.fault, warnings: note.warnings }
        : undefined,
  };
}

export function checkVersion({ version }: Stored): void {
  if (Number(version) > VERSION) throw new InputError('it was stored by a newer Nybble');
  if (version !== VERSION) damaged('its record');
}

/** What is known of a stored tab without its history. */
export interface Summary extends Pick<Tab, 'name' | 'order' | 'link'> {
  isDirty: boolean;
  closedAt?: number;
  shownAt: number;
  /** The panels that were open when it was last shown. */
  screen: Stored;
  fileSizes: number[];
}

export function summaryOf(record: Stored): Summary {
  const screen = fieldsOf(record.shown);
  return {
    name: textOf(record.name) ?? damaged('its name'),
    order: Number(record.order) || 0,
    link: textOf(record.link),
    isDirty: Boolean(record.isDirty ?? (record.content !== record.saved || record.hasNewDetails)),
    closedAt: countOf(record.closedAt),
    shownAt: Number(screen.at) || 0,
    screen,
    fileSizes: listOf(record.files, 'files').map(({ size }) => Number(size)),
  };
}

/** Its files by their numbers, with no bytes yet. */
export function filesIn(record: Stored): Map<number, FileSource> {
  const entries = listOf(record.files, 'files').map(({ number, name, size, identity: given }) => {
    const { modified, print } = fieldsOf(given);
    const identity = typeof modified === 'number' ? { modified, print: countOf(print) } : undefined;
    const source: FileSource = {
      kind: 'file',
      id: nextId(),
      name: String(name),
      size: countOf(size) ?? damaged('a file’s size'),
      blob: new Blob(),
      identity,
    };
    return [countOf(number) ?? damaged('a file’s number'), source] as const;
  });
  return new Map(entries);
}

/** `journal` has been given all the tab's entries. What only sets the view gives way to its default. */
export function tabFrom(record: Stored, journal: JournalReader, files: ReadonlyMap<number, FileSource>): Tab {
  for (const { number, movedTo } of listOf(record.files, 'files'))
    (files.get(Number(number)) as FileSource).movedTo = journal.tree(movedTo) ?? undefined;
  const history: History = {
    content: journal.content(record.content),
    done: journal.stack(record.done),
    undone: journal.stack(record.undone),
  };
  const size = lengthOf(history.content.tree);
  const selectionIn = (given: unknown): Selection => ({
    anchor: countOf(fieldsOf(given).anchor, size) ?? 0,
    head: countOf(fieldsOf(given).head, size) ?? 0,
  });
  const jumpsIn = (given: unknown): Selection[] => (Array.isArray(given) ? given.map(selectionIn) : []);
  const usual = newTab(textOf(record.name) ?? damaged('its name'), history.content);
  const selection = selectionIn(record.selection);
  const note = fieldsOf(record.note);
  // A jump that the grid had yet to show wins over where that stood.
  const topOffset = record.isJumping ? undefined : countOf(record.topOffset, size);
  return {
    ...usual,
    ...Object.fromEntries(panelRanges().map((key) => [key, rangeIn(record[key])])),
    order: Number(record.order) || 0,
    history,
    saved: journal.content(record.saved),
    files: new Set(files.values()),
    downloads: listOf(record.downloads ?? [], 'downloads').map(({ tree, original, copy, print }) => ({
      tree: journal.tree(tree),
      original: journal.tree(original),
      copy: journal.tree(copy),
      print: Number(print),
    })),
    handle: isHandle(record.handle) ? record.handle : undefined,
    onDisk: countOf(record.onDisk),
    staleness: record.onDisk === undefined ? undefined : 'possible',
    link: textOf(record.link),
    selection,
    topOffset: topOffset ?? 0,
    reveal: topOffset === undefined ? { offset: selection.head, centre: true } : undefined,
    column: record.column === 'text' ? 'text' : 'numbers',
    inserting: record.inserting === true,
    view: viewOf(fieldsOf(record.view), usual.view),
    ...fieldsFromFeatures((state) => state.restore?.(record)),
    jumps: { back: jumpsIn(fieldsOf(record.jumps).back), forward: jumpsIn(fieldsOf(record.jumps).forward) },
    origin: Array.isArray(record.origin) ? (record.origin as Recipe[]) : undefined,
    firmware: firmwareIn(fieldsOf(record.firmware), files),
    hasNewDetails: record.hasNewDetails === true,
    note: record.note
      ? {
          text: String(note.text),
          fault: textOf(note.fault),
          warnings: Array.isArray(note.warnings) ? note.warnings.map(String) : [],
        }
      : undefined,
  };
}
