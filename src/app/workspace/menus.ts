// Menus are lists of commands. The two that every feature may add to are put together here.
import { create } from 'zustand';
import type { Action } from './action';
import type { MenuPlace } from './feature-type';
import { declared } from './installed';
import { activeTab } from './workspace';

/** Titles of commands, or actions, in groups. */
export type MenuContents = readonly (readonly (string | Action)[])[];

export interface OpenMenu {
  contents: MenuContents;
  x: number;
  y: number;
  /** Where it ends, if it has no room below: the top of the button that opened it. */
  above?: number;
}

export const useMenu = create<{ menu?: OpenMenu }>(() => ({}));
export const openMenu = (contents: MenuContents, x: number, y: number, above?: number): void =>
  useMenu.setState({ menu: { contents, x, y, above } });

const GROUPS: readonly MenuPlace[] = [
  'grid/clipboard',
  'grid/read',
  'grid/change',
  'grid/select',
  'grid/view',
  'save/file',
  'save/formats',
  'save/export',
  'save/again',
];

/** As it is for the active document now. */
export function sharedMenu(name: 'grid' | 'save'): MenuContents {
  const tab = activeTab();
  const offered = tab ? declared('menus').map((menus) => menus(tab)) : [];
  return GROUPS.filter((place) => place.startsWith(name)).map((place) =>
    offered.flatMap((menus) => menus[place] ?? []).filter((title) => title !== false),
  );
}
