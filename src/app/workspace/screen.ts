// What is open on the screen, apart from documents.
import { create } from 'zustand';
import { isPhone } from '../widgets/media';
import type { Panel } from './feature-type';
import { panelById } from './installed';
import { changePanes } from './panes';

/** By its name, what each dialog is given. A feature adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: Features add to it.
export interface Dialogs {}
export type Dialog = { [Kind in keyof Dialogs]: { kind: Kind } & Dialogs[Kind] }[keyof Dialogs];

/** By its name, the place of each panel. A feature adds its own. A name is stored, and so never changes. */
// biome-ignore lint/suspicious/noEmptyInterface: Features add to it.
export interface Panels {}
export type PanelId = keyof Panels;
type PanelsAt<Place> = { [Id in PanelId]: Panels[Id] extends Place ? Id : never }[PanelId];
export type BottomPanel = PanelsAt<'bottom'>;

interface Screen {
  dialog?: Dialog;
  side?: PanelId;
  /** The whole column at the side, with the pinned panel. */
  sideOpen: boolean;
  bottom?: PanelId;
  /** What should have the keyboard's focus. It may not be on screen yet, and clears this once it has. */
  focus?: 'grid' | PanelId;
  /** On a phone, the panel whose options are unfolded. */
  optionsOf?: PanelId;
  /** The next tap or click in the grid ends a selection that starts at the cursor. */
  isSelecting?: boolean;
}

export const useScreen = create<Screen>(() => ({ sideOpen: true }));

export const openDialog = (dialog: Dialog): void => useScreen.setState({ dialog });

export const focusGrid = (): void => useScreen.setState({ focus: 'grid' });

export function closeDialog(): void {
  useScreen.setState(({ focus = 'grid' }) => ({ dialog: undefined, focus }));
}

export function showPanel(id: PanelId): void {
  const place = panelById(id)?.place;
  // A phone has room for one panel.
  if (isPhone()) useScreen.setState({ side: undefined, bottom: undefined });
  if (place === 'pinned') changePanes({ isPinnedOpen: true });
  useScreen.setState(
    place === 'bottom' ? { bottom: id } : { sideOpen: true, ...(place === 'side' && { side: id }) },
  );
}

export function closePanel({ place }: Panel): void {
  if (place === 'pinned') changePanes({ isPinnedOpen: false });
  else useScreen.setState({ [place]: undefined });
  focusGrid();
}

export function focusPanel(id: PanelId): void {
  showPanel(id);
  useScreen.setState({ focus: id });
}
