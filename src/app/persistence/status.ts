// Whether the open work is being kept on this device.
import { create } from 'zustand';
import { recall } from '../workspace/settings';

interface Keeping {
  /** Something has yet to be stored: work, or only the cursor and the view. */
  pending?: 'work' | 'view';
  failure?: string;
  /** By the tab's id, what is not stored with it: a file that will be asked for again, or bytes that will be lost. */
  lacking: ReadonlyMap<number, 'file' | 'result'>;
}

export const useKeeping = create<Keeping>(() => ({ lacking: new Map() }));

export const keepsWork = (): boolean => !recall('storage', { keepNothing: false }).keepNothing;

/** It is wanted, and works. */
export const isKeeping = (): boolean => keepsWork() && !useKeeping.getState().failure;
