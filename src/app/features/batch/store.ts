// A batch outlives its dialog, which can be closed while it runs.
import { create } from 'zustand';
import type { Recipe } from '../../../engine/document/history';

export interface BatchFile {
  file: File;
  /** With slashes. It starts inside a folder that was picked, and with the name of one that was dropped. */
  path: string;
}

export interface Item extends BatchFile {
  status: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** What is being done, what came of it, or what went wrong. */
  text?: string;
  fraction?: number;
}

interface Batch {
  items: readonly Item[];
  steps: readonly Recipe[];
  readsFirmware: boolean;
  /** How many drops are being searched for their files. */
  pendingDrops: number;
  /** Set while it runs. */
  cancel?: () => void;
  summary?: string;
  /** Why it could not start, or why files were not added. */
  problem?: string;
}

export const useBatch = create<Batch>(() => ({
  items: [],
  steps: [{ name: 'Swap', answers: {} }],
  readsFirmware: true,
  pendingDrops: 0,
}));

export const waiting = ({ file, path }: BatchFile): Item => ({ file, path, status: 'waiting' });

export const sizeOf = (items: readonly Item[]): number => items.reduce((sum, { file }) => sum + file.size, 0);

export const clearProblem = (): void => useBatch.setState({ problem: undefined });

/** What was said of the last run does not hold for other files or steps, and goes. */
export function changeBatch(change: Partial<Pick<Batch, 'items' | 'steps' | 'readsFirmware'>>): void {
  useBatch.setState(({ items }) => ({
    ...change,
    items: (change.items ?? items).map(waiting),
    summary: undefined,
    problem: undefined,
  }));
}

/** The other files that failed still say why, so that they can be found and removed in turn. */
export function removeFromBatch(index: number): void {
  useBatch.setState(({ items }) => ({
    items: items.toSpliced(index, 1).map((item) => (item.status === 'failed' ? item : waiting(item))),
    summary: undefined,
    problem: undefined,
  }));
}

const keyOf = ({ file, path }: BatchFile): string => `${path} ${file.size} ${file.lastModified}`;
const inOrder = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** The one way in for files. It says why when it adds none. */
export function addToBatch(files: readonly BatchFile[]): void {
  const { items, cancel } = useBatch.getState();
  const refuse = (why: string): void => useBatch.setState({ problem: `Nothing was added, since ${why}` });
  const known = new Set(items.map(keyOf));
  const fresh = files.filter((each) => !known.has(keyOf(each))).sort((a, b) => inOrder(a.path, b.path));
  if (cancel) refuse('the batch is running. Add the files when it has finished.');
  else if (files.length === 0) refuse('no files were found.');
  else if (fresh.length === 0)
    refuse(`the list has ${files.length === 1 ? 'that file' : 'those files'} already.`);
  else changeBatch({ items: [...items, ...fresh.map(waiting)] });
}

export function addPicked(files: readonly File[]): void {
  addToBatch(
    files.map((file) => ({ file, path: file.webkitRelativePath.replace(/^[^/]*\//, '') || file.name })),
  );
}
