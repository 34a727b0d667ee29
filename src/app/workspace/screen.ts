// What is open on the screen, apart from documents.
import { create } from 'zustand';
import type { SurveyedHeader } from '../../engine/jobs/header-jobs';
import type { Import, Refusal } from '../files/pasting/importing';

export type Dialog =
  | {
      kind:
        | 'palette'
        | 'shortcuts'
        | 'storage'
        | 'forget'
        | 'goTo'
        | 'selectRange'
        | 'swap'
        | 'fill'
        | 'insert'
        | 'resize'
        | 'base'
        | 'rowWidth'
        | 'close'
        | 'flatten'
        | 'fillGaps'
        | 'copyAs'
        | 'share'
        | 'move'
        | 'merge'
        | 'uf2'
        | 'pack'
        | 'addField'
        | 'code'
        | 'savedLayouts'
        | 'structs'
        | 'formats'
        | 'setField'
        | 'csvOptions'
        | 'swapFields'
        | 'convert'
        | 'transform'
        | 'batch'
        | 'crc';
    }
  /** With `closes`, the tab closes once it is saved. */
  | { kind: 'saveAs'; closes?: boolean }
  /** With `id`, it changes that bookmark. */
  | { kind: 'bookmark'; id?: number }
  | { kind: 'chooseHeader'; headers: SurveyedHeader[] }
  | { kind: 'writeChecksum'; name: string; value: string }
  /** Text that could not be read, kept for mending. With `tabId`, it was meant for that document. */
  | ({ kind: 'paste'; text: string | Blob; refusal?: Refusal; about?: string; replaced?(): void } & Import);

export type SidePanel =
  'inspect' | 'layout' | 'text' | 'segments' | 'guess' | 'convert' | 'find' | 'check' | 'bookmarks';

export type BottomPanel = 'numbers' | 'records' | 'picture' | 'compare';

interface Screen {
  dialog?: Dialog;
  side: SidePanel;
  sideOpen: boolean;
  bottom?: BottomPanel;
  /** What should have the keyboard's focus. It may not be on screen yet, and clears this once it has. */
  focus?: 'grid' | 'layout' | 'find' | 'convert';
  /** Asks the Compare panel to go to the next or the previous difference. It clears this once it has. */
  differenceStep?: 1 | -1;
}

export const PHONE_WIDTH = 760;

export const useScreen = create<Screen>(() => ({
  side: 'inspect',
  sideOpen: true,
}));

export const openDialog = (dialog: Dialog): void => useScreen.setState({ dialog });
export const focusGrid = (): void => useScreen.setState({ focus: 'grid' });

export function closeDialog(): void {
  useScreen.setState(({ focus = 'grid' }) => ({ dialog: undefined, focus }));
}

export const showPanel = (side: SidePanel): void =>
  // A phone has room for one panel.
  useScreen.setState({ side, sideOpen: true, ...(innerWidth < PHONE_WIDTH && { bottom: undefined }) });

export function focusPanel(side: 'layout' | 'find' | 'convert'): void {
  showPanel(side);
  useScreen.setState({ focus: side });
}
