// A batch outlives its dialog, which can be closed while it runs.
import { create } from 'zustand';
import type { Recipe } from '../../document/history';

export interface Item {
  file: File;
  /** From the folder that was chosen, with slashes. */
  path: string;
  status: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** What is being done, what came of it, or what went wrong. */
  text?: string;
  fraction?: number;
}

interface Batch {
  items: readonly Item[];
  steps: readonly Recipe[];
  readsFirmware: boolean;
  /** Set while it runs. */
  cancel?: () => void;
  summary?: string;
  /** Why it could not start. */
  problem?: string;
}

export const useBatch = create<Batch>(() => ({
  items: [],
  steps: [{ name: 'Swap', answers: {} }],
  readsFirmware: true,
}));

/** What was said of the last run does not hold for other files or steps, and goes. */
export function changeBatch(change: Partial<Pick<Batch, 'items' | 'steps' | 'readsFirmware'>>): void {
  useBatch.setState(({ items }) => ({
    ...change,
    items: (change.items ?? items).map(({ file, path }) => ({ file, path, status: 'waiting' })),
    summary: undefined,
    problem: undefined,
  }));
}

export function addToBatch(files: Iterable<File>): void {
  const { items } = useBatch.getState();
  const keyOf = ({ file, path }: Item): string => `${path} ${file.size} ${file.lastModified}`;
  const known = new Set(items.map(keyOf));
  const added = [...files].map(
    (file): Item => ({
      file,
      path: file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name,
      status: 'waiting',
    }),
  );
  const fresh = added
    .filter((item) => !known.has(keyOf(item)))
    .sort((a, b) => a.path.localeCompare(b.path, 'en', { numeric: true }));
  changeBatch({ items: [...items, ...fresh] });
}
