// The dialogs whose code is fetched on first use, all at once.

export { BatchDialog } from '../features/batch/BatchDialog';
export { BookmarkDialog } from '../features/bookmarks/BookmarkDialog';
export { CrcDialog, WriteChecksumDialog } from '../features/checksums/ChecksumDialogs';
export { ConvertDialog } from '../features/convert/ConvertDialog';
export { CopyAsDialog } from '../features/copy-as/CopyAsDialog';
export { CsvOptionsDialog } from '../features/csv/CsvOptionsDialog';
export { MergeDialog, MoveDialog } from '../features/firmware/ImageDialogs';
export { AddFieldDialog } from '../features/layouts/AddFieldDialog';
export { ChooseHeaderDialog } from '../features/layouts/ChooseHeaderDialog';
export { CodeDialog } from '../features/layouts/CodeDialog';
export { FormatsDialog } from '../features/layouts/FormatsDialog';
export { PackDialog } from '../features/layouts/PackDialog';
export { SavedLayoutsDialog } from '../features/layouts/SavedLayoutsDialog';
export { StructsDialog } from '../features/layouts/StructsDialog';
export { SetFieldDialog, SwapFieldsDialog } from '../features/records/RecordDialogs';
export { ShareDialog } from '../features/share/ShareDialog';
export { TransformDialog } from '../features/transforms/TransformDialog';
export { SaveAsDialog } from '../files/saving/SaveAsDialog';
export { Uf2Dialog } from '../files/saving/Uf2Dialog';
export { ForgetDialog, StorageDialog } from '../persistence/StorageDialogs';
