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
  /** Set while it runs. */
  cancel?: () => void;
  summary?: string;
}

export const useBatch = create<Batch>(() => ({ items: [], steps: [{ name: 'Swap', answers: {} }] }));

export function addToBatch(files: Iterable<File>): void {
  useBatch.setState(({ items }) => {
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
    return { items: [...items, ...fresh], summary: undefined };
  });
}
