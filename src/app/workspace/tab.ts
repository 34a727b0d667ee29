import type { Content, History, Recipe, Selection, Step } from '../../engine/document/history';
import type { FileSource, Range, Tree } from '../../engine/document/piece';
import { lengthOf } from '../../engine/document/tree';
import type { Firmware } from '../../engine/formats/firmware/model';
import type { Preview } from '../../engine/formats/marks';
import type { Action } from './action';
import type { View } from './view';

/** Each feature adds the fields of a tab that hold its panels' ranges. One is absent for the whole document. */
// biome-ignore lint/suspicious/noEmptyInterface: Features add to it.
export interface PanelRanges {}
export type PanelRange = keyof PanelRanges;

/** A number that is being typed, digit by digit. */
export interface OpenCell {
  start: number;
  size: number;
  digits: string;
  /** The bytes that show through where no digit has been typed yet. */
  under: Tree;
}

/** A run of typing, which is one step of undo. */
export interface Typing {
  cell?: OpenCell;
  /** How things stood before the last key, and what takes the anchors back there. */
  earlier: Pick<Tab, 'history' | 'selection' | 'typing'> & { movement: Pick<Step, 'shifts' | 'leaps'> };
}

export interface Download {
  tree: Tree;
  /** All of the file that it was made from. */
  original: Tree;
  /** The bytes of that file which it lacks, unless they are too many. */
  copy: Tree;
  /** Of its samples. */
  print: number;
}

/** Stands above the grid until it is dismissed. */
export interface Note {
  text: string;
  fault?: string;
  warnings?: string[];
  offers?: Action[];
  /** The bytes that it speaks of. Once the document has others, the note shows only if it warns. */
  about?: Content;
  /** The pasted text, with what was read of it marked. */
  preview?: Preview;
  /** Other readings of what was pasted, while the document is as that left it. */
  others?: { offers: Action[]; review?: Action; about: Content };
  /** What the bytes look like, for as long as they are unchanged. */
  likeness?: { text: string; offers: Action[]; about: Content };
}

/** An open document. A feature adds the fields that it keeps with a tab, from its own folder. */
export interface Tab extends PanelRanges {
  readonly id: number;
  name: string;
  /** Tabs stand in the order of these numbers. */
  order: number;
  history: History;
  /** What was opened, or last saved. */
  saved: Content;
  /** Every file that the history may read from. */
  files: ReadonlySet<FileSource>;
  /** Where `Save` writes. */
  handle?: FileSystemFileHandle;
  /** When that file was written, as far as this tab knows. */
  onDisk?: number;
  /** It shows a copy of its file: one that may be out of date, or one that is. */
  staleness?: 'possible' | 'certain';
  isSaving?: boolean;
  /** What was last sent to the browser's downloads, which may or may not have finished. */
  downloaded?: { name: string; content: Content };
  /** The last few downloads of its bytes, any of which may come to replace its file. The latest is first. */
  downloads?: readonly Download[];
  /** Ties it to the entry in the browser's history whose link opened it. */
  link?: string;
  selection: Selection;
  /** The column that takes typing. */
  column: 'numbers' | 'text';
  inserting: boolean;
  typing?: Typing;
  view: View;
  /** The first byte on screen, as it was when scrolling last came to rest. */
  topOffset: number;
  /** A new object asks the grid to bring the offset into view. */
  reveal?: { offset: number; centre?: boolean };
  /** Where the cursor was before each jump; the latest is last. */
  jumps: { back: readonly Selection[]; forward: readonly Selection[] };
  /** The steps that made it from another document. */
  origin?: readonly Recipe[];
  /** The format that it came in, and is saved in. */
  firmware?: Firmware;
  /** Its details have changed since the last save. */
  hasNewDetails?: boolean;
  note?: Note;
}

export const contentOf = (tab: Tab): Content => tab.history.content;
export const treeOf = (tab: Tab): Tree => tab.history.content.tree;
export const sizeOf = (tab: Tab): number => lengthOf(treeOf(tab));
export const isDirty = (tab: Tab): boolean =>
  treeOf(tab) !== tab.saved.tree ||
  Boolean(tab.hasNewDetails) ||
  (tab.firmware !== undefined && contentOf(tab).base !== tab.saved.base);

export const caret = (offset: number): Selection => ({ anchor: offset, head: offset });
export const rangeOf = ({ anchor, head }: Selection): Range => ({
  start: Math.min(anchor, head),
  end: Math.max(anchor, head),
});

/** The byte that the inspector reads and typing starts at: the first of a selection. */
export const cursorOf = (tab: Tab): number => rangeOf(tab.selection).start;
export const hasSelection = ({ selection }: Tab): boolean => selection.anchor !== selection.head;

/** What a command works on: the selection, or with none the whole document. */
export function targetOf(tab: Tab): Range {
  return hasSelection(tab) ? rangeOf(tab.selection) : { start: 0, end: sizeOf(tab) };
}

/** What was done to the whole document that a batch can do too, and the labels of the other steps. */
export function recipesOf(tab: Tab): { recipes: Recipe[]; others: string[] } {
  const steps = [];
  for (let stack = tab.history.done; stack; stack = stack.rest) steps.push(stack.top);
  steps.reverse();
  return {
    recipes: [...(tab.origin ?? []), ...steps.flatMap(({ recipe }) => recipe ?? [])],
    others: [...new Set(steps.flatMap(({ recipe, label }) => (recipe ? [] : label)))],
  };
}

export const isWholeTarget = (tab: Tab): boolean => targetOf(tab).end - targetOf(tab).start === sizeOf(tab);

/** The selection, or nothing for the whole document, whatever length that comes to have. */
export const selectedPart = (tab: Tab): Range | undefined =>
  isWholeTarget(tab) ? undefined : rangeOf(tab.selection);
