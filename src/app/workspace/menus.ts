// Menus are lists of commands. The three that every feature may add to are put together here.
import { create } from 'zustand';
import type { MenuPlace } from './feature-type';
import { declared } from './installed';
import { activeTab } from './workspace';

/** Titles of commands, in groups. */
export type MenuContents = readonly (readonly string[])[];

export interface OpenMenu {
  contents: MenuContents;
  x: number;
  y: number;
}

export const useMenu = create<{ menu?: OpenMenu }>(() => ({}));
export const openMenu = (contents: MenuContents, x: number, y: number): void =>
  useMenu.setState({ menu: { contents, x, y } });

const GROUPS: readonly MenuPlace[] = [
  'grid/clipboard',
  'grid/change',
  'grid/image',
  'grid/select',
  'grid/read',
  'save/file',
  'save/formats',
  'save/export',
  'save/again',
  'tools/search',
  'tools/numbers',
  'tools/change',
];

/** As it is for the active document now. */
export function sharedMenu(name: 'grid' | 'save' | 'tools'): MenuContents {
  const tab = activeTab();
  const offered = tab ? declared('menus').map((menus) => menus(tab)) : [];
  return GROUPS.filter((place) => place.startsWith(name)).map((place) =>
    offered.flatMap((menus) => menus[place] ?? []).filter((title) => title !== false),
  );
}
