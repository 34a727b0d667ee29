// Whether the open work is being kept on this device.
import { create } from 'zustand';
import { recall } from '../workspace/settings';

interface Autosave {
  /** Something has yet to be stored: work, or only the cursor and the view. */
  pending?: 'work' | 'view';
  failure?: string;
  /** By the tab's id, what is not stored with it: a file that will be asked for again, or bytes that will be lost. */
  lacking: ReadonlyMap<number, 'file' | 'result'>;
}

export const useAutosave = create<Autosave>(() => ({ lacking: new Map() }));

export const wantsAutosave = (): boolean => !recall('storage', { keepNothing: false }).keepNothing;

/** It is wanted, and works. */
export const isAutosaving = (): boolean => wantsAutosave() && !useAutosave.getState().failure;
