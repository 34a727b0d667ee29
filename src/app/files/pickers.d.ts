// File System Access and File Handling, which only Chromium has, and TypeScript's DOM types leave out.
interface Window {
  launchQueue?: { setConsumer(consumer: (launch: { files: readonly FileSystemFileHandle[] }) => void): void };
  showOpenFilePicker?(options?: {
    multiple?: boolean;
    startIn?: FileSystemHandle;
  }): Promise<FileSystemFileHandle[]>;
  showDirectoryPicker?(options?: {
    mode?: 'readwrite';
    startIn?: FileSystemHandle;
  }): Promise<FileSystemDirectoryHandle>;
}

interface FileSystemHandle {
  queryPermission?(options: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
  requestPermission?(options: { mode: 'read' | 'readwrite' }): Promise<PermissionState>;
}

interface DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}
