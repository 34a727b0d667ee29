// What is open on the screen, apart from documents.
import { create } from 'zustand';

/** By its name, what each dialog is given. A feature adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: Features add to it.
export interface Dialogs {}
export type Dialog = { [Kind in keyof Dialogs]: { kind: Kind } & Dialogs[Kind] }[keyof Dialogs];

/** By its name, the place of each panel. A feature adds its own. A name is stored, and so never changes. */
// biome-ignore lint/suspicious/noEmptyInterface: Features add to it.
export interface Panels {}
export type PanelId = keyof Panels;
type PanelsAt<Place> = { [Id in PanelId]: Panels[Id] extends Place ? Id : never }[PanelId];
export type SidePanel = PanelsAt<'side'>;
export type BottomPanel = PanelsAt<'bottom'>;

interface Screen {
  dialog?: Dialog;
  /** Until one is chosen, the first is shown. */
  side?: PanelId;
  sideOpen: boolean;
  bottom?: PanelId;
  /** What should have the keyboard's focus. It may not be on screen yet, and clears this once it has. */
  focus?: 'grid' | PanelId;
}

export const PHONE_WIDTH = 760;

export const useScreen = create<Screen>(() => ({ sideOpen: true }));

export const openDialog = (dialog: Dialog): void => useScreen.setState({ dialog });

export const focusGrid = (): void => useScreen.setState({ focus: 'grid' });

export function closeDialog(): void {
  useScreen.setState(({ focus = 'grid' }) => ({ dialog: undefined, focus }));
}

export const showPanel = (side: PanelId): void =>
  // A phone has room for one panel.
  useScreen.setState({ side, sideOpen: true, ...(innerWidth < PHONE_WIDTH && { bottom: undefined }) });

export function focusPanel(side: SidePanel): void {
  showPanel(side);
  useScreen.setState({ focus: side });
}
