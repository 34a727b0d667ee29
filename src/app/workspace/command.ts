// What a command is, and how rows of the table are made.

import type { Dialogs } from './screen';
import { type Dialog, openDialog } from './screen';
import { hasSelection, sizeOf, type Tab } from './tab';

export interface Command {
  title: string;
  group: string;
  /** Other words that the palette finds it by. */
  also?: string;
  keys?: string[];
  /** Its keys keep their usual meaning in a text field. */
  yieldsKeys?: boolean;
  /** It steps or toggles, so each of several quick clicks on its button counts. */
  repeats?: boolean;
  /** Why it cannot run now, if it cannot. */
  obstacle(tab: Tab | undefined): string | undefined;
  run(tab: Tab | undefined): unknown;
}

type Row = Omit<Command, 'group' | 'obstacle'> & Partial<Pick<Command, 'obstacle'>>;
type Details = Pick<Command, 'also' | 'keys' | 'yieldsKeys' | 'repeats'> & {
  needs?: (tab: Tab) => string | false;
};

export const anywhere = (title: string, run: () => unknown, details: Details = {}): Row => ({
  title,
  run,
  ...details,
});

export function onTab(title: string, run: (tab: Tab) => unknown, { needs, ...details }: Details = {}): Row {
  return {
    title,
    run: (tab) => tab && run(tab),
    obstacle: (tab) => (tab ? needs?.(tab) || undefined : 'Open a file first.'),
    ...details,
  };
}

export const group = (name: string, rows: Row[]): Command[] =>
  rows.map((row) => ({ group: name, obstacle: () => undefined, ...row }));
/** The dialogs that need to be given nothing. */
type PlainDialog = { [Kind in keyof Dialogs]: object extends Dialogs[Kind] ? Kind : never }[keyof Dialogs];

export const dialog = (kind: PlainDialog) => (): void => openDialog({ kind } as Dialog);

export const needsBytes = (tab: Tab): string | false => sizeOf(tab) === 0 && 'The document is empty.';
export const needsSelection = (tab: Tab): string | false => !hasSelection(tab) && 'Select some bytes first.';
