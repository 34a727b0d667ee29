import { create } from 'zustand';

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
