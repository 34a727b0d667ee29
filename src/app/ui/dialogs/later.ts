// The dialogs whose code is fetched on first use, all at once.

export { BatchDialog } from '../batch/BatchDialog';
export { BookmarkDialog } from '../bookmarks/BookmarkDialog';
export { CrcDialog, WriteChecksumDialog } from '../check/ChecksumDialogs';
export { ChooseHeaderDialog } from '../layout/ChooseHeaderDialog';
export { StructsDialog } from '../layout/StructsDialog';
export { AddFieldDialog } from './AddFieldDialog';
export { CodeDialog } from './CodeDialog';
export { ConvertDialog } from './ConvertDialog';
export { CopyAsDialog } from './CopyAsDialog';
export { CsvOptionsDialog } from './CsvOptionsDialog';
export { FormatsDialog } from './FormatsDialog';
export { MergeDialog, MoveDialog } from './ImageDialogs';
export { PackDialog } from './PackDialog';
export { SetFieldDialog, SwapFieldsDialog } from './RecordDialogs';
export { SaveAsDialog } from './SaveAsDialog';
export { SavedLayoutsDialog } from './SavedLayoutsDialog';
export { ShareDialog } from './ShareDialog';
export { ForgetDialog, StorageDialog } from './StorageDialogs';
export { TransformDialog } from './TransformDialog';
export { Uf2Dialog } from './Uf2Dialog';
