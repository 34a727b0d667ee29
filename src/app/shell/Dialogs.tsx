import { type ComponentType, type ReactNode, useEffect } from 'react';
import { yieldToEvents } from '../../engine/io/yielding';
import {
  BaseDialog,
  FillDialog,
  FillGapsDialog,
  InsertDialog,
  ResizeDialog,
} from '../features/editing/EditDialogs';
import { SwapDialog } from '../features/transforms/SwapDialog';
import { CloseDialog } from '../files/CloseDialog';
import { PasteDialog } from '../files/pasting/PasteDialog';
import { FlattenDialog } from '../files/saving/FlattenDialog';
import { GoToDialog, RowWidthDialog, SelectRangeDialog } from '../grid/MoveDialogs';
import { onFirstUse } from '../widgets/on-first-use';
import { type Dialog, useScreen } from '../workspace/screen';
import type { Tab } from '../workspace/tab';
import { selectActive, useWorkspace } from '../workspace/workspace';
import type * as Later from './later';
import { Palette } from './Palette';
import { ShortcutsDialog } from './ShortcutsDialog';

const fetches: (() => void)[] = [];
let fetching: Promise<typeof Later> | undefined;

function fetchLater(): Promise<typeof Later> {
  fetching ??= import('./later').catch((error: unknown) => {
    fetching = undefined;
    throw error;
  });
  return fetching;
}

function later<Props extends object>(
  pick: (all: typeof Later) => ComponentType<Props>,
): ComponentType<Props> {
  const component = onFirstUse(async () => pick(await fetchLater()));
  fetches.push(component.fetch);
  return component;
}

const StorageDialog = later((all) => all.StorageDialog);
const ForgetDialog = later((all) => all.ForgetDialog);
const CsvOptionsDialog = later((all) => all.CsvOptionsDialog);
const ConvertDialog = later((all) => all.ConvertDialog);
const BatchDialog = later((all) => all.BatchDialog);
const BookmarkDialog = later((all) => all.BookmarkDialog);
const WriteChecksumDialog = later((all) => all.WriteChecksumDialog);
const SaveAsDialog = later((all) => all.SaveAsDialog);
const ChooseHeaderDialog = later((all) => all.ChooseHeaderDialog);
const PackDialog = later((all) => all.PackDialog);

const ON_A_TAB: Record<
  Exclude<
    Dialog['kind'],
    | 'palette'
    | 'shortcuts'
    | 'storage'
    | 'forget'
    | 'paste'
    | 'chooseHeader'
    | 'pack'
    | 'convert'
    | 'batch'
    | 'csvOptions'
    | 'bookmark'
    | 'saveAs'
    | 'writeChecksum'
  >,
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
  copyAs: later((all) => all.CopyAsDialog),
  transform: later((all) => all.TransformDialog),
  crc: later((all) => all.CrcDialog),
  share: later((all) => all.ShareDialog),
  move: later((all) => all.MoveDialog),
  merge: later((all) => all.MergeDialog),
  uf2: later((all) => all.Uf2Dialog),
  addField: later((all) => all.AddFieldDialog),
  code: later((all) => all.CodeDialog),
  formats: later((all) => all.FormatsDialog),
  savedLayouts: later((all) => all.SavedLayoutsDialog),
  structs: later((all) => all.StructsDialog),
  setField: later((all) => all.SetFieldDialog),
  swapFields: later((all) => all.SwapFieldsDialog),
};

export function Dialogs(): ReactNode {
  const dialog = useScreen((state) => state.dialog);
  const tab = useWorkspace(selectActive);
  const isPalette = dialog?.kind === 'palette';
  // What the palette opens must be there for the keys that follow.
  useEffect(() => {
    if (!isPalette) return;
    void yieldToEvents().then(() => {
      for (const fetch of fetches) fetch();
    });
  }, [isPalette]);
  if (!dialog) return null;
  if (dialog.kind === 'palette') return <Palette tab={tab} />;
  if (dialog.kind === 'shortcuts') return <ShortcutsDialog />;
  if (dialog.kind === 'storage') return <StorageDialog />;
  if (dialog.kind === 'forget') return <ForgetDialog />;
  if (dialog.kind === 'paste') return <PasteDialog {...dialog} />;
  if (dialog.kind === 'chooseHeader') return <ChooseHeaderDialog headers={dialog.headers} />;
  if (dialog.kind === 'convert') return <ConvertDialog />;
  if (dialog.kind === 'csvOptions') return <CsvOptionsDialog />;
  if (dialog.kind === 'pack') return <PackDialog tab={tab} />;
  if (dialog.kind === 'batch') return <BatchDialog tab={tab} />;
  if (dialog.kind === 'saveAs') return tab && <SaveAsDialog key={tab.id} tab={tab} closes={dialog.closes} />;
  if (dialog.kind === 'bookmark') return tab && <BookmarkDialog tab={tab} id={dialog.id} />;
  if (dialog.kind === 'writeChecksum') return tab && <WriteChecksumDialog tab={tab} {...dialog} />;
  const Shown = ON_A_TAB[dialog.kind];
  return tab && <Shown key={tab.id} tab={tab} />;
}
