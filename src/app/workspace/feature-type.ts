// What a feature can add to the page. Each declares it in its `feature.ts`, and `shell/features.ts` lists them all.
import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Anchor } from '../../engine/document/anchors';
import type { Range } from '../../engine/document/piece';
import type { Reading } from '../../engine/formats/reading';
import type { Action } from './action';
import type { Command } from './command';
import type { Marks } from './marks';
import type { Dialogs, PanelId } from './screen';
import type { Stored } from './stored-values';
import type { PanelRange, Tab } from './tab';

/** A component that is at hand, or one made by `onFirstUse`. */
type Part<Props> = ComponentType<Props> & { fetch?(): void };

/** What people are doing. The list of tools is grouped by these. */
export const ACTIVITIES = ['Read', 'Search', 'Analyse', 'Change'] as const;

/** An entry in the list of tools. */
export interface Tool {
  name: string;
  /** A sentence that says what it is for. */
  about: string;
  activity: (typeof ACTIVITIES)[number];
  Icon: LucideIcon;
  /** The title of the command that it runs. A panel needs one only where showing it is not enough. */
  command?: string;
}

export interface Panel extends Tool {
  id: PanelId;
  /** The `pinned` one stands above the side panel, and so stays in view beside any other. */
  place: 'pinned' | 'side' | 'bottom';
  Shown: Part<{ tab: Tab }>;
  /** Whether it asks for something to be typed just now. Then the list of tools gives it the focus. */
  awaitsTyping?(tab: Tab): boolean;
  /** Its section of the manual, as in `tools#compare`. */
  help: string;
  /** On a phone, a button of this name shows the parts that it marks with `data-option`. */
  options?: string;
  /** The bytes that it works on. They need not be the selection, so the grid outlines them while it is open. */
  range?: PanelRange;
  /** It opens again after a restart. One that would start work unasked does not. */
  isRestored?: boolean;
  /** Its range follows the selection. When that gives way to a cursor, the range stays. */
  followsSelection?: boolean;
  /** What becomes of the keys that are typed for its first field while its code is still on the way. */
  earlyKeys?: { onText(text: string): void; onEnter(withShift: boolean): void };
}

/** What a feature keeps with each tab. It adds the fields themselves to the interface `Tab`. */
export interface TabState {
  /** The fields of a new tab. */
  initial?: Partial<Tab>;
  /** The fields that hold a panel's range. They are stored, and move with their bytes, with no more code. */
  ranges?: readonly PanelRange[];
  /** The keys that it adds to a stored tab. Once released, a key keeps its meaning for good. */
  store?(tab: Tab): Stored;
  /** Reads those keys back. They may be missing or damaged. */
  restore?(record: Stored): Partial<Tab>;
  /** Runs once a stored tab is open again. */
  resume?(tab: Tab, record: Stored): unknown;
  /** What stands on the tab's bytes, and so must move with them. */
  anchors?(tab: Tab): Anchor[];
  /** Puts the anchors that an edit has moved at their new places. */
  moveAnchors?(tab: Tab, places: ReadonlyMap<Anchor['id'], Range>): Partial<Tab>;
  /** The anchors within `range` that stay behind when its bytes go elsewhere. */
  anchorsLeftBehind?(tab: Tab, range: Range): Anchor['id'][];
  /** Takes back, or makes again, what a step changed besides bytes. `details` may have come from storage. */
  applyStepDetails?(tab: Tab, details: Stored): void;
  /** Names what closing the tab would lose, as in "a layout". */
  work?(tab: Tab): string | false;
}

/** A menu, and a group of commands in it. */
export type MenuPlace =
  | `grid/${'clipboard' | 'read' | 'change' | 'select' | 'view'}`
  | `save/${'file' | 'formats' | 'export' | 'again'}`;

export interface HeaderButton {
  /** The title of its command, and its name. */
  runs: string;
  Icon: LucideIcon;
}

export interface OpenedFile {
  file: File;
  /** It may arrive later than the file, which does not wait for it. */
  handle?: Promise<FileSystemHandle | null | undefined>;
}

/** What reading or guessing has shown about some bytes. */
export interface Shape extends Pick<Reading, 'firmware' | 'recordLength' | 'frames'> {
  /** Where the records begin, if they were guessed. Without it they are the lines of a text. */
  recordsStart?: number;
}

/** Where a feature takes part in opening a file, a paste or a link. */
export interface Opening {
  /** Files that are its own, and no documents. They open after the documents that came with them. */
  ownFiles?: { accepts(name: string): boolean; open(files: OpenedFile[]): Promise<void> };
  openFolders?(folders: FileSystemEntry[]): Promise<void>;
  /** Says whether it has dealt with a pasted text, which is then not read as bytes. */
  takeText?(text: string, tab: Tab | undefined, asBytes: Action): Promise<boolean>;
  /** Says whether it has opened a document from a link's keys. */
  openLink?(keys: URLSearchParams): Promise<boolean>;
  /** Applies a link's keys to the document that the link has opened. */
  applyLink?(tabId: number, keys: URLSearchParams): Promise<void>;
  onFileOpened?(tab: Tab): void;
  onTextOpened?(tab: Tab, read: Pick<Reading, 'encoding'>): void;
  /** A text with a frame on each line has become all of a document. */
  onFramesRead?(tabId: number, frames: NonNullable<Reading['frames']>): void;
  /** What it offers to do with bytes of that shape, as in the note on a new document. */
  offers?(tabId: number, shape: Shape): Action[];
  /** Says in a new document's note what its bytes look like. After a feature that does, no other is asked. */
  recognise?(tab: Tab): Promise<boolean>;
}

export interface Feature {
  commands?: readonly Command[];
  /** The titles of the commands that it puts in menus. `false` leaves one out. */
  menus?(tab: Tab): Partial<Record<MenuPlace, readonly (string | Action | false)[]>>;
  headerButtons?: readonly HeaderButton[];
  /** Buttons on the start screen, by the titles of their commands. */
  startButtons?: readonly { runs: string; label: string }[];
  StartSection?: ComponentType;
  panels?: readonly Panel[];
  /** Entries in the list of tools that open a dialog. */
  tools?: readonly (Tool & { command: string })[];
  /** Opens a section of the manual. */
  showHelp?(section: string): void;
  /** Dialogs on the active document. It adds their names and what they are given to the interface `Dialogs`. */
  dialogs?: { [Kind in keyof Dialogs]?: Part<Dialogs[Kind] & { tab: Tab }> };
  /** Dialogs that need no document. */
  dialogsAnywhere?: { [Kind in keyof Dialogs]?: Part<Dialogs[Kind] & { tab?: Tab }> };
  tabState?: TabState;
  opening?: Opening;
  /** Loads with the editor: the hooks by which it draws in the grid and the overview. */
  loadMarks?(): Promise<{ marks: Marks }>;
  /** The other document whose step Undo or Redo takes just now, if there is one. */
  tabToTravel?(tab: Tab, stack: 'done' | 'undone'): Tab | undefined;
}
