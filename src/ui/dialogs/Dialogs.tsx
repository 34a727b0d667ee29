import type { ComponentType, ReactNode } from 'react';
import { type Dialog, useScreen } from '../../state/screen';
import type { Tab } from '../../state/tab';
import { selectActive, useWorkspace } from '../../state/workspace';
import { onFirstUse } from '../on-first-use';
import { CloseDialog } from './CloseDialog';
import { BaseDialog, FillDialog, FillGapsDialog, InsertDialog, ResizeDialog } from './EditDialogs';
import { FlattenDialog } from './FlattenDialog';
import { GoToDialog, RowWidthDialog, SelectRangeDialog } from './MoveDialogs';
import { Palette } from './Palette';
import { PasteDialog } from './PasteDialog';
import { ShortcutsDialog } from './ShortcutsDialog';
import { SwapDialog } from './SwapDialog';

const ON_A_TAB: Record<
  Exclude<Dialog['kind'], 'palette' | 'shortcuts' | 'paste'>,
  ComponentType<{ tab: Tab }>
> = {
  goTo: GoToDialog,
  selectRange: SelectRangeDialog,
  rowWidth: RowWidthDialog,
  swap: SwapDialog,
  fill: FillDialog,
  insert: InsertDialog,
  resize: ResizeDialog,
  base: BaseDialog,
  close: CloseDialog,
  flatten: FlattenDialog,
  fillGaps: FillGapsDialog,
  copyAs: onFirstUse(async () => (await import('./CopyAsDialog')).CopyAsDialog),
  share: onFirstUse(async () => (await import('./ShareDialog')).ShareDialog),
  move: onFirstUse(async () => (await import('./ImageDialogs')).MoveDialog),
  merge: onFirstUse(async () => (await import('./ImageDialogs')).MergeDialog),
};

export function Dialogs(): ReactNode {
  const dialog = useScreen((state) => state.dialog);
  const tab = useWorkspace(selectActive);
  if (!dialog) return null;
  if (dialog.kind === 'palette') return <Palette tab={tab} />;
  if (dialog.kind === 'shortcuts') return <ShortcutsDialog />;
  if (dialog.kind === 'paste') return <PasteDialog {...dialog} />;
  const Shown = ON_A_TAB[dialog.kind];
  return tab && <Shown key={tab.id} tab={tab} />;
}
